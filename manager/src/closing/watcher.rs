use std::sync::{Mutex, PoisonError};

use dayend_batch::{Execution, Observer, Partition};

use crate::plumbing::Progress;

pub const NO_WORKER: &str = "No worker is alive. The run waits until a dayend-worker starts.";

/// Tells an operator how a run is getting on.
pub struct Watcher<'a> {
    progress: &'a dyn Progress,
    /// The run's date, until its loans are counted.
    uncounted: Mutex<Option<String>>,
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
        self.progress.stage(&format!("Partitioning {}", execution.key), None);
        *self.uncounted.lock().unwrap_or_else(PoisonError::into_inner) = Some(execution.key.clone());
    }

    fn progressed(&self, partitions: &[Partition]) {
        if let Some(date) = self.uncounted.lock().unwrap_or_else(PoisonError::into_inner).take() {
            self.progress.stage(&format!("Closing {date}"), Some(partitions.iter().map(|p| p.share.items).sum()));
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
