//! What a close would do, with today's chain and perhaps with another. Each loan is read once for both.

mod findings;

use std::sync::Arc;

use async_trait::async_trait;
use dayend_batch::{
    BatchError, ChunkWork, Execution, ExecutionId, IdRange, Partition, PartitionedStep, Request, Share, StagedChunk,
    Tally,
};
use dayend_store::RehearsalPlanV1;
pub use findings::{Findings, Forecast, LoanDifference, LoanResult, RangeMove, Unclosed};
use serde::{Deserialize, Serialize};

use crate::closer::Closer;
use crate::night::Outcome;
use crate::plan::{self, ClosePlan};
use crate::tenancy::Tenancy;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct RehearsalPlan {
    pub current: ClosePlan,
    /// It selects the same loans.
    pub proposed: Option<ClosePlan>,
}

impl RehearsalPlan {
    pub fn both(&self) -> impl Iterator<Item = &ClosePlan> {
        [&self.current].into_iter().chain(&self.proposed)
    }

    pub fn request(&self) -> Result<Request, BatchError> {
        plan::request::<RehearsalPlanV1>(&self.current.selection, self)
    }
}

struct Rehearsal {
    current: Closer,
    proposed: Option<Closer>,
}

impl Rehearsal {
    async fn new(tenancy: &Tenancy, plan: &RehearsalPlan) -> Result<Self, BatchError> {
        let proposed = match &plan.proposed {
            Some(proposed) => Some(Closer::new(tenancy, proposed, true).await?),
            None => None,
        };
        Ok(Self { current: Closer::new(tenancy, &plan.current, true).await?, proposed })
    }

    /// Returns the id up to which it has dealt with `ids`.
    async fn chunk(&self, ids: IdRange, limit: u32) -> Result<(i64, Findings), BatchError> {
        let (reached, chunk) = self.current.read(ids, limit).await?;
        let loans = self.current.unpack(chunk.clone()).flatten();
        let ranges = loans.map(|loan| (loan.core.id(), loan.range().map(str::to_owned))).collect();
        let proposed = match &self.proposed {
            Some(closer) => {
                Some(Forecast::of(&closer.nights, &closer.close(chunk.clone(), Outcome::default()).await?, &ranges))
            }
            None => None,
        };
        let current =
            Forecast::of(&self.current.nights, &self.current.close(chunk, Outcome::default()).await?, &ranges);
        Ok((reached, Findings::of(current, proposed)))
    }
}

/// In this process, and without writing anything. `progressed` hears the tally after each chunk.
pub async fn rehearse(
    tenancy: &Tenancy,
    plan: &RehearsalPlan,
    chunk_size: u32,
    mut progressed: impl FnMut(&Tally),
) -> Result<Findings, BatchError> {
    let (rehearsal, mut reached, mut findings) = (Rehearsal::new(tenancy, plan).await?, 0, Findings::default());
    while reached < i64::MAX {
        let found;
        (reached, found) = rehearsal.chunk(IdRange { first: reached + 1, last: i64::MAX }, chunk_size).await?;
        findings.add(found);
        progressed(&findings.current.tally);
    }
    Ok(findings)
}

/// The same on workers, which leave their findings as notes of the run.
pub(crate) struct RehearseLoans(pub(crate) Arc<Tenancy>);

#[async_trait]
impl PartitionedStep for RehearseLoans {
    async fn partition(&self, execution: &Execution, size: u32) -> Result<Vec<Share>, BatchError> {
        Ok(self.0.store.shares(&plan::parameters::<RehearsalPlan>(execution)?.current.selection, size).await?)
    }

    fn needs(&self, execution: &Execution) -> Vec<String> {
        let plan = plan::parameters::<RehearsalPlan>(execution);
        plan.iter().flat_map(RehearsalPlan::both).flat_map(ClosePlan::needs).collect()
    }

    async fn open(&self, execution: &Execution, _: &Partition) -> Result<Box<dyn ChunkWork>, BatchError> {
        let rehearsal = Rehearsal::new(&self.0, &plan::parameters(execution)?).await?;
        Ok(Box::new(Noting { rehearsal, execution: execution.id }))
    }
}

struct Noting {
    rehearsal: Rehearsal,
    execution: ExecutionId,
}

#[async_trait]
impl ChunkWork for Noting {
    async fn stage(&self, ids: IdRange, limit: u32) -> Result<StagedChunk, BatchError> {
        let (checkpoint, findings) = self.rehearsal.chunk(ids, limit).await?;
        let mut writer = self.rehearsal.current.store.begin().await?;
        writer.note(self.execution, ids.first, &findings).await?;
        Ok(StagedChunk { checkpoint, tally: findings.current.tally, transaction: Box::new(writer) })
    }
}
