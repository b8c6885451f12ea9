use std::sync::Arc;

use async_trait::async_trait;

use crate::{BatchError, Claim, Execution, IdRange, Progress, Share, Tally};

pub struct Job {
    pub name: &'static str,
    /// Whether only one execution may run at a time.
    pub exclusive: bool,
    pub steps: Vec<JobStep>,
}

pub struct JobStep {
    pub name: &'static str,
    pub kind: StepKind,
}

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

    /// Prepares a worker for one partition.
    async fn open(&self, execution: &Execution) -> Result<Box<dyn ChunkWork>, BatchError>;
}

#[async_trait]
pub trait ChunkWork: Send + Sync {
    /// Reads the first `limit` items of `ids` that still need it, processes them, and writes the results.
    async fn stage(&self, ids: IdRange, limit: u32) -> Result<StagedChunk, BatchError>;

    /// Sets aside the first such item, which cannot be written.
    async fn stage_set_aside(&self, ids: IdRange, cause: &str) -> Result<StagedChunk, BatchError>;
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
