//! Money that no loan has taken. Its entries in the journal belong to no loan.

use std::collections::BTreeMap;

use dayend_loans::{AccountId, BusinessDate, Currency, LoanId, Money, TransactionId, Transfer};
use sea_query::{Expr, ExprTrait, Order, Query, SelectStatement};
use serde::{Deserialize, Serialize};
use strum::{EnumString, IntoStaticStr};
use utoipa::ToSchema;

use super::posting::NewTransfer;
use crate::counter::Counter;
use crate::database::Type::{BigInt, Date, Integer, Text};
use crate::database::{Row, Session, Table, cells_of, sum};
use crate::{Catalog, Store, StoreError, Writer};

static SUSPENSE: Table<11> = Table {
    name: "dayend_suspense",
    columns: [
        ("id", BigInt),
        ("received_on", Date),
        ("currency", Text),
        ("amount", BigInt),
        ("payer", Text),
        ("message", Text),
        ("reference", Text),
        ("cause", Text),
        ("fund_account_id", Integer),
        ("account_id", Integer),
        ("state", Text),
    ],
};

/// The names are stored.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema, EnumString, IntoStaticStr)]
#[serde(rename_all = "camelCase")]
#[strum(serialize_all = "lowercase")]
pub enum SuspenseState {
    Open,
    Assigned,
    Refunded,
    /// The bank has taken it back.
    Returned,
}

#[derive(Debug, Clone)]
pub struct Unmatched {
    pub received_on: BusinessDate,
    pub currency: Currency,
    /// It is negative for a return that matches no payment.
    pub amount: Money,
    pub payer: Option<String>,
    pub message: String,
    pub reference: Option<String>,
    /// Why no loan has it.
    pub cause: String,
    pub fund: AccountId,
    pub account: AccountId,
}

#[derive(Debug, Clone)]
pub struct SuspenseItem {
    pub id: i64,
    pub money: Unmatched,
    pub state: SuspenseState,
    /// What it was assigned as.
    pub transaction: Option<TransactionId>,
    pub settled_on: Option<BusinessDate>,
    pub settled_by: Option<String>,
}

/// How an item leaves the suspense account.
pub struct Clearing<'a> {
    pub state: SuspenseState,
    pub on: BusinessDate,
    /// It takes the other side.
    pub account: AccountId,
    pub transaction: Option<TransactionId>,
    pub by: &'a str,
}

fn is_open() -> Expr {
    Expr::col("state").eq(<&str>::from(SuspenseState::Open))
}

fn select() -> SelectStatement {
    let mut query = Query::select();
    query.columns(SUSPENSE.column_names()).columns(["transaction_id", "settled_on", "settled_by"]);
    query.from(SUSPENSE.name).order_by("id", Order::Asc).take()
}

fn read(row: &mut Row, catalog: &Catalog) -> Result<SuspenseItem, StoreError> {
    Ok(SuspenseItem {
        id: row.next()?,
        money: Unmatched {
            received_on: row.next()?,
            currency: catalog.read_currency(row)?,
            amount: row.next()?,
            payer: row.next()?,
            message: row.next()?,
            reference: row.next()?,
            cause: row.next()?,
            fund: AccountId(row.next()?),
            account: AccountId(row.next()?),
        },
        state: row.text()?.parse().map_err(StoreError::unreadable)?,
        transaction: row.next::<Option<i64>>()?.map(TransactionId),
        settled_on: row.next()?,
        settled_by: row.next()?,
    })
}

/// What the items have left on each account. A credit is negative.
pub(crate) async fn suspended(session: &mut Session) -> Result<Vec<(AccountId, Money)>, StoreError> {
    let (mut query, accounts) = (Query::select(), ["fund_account_id", "account_id", "cleared_account_id"]);
    query.columns(accounts).expr(sum("amount")).from(SUSPENSE.name).group_by_columns(accounts);
    let read = |row: &mut Row| {
        let (fund, held, cleared, amount): (_, _, Option<i32>, Money) =
            (row.next()?, row.next()?, row.next()?, row.next()?);
        Ok([(AccountId(fund), amount), (AccountId(cleared.unwrap_or(held)), -amount)])
    };
    Ok(session.fetch(&mut query, read).await?.concat())
}

impl Store {
    /// The oldest first.
    pub async fn suspense(
        &self,
        catalog: &Catalog,
        only_open: bool,
        after: i64,
        limit: u64,
    ) -> Result<Vec<SuspenseItem>, StoreError> {
        let mut query = select();
        query.and_where_option(only_open.then(is_open)).and_where(Expr::col("id").gt(after)).limit(limit);
        self.database.fetch(&mut query, |row| read(row, catalog)).await
    }

    pub async fn suspense_item(&self, catalog: &Catalog, id: i64) -> Result<Option<SuspenseItem>, StoreError> {
        Ok(self.database.fetch(select().and_where(Expr::col("id").eq(id)), |row| read(row, catalog)).await?.pop())
    }

    /// The number and the sum of the open items.
    pub async fn suspense_totals(&self, catalog: &Catalog) -> Result<Vec<(Currency, u64, Money)>, StoreError> {
        let mut query = Query::select();
        query.column("currency").expr(Expr::cust("count(*)")).expr(sum("amount")).from(SUSPENSE.name);
        let read = |row: &mut Row| Ok((catalog.read_currency(row)?, row.next()?, row.next()?));
        self.database.fetch(query.and_where(is_open()).group_by_col("currency"), read).await
    }
}

impl Writer {
    /// Returns the id of the first. Those of one day share an entry, since the entries without a loan are few.
    pub async fn suspend(&mut self, all: &[Unmatched]) -> Result<i64, StoreError> {
        let (first, mut sums) =
            (self.take_ids(Counter::Suspense, all.len() as i64).await?, BTreeMap::<_, Money>::new());
        for one in all {
            *sums.entry((one.received_on, one.currency, one.fund, one.account)).or_default() += one.amount;
        }
        for ((on, currency, fund, account), amount) in sums {
            self.use_currency(currency).await?;
            self.book_alone(on, currency, Transfer { debit: fund, credit: account, amount }).await?;
        }
        let rows = SUSPENSE.rows((first..).zip(all).map(|(id, one)| {
            cells_of![
                id,
                one.received_on,
                one.currency.code(),
                one.amount,
                one.payer.as_deref(),
                one.message.as_str(),
                one.reference.as_deref(),
                one.cause.as_str(),
                one.fund.0,
                one.account.0,
                <&str>::from(SuspenseState::Open),
            ]
        }));
        self.session.insert_rows(&rows).await.map(|()| first)
    }

    /// It fails if the item is no longer open.
    pub async fn clear_suspense(&mut self, item: &SuspenseItem, clearing: Clearing<'_>) -> Result<(), StoreError> {
        let (Clearing { state, on, account, transaction, by }, mut update) = (clearing, Query::update());
        update.table(SUSPENSE.name).value("state", <&str>::from(state)).value("cleared_account_id", account.0);
        update.value("transaction_id", transaction.map(|id| id.0)).value("settled_by", by);
        update.value("settled_on", self.posting_days().await?.today.calendar());
        if self.session.execute(update.and_where(Expr::col("id").eq(item.id)).and_where(is_open())).await? != 1 {
            return Err(StoreError::Changed);
        }
        let transfer = Transfer { debit: item.money.account, credit: account, amount: item.money.amount };
        self.book_alone(on, item.money.currency, transfer).await
    }

    /// The amount may have any sign.
    async fn book_alone(&mut self, on: BusinessDate, currency: Currency, signed: Transfer) -> Result<(), StoreError> {
        let transfer = match signed.amount {
            Money::ZERO => return Ok(()),
            amount if amount.is_positive() => signed,
            amount => Transfer { debit: signed.credit, credit: signed.debit, amount: -amount },
        };
        let number = self.take_ids(Counter::Entry, 1).await?;
        let transaction = TransactionId::new(LoanId::NONE, number as i32).map_err(StoreError::unreadable)?;
        self.post(&[NewTransfer { value_date: on, transaction, number: 1, currency, transfer }]).await
    }
}
