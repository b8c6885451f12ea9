//! The outbox. An event is written in the transaction of what it tells of, and marked once it is sent.
//!
//! A restored book must not give an id out again. So each database's module lets the ids leap to its clock's time in
//! microseconds whenever a restore could have come before.

use chrono::{DateTime, Utc};
use dayend_batch::ExecutionId;
use dayend_loans::{BusinessDate, Event, LoanId};
use sea_query::{Expr, ExprTrait, Order, Query, SelectStatement};
use serde::Serialize;
use serde_json::{Map, Value};

use crate::database::Type::{BigInt, Boolean, Date, SmallInt, Text};
use crate::database::{Row, Rows, Table, cells_of};
use crate::{Store, StoreError, Writer, json};

/// The names of the events that the loan rules do not raise.
pub mod event_names {
    pub(crate) const CLOSE_STARTED: &str = "CloseStartedBusinessEvent";
    pub(crate) const CLOSE_COMPLETED: &str = "CloseCompletedBusinessEvent";
    pub(crate) const CLOSE_FAILED: &str = "CloseFailedBusinessEvent";
    pub(crate) const CLOSE_STOPPED: &str = "CloseStoppedBusinessEvent";
    pub const SET_ASIDE: &str = "LoanSetAsideBusinessEvent";
    pub const TAG_ADDED: &str = "LoanTagAddedBusinessEvent";
    pub const TAG_REMOVED: &str = "LoanTagRemovedBusinessEvent";
    pub const ROW_CREATED: &str = "DatatableEntryCreatedBusinessEvent";
    pub const ROW_UPDATED: &str = "DatatableEntryUpdatedBusinessEvent";
    pub const ROW_DELETED: &str = "DatatableEntryDeletedBusinessEvent";

    pub const CHANGE_REQUEST: &str = "ChangeRequestBusinessEvent";
    pub const APPROVALS_SUSPENDED: &str = "ApprovalsSuspendedBusinessEvent";

    /// With those that they do raise.
    pub fn all() -> impl Iterator<Item = &'static str> {
        let of_runs = [
            CLOSE_STARTED,
            CLOSE_COMPLETED,
            CLOSE_FAILED,
            CLOSE_STOPPED,
            SET_ASIDE,
            CHANGE_REQUEST,
            APPROVALS_SUSPENDED,
        ];
        of_runs
            .into_iter()
            .chain([TAG_ADDED, TAG_REMOVED, ROW_CREATED, ROW_UPDATED, ROW_DELETED])
            .chain(super::Event::names())
    }
}

static OUTBOX: Table<8> = Table {
    name: "event_outbox",
    columns: [
        ("name", Text),
        ("business_date", Date),
        ("loan_id", BigInt),
        ("execution_id", BigInt),
        ("business_step", SmallInt),
        ("payload", Text),
        ("is_sent", Boolean),
        ("raised_at_ms", BigInt),
    ],
};
/// In the form in which all three databases use their index for it.
const IS_UNSENT: &str = "is_sent = false";

pub struct NewEvent<T> {
    pub name: &'static str,
    pub date: BusinessDate,
    pub loan: Option<LoanId>,
    pub run: Option<ExecutionId>,
    /// The position of the business step.
    pub step: Option<i16>,
    pub data: T,
}

#[derive(Debug)]
pub struct StoredEvent {
    pub id: i64,
    pub name: String,
    pub date: BusinessDate,
    pub loan: Option<LoanId>,
    pub run: Option<ExecutionId>,
    pub step: Option<i16>,
    pub data: Map<String, Value>,
}

pub(crate) fn no_rows() -> Rows<'static> {
    OUTBOX.rows([])
}

pub(crate) fn add_row<T: Serialize>(
    rows: &mut Rows<'static>,
    event: NewEvent<T>,
    now: DateTime<Utc>,
) -> Result<(), StoreError> {
    let NewEvent { name, date, loan, run, step, data } = event;
    let (loan, payload) = (loan.unwrap_or(LoanId::NONE), json::as_it_is(&data)?);
    rows.push(cells_of![name, date, loan, run.map(|run| run.0), step, payload, false, now.timestamp_millis()]);
    Ok(())
}

pub(crate) fn rows<T: Serialize>(events: impl IntoIterator<Item = NewEvent<T>>) -> Result<Rows<'static>, StoreError> {
    let (mut rows, now) = (no_rows(), Utc::now());
    events.into_iter().try_for_each(|event| add_row(&mut rows, event, now)).map(|()| rows)
}

fn select(condition: Expr) -> SelectStatement {
    Query::select().column("id").columns(OUTBOX.column_names()).from(OUTBOX.name).and_where(condition).take()
}

fn read(row: &mut Row) -> Result<StoredEvent, StoreError> {
    Ok(StoredEvent {
        id: row.next()?,
        name: row.next()?,
        date: row.next()?,
        loan: Some(row.next()?).filter(|&loan| loan != LoanId::NONE),
        run: row.next::<Option<i64>>()?.map(ExecutionId),
        step: row.next()?,
        data: json::FREE.decode(&row.next::<String>()?)?,
    })
}

impl Store {
    /// The oldest ones. There is no cursor that an event could fall behind by committing late.
    pub async fn unsent_events(&self, limit: u64) -> Result<Vec<StoredEvent>, StoreError> {
        self.database.fetch(select(Expr::cust(IS_UNSENT)).order_by("id", Order::Asc).limit(limit), read).await
    }

    pub async fn count_unsent_events(&self) -> Result<u64, StoreError> {
        let mut count = Query::select();
        self.database.value(count.expr(Expr::cust("count(*)")).from(OUTBOX.name).and_where(Expr::cust(IS_UNSENT))).await
    }

    /// When the next event to be sent was raised.
    pub async fn unsent_since(&self) -> Result<Option<DateTime<Utc>>, StoreError> {
        let mut oldest = Query::select();
        oldest.column("raised_at_ms").from(OUTBOX.name).and_where(Expr::cust(IS_UNSENT));
        Ok(self.database.fetch(oldest.order_by("id", Order::Asc).limit(1), Row::next).await?.pop())
    }

    pub async fn mark_sent(&self, events: &[StoredEvent]) -> Result<(), StoreError> {
        let mut update = Query::update();
        update.table(OUTBOX.name).value("is_sent", true).and_where(Expr::cust(IS_UNSENT));
        self.database
            .execute(update.and_where(Expr::col("id").is_in(events.iter().map(|event| event.id))))
            .await
            .map(drop)
    }

    /// Oldest first.
    pub async fn events_of(&self, loan: LoanId, date: BusinessDate) -> Result<Vec<StoredEvent>, StoreError> {
        let is_wanted = Expr::col("business_date").eq(date.calendar()).and(Expr::col("loan_id").eq(loan.0));
        self.database.fetch(select(is_wanted).order_by("id", Order::Asc), read).await
    }

    /// The earliest business date that has events, from a day on.
    pub async fn first_event_date(&self, from: BusinessDate) -> Result<Option<BusinessDate>, StoreError> {
        let mut first = Query::select();
        first.expr(Expr::cust("min(business_date)")).from(OUTBOX.name);
        self.database.value(first.and_where(Expr::col("business_date").gte(from.calendar()))).await
    }

    /// A date at a time, so that no transaction is larger than a night.
    pub async fn purge_events(&self, before: BusinessDate, keep_unsent: bool) -> Result<(), StoreError> {
        let mut from = BusinessDate::FIRST;
        while let Some(date) = self.first_event_date(from).await?.filter(|&date| date < before) {
            let mut delete = Query::delete();
            delete.from_table(OUTBOX.name).and_where(Expr::col("business_date").eq(date.calendar()));
            self.database.execute(delete.and_where_option(keep_unsent.then(|| Expr::col("is_sent")))).await?;
            from = date + 1;
        }
        Ok(())
    }
}

impl Writer {
    pub async fn raise<T: Serialize>(&mut self, events: Vec<NewEvent<T>>) -> Result<(), StoreError> {
        self.session.insert_rows(&rows(events)?).await
    }
}
