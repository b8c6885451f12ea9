//! The partitioned step that closes loans, and stores what came of each chunk.

use std::sync::Arc;

use async_trait::async_trait;
use dayend_batch::{
    BatchError, ChunkWork, Execution, ExecutionId, IdRange, JobRepository, NewExecution, Partition, PartitionedStep,
    Request, Share, StagedChunk, Status, Tally, moment,
};
use dayend_loans::LoanId;
use dayend_loans::steps::OWNER_TRANSFER;
use dayend_store::{CLOSE_JOB, ChangedLoans, INLINE_JOB, Scope, SetAside, StoreError, Writer};

use crate::closer::{Closer, outside_the_chain};
use crate::night::{Failure, Outcome, WRITING};
use crate::plan::ClosePlan;
use crate::tenancy::Tenancy;
use crate::{Loan, details_by_chunk, ended_loans};

pub(crate) const CLOSE_LOANS: &str = "close loans";

pub(crate) struct CloseLoans(pub(crate) Arc<Tenancy>);

impl CloseLoans {
    /// A loan that was never closed starts with the day of its first close, also if that run did not get to it.
    async fn keep_days_of_failed_run(&self, execution: &Execution) -> Result<(), BatchError> {
        let store = &self.0.store;
        let previous = store.executions_before(Some(CLOSE_JOB), Some(execution.id), 1).await?.pop();
        let Some(failed) = previous.filter(|run| run.status != Status::Completed && run.key < execution.key) else {
            return Ok(());
        };
        let Some(last) = store.partitions(failed.id).await?.iter().map(|partition| partition.share.ids.last).max()
        else {
            return Ok(());
        };
        Ok(store.keep_first_day(ClosePlan::of(&failed)?.selection.through, LoanId(last)).await?)
    }
}

#[async_trait]
impl PartitionedStep for CloseLoans {
    async fn partition(&self, execution: &Execution, size: u32) -> Result<Vec<Share>, BatchError> {
        let ClosePlan { selection, chain, .. } = ClosePlan::of(execution)?;
        if execution.job == CLOSE_JOB {
            self.keep_days_of_failed_run(execution).await?;
            if chain.iter().any(|step| step == OWNER_TRANSFER) {
                ended_loans::settle_transfers(&self.0.store, selection.through, execution.id).await?;
            }
        }
        Ok(self.0.store.shares(&selection, size).await?)
    }

    fn needs(&self, execution: &Execution) -> Vec<String> {
        ClosePlan::of(execution).map(|plan| plan.needs()).unwrap_or_default()
    }

    async fn open(&self, execution: &Execution, _: &Partition) -> Result<Box<dyn ChunkWork>, BatchError> {
        let closer = Closer::new(&self.0, &ClosePlan::of(execution)?, false).await?;
        Ok(Box::new(Run { closer, execution: execution.id }))
    }
}

struct Run {
    closer: Closer,
    execution: ExecutionId,
}

#[async_trait]
impl ChunkWork for Run {
    async fn stage(&self, ids: IdRange, limit: u32) -> Result<StagedChunk, BatchError> {
        let (reached, chunk) = self.closer.read(ids, limit).await?;
        self.write(reached, self.closer.close(chunk, Outcome::to_store(self.execution)).await?).await
    }

    async fn stage_set_aside(&self, ids: IdRange, cause: &str) -> Result<StagedChunk, BatchError> {
        let ((reached, first), mut outcome) = (self.closer.read(ids, 1).await?, Outcome::default());
        outcome.failures.extend(self.closer.unpack(first).map(|loan| match loan {
            Ok(Loan { core, .. }) => outside_the_chain(core.id(), self.closer.next_day(&core), WRITING, cause),
            Err(unreadable) => unreadable,
        }));
        self.write(reached, outcome).await
    }
}

impl Run {
    async fn write(&self, reached: i64, mut outcome: Outcome) -> Result<StagedChunk, BatchError> {
        moment("before-chunk");
        let changed = self.changes(&mut outcome)?;
        let mut writer = self.closer.store.begin().await?;
        let stale = writer.update_loans(changed).await?;
        // The next chunk starts at the first loan that changed meanwhile, and meets the later failures again.
        let checkpoint = stale.first().map_or(reached, |first| first.0 - 1);
        outcome.failures.retain(|failure| failure.loan.0 <= checkpoint);
        self.write_the_rest(&mut writer, &outcome, &stale).await?;
        Ok(StagedChunk { checkpoint, tally: self.closer.nights.tally(&outcome, &stale), transaction: Box::new(writer) })
    }

    fn changes(&self, outcome: &mut Outcome) -> Result<ChangedLoans, StoreError> {
        match outcome.changes.take() {
            Some(collected) => Ok(collected.finish()),
            None => ChangedLoans::of(outcome.closed.iter().map(|loan| &loan.core), Some(self.execution)),
        }
    }

    async fn write_the_rest(&self, writer: &mut Writer, outcome: &Outcome, stale: &[LoanId]) -> Result<(), StoreError> {
        let stored: Vec<_> =
            outcome.closed.iter().filter(|loan| stale.binary_search(&loan.core.id()).is_err()).collect();
        details_by_chunk::store(writer, &self.closer.nights.chain.datatables, &stored).await?;
        let note = |Failure { loan, day, step, error, .. }| SetAside {
            loan_id: loan,
            date: day,
            step,
            error,
            run: self.execution,
        };
        writer.set_aside(&Vec::from_iter(outcome.failures.iter().cloned().map(note))).await
    }
}

/// An inline close in one transaction, which spares it the commits of a partitioned run.
/// Gives nothing, and writes nothing, if that takes another process, or more than one chunk or attempt.
pub async fn close_at_once(
    tenancy: &Tenancy,
    plan: &ClosePlan,
    chunk_size: u32,
) -> Result<Option<(ExecutionId, Tally)>, BatchError> {
    if !plan.is_self_contained()
        || !matches!(&plan.selection.scope, Scope::Loans(ids) if ids.len() < chunk_size as usize)
    {
        return Ok(None);
    }
    let (Request { key, parameters }, closer) = (plan.request()?, Closer::new(tenancy, plan, false).await?);
    let (i64::MAX, chunk) = closer.read(IdRange { first: 0, last: i64::MAX }, chunk_size).await? else {
        return Ok(None);
    };
    let mut outcome = closer.close(chunk, Outcome::default()).await?;
    let new = NewExecution {
        job: INLINE_JOB,
        key: &key,
        parameters: &parameters,
        exclusive: false,
        runs_once: false,
        restart_of: None,
    };
    let (mut writer, tally) = (tenancy.store.begin().await?, closer.nights.tally(&outcome, &[]));
    let run = Run { closer, execution: writer.record_execution(&new, CLOSE_LOANS, &tally).await? };
    if !writer.update_loans(run.changes(&mut outcome)?).await?.is_empty() {
        return Ok(None);
    }
    run.write_the_rest(&mut writer, &outcome, &[]).await?;
    writer.commit().await?;
    Ok(Some((run.execution, tally)))
}
