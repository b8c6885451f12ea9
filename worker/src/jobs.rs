use std::sync::Arc;

use async_trait::async_trait;
use dayend_batch::{
    Assignment, BatchError, Execution, Job, JobRepository, JobStep, PartitionedStep, StepKind, Steps, Tally, Task,
};
use dayend_settings::AllowedHosts;
use dayend_store::{CLOSE_JOB, INLINE_JOB, REHEARSAL_JOB, RESCHEDULING_JOB, Scope, Selection, Store};

use crate::close::{CLOSE_LOANS, CloseLoans};
use crate::job::pinned::OwnJobs;
use crate::plan::ClosePlan;
use crate::rehearsal::RehearseLoans;
use crate::rescheduling::RescheduleLoans;
use crate::tenancy::{OwnSteps, Tenancy};

/// One tenant's jobs. Managers and workers build the same ones.
#[derive(Clone)]
pub struct Jobs {
    pub tenancy: Arc<Tenancy>,
    /// Closes the whole book.
    pub close: Arc<Job>,
    /// Closes chosen loans, also while the whole book is being closed.
    pub inline: Arc<Job>,
    /// Rehearses a chain with steps that only workers have.
    pub rehearsal: Arc<Job>,
    /// Gives the loans of a product new terms.
    pub rescheduling: Arc<Job>,
    pub own: OwnJobs,
}

impl Jobs {
    pub fn new(tenant: &str, store: &Store, own_steps: OwnSteps, allowed_hosts: AllowedHosts) -> Self {
        let tenancy = Arc::new(Tenancy::new(tenant, store, own_steps, allowed_hosts));
        let close_loans = || partitioned(CLOSE_LOANS, CloseLoans(tenancy.clone()));
        let count_behind =
            JobStep { name: "count loans behind".into(), kind: StepKind::Normal(Arc::new(SumUp(store.clone()))) };
        let rehearse = partitioned("rehearse", RehearseLoans(tenancy.clone()));
        let job = |name: &str, exclusive, steps: Vec<_>| {
            Arc::new(Job { name: name.to_owned(), exclusive, runs_once: false, steps: Arc::new(steps) })
        };
        Self {
            close: job(CLOSE_JOB, true, vec![close_loans(), count_behind]),
            inline: job(INLINE_JOB, false, vec![close_loans()]),
            rehearsal: job(REHEARSAL_JOB, false, vec![rehearse]),
            rescheduling: job(
                RESCHEDULING_JOB,
                true,
                vec![partitioned("reschedule loans", RescheduleLoans(store.clone()))],
            ),
            own: OwnJobs { tenant: tenant.to_owned(), store: store.clone(), in_rust: [].into(), folder: "".into() },
            tenancy,
        }
    }

    pub fn built_in(&self) -> [&Arc<Job>; 4] {
        [&self.close, &self.inline, &self.rehearsal, &self.rescheduling]
    }

    pub fn assignment(&self) -> Assignment {
        Assignment { repository: Arc::new(self.tenancy.store.clone()), steps: Arc::new(self.clone()) }
    }
}

impl Steps for Jobs {
    fn of(&self, execution: &Execution) -> Result<Vec<JobStep>, BatchError> {
        match self.built_in().into_iter().find(|job| job.name == execution.job) {
            Some(job) => job.steps.of(execution),
            None => self.own.of(execution),
        }
    }
}

fn partitioned(name: &str, step: impl PartitionedStep + 'static) -> JobStep {
    JobStep { name: name.to_owned(), kind: StepKind::Partitioned(Arc::new(step)) }
}

/// The last step of a close.
struct SumUp(Store);

#[async_trait]
impl Task for SumUp {
    /// Keeps the day's figures, and counts the loans that the run neither closed nor set aside, such as those imported
    /// while it ran.
    async fn run(&self, execution: &Execution) -> Result<Tally, BatchError> {
        let (store, selection) = (&self.0, Selection { scope: Scope::All, ..ClosePlan::of(execution)?.selection });
        let has_closed_loans = store.steps(execution.id).await?.iter().any(|step| step.tally.done > 0);
        let unclosed = store.sum_up(selection.through, has_closed_loans).await?;
        store.fold_totals().await?;
        let set_aside =
            if unclosed == 0 { 0 } else { store.count(&Selection { scope: Scope::SetAside, ..selection }).await? };
        Ok(Tally { behind: unclosed.saturating_sub(set_aside), ..Tally::default() })
    }
}
