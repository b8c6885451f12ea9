//! Requests to reschedule a loan.

use dayend_loans::LoanId;
use sea_query::{Expr, ExprTrait, Order, Query};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::counter::Counter;
use crate::database::{Row, insert};
use crate::{Page, Store, StoreError, Writer, json};

const TABLE: &str = "dayend_reschedule";

/// The requests that meet all that is given.
#[derive(Debug, Clone, Copy, Default)]
pub struct RescheduleFilter {
    pub id: Option<i64>,
    pub loan: Option<LoanId>,
    pub status: Option<i16>,
}

#[derive(Debug, Clone)]
pub struct StoredReschedule<T> {
    pub id: i64,
    pub loan: LoanId,
    pub status: i16,
    pub details: T,
}

impl Store {
    pub async fn reschedules<T: DeserializeOwned + Send>(
        &self,
        filter: RescheduleFilter,
        page: Page,
    ) -> Result<Vec<StoredReschedule<T>>, StoreError> {
        let mut query = Query::select();
        query
            .columns(["id", "loan_id", "status", "details"])
            .from(TABLE)
            .and_where_option(self.reach.holds_loan(TABLE, "loan_id"))
            .and_where_option(filter.id.map(|id| Expr::col("id").eq(id)))
            .and_where_option(filter.loan.map(|loan| Expr::col("loan_id").eq(loan.0)))
            .and_where_option(filter.status.map(|status| Expr::col("status").eq(status)));
        let read = |row: &mut Row| {
            let (id, loan, status) = (row.next()?, row.next()?, row.next()?);
            Ok(StoredReschedule { id, loan, status, details: json::RESCHEDULE.decode(&row.next::<String>()?)? })
        };
        self.database.fetch(query.order_by("id", Order::Asc).offset(page.offset).limit(page.limit), read).await
    }
}

impl Writer {
    pub async fn add_reschedule(
        &mut self,
        loan: LoanId,
        status: i16,
        details: &(impl Serialize + Sync),
    ) -> Result<i64, StoreError> {
        let (id, details) = (self.take_ids(Counter::Reschedule, 1).await?, json::RESCHEDULE.encode(details)?);
        let row =
            [("id", id.into()), ("loan_id", loan.0.into()), ("status", status.into()), ("details", details.into())];
        self.session.execute(&mut insert(TABLE, row)).await.map(|_| id)
    }

    /// It fails if its status is no longer `was`.
    pub async fn update_reschedule<T: Serialize + Sync>(
        &mut self,
        request: &StoredReschedule<T>,
        was: i16,
    ) -> Result<(), StoreError> {
        let mut update = Query::update();
        update
            .table(TABLE)
            .value("status", request.status)
            .value("details", json::RESCHEDULE.encode(&request.details)?);
        update.and_where(Expr::col("id").eq(request.id)).and_where(Expr::col("status").eq(was));
        match self.session.execute(&mut update).await? {
            0 => Err(StoreError::Changed),
            _ => Ok(()),
        }
    }
}
