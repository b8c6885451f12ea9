use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use dayend_batch::{Execution, Observer, Partition};
use dayend_worker::internal::pinned_plan;

use crate::plumbing::Progress;

pub const NO_WORKER: &str = "No worker is alive. The run waits until a dayend-worker starts.";

/// Tells an operator how a run is getting on.
pub struct Watcher<'a> {
    progress: &'a dyn Progress,
    /// What each step is called, until its partitions are counted.
    uncounted: Mutex<BTreeMap<i32, String>>,
}

impl<'a> Watcher<'a> {
    pub fn new(progress: &'a dyn Progress) -> Self {
        Self { progress, uncounted: Mutex::default() }
    }
}

impl Observer for Watcher<'_> {
    fn waiting_for(&self, other: &Execution) {
        self.progress.remark(&format!("Waiting for run {}, which {} started.", other.id, other.owner));
    }

    fn started(&self, execution: &Execution) {
        if let Some(interrupted) = execution.restart_of {
            self.progress
                .remark(&format!("Run {interrupted} was interrupted. Run {} carries on where it ended.", execution.id));
        }
        let key = &execution.key;
        self.progress.stage(&format!("Partitioning {key}"), None);
        let stages = match pinned_plan(execution).map(|plan| plan.definition) {
            Some(job) => job.steps.iter().map(|step| format!("{} for {key}: {}", job.name, step.name)).collect(),
            None => vec![format!("Closing {key}")],
        };
        *self.uncounted.lock().unwrap_or_else(PoisonError::into_inner) = (1..).zip(stages).collect();
    }

    fn progressed(&self, partitions: &[Partition]) {
        let step = partitions.first().map_or(1, |partition| partition.id.step);
        if let Some(stage) = self.uncounted.lock().unwrap_or_else(PoisonError::into_inner).remove(&step) {
            let is_countable = partitions.iter().all(|partition| partition.share.items > 0);
            self.progress.stage(&stage, is_countable.then(|| partitions.iter().map(|p| p.share.items).sum()));
        }
        self.progress.reached(partitions.iter().map(|p| p.progress.tally.done + p.progress.tally.set_aside).sum());
    }

    fn lacks_workers(&self, needs: &[String]) {
        match needs {
            [] => self.progress.remark(NO_WORKER),
            _ => self
                .progress
                .remark(&format!("No worker with {} is alive. The run waits for one.", needs.join(" and "))),
        }
    }
}
