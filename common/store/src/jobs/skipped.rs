//! The rows that a lender's own step has skipped.

use dayend_batch::{ExecutionId, PartitionId};
use sea_query::{Expr, ExprTrait, InsertStatement, Order, Query};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::{belongs_to, steps, storable_error};
use crate::database::{Row, Table, Type, cells_of};
use crate::{Page, Store, StoreError, Writer};

pub(super) static TABLE: Table<5> = Table {
    name: "dayend_skipped_row",
    columns: [
        ("execution_id", Type::BigInt),
        ("step", Type::Integer),
        ("number", Type::BigInt),
        ("row_key", Type::BigInt),
        ("error", Type::Text),
    ],
};

#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
pub struct SkippedRow {
    /// The position of its step in the job.
    pub step: i32,
    /// In a file, its line.
    pub key: i64,
    pub error: String,
}

pub(super) fn inherit(earlier: ExecutionId, heir: ExecutionId) -> Result<InsertStatement, StoreError> {
    let [_, kept @ ..] = TABLE.column_names();
    let copies =
        Query::select().expr(Expr::val(heir.0)).columns(kept).from(TABLE.name).and_where(belongs_to(earlier)).take();
    let mut insert = Query::insert();
    insert.into_table(TABLE.name).columns(TABLE.column_names()).select_from(copies).map_err(StoreError::unreadable)?;
    Ok(insert)
}

impl Store {
    pub async fn skipped_rows(&self, run: ExecutionId, page: Page) -> Result<Vec<SkippedRow>, StoreError> {
        let mut rows = Query::select();
        rows.columns(["step", "row_key", "error"]).from(TABLE.name).and_where(belongs_to(run));
        rows.order_by("step", Order::Asc).order_by("row_key", Order::Asc).offset(page.offset).limit(page.limit);
        let read = |row: &mut Row| Ok(SkippedRow { step: row.next()?, key: row.next()?, error: row.next()? });
        self.database.fetch(&mut rows, read).await
    }
}

impl Writer {
    /// Records keys with their errors, and returns how many rows the step had skipped before.
    pub async fn skip_rows(&mut self, partition: PartitionId, rows: &[(i64, String)]) -> Result<u64, StoreError> {
        let PartitionId { execution, step, .. } = partition;
        let of_step = belongs_to(execution).and(Expr::col("step").eq(step));
        // The lock on the step makes its partitions count one after the other.
        let mut lock = Query::update();
        self.session
            .execute(lock.table(steps::TABLE).value("name", Expr::col("name")).and_where(of_step.clone()))
            .await?;
        let mut highest = Query::select();
        highest.expr(ExprTrait::max(Expr::col("number"))).from(TABLE.name).and_where(of_step);
        let before = self.session.value::<Option<i64>>(&mut highest).await?.unwrap_or(0);
        let numbered = rows.iter().zip(before + 1..);
        let rows =
            numbered.map(|((key, error), number)| cells_of![execution.0, step, number, *key, storable_error(error)]);
        self.session.insert_rows(&TABLE.rows(rows)).await?;
        Ok(before.cast_unsigned())
    }
}
