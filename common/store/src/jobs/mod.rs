//! The batch engine's [`JobRepository`].

mod executions;
mod file_parts;
mod notes;
mod partitions;
mod purge;
mod roster;
mod shares;
mod skipped;
mod steps;

use std::time::Duration;

use async_trait::async_trait;
use dayend_batch::{
    BatchError, Claim, Execution, ExecutionId, JobRepository, NewExecution, Owner, Partition, PartitionId, Past, Share,
    Start, Status, StepExecution, Tally,
};
pub use file_parts::FilePart;
use sea_query::{Expr, ExprTrait, InsertStatement, Query, UpdateStatement};
pub use skipped::SkippedRow;

use crate::database::{Dialect, now_ms};
use crate::{Store, StoreError};

/// The job whose chain every close runs.
pub const CLOSE_JOB: &str = "LOAN_CLOSE_OF_BUSINESS";
/// Closes chosen loans.
pub const INLINE_JOB: &str = "LOAN_COB";
pub const REHEARSAL_JOB: &str = "LOAN_COB_REHEARSAL";
/// Gives the loans of a product new terms.
pub const RESCHEDULING_JOB: &str = "LOAN_RESCHEDULING";
pub const BUILT_IN_JOBS: [&str; 4] = [CLOSE_JOB, INLINE_JOB, REHEARSAL_JOB, RESCHEDULING_JOB];

const EXECUTION: &str = "batch_job_execution";

#[async_trait]
impl JobRepository for Store {
    fn has_one_writer(&self) -> bool {
        self.database.dialect() == Dialect::Sqlite
    }

    async fn start_execution(&self, new: &NewExecution, owner: &Owner, lease: Duration) -> Result<Start, BatchError> {
        Ok(executions::start(self, new, owner, lease).await?)
    }

    async fn execution(&self, id: ExecutionId) -> Result<Option<Execution>, BatchError> {
        Ok(self.database.fetch(&mut executions::with_id(id), executions::read).await?.pop())
    }

    async fn executions(&self, job: Option<&str>, limit: u32) -> Result<Vec<Execution>, BatchError> {
        Ok(self.database.fetch(executions::of_job(job).limit(limit.into()), executions::read).await?)
    }

    async fn running_executions(&self, job: &str) -> Result<Vec<Execution>, BatchError> {
        Ok(self.database.fetch(&mut executions::running(job), executions::read).await?)
    }

    async fn interrupted_executions(&self, job: &str) -> Result<Vec<Execution>, BatchError> {
        let mut interrupted = executions::oldest_first(Some(job));
        Ok(self.database.fetch(interrupted.and_where(executions::is_interrupted()), executions::read).await?)
    }

    async fn renew_execution(&self, id: ExecutionId, lease: Duration) -> Result<bool, BatchError> {
        Ok(self.database.execute(if_running(id).value("lease_until_ms", lease_end(lease))).await? == 1)
    }

    async fn end_execution(
        &self,
        id: ExecutionId,
        status: Status,
        resumable: bool,
        error: Option<&str>,
    ) -> Result<bool, BatchError> {
        Ok(executions::end(self, id, status, resumable, error).await?)
    }

    async fn past(&self, job: &str, key: &str) -> Result<Past, BatchError> {
        Ok(self.past_of(job, key).await?)
    }

    async fn abandon_execution(&self, id: ExecutionId) -> Result<bool, BatchError> {
        Ok(self.database.execute(executions::if_cut_short(id).value("status", Status::Abandoned.name())).await? == 1)
    }

    async fn start_step(
        &self,
        id: ExecutionId,
        position: i32,
        name: &str,
        shares: &[Share],
    ) -> Result<bool, BatchError> {
        Ok(steps::start(self, id, position, name, shares).await?)
    }

    async fn complete_step(&self, id: ExecutionId, position: i32, tally: &Tally) -> Result<(), BatchError> {
        Ok(steps::complete(self, id, position, tally).await?)
    }

    async fn steps(&self, id: ExecutionId) -> Result<Vec<StepExecution>, BatchError> {
        Ok(self.database.fetch(&mut steps::of_execution(id), steps::read).await?)
    }

    async fn partitions(&self, id: ExecutionId) -> Result<Vec<Partition>, BatchError> {
        Ok(self.database.fetch(&mut partitions::select(belongs_to(id)), partitions::read).await?)
    }

    async fn touched_partitions(&self, from: PartitionId) -> Result<Vec<Partition>, BatchError> {
        Ok(self.database.fetch(&mut partitions::select(partitions::is_touched(from)), partitions::read).await?)
    }

    async fn partition(&self, id: PartitionId) -> Result<Option<Partition>, BatchError> {
        Ok(self.database.fetch(&mut partitions::select(partitions::is(id)), partitions::read).await?.pop())
    }

    async fn waiting_partitions(&self, limit: u32) -> Result<Vec<PartitionId>, BatchError> {
        let mut waiting = partitions::select(has_status(Status::Waiting));
        Ok(self.database.fetch(waiting.limit(limit.into()), partitions::read_id).await?)
    }

    async fn claim(&self, id: PartitionId, owner: &Owner, lease: Duration) -> Result<Option<Partition>, BatchError> {
        Ok(partitions::claim(self, id, owner, lease).await?)
    }

    async fn renew_claim(&self, claim: Claim, lease: Duration) -> Result<bool, BatchError> {
        Ok(self.database.execute(partitions::if_claimed(claim).value("lease_until_ms", lease_end(lease))).await? == 1)
    }

    async fn release(&self, claim: Claim, status: Status) -> Result<bool, BatchError> {
        Ok(self.database.execute(&mut partitions::release(claim, status)).await? == 1)
    }

    async fn fail_claim(&self, claim: Claim, error: &str) -> Result<bool, BatchError> {
        Ok(self.database.execute(&mut partitions::fail(claim, error)).await? == 1)
    }
}

pub(crate) fn lease_end(lease: Duration) -> Expr {
    now_ms().add(i64::try_from(lease.as_millis()).unwrap_or(i64::from(i32::MAX)))
}

pub(crate) fn lease_holds() -> Expr {
    Expr::col("lease_until_ms").gt(now_ms())
}

fn ended_at(status: Status) -> Expr {
    if status.has_ended() { now_ms() } else { None::<i64>.into() }
}

fn belongs_to(execution: ExecutionId) -> Expr {
    Expr::col("execution_id").eq(execution.0)
}

fn has_status(status: Status) -> Expr {
    Expr::col("status").eq(status.name())
}

/// Any text can be a step's error, but no column takes a NUL or wants a megabyte.
pub(crate) fn storable_error(error: &str) -> String {
    error.chars().take(2_000).map(|letter| if letter == '\0' { ' ' } else { letter }).collect()
}

fn if_running(id: ExecutionId) -> UpdateStatement {
    Query::update()
        .table(EXECUTION)
        .and_where(Expr::col("id").eq(id.0))
        .and_where(has_status(Status::Started))
        .to_owned()
}

/// Copies one execution's rows to another. Those that are not completed get the status `reopened`.
fn copy_rows(
    table: &'static str,
    kept: &[&'static str],
    reopened: Status,
    earlier: ExecutionId,
    heir: ExecutionId,
) -> Result<InsertStatement, StoreError> {
    let completed = has_status(Status::Completed);
    let copies = Query::select()
        .expr(Expr::val(heir.0))
        .expr(Expr::case(completed.clone(), Status::Completed.name()).finally(reopened.name()))
        .expr(Expr::case(completed, Expr::col("ended_at_ms")))
        .columns(kept.iter().copied())
        .from(table)
        .and_where(belongs_to(earlier))
        .take();
    let mut insert = Query::insert();
    insert.into_table(table).columns(["execution_id", "status", "ended_at_ms"].iter().chain(kept).copied());
    insert.select_from(copies).map_err(StoreError::unreadable)?;
    Ok(insert)
}
