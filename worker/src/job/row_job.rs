//! The short form of a job with one partitioned step.

use std::sync::Arc;

use async_trait::async_trait;
use chrono::NaiveDate;
use dayend_batch::{BatchError, ErrorKind, IdRange};
use dayend_jobs::{Rows, StepDefinition, Values};
use dayend_store::{SqlRow, SqlValue};

use super::builder::Job;
use super::errors::classify;
use super::sql_step::source;
use super::transaction::Transaction;
use super::work::{Taken, Work};
use crate::StepError;

/// A job over the rows of a table in a tenant's database. Like the close, it is spread over the workers that have it,
/// and a run that failed or was interrupted carries on where it ended. A day that has completed is not run again.
///
/// For parameters, several steps or skipped rows, see [`job`](crate::job).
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
    transaction: Transaction,
    written: u64,
}

impl Chunk {
    /// The rows' ids in ascending order. There is at least one, and no other row lies between them.
    pub fn ids(&self) -> &[i64] {
        &self.ids
    }

    /// The run's `date`: unless it is given, the day before the business date on which the run started.
    pub fn day(&self) -> NaiveDate {
        self.transaction.run.date
    }

    /// Runs a statement with a `?` for each value, and returns how many rows it matched.
    pub async fn execute(&mut self, sql: &str, values: &[SqlValue]) -> Result<u64, StepError> {
        let matched = self.transaction.writer().await?.execute_own(sql, &Values::default(), values).await?;
        self.written += matched;
        Ok(matched)
    }

    /// The same for a query, whose rows go through `read`.
    pub async fn query<T>(
        &mut self,
        sql: &str,
        values: &[SqlValue],
        read: impl FnMut(&mut SqlRow) -> Result<T, StepError>,
    ) -> Result<Vec<T>, StepError> {
        Ok(self.transaction.writer().await?.query_own(sql, &Values::default(), values, read).await?)
    }
}

impl<R: RowJob> From<R> for Job {
    fn from(job: R) -> Self {
        let ((table, key), job) = (job.rows(), Arc::new(job));
        let rows = Rows::Table { table: table.to_owned(), key: key.to_owned(), lax: true };
        let step =
            StepDefinition { name: "process rows".into(), rows: Some(rows.clone()), ..StepDefinition::default() };
        Self::new(job.name()).with(step, Arc::new(move || Box::new(RowWork { job: job.clone(), rows: rows.clone() })))
    }
}

struct RowWork {
    job: Arc<dyn RowJob>,
    rows: Rows,
}

#[async_trait]
impl Work for RowWork {
    async fn take(&mut self, transaction: &mut Transaction, keys: IdRange, limit: u32) -> Result<Taken, BatchError> {
        let run = transaction.run.clone();
        let ids = source(&run, &self.rows)?.keys(keys, limit).await?;
        let (through, done) = (ids.last().copied().filter(|_| ids.len() == limit as usize), ids.len() as u64);
        let mut chunk = Chunk { ids, transaction: Transaction::new(run, keys.first), written: 0 };
        if done > 0 {
            self.job.process(&mut chunk).await.map_err(|error| classify(&error, ErrorKind::Permanent))?;
        }
        *transaction = chunk.transaction;
        Ok(Taken { through, done, written: chunk.written, ..Taken::default() })
    }
}
