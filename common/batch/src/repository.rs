use std::time::Duration;

use async_trait::async_trait;

use crate::{
    BatchError, Claim, Execution, ExecutionId, NewExecution, Owner, Partition, PartitionId, Roster, Share, Status,
    StepExecution, Tally,
};

pub enum Start {
    Started(Execution),
    /// This execution of the same exclusive job is in the way.
    Blocked(Execution),
    /// The execution to restart has not stopped or failed, or it has been restarted. Or what runs once has run.
    Superseded,
}

/// What has become of a job instance.
pub enum Past {
    NeverRun,
    /// It has run, and its history is deleted.
    Purged,
    Latest(Execution),
}

/// Job state in a tenant's database. Each call is atomic, and leases run by the database's clock.
/// A call that returns false found its condition unmet and changed nothing.
#[async_trait]
pub trait JobRepository: Roster {
    /// Then a long transaction keeps its own lease from being renewed, and nobody else can write either.
    fn has_one_writer(&self) -> bool;

    async fn start_execution(&self, new: &NewExecution, owner: &Owner, lease: Duration) -> Result<Start, BatchError>;

    async fn execution(&self, id: ExecutionId) -> Result<Option<Execution>, BatchError>;

    /// Newest first.
    async fn executions(&self, job: Option<&str>, limit: u32) -> Result<Vec<Execution>, BatchError>;

    async fn past(&self, job: &str, key: &str) -> Result<Past, BatchError>;

    async fn running_executions(&self, job: &str) -> Result<Vec<Execution>, BatchError>;

    /// Those that have failed and are to be resumed, oldest first.
    async fn interrupted_executions(&self, job: &str) -> Result<Vec<Execution>, BatchError>;

    /// Extends the manager's lease, if the execution is still running.
    async fn renew_execution(&self, id: ExecutionId, lease: Duration) -> Result<bool, BatchError>;

    /// Ends a running execution with all its open steps and partitions, whose workers can then write no more.
    async fn end_execution(
        &self,
        id: ExecutionId,
        status: Status,
        resumable: bool,
        error: Option<&str>,
    ) -> Result<bool, BatchError>;

    /// Keeps an execution that has stopped or failed from ever being restarted.
    async fn abandon_execution(&self, id: ExecutionId) -> Result<bool, BatchError>;

    /// Stores a step with all its partitions, unless it exists or the execution has ended.
    async fn start_step(
        &self,
        id: ExecutionId,
        position: i32,
        name: &str,
        shares: &[Share],
    ) -> Result<bool, BatchError>;

    async fn complete_step(&self, id: ExecutionId, position: i32, tally: &Tally) -> Result<(), BatchError>;

    async fn steps(&self, id: ExecutionId) -> Result<Vec<StepExecution>, BatchError>;

    async fn partitions(&self, id: ExecutionId) -> Result<Vec<Partition>, BatchError>;

    /// Those of a step, from a number on, that are no longer as they were stored.
    async fn touched_partitions(&self, from: PartitionId) -> Result<Vec<Partition>, BatchError>;

    async fn partition(&self, id: PartitionId) -> Result<Option<Partition>, BatchError>;

    /// The oldest ones that no worker holds.
    async fn waiting_partitions(&self, limit: u32) -> Result<Vec<PartitionId>, BatchError>;

    /// Grants a lease on a partition that waits or is this owner's already, and raises its epoch.
    async fn claim(&self, id: PartitionId, owner: &Owner, lease: Duration) -> Result<Option<Partition>, BatchError>;

    async fn renew_claim(&self, claim: Claim, lease: Duration) -> Result<bool, BatchError>;

    async fn release(&self, claim: Claim, status: Status) -> Result<bool, BatchError>;

    /// Ends a claim with an error. The partition waits again or, after its last attempt, has failed.
    async fn fail_claim(&self, claim: Claim, error: &str) -> Result<bool, BatchError>;
}
