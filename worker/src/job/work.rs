//! What every kind of step has in common: its checkpoint, its counts and its skipped rows.

use std::sync::Arc;

use async_trait::async_trait;
use dayend_batch::{BatchError, ChunkWork, ErrorKind, IdRange, StagedChunk, Tally, moment};
use dayend_jobs::StepDefinition;
use tokio::sync::Mutex;

use super::errors::halting;
use super::parts::Task;
use super::transaction::{Run, Transaction};

/// Makes a step's work afresh for each partition.
pub(super) type Opener = Arc<dyn Fn() -> Box<dyn Work> + Send + Sync>;

#[async_trait]
pub(super) trait Work: Send {
    /// Takes up to `limit` of the first rows in a range.
    async fn take(&mut self, transaction: &mut Transaction, keys: IdRange, limit: u32) -> Result<Taken, BatchError>;

    /// Of the row that has failed alone. Nothing if none can be skipped.
    async fn first_key(&mut self, _run: &Run, _keys: IdRange) -> Result<Option<i64>, BatchError> {
        Ok(None)
    }
}

#[derive(Default)]
pub(super) struct Taken {
    /// Nothing if the range has no more rows.
    pub(super) through: Option<i64>,
    pub(super) done: u64,
    pub(super) written: u64,
    pub(super) failed: Vec<(i64, String)>,
    pub(super) bookmark: Option<String>,
}

/// A task is the only chunk of its step's only partition, and so commits once as any chunk does.
pub(super) struct Once(pub(super) Arc<dyn Task>);

#[async_trait]
impl Work for Once {
    async fn take(&mut self, transaction: &mut Transaction, _: IdRange, _: u32) -> Result<Taken, BatchError> {
        self.0.run(transaction).await.map_err(halting)?;
        moment("after-task");
        Ok(Taken::default())
    }
}

pub(super) struct Chunks {
    pub(super) run: Arc<Run>,
    pub(super) step: StepDefinition,
    pub(super) work: Mutex<Box<dyn Work>>,
}

#[async_trait]
impl ChunkWork for Chunks {
    async fn stage(&self, keys: IdRange, limit: u32) -> Result<StagedChunk, BatchError> {
        moment("before-chunk");
        let mut transaction = Transaction::new(self.run.clone(), keys.first);
        let taken = self.work.lock().await.take(&mut transaction, keys, limit).await;
        self.record(transaction, keys, taken.map_err(|error| self.locate(error))?).await
    }

    async fn stage_set_aside(&self, keys: IdRange, cause: &str) -> Result<StagedChunk, BatchError> {
        let key = self.work.lock().await.first_key(&self.run, keys).await.map_err(|error| self.locate(error))?;
        let key = key.ok_or_else(|| self.locate(halting(cause)))?;
        let taken = Taken { through: Some(key), failed: vec![(key, cause.to_owned())], ..Taken::default() };
        self.record(Transaction::new(self.run.clone(), keys.first), keys, taken).await
    }

    fn retry_limit(&self) -> Option<u32> {
        self.step.retry_limit
    }
}

impl Chunks {
    async fn record(
        &self,
        mut transaction: Transaction,
        keys: IdRange,
        taken: Taken,
    ) -> Result<StagedChunk, BatchError> {
        let Taken { through, done, written, failed, bookmark } = taken;
        if !failed.is_empty() {
            let (limit, before) =
                (self.step.skip_limit, transaction.writer().await?.skip_rows(self.run.partition, &failed).await?);
            if let Some((key, error)) = failed.get(u64::from(limit).saturating_sub(before) as usize) {
                let fault = format!("row {key} has failed, past the skip_limit of {limit}: {error}");
                return Err(self.locate(halting(fault)));
            }
        }
        let tally = Tally { done, set_aside: failed.len() as u64, written, bookmark, ..Tally::default() };
        Ok(StagedChunk { checkpoint: through.unwrap_or(keys.last), tally, transaction: Box::new(transaction) })
    }

    /// A skipped row's error stays as it is.
    fn locate(&self, error: BatchError) -> BatchError {
        match error.kind {
            ErrorKind::Rejected => error,
            kind => BatchError::new(kind, format!("step {:?}: {error}", self.step.name)),
        }
    }
}
