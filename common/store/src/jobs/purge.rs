use chrono::{DateTime, Utc};
use sea_query::{Expr, ExprTrait, Query};

use super::{EXECUTION, file_parts, notes, partitions, skipped, steps};
use crate::database::Row;
use crate::{Store, StoreError};

impl Store {
    /// Deletes the executions that ended before this, except one that waits to be resumed.
    pub(crate) async fn purge_executions(&self, before: DateTime<Utc>) -> Result<(), StoreError> {
        let mut old = Query::select();
        old.column("id").from(EXECUTION).and_where(Expr::col("ended_at_ms").lt(before.timestamp_millis()));
        old.and_where(Expr::col("resumable").not()).limit(100);
        loop {
            let ids: Vec<i64> = self.database.fetch(&mut old, Row::next).await?;
            if ids.is_empty() {
                return Ok(());
            }
            let mut writer = self.begin().await?;
            let parts = [notes::TABLE, skipped::TABLE.name, file_parts::TABLE, partitions::TABLE, steps::TABLE];
            for (table, key) in parts.map(|table| (table, "execution_id")).into_iter().chain([(EXECUTION, "id")]) {
                let is_theirs = Expr::col(key).is_in(ids.iter().copied());
                writer.session.execute(Query::delete().from_table(table).and_where(is_theirs)).await?;
            }
            writer.commit().await?;
        }
    }
}
