//! Products, accounts, charges, delinquency ranges, currencies, days off and offices: the small tables that loans refer to.

use std::collections::BTreeMap;
use std::sync::{Arc, PoisonError};

use dayend_loans::{
    AccountId, Accounts, Currency, DelinquencyRange, Frequency, LoanError, OverdueCharge, Product, ProductId,
    ProductRules, RangeId,
};
use sea_query::{Expr, ExprTrait, OnConflict, Query};
use serde::Deserialize;
use serde_json::{Map, Value};

use crate::counter::Counter;
use crate::database::{Row, insert};
use crate::formats::StoredAccounts;
use crate::standard::{STANDARD_BUCKET, standard_accounts};
use crate::{Holiday, Offices, Page, Register, Store, StoreError, WorkingDays, Writer, json};

#[derive(Debug, Clone)]
pub struct Catalog {
    /// Every version.
    pub products: BTreeMap<ProductId, Listing>,
    pub accounts: BTreeMap<AccountId, Account>,
    pub charges: BTreeMap<i64, KnownCharge>,
    pub ranges: BTreeMap<RangeId, DelinquencyRange>,
    /// Those that loans or products use.
    pub currencies: Vec<Currency>,
    pub working_days: WorkingDays,
    /// Those that are active.
    pub holidays: Vec<Holiday>,
    pub offices: Offices,
    version: i64,
}

/// A version of a product, with what no loan rule needs.
#[derive(Debug, Clone)]
pub struct Listing {
    /// The same for all versions.
    pub number: i32,
    pub product: Arc<Product>,
    pub bucket: Option<i32>,
    pub details: Map<String, Value>,
}

#[derive(Debug, Clone)]
pub struct NewProduct {
    pub name: String,
    pub rules: ProductRules,
    pub accounts: Accounts,
    pub bucket: Option<i32>,
    pub details: Map<String, Value>,
}

impl NewProduct {
    /// With the built-in accounts and delinquency ranges.
    pub fn standard(name: &str, rules: ProductRules) -> Self {
        Self {
            name: name.to_owned(),
            rules,
            accounts: standard_accounts(),
            bucket: Some(STANDARD_BUCKET),
            details: Map::new(),
        }
    }
}

#[derive(Debug, Clone, Deserialize)]
pub struct Account {
    #[serde(rename = "glCode")]
    pub code: String,
    pub name: String,
    /// 1 asset, 2 liability, 3 equity, 4 income, 5 expense.
    #[serde(rename = "type")]
    pub kind: u8,
    /// 2 for a header, which takes no entries.
    pub usage: Option<u8>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Range {
    classification: String,
    minimum_age_days: i32,
    maximum_age_days: Option<i32>,
}

#[derive(Deserialize)]
struct Bucket {
    ranges: Vec<RangeId>,
}

#[derive(Debug, Clone, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct KnownCharge {
    pub name: String,
    pub charge_calculation_type: u8,
}

impl Catalog {
    /// The latest version of each product.
    pub fn current_products(&self) -> impl Iterator<Item = &Listing> {
        self.products.values().map(|listing| (listing.number, listing)).collect::<BTreeMap<_, _>>().into_values()
    }

    pub fn product_numbered(&self, number: i64) -> Option<&Listing> {
        self.products.values().rfind(|listing| i64::from(listing.number) == number)
    }

    pub fn product_named(&self, name: &str) -> Option<&Arc<Product>> {
        let name = name.to_lowercase();
        let named = |listing: &&Listing| listing.product.name.to_lowercase() == name;
        // A product that was renamed has left its name to others.
        let mut current = self
            .products
            .values()
            .rev()
            .filter(named)
            .filter_map(|listing| self.product_numbered(listing.number.into()));
        current.find(named).map(|listing| &listing.product)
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
    /// One small query, unless the catalog has changed.
    pub async fn catalog(&self) -> Result<Arc<Catalog>, StoreError> {
        let mut changes = Query::select();
        let version = self
            .database
            .value(
                changes.column("last_id").from("id_counter").and_where(Expr::col("name").eq(Counter::Catalog.name())),
            )
            .await?;
        let kept = || self.catalog.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(catalog) = kept().clone().filter(|catalog| catalog.version == version) {
            return Ok(catalog);
        }
        let catalog = Arc::new(self.read_catalog(version).await?);
        *kept() = Some(catalog.clone());
        Ok(catalog)
    }

    async fn read_catalog(&self, version: i64) -> Result<Catalog, StoreError> {
        let currency =
            |row: &mut Row| Currency::new(&row.next::<String>()?, row.next()?).map_err(StoreError::unreadable);
        let currencies = self.database.fetch("SELECT code, decimals FROM currency", currency).await?;
        let accounts = self
            .entries(Register::Account, Page::ALL)
            .await?
            .into_iter()
            .map(|entry| (AccountId(entry.id as i32), entry.fields))
            .collect();
        let charges = self
            .entries(Register::Charge, Page::ALL)
            .await?
            .into_iter()
            .map(|entry| (entry.id, entry.fields))
            .collect();
        let ranges = self.entries::<Range>(Register::Range, Page::ALL).await?.into_iter().map(|entry| {
            let (id, Range { classification, minimum_age_days, maximum_age_days }) =
                (RangeId(entry.id as i32), entry.fields);
            (id, DelinquencyRange { id, name: classification, min_days: minimum_age_days, max_days: maximum_age_days })
        });
        let (ranges, buckets) =
            (ranges.collect::<BTreeMap<_, _>>(), self.entries::<Bucket>(Register::Bucket, Page::ALL).await?);
        let listing = |row: &mut Row| {
            let (id, number, name, bucket) =
                (ProductId(row.next()?), row.next()?, row.next()?, row.next::<Option<i32>>()?);
            let in_bucket = buckets
                .iter()
                .filter(|entry| Some(entry.id) == bucket.map(i64::from))
                .flat_map(|entry| &entry.fields.ranges);
            let (rules, accounts, details) = read_product(row)?;
            let product = Arc::new(Product {
                id,
                name,
                rules,
                ranges: in_bucket.filter_map(|id| ranges.get(id)).cloned().collect(),
                accounts,
            });
            Ok((id, Listing { number, product, bucket, details }))
        };
        let products = self
            .database
            .fetch("SELECT id, number, name, bucket_id, rules, accounts, details FROM loan_product", listing)
            .await?;
        let (working_days, holidays) = (self.working_days().await?, self.active_holidays().await?);
        Ok(Catalog {
            products: products.into_iter().collect(),
            accounts,
            charges,
            ranges,
            currencies,
            working_days,
            holidays,
            offices: self.offices().await?,
            version,
        })
    }
}

fn read_product(row: &mut Row) -> Result<(ProductRules, Accounts, Map<String, Value>), StoreError> {
    let mut rules: Map<String, Value> = json::PRODUCT_RULES.decode(&row.next::<String>()?)?;
    let accounts: StoredAccounts = json::PRODUCT_ACCOUNTS.decode(&row.next::<String>()?)?;
    let details: Map<String, Value> = json::PRODUCT_DETAILS.decode(&row.next::<String>()?)?;
    // Format 1 lacks it. Only a product that came through Apache Fineract's route has details, and it acts as there.
    rules.entry("keepsLateFees").or_insert((!details.is_empty()).into());
    Ok((serde_json::from_value(rules.into()).map_err(StoreError::unreadable)?, accounts.into(), details))
}

impl Writer {
    /// Stores a new product, or a new version of the one with this number, and returns its number.
    pub async fn put_product(&mut self, number: Option<i32>, mut new: NewProduct) -> Result<i32, StoreError> {
        let id = self.take_ids(Counter::Product, 1).await?;
        let names = self
            .session
            .fetch("SELECT number, name FROM loan_product ORDER BY id", |row| {
                Ok((row.next::<i32>()?, row.next::<String>()?))
            })
            .await?;
        let names: BTreeMap<_, _> = names.into_iter().collect();
        if names.iter().any(|(other, name)| Some(*other) != number && name.to_lowercase() == new.name.to_lowercase()) {
            return Err(StoreError::Duplicate("name"));
        }
        let number = number.unwrap_or(names.len() as i32 + 1);
        for (late_fee, position) in
            new.rules.overdue_charges.iter_mut().zip(1..).filter(|(late_fee, _)| late_fee.id == 0)
        {
            let name =
                format!("{} late fee{}", new.name, if position > 1 { format!(" {position}") } else { String::new() });
            late_fee.id = self.add_entry(Register::Charge, &late_fee_entry(&name, late_fee)).await? as i32;
        }
        let details = if new.details.is_empty() { json::FREE } else { json::PRODUCT_DETAILS };
        let row = [
            ("id", id.into()),
            ("number", number.into()),
            ("name", new.name.into()),
            ("bucket_id", new.bucket.into()),
            ("rules", json::PRODUCT_RULES.encode(&new.rules)?.into()),
            ("accounts", json::PRODUCT_ACCOUNTS.encode(&StoredAccounts::from(&new.accounts))?.into()),
            ("details", details.encode(&new.details)?.into()),
        ];
        self.session.execute(&mut insert("loan_product", row)).await?;
        self.note_catalog_change().await?;
        Ok(number)
    }

    /// Fails as changed unless this is still the catalog, and keeps others from changing it.
    pub async fn hold_catalog(&mut self, read: &Catalog) -> Result<(), StoreError> {
        if self.take_ids(Counter::Catalog, 1).await? == read.version + 1 { Ok(()) } else { Err(StoreError::Changed) }
    }

    pub async fn use_currency(&mut self, currency: Currency) -> Result<(), StoreError> {
        let mut known = Query::select();
        known.column("decimals").from("currency").and_where(Expr::col("code").eq(currency.code()));
        match self.session.fetch(&mut known, Row::next::<u8>).await?.pop() {
            Some(decimals) if decimals == currency.decimals() => Ok(()),
            Some(_) => Err(StoreError::Changed),
            None => {
                let mut row = insert(
                    "currency",
                    [("code", currency.code().into()), ("decimals", i16::from(currency.decimals()).into())],
                );
                self.session
                    .execute(row.on_conflict(OnConflict::column("code").do_nothing_on(["code"]).to_owned()))
                    .await?;
                self.note_catalog_change().await
            }
        }
    }

    pub(crate) async fn note_catalog_change(&mut self) -> Result<(), StoreError> {
        self.take_ids(Counter::Catalog, 1).await.map(drop)
    }
}

/// The charge that stands behind a late fee which a product has brought along.
fn late_fee_entry(name: &str, late_fee: &OverdueCharge) -> Value {
    let (calculation, amount) = late_fee.amount.code();
    let (unit, every) = late_fee.repeats.map(Frequency::code).unzip();
    serde_json::json!({"name": name, "amount": amount, "chargeCalculationType": calculation, "chargeTimeType": 9, "penalty": true,
        "active": true, "feeFrequency": unit, "feeInterval": every})
}
