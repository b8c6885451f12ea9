//! Closed periods. One that was reopened keeps its row, since entries may stand under the day after it.

use chrono::{DateTime, Utc};
use dayend_loans::BusinessDate;
use sea_query::{Expr, ExprTrait, Order, Query};

use crate::database::{Row, insert, now_ms};
use crate::{Store, StoreError, Writer};

const TABLE: &str = "dayend_period";

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Period {
    pub id: i64,
    pub closed_through: BusinessDate,
    pub closed_by: String,
    pub closed_at: DateTime<Utc>,
    pub comments: Option<String>,
}

fn is_closed() -> Expr {
    Expr::col("reopened_by").is_null()
}

impl Store {
    /// The latest first.
    pub async fn periods(&self) -> Result<Vec<Period>, StoreError> {
        let mut query = Query::select();
        query.columns(["id", "closed_through", "closed_by", "closed_at_ms", "comments"]).from(TABLE);
        let read = |row: &mut Row| {
            let (id, closed_through) = (row.next()?, row.next()?);
            Ok(Period { id, closed_through, closed_by: row.next()?, closed_at: row.next()?, comments: row.next()? })
        };
        self.database.fetch(query.and_where(is_closed()).order_by("closed_through", Order::Desc), read).await
    }

    /// Each day that has ever been the first after a closed period.
    pub(super) async fn first_open_days(&self) -> Result<Vec<BusinessDate>, StoreError> {
        let next_day = |row: &mut Row| Ok(row.next::<BusinessDate>()? + 1);
        self.database.fetch("SELECT DISTINCT closed_through FROM dayend_period", next_day).await
    }
}

impl Writer {
    /// Only after [`Self::hold_days`]. Returns its id.
    pub async fn close_period(
        &mut self,
        through: BusinessDate,
        by: &str,
        comments: Option<&str>,
    ) -> Result<i64, StoreError> {
        let row = [
            ("closed_through", through.calendar().into()),
            ("closed_by", by.into()),
            ("closed_at_ms", now_ms()),
            ("comments", comments.map(str::to_owned).into()),
        ];
        self.session.insert_numbered(&mut insert(TABLE, row)).await
    }

    /// Only after [`Self::hold_days`].
    pub async fn reopen_period(&mut self, id: i64, by: &str) -> Result<(), StoreError> {
        let mut update = Query::update();
        update.table(TABLE).value("reopened_by", by).value("reopened_at_ms", now_ms());
        update.and_where(Expr::col("id").eq(id)).and_where(is_closed());
        if self.session.execute(&mut update).await? == 1 { Ok(()) } else { Err(StoreError::Changed) }
    }
}
