//! Products, accounts, delinquency ranges and currencies: the small tables that loans refer to.

use std::collections::BTreeMap;
use std::sync::Arc;

use dayend_loans::{AccountId, Currency, DelinquencyRange, LoanError, Product, ProductId, ProductRules, RangeId};
use sea_query::{Expr, ExprTrait, Func, OnConflict, Query};

use crate::counter::Counter;
use crate::database::{Row, insert};
use crate::setup::{STANDARD_ACCOUNTS, STANDARD_BUCKET};
use crate::{Store, StoreError, Writer, json};

#[derive(Debug, Clone)]
pub struct Catalog {
    pub products: BTreeMap<ProductId, Arc<Product>>,
    pub accounts: BTreeMap<AccountId, Account>,
    pub ranges: BTreeMap<RangeId, DelinquencyRange>,
    /// Those that loans use.
    pub currencies: Vec<Currency>,
}

#[derive(Debug, Clone)]
pub struct Account {
    pub code: String,
    pub name: String,
}

impl Catalog {
    pub fn product_named(&self, name: &str) -> Option<&Arc<Product>> {
        let name = name.to_lowercase();
        self.products.values().find(|product| product.name.to_lowercase() == name)
    }

    /// A currency in use keeps its decimals, even if ISO 4217 changes them.
    pub fn currency(&self, code: &str) -> Result<Currency, LoanError> {
        let in_use = self.currencies.iter().find(|currency| currency.code().eq_ignore_ascii_case(code));
        in_use.copied().map_or_else(|| Currency::from_iso(code), Ok)
    }

    pub(crate) fn read_currency(&self, row: &mut Row) -> Result<Currency, StoreError> {
        self.currency(&row.next::<String>()?).map_err(StoreError::unreadable)
    }
}

impl Store {
    pub async fn catalog(&self) -> Result<Catalog, StoreError> {
        let mut session = self.database.reader().await?;
        let currency =
            |row: &mut Row| Currency::new(&row.next::<String>()?, row.next()?).map_err(StoreError::unreadable);
        let currencies = session.fetch("SELECT code, decimals FROM currency", currency).await?;

        let account = |row: &mut Row| Ok((AccountId(row.next()?), Account { code: row.next()?, name: row.next()? }));
        let accounts = session.fetch("SELECT id, code, name FROM gl_account", account).await?.into_iter().collect();

        let range = |row: &mut Row| {
            let id = RangeId(row.next()?);
            Ok((id, DelinquencyRange { id, name: row.next()?, min_days: row.next()?, max_days: row.next()? }))
        };
        let ranges = session.fetch("SELECT id, name, min_days, max_days FROM delinquency_range", range).await?;
        let ranges: BTreeMap<_, _> = ranges.into_iter().collect();

        let pair = |row: &mut Row| Ok((row.next::<i32>()?, RangeId(row.next()?)));
        let buckets = session.fetch("SELECT bucket_id, range_id FROM delinquency_bucket_range", pair).await?;

        let product = |row: &mut Row| {
            let (id, name, bucket) = (ProductId(row.next()?), row.next()?, row.next::<Option<i32>>()?);
            let in_bucket = buckets.iter().filter(|(of, _)| Some(*of) == bucket).filter_map(|(_, id)| ranges.get(id));
            let (rules, accounts) = (json::decode(&row.next::<String>()?)?, json::decode(&row.next::<String>()?)?);
            Ok((id, Arc::new(Product { id, name, rules, ranges: in_bucket.cloned().collect(), accounts })))
        };
        let products = session.fetch("SELECT id, name, bucket_id, rules, accounts FROM loan_product", product).await?;
        Ok(Catalog { products: products.into_iter().collect(), accounts, ranges, currencies })
    }
}

impl Writer {
    /// Adds a product with the built-in accounts and delinquency ranges.
    pub async fn add_product(&mut self, name: &str, rules: &ProductRules) -> Result<(), StoreError> {
        let id = self.take_ids(Counter::Product, 1).await?;
        let same_name = Func::lower(Expr::col("name")).eq(Func::lower(name));
        let mut namesakes = Query::select();
        if self
            .session
            .value::<i64>(namesakes.expr(Expr::cust("count(*)")).from("loan_product").and_where(same_name))
            .await?
            > 0
        {
            return Err(StoreError::DuplicateProduct(name.to_owned()));
        }
        let row = [
            ("id", id.into()),
            ("name", name.into()),
            ("bucket_id", STANDARD_BUCKET.into()),
            ("rules", json::encode(rules)?.into()),
            ("accounts", json::encode(&STANDARD_ACCOUNTS)?.into()),
        ];
        self.session.execute(&mut insert("loan_product", row)).await?;
        Ok(())
    }

    pub(crate) async fn use_currency(&mut self, currency: Currency) -> Result<(), StoreError> {
        let mut row =
            insert("currency", [("code", currency.code().into()), ("decimals", i16::from(currency.decimals()).into())]);
        self.session.execute(row.on_conflict(OnConflict::column("code").do_nothing_on(["code"]).to_owned())).await?;
        Ok(())
    }
}
