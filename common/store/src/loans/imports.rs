//! Which loans each import has made, and taking them out of the book again.

use std::ops::RangeInclusive;

use chrono::{DateTime, Utc};
use dayend_fields::Datatable;
use dayend_loans::{BusinessDate, LoanId, TransactionId};
use sea_query::{Expr, ExprTrait, Order, Query};

use super::tables::{IMPORTED_PAYMENT, LOAN, RANGE_CHANGE, SCHEDULE, SET_ASIDE, STATE, TAG, TRANSACTION};
use crate::database::{Row, insert, now_ms, on_days, sum};
use crate::ledger::LOANS_PER_BLOCK;
use crate::{Store, StoreError, Writer};

const TABLE: &str = "dayend_import";

#[derive(Debug, Clone)]
pub struct LoggedImport {
    pub id: i64,
    pub loans: RangeInclusive<i64>,
    /// Of all of its loans, when they came in.
    pub transactions: i64,
    pub booked_on: BusinessDate,
    pub by: String,
    pub at: DateTime<Utc>,
    pub undone_by: Option<String>,
}

/// What keeps an import from being undone.
#[derive(Debug, Clone, Copy)]
pub enum Hindrance {
    Changed(LoanId),
    Posted { transactions: i64 },
    DayHasEnded,
    PeriodIsClosed,
}

impl LoggedImport {
    fn has(&self, column: &'static str) -> Expr {
        Expr::col(column).between(*self.loans.start(), *self.loans.end())
    }
}

impl Store {
    /// The latest first.
    pub async fn imports(&self, limit: u64) -> Result<Vec<LoggedImport>, StoreError> {
        let mut query = Query::select();
        query.columns(["id", "first_loan_id", "last_loan_id", "transactions", "booked_on"]).from(TABLE);
        query.columns(["imported_by", "imported_at_ms", "undone_by"]).order_by("id", Order::Desc).limit(limit);
        let read = |row: &mut Row| {
            Ok(LoggedImport {
                id: row.next()?,
                loans: row.next()?..=row.next()?,
                transactions: row.next()?,
                booked_on: row.next()?,
                by: row.next()?,
                at: row.next()?,
                undone_by: row.next()?,
            })
        };
        self.database.fetch(&mut query, read).await
    }
}

impl Writer {
    /// Returns its id.
    pub async fn log_import(
        &mut self,
        loans: RangeInclusive<i64>,
        transactions: i64,
        by: &str,
    ) -> Result<i64, StoreError> {
        let row = [
            ("first_loan_id", (*loans.start()).into()),
            ("last_loan_id", (*loans.end()).into()),
            ("transactions", transactions.into()),
            ("booked_on", self.posting_days().await?.today.calendar().into()),
            ("imported_by", by.into()),
            ("imported_at_ms", now_ms()),
        ];
        self.session.insert_numbered(&mut insert(TABLE, row)).await
    }

    /// `tables` are the loans' datatables. After a hindrance, the transaction must be dropped.
    pub async fn undo_import(
        &mut self,
        import: &LoggedImport,
        tables: &[Datatable],
        by: &str,
    ) -> Result<Option<Hindrance>, StoreError> {
        let mut marking = Query::update();
        marking.table(TABLE).value("undone_by", by).and_where(Expr::col("id").eq(import.id));
        if self.session.execute(marking.and_where(Expr::col("undone_by").is_null())).await? != 1 {
            return Err(StoreError::Changed);
        }
        if let Some(hindrance) = self.hindrance(import).await? {
            return Ok(Some(hindrance));
        }
        let (days, mut earliest) = (self.posting_days().await?, Query::select());
        earliest.expr(Expr::cust("min(disbursed_on)")).from(LOAN.name).and_where(import.has("id"));
        let first = self.session.value::<Option<BusinessDate>>(&mut earliest).await?.unwrap_or(days.today);
        let ids =
            import.loans.start() * TransactionId::PER_LOAN..=(import.loans.end() + 1) * TransactionId::PER_LOAN - 1;
        for dates in on_days(&Vec::from_iter((0..=days.today - first).map(|more| first + more))).collect::<Vec<_>>() {
            if self.unpost(dates.clone(), &ids).await?.is_some_and(|earliest| Some(earliest) <= days.closed_through) {
                return Ok(Some(Hindrance::PeriodIsClosed));
            }
            self.remove(TRANSACTION.name, dates.and(Expr::col("id").between(*ids.start(), *ids.end()))).await?;
        }
        let by_loan = [SCHEDULE.name, STATE.name, RANGE_CHANGE.name, SET_ASIDE.name, IMPORTED_PAYMENT.name, TAG.name];
        for table in by_loan.into_iter().chain(["correction", "dayend_deal", "dayend_reschedule"]) {
            self.remove(table, import.has("loan_id")).await?;
        }
        for table in tables {
            let is_theirs = Expr::col(table.entity.key()).between(*import.loans.start(), *import.loans.end());
            self.session.execute(Query::delete().from_table(table.name.clone()).and_where(is_theirs)).await?;
        }
        self.remove(LOAN.name, import.has("id")).await?;
        self.remove("event_outbox", import.has("loan_id").and(Expr::col("is_sent").not())).await?;
        let groups = Expr::col("first_loan_id")
            .between(Ord::max(import.loans.start() - LOANS_PER_BLOCK + 1, 0), *import.loans.end());
        self.remove("dayend_audited", groups).await.map(|()| None)
    }

    async fn hindrance(&mut self, import: &LoggedImport) -> Result<Option<Hindrance>, StoreError> {
        // From here on, whoever has read one of the loans cannot write it.
        let mut locking = Query::update();
        locking.table(STATE.name).value("version", Expr::col("version").add(1)).and_where(import.has("loan_id"));
        self.session.execute(&mut locking).await?;
        let mut moved = Query::select();
        moved.expr(Expr::cust("min(loan_id)")).from("dayend_move").and_where(import.has("loan_id"));
        if let Some(loan) = self.session.value(&mut moved).await? {
            return Ok(Some(Hindrance::Changed(loan)));
        }
        // The import and this have each made a version. One close may have made a third, if it has posted nothing.
        let changed = "min(CASE WHEN version > CASE WHEN closed_through IS NULL THEN 2 ELSE 3 END THEN loan_id END)";
        let mut query = Query::select();
        query.expr(Expr::cust(changed)).expr(sum("transactions")).from(STATE.name).and_where(import.has("loan_id"));
        let read = |row: &mut Row| Ok((row.next()?, row.next::<i64>()? - import.transactions));
        Ok(match self.session.fetch(&mut query, read).await?.pop() {
            Some((Some(loan), _)) => Some(Hindrance::Changed(loan)),
            Some((_, transactions @ 1..)) => Some(Hindrance::Posted { transactions }),
            _ => (self.posting_days().await?.today != import.booked_on).then_some(Hindrance::DayHasEnded),
        })
    }

    async fn remove(&mut self, table: &'static str, condition: Expr) -> Result<(), StoreError> {
        self.session.execute(Query::delete().from_table(table).and_where(condition)).await.map(drop)
    }
}
