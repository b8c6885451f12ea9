use std::sync::Arc;

use async_trait::async_trait;
use dayend_batch::{Assignment, BatchError, Execution, Job, JobStep, StepKind, Tally, Task};
use dayend_store::{CLOSE_JOB, Scope, Selection, Store};

use crate::close::CloseLoans;
use crate::{ClosePlan, LoanSteps};

pub const INLINE_JOB: &str = "LOAN_COB";
pub(crate) const CLOSE_LOANS: &str = "close loans";

/// One tenant's jobs. Managers and workers build the same ones.
pub struct Jobs {
    store: Store,
    /// Closes the whole book.
    pub close: Arc<Job>,
    /// Closes chosen loans, also while the whole book is being closed.
    pub inline: Arc<Job>,
}

impl Jobs {
    pub fn new(store: &Store, steps: &Arc<LoanSteps>) -> Self {
        let close_loans = || JobStep {
            name: CLOSE_LOANS,
            kind: StepKind::Partitioned(Arc::new(CloseLoans { store: store.clone(), steps: steps.clone() })),
        };
        let count_behind =
            JobStep { name: "count loans behind", kind: StepKind::Normal(Arc::new(CountBehind(store.clone()))) };
        Self {
            store: store.clone(),
            close: Arc::new(Job { name: CLOSE_JOB, exclusive: true, steps: vec![close_loans(), count_behind] }),
            inline: Arc::new(Job { name: INLINE_JOB, exclusive: false, steps: vec![close_loans()] }),
        }
    }

    pub fn all(&self) -> [&Arc<Job>; 2] {
        [&self.close, &self.inline]
    }

    pub fn assignment(&self) -> Assignment {
        Assignment { repository: Arc::new(self.store.clone()), jobs: self.all().map(Arc::clone).into() }
    }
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
