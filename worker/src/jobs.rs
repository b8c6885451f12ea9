use std::sync::Arc;

use async_trait::async_trait;
use dayend_batch::{Assignment, BatchError, Execution, Job, JobStep, PartitionedStep, StepKind, Tally, Task};
use dayend_settings::AllowedHosts;
use dayend_store::{CLOSE_JOB, Scope, Selection, Store};

use crate::close::{CLOSE_LOANS, CloseLoans, INLINE_JOB};
use crate::plan::ClosePlan;
use crate::rehearsal::RehearseLoans;
use crate::tenancy::{OwnSteps, Tenancy};
pub(crate) const REHEARSAL_JOB: &str = "LOAN_COB_REHEARSAL";

/// One tenant's jobs. Managers and workers build the same ones.
pub struct Jobs {
    pub tenancy: Arc<Tenancy>,
    /// Closes the whole book.
    pub close: Arc<Job>,
    /// Closes chosen loans, also while the whole book is being closed.
    pub inline: Arc<Job>,
    /// Rehearses a chain with steps that only workers have.
    pub rehearsal: Arc<Job>,
}

impl Jobs {
    pub fn new(tenant: &str, store: &Store, own_steps: OwnSteps, allowed_hosts: AllowedHosts) -> Self {
        let tenancy = Arc::new(Tenancy::new(tenant, store, own_steps, allowed_hosts));
        let close_loans = || partitioned(CLOSE_LOANS, CloseLoans(tenancy.clone()));
        let count_behind =
            JobStep { name: "count loans behind", kind: StepKind::Normal(Arc::new(CountBehind(store.clone()))) };
        let rehearse = partitioned("rehearse", RehearseLoans(tenancy.clone()));
        let job = |name, exclusive, steps| Arc::new(Job { name, exclusive, runs_once: false, steps });
        Self {
            close: job(CLOSE_JOB, true, vec![close_loans(), count_behind]),
            inline: job(INLINE_JOB, false, vec![close_loans()]),
            rehearsal: job(REHEARSAL_JOB, false, vec![rehearse]),
            tenancy,
        }
    }

    pub fn all(&self) -> [&Arc<Job>; 3] {
        [&self.close, &self.inline, &self.rehearsal]
    }

    pub fn assignment(&self) -> Assignment {
        Assignment { repository: Arc::new(self.tenancy.store.clone()), jobs: self.all().map(Arc::clone).into() }
    }
}

pub(crate) fn partitioned(name: &'static str, step: impl PartitionedStep + 'static) -> JobStep {
    JobStep { name, kind: StepKind::Partitioned(Arc::new(step)) }
}

/// Counts the loans that the run neither closed nor set aside, such as those imported while it ran.
struct CountBehind(Store);

#[async_trait]
impl Task for CountBehind {
    async fn run(&self, execution: &Execution) -> Result<Tally, BatchError> {
        let selection = Selection { scope: Scope::All, ..ClosePlan::of(execution)?.selection };
        let unclosed = self.0.count(&selection).await?;
        let set_aside =
            if unclosed == 0 { 0 } else { self.0.count(&Selection { scope: Scope::SetAside, ..selection }).await? };
        Ok(Tally { behind: unclosed.saturating_sub(set_aside), ..Tally::default() })
    }
}
