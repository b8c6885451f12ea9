//! What is set aside for loan losses. Each change is a row, with an entry in the journal that belongs to no loan.

use std::collections::BTreeMap;

use dayend_loans::{AccountId, BusinessDate, Currency, LoanId, Money, TransactionId, Transfer};
use sea_query::{Expr, ExprTrait, Query};

use super::posting::NewTransfer;
use crate::counter::Counter;
use crate::database::Type::{BigInt, Date, Integer, Text};
use crate::database::{Row, Session, Table, cells_of, sum};
use crate::{Catalog, Store, StoreError, Writer};

static PROVISION: Table<8> = Table {
    name: "dayend_provision",
    columns: [
        ("currency", Text),
        ("product_number", Integer),
        ("category", Text),
        ("expense_account_id", Integer),
        ("liability_account_id", Integer),
        ("amount", BigInt),
        ("dated_on", Date),
        ("transaction_id", BigInt),
    ],
};

/// What money is set aside for, and where.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Provision {
    pub currency: Currency,
    /// Its number, which all of its versions share.
    pub product: i32,
    pub category: String,
    pub expense: AccountId,
    pub liability: AccountId,
}

pub type Provisions = BTreeMap<Provision, Money>;

/// Without those that have come to nothing.
pub(crate) async fn provided(
    session: &mut Session,
    catalog: &Catalog,
    through: Option<BusinessDate>,
) -> Result<Provisions, StoreError> {
    let [purpose @ .., _, _, _] = PROVISION.column_names();
    let mut query = Query::select();
    query.columns(purpose).expr(sum("amount")).from(PROVISION.name).group_by_columns(purpose);
    query.and_where_option(through.map(|day| Expr::col("dated_on").lte(day.calendar())));
    let read = |row: &mut Row| {
        let (currency, product, category) = (catalog.read_currency(row)?, row.next()?, row.next()?);
        let (expense, liability) = (AccountId(row.next()?), AccountId(row.next()?));
        Ok((Provision { currency, product, category, expense, liability }, row.next::<Money>()?))
    };
    Ok(session.fetch(&mut query, read).await?.into_iter().filter(|(_, amount)| !amount.is_zero()).collect())
}

impl Store {
    /// All that is posted, or what is through a ledger date.
    pub async fn provisions(&self, catalog: &Catalog, through: Option<BusinessDate>) -> Result<Provisions, StoreError> {
        provided(&mut self.database.scanner().await?, catalog, through).await
    }
}

impl Writer {
    /// Posts what it takes to bring all provisions to these amounts. So doing it twice posts nothing twice.
    pub async fn provide(
        &mut self,
        catalog: &Catalog,
        day: BusinessDate,
        mut changes: Provisions,
    ) -> Result<(), StoreError> {
        // Others who provide wait here.
        self.take_ids(Counter::Entry, 0).await?;
        for (provision, amount) in provided(&mut self.session, catalog, None).await? {
            *changes.entry(provision).or_default() -= amount;
        }
        changes.retain(|_, change| !change.is_zero());
        let first = self.take_ids(Counter::Entry, changes.len() as i64).await?;
        let (dated_on, mut rows, mut transfers) = (self.posting_days().await?.ledger_date(day), Vec::new(), Vec::new());
        for ((provision, &change), number) in changes.iter().zip(first..) {
            let &Provision { currency, product, ref category, expense, liability } = provision;
            let transaction = TransactionId::new(LoanId::NONE, number as i32).map_err(StoreError::unreadable)?;
            let (code, category) = (provision.currency.code(), category.as_str());
            rows.push(cells_of![code, product, category, expense.0, liability.0, change, dated_on, transaction.0]);
            let (debit, credit, amount) =
                if change.is_positive() { (expense, liability, change) } else { (liability, expense, -change) };
            let transfer = Transfer { debit, credit, amount };
            transfers.push(NewTransfer { value_date: day, transaction, number: 1, currency, transfer });
        }
        self.session.insert_rows(&PROVISION.rows(rows)).await?;
        self.post(&transfers).await
    }
}
