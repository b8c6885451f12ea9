//! The journal's sums by day, office and pair of accounts. Each commit appends its own, so that no two share a row.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use dayend_loans::{AccountId, BusinessDate, Currency, Money};
use sea_query::{Expr, ExprTrait, Func, Order, Query, SelectStatement};

use super::days::usual_booking;
use super::transfers::CurrencyCode;
use crate::database::Type::{BigInt, Boolean, Date, Integer, Text};
use crate::database::{Field, Row, Session, Table, cells_of, listed, sum};
use crate::{Catalog, OFFICE, Reach, Store, StoreError};

pub(super) static TOTAL: Table<8> = Table {
    name: "dayend_total",
    columns: [
        ("dated_on", Date),
        ("booked_on", Date),
        ("debit_account_id", Integer),
        ("credit_account_id", Integer),
        ("currency", Text),
        (OFFICE, Integer),
        ("amount", BigInt),
        ("is_folded", Boolean),
    ],
};

const PAIR: [&str; 3] = ["currency", "debit_account_id", "credit_account_id"];
const FOLDED_AT_ONCE: u64 = 20_000;

/// What the transfers of one total have in common.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Heading {
    pub(super) dated_on: BusinessDate,
    pub(super) booked_on: BusinessDate,
    pub(super) debit: AccountId,
    pub(super) credit: AccountId,
    pub(super) currency: CurrencyCode,
    pub(super) office: i64,
}

impl Field for Heading {
    fn read(row: &mut Row) -> Result<Option<Self>, StoreError> {
        let dated_on = row.next()?;
        Ok(Some(Self {
            dated_on,
            booked_on: row.next::<Option<_>>()?.unwrap_or(usual_booking(dated_on)),
            debit: AccountId(row.next()?),
            credit: AccountId(row.next()?),
            currency: CurrencyCode::of(row.text()?),
            office: row.next()?,
        }))
    }
}

#[derive(Default)]
pub(super) struct Totals(BTreeMap<Heading, i128>);

impl Totals {
    pub(super) fn add(&mut self, heading: Heading, amount: Money) {
        *self.0.entry(heading).or_default() += i128::from(amount.minor());
    }

    pub(super) fn other_than_zero(self) -> impl Iterator<Item = (Heading, i128)> {
        self.0.into_iter().filter(|&(_, total)| total != 0)
    }

    pub(super) async fn append(&self, session: &mut Session, is_folded: bool) -> Result<(), StoreError> {
        let mut rows = Vec::with_capacity(self.0.len());
        for (Heading { dated_on, booked_on, debit, credit, currency, office }, &total) in &self.0 {
            // What no row can hold takes several.
            let mut rest = total;
            while rest != 0 {
                let amount = rest.clamp(-i128::from(i64::MAX), i64::MAX.into()) as i64;
                rows.push(cells_of![
                    *dated_on,
                    *booked_on,
                    debit.0,
                    credit.0,
                    currency.text(),
                    *office,
                    amount,
                    is_folded
                ]);
                rest -= i128::from(amount);
            }
        }
        session.insert_rows(&TOTAL.rows(rows)).await
    }
}

/// The entries that meet all that is given.
#[derive(Debug, Clone, Copy, Default)]
pub struct Span {
    pub booked_on: Option<BusinessDate>,
    /// Ledger dates.
    pub from: Option<BusinessDate>,
    pub to: Option<BusinessDate>,
}

impl Span {
    fn totals(self, reach: &Reach) -> SelectStatement {
        let is_booked = self.booked_on.map(|day| Expr::col("booked_on").eq(day.calendar()));
        self.of_dates(TOTAL.name).and_where_option(is_booked).and_where_option(reach.holds(OFFICE)).take()
    }

    /// The rows of its ledger dates, still without columns.
    pub(super) fn of_dates(self, table: &'static str) -> SelectStatement {
        Query::select()
            .from(table)
            .and_where_option(self.from.map(|day| Expr::col("dated_on").gte(day.calendar())))
            .and_where_option(self.to.map(|day| Expr::col("dated_on").lte(day.calendar())))
            .take()
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct AccountTotal {
    pub account: AccountId,
    pub currency: Currency,
    /// Debits less credits, before the first day.
    pub opening: Money,
    pub debit: Money,
    pub credit: Money,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct DailyTotal {
    /// The ledger date.
    pub date: BusinessDate,
    pub office: i64,
    pub currency: Currency,
    pub account: AccountId,
    pub debit: Money,
    pub credit: Money,
}

/// An import that was undone leaves totals that cancel out.
fn has_entries(sums: &[i128]) -> bool {
    sums.iter().any(|&sum| sum != 0)
}

fn reported(total: i128) -> Result<Money, StoreError> {
    total.try_into().map(Money::from_minor).map_err(|_| StoreError::unreadable("a total exceeds 64 bits"))
}

impl Store {
    /// By currency and account, between two ledger dates.
    pub async fn trial_balance(
        &self,
        catalog: &Catalog,
        from: Option<BusinessDate>,
        to: Option<BusinessDate>,
    ) -> Result<Vec<AccountTotal>, StoreError> {
        let is_earlier = Expr::col("dated_on").lt(from.unwrap_or(BusinessDate::FIRST).calendar());
        let earlier = Func::sum(Expr::case(is_earlier, Expr::col("amount")).finally(Expr::cust("0")));
        let mut query = Span { to, ..Span::default() }.totals(&self.reach);
        query.columns(PAIR).expr(earlier).expr(sum("amount")).group_by_columns(PAIR);
        let mut sums = BTreeMap::<_, [i128; 3]>::new();
        let add = |row: &mut Row| {
            let (currency, debited, credited) = (catalog.read_currency(row)?, row.next()?, row.next()?);
            let (earlier, all) = (i128::from(row.next::<i64>()?), i128::from(row.next::<i64>()?));
            let [opening, debit, _] = sums.entry((currency, AccountId(debited))).or_default();
            (*opening, *debit) = (*opening + earlier, *debit + all - earlier);
            let [opening, _, credit] = sums.entry((currency, AccountId(credited))).or_default();
            (*opening, *credit) = (*opening - earlier, *credit + all - earlier);
            Ok(ControlFlow::Continue(()))
        };
        self.database.scanner().await?.for_each(&mut query, add).await?;
        let total = |((currency, account), sums): (_, [i128; 3])| {
            let [opening, debit, credit] = sums.map(reported);
            Ok(AccountTotal { account, currency, opening: opening?, debit: debit?, credit: credit? })
        };
        sums.into_iter().filter(|(_, sums)| has_entries(sums)).map(total).collect()
    }

    /// By ledger date, office, currency and account.
    pub async fn daily_totals(&self, catalog: &Catalog, span: Span) -> Result<Vec<DailyTotal>, StoreError> {
        let (mut query, mut sums) = (span.totals(&self.reach), BTreeMap::<_, [i128; 2]>::new());
        let day = ["dated_on", OFFICE];
        query.columns(day).columns(PAIR).expr(sum("amount")).group_by_columns(day).group_by_columns(PAIR);
        let add = |row: &mut Row| {
            let (date, office, currency, accounts) =
                (row.next()?, row.next()?, catalog.read_currency(row)?, [row.next()?, row.next()?]);
            let amount = i128::from(row.next::<i64>()?);
            for (side, account) in accounts.into_iter().enumerate() {
                sums.entry((date, office, currency, AccountId(account))).or_default()[side] += amount;
            }
            Ok(ControlFlow::Continue(()))
        };
        self.database.scanner().await?.for_each(&mut query, add).await?;
        let total = |((date, office, currency, account), [debit, credit]): (_, [i128; 2])| {
            Ok(DailyTotal { date, office, currency, account, debit: reported(debit)?, credit: reported(credit)? })
        };
        sums.into_iter().filter(|(_, sums)| has_entries(sums)).map(total).collect()
    }

    /// The first of those that have entries, in order.
    pub(super) async fn ledger_dates(&self, span: Span, limit: u64) -> Result<Vec<BusinessDate>, StoreError> {
        let mut query = span.totals(&self.reach);
        query.distinct().column("dated_on").order_by("dated_on", Order::Asc).limit(limit);
        self.database.fetch(&mut query, Row::next).await
    }

    /// Merges what the commits since the last call have appended, so that a report reads few rows.
    pub async fn fold_totals(&self) -> Result<(), StoreError> {
        loop {
            let (mut query, mut totals) = (Span::default().totals(&Reach::ALL), Totals::default());
            query.column("id").columns(TOTAL.column_names()).and_where(Expr::col("is_folded").not());
            query.order_by("id", Order::Asc).limit(FOLDED_AT_ONCE);
            let add = |row: &mut Row| {
                let id: i64 = row.next()?;
                totals.add(row.next()?, row.next()?);
                Ok(id)
            };
            let ids = self.database.fetch(&mut query, add).await?;
            if ids.is_empty() {
                return Ok(());
            }
            let (mut writer, mut removal) = (self.begin().await?, Query::delete());
            removal.from_table(TOTAL.name).and_where(listed("id", ids.iter().copied()));
            if writer.session.execute(&mut removal).await? != ids.len() as u64 {
                // Someone else is at it.
                return Ok(());
            }
            totals.append(&mut writer.session, true).await?;
            writer.commit().await?;
            if (ids.len() as u64) < FOLDED_AT_ONCE {
                return Ok(());
            }
        }
    }
}

pub(crate) async fn ledger_dates_booked_since(
    session: &mut Session,
    since: BusinessDate,
) -> Result<Vec<BusinessDate>, StoreError> {
    let mut query = Span::default().totals(&Reach::ALL);
    query.distinct().column("dated_on").and_where(Expr::col("booked_on").gte(since.calendar()));
    session.fetch(&mut query, Row::next).await
}
