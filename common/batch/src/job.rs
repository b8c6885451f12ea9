use std::sync::Arc;

use async_trait::async_trait;

use crate::{BatchError, Claim, Execution, IdRange, NewExecution, Partition, Progress, Share, Tally};

pub struct Job {
    pub name: String,
    /// Whether only one execution may run at a time.
    pub exclusive: bool,
    /// Whether its items do not show that they are done. Then a key is run once, and only ever carried on.
    pub runs_once: bool,
    pub steps: Arc<dyn Steps>,
}

impl Job {
    pub fn execution<'a>(&'a self, key: &'a str, parameters: &'a serde_json::Value) -> NewExecution<'a> {
        let Self { exclusive, runs_once, .. } = *self;
        NewExecution { job: &self.name, key, parameters, exclusive, runs_once, restart_of: None }
    }
}

/// Knows the steps of an execution, which may depend on what it has pinned.
pub trait Steps: Send + Sync {
    fn of(&self, execution: &Execution) -> Result<Vec<JobStep>, BatchError>;

    /// Whether an execution that was cut short, and is started again with these parameters, takes them on.
    fn is_mended_by(&self, _earlier: &Execution, _parameters: &serde_json::Value) -> bool {
        false
    }
}

impl Steps for Vec<JobStep> {
    fn of(&self, _: &Execution) -> Result<Vec<JobStep>, BatchError> {
        Ok(self.clone())
    }
}

/// The step that a partition of `execution` belongs to.
pub(crate) fn step_of(steps: &dyn Steps, execution: &Execution, position: i32) -> Option<Arc<dyn PartitionedStep>> {
    match steps.of(execution).ok()?.into_iter().nth(usize::try_from(position - 1).ok()?)?.kind {
        StepKind::Partitioned(step) => Some(step),
        StepKind::Normal(_) => None,
    }
}

#[derive(Clone)]
pub struct JobStep {
    pub name: String,
    pub kind: StepKind,
}

#[derive(Clone)]
pub enum StepKind {
    /// Runs in the manager.
    Normal(Arc<dyn Task>),
    /// Is cut into id ranges, which workers run.
    Partitioned(Arc<dyn PartitionedStep>),
}

/// The work of a normal step. A retry or a restart runs it again.
#[async_trait]
pub trait Task: Send + Sync {
    async fn run(&self, execution: &Execution) -> Result<Tally, BatchError>;
}

#[async_trait]
pub trait PartitionedStep: Send + Sync {
    /// Cuts the items into ranges of equal count, none with more than `size`.
    async fn partition(&self, execution: &Execution, size: u32) -> Result<Vec<Share>, BatchError>;

    /// The business steps or the job that a worker must have to take one of them.
    fn needs(&self, _execution: &Execution) -> Vec<String> {
        Vec::new()
    }

    /// Whether its rows never leave the database, so that a chunk takes no memory and costs little beside its commit.
    fn stays_in_database(&self) -> bool {
        false
    }

    /// Prepares a worker for one partition.
    async fn open(&self, execution: &Execution, partition: &Partition) -> Result<Box<dyn ChunkWork>, BatchError>;
}

#[async_trait]
pub trait ChunkWork: Send + Sync {
    /// Reads the first `limit` items of `ids` that still need it, processes them, and writes the results.
    async fn stage(&self, ids: IdRange, limit: u32) -> Result<StagedChunk, BatchError>;

    /// Sets aside the first such item, which cannot be written. Otherwise it fails its partition.
    async fn stage_set_aside(&self, _ids: IdRange, cause: &str) -> Result<StagedChunk, BatchError> {
        Err(BatchError::permanent(cause))
    }

    /// In place of the setting. With one, the run ends when a chunk's retries are used up.
    fn retry_limit(&self) -> Option<u32> {
        None
    }
}

/// A chunk that is written but not committed.
pub struct StagedChunk {
    /// All items up to this id are dealt with. It stops short of an item that has to be read again.
    pub checkpoint: i64,
    pub tally: Tally,
    pub transaction: Box<dyn ChunkTransaction>,
}

#[async_trait]
pub trait ChunkTransaction: Send {
    /// Stores `progress` and commits, if the claim holds and the stored progress is the one just before.
    /// Otherwise it rolls back and returns false.
    async fn commit(self: Box<Self>, claim: Claim, progress: &Progress) -> Result<bool, BatchError>;
}
