//! A lender's own partitioned job, over the rows of any table.

use std::sync::Arc;

use async_trait::async_trait;
use chrono::NaiveDate;
use dayend_batch::{BatchError, ChunkWork, Execution, IdRange, Job, PartitionedStep, Share, StagedChunk, Tally};
use dayend_store::{SqlRow, SqlValue, Store, StoreError, Writer};

use crate::StepError;
use crate::jobs::partitioned;

/// A job over the rows of a table in a tenant's database. Like the close, it is spread over the workers that have it,
/// and a run that failed or was interrupted carries on where it ended. A day that has completed is not run again.
#[async_trait]
pub trait RowJob: Send + Sync + 'static {
    /// What starts it, and what the list of runs calls it.
    fn name(&self) -> &'static str;

    /// The table, and its unique `bigint` column that partitions and chunks are ranges of.
    fn rows(&self) -> (&'static str, &'static str);

    /// What this writes commits together with the run's progress, and so once for each day.
    ///
    /// The transaction is open meanwhile, so call nothing slow. After an error the chunk is tried again a few times,
    /// and then the run fails.
    async fn process(&self, chunk: &mut Chunk) -> Result<(), StepError>;
}

/// Some rows of a [`RowJob`], with their transaction.
pub struct Chunk {
    ids: Vec<i64>,
    day: NaiveDate,
    writer: Writer,
}

impl Chunk {
    /// The rows' ids in ascending order. There is at least one, and no other row lies between them.
    pub fn ids(&self) -> &[i64] {
        &self.ids
    }

    /// The day before the business date on which the run started.
    pub fn day(&self) -> NaiveDate {
        self.day
    }

    /// Runs a statement with a `?` for each value, and returns how many rows it matched.
    pub async fn execute(&mut self, sql: &str, values: &[SqlValue]) -> Result<u64, StepError> {
        Ok(self.writer.execute_own(sql, values).await?)
    }

    /// The same for a query, whose rows go through `read`.
    pub async fn query<T>(
        &mut self,
        sql: &str,
        values: &[SqlValue],
        read: impl FnMut(&mut SqlRow) -> Result<T, StepError>,
    ) -> Result<Vec<T>, StepError> {
        Ok(self.writer.query_own(sql, values, read).await?)
    }
}

pub(crate) fn job(own: &Arc<dyn RowJob>, store: &Store) -> Arc<Job> {
    let step = partitioned("process rows", Rows { own: own.clone(), store: store.clone() });
    Arc::new(Job { name: own.name(), exclusive: true, runs_once: true, steps: vec![step] })
}

#[derive(Clone)]
struct Rows {
    own: Arc<dyn RowJob>,
    store: Store,
}

#[async_trait]
impl PartitionedStep for Rows {
    async fn partition(&self, _: &Execution, size: u32) -> Result<Vec<Share>, BatchError> {
        let (table, key) = self.own.rows();
        Ok(self.store.table_shares(table, key, size).await?)
    }

    async fn open(&self, execution: &Execution) -> Result<Box<dyn ChunkWork>, BatchError> {
        Ok(Box::new(RowsOfDay { rows: self.clone(), day: execution.key.parse().map_err(BatchError::permanent)? }))
    }
}

struct RowsOfDay {
    rows: Rows,
    day: NaiveDate,
}

#[async_trait]
impl ChunkWork for RowsOfDay {
    async fn stage(&self, range: IdRange, limit: u32) -> Result<StagedChunk, BatchError> {
        let (Rows { own, store }, (table, key)) = (&self.rows, self.rows.own.rows());
        let ids = store.table_keys(table, key, range, limit).await?;
        let checkpoint = ids.last().copied().filter(|_| ids.len() == limit as usize).unwrap_or(range.last);
        let tally = Tally { done: ids.len() as u64, ..Tally::default() };
        let mut chunk = Chunk { ids, day: self.day, writer: store.begin().await? };
        if tally.done > 0 {
            let classify = |error: StepError| {
                error.downcast::<StoreError>().map_or_else(BatchError::permanent, |error| (*error).into())
            };
            own.process(&mut chunk).await.map_err(classify)?;
        }
        Ok(StagedChunk { checkpoint, tally, transaction: Box::new(chunk.writer) })
    }
}
