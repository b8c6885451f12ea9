//! A run of a lender's own job, for people to read.

use dayend_store::SkippedRow;
use dayend_worker::internal::pinned_plan;

use crate::own_jobs::JobReport;
use crate::plumbing::cli::{Exit, Page, Present, count, duration, moment, number, optional, row, unless_zero};
use crate::runs::{RowCounts, RunDetails};

/// How many skipped rows the end of a run names.
const NAMED_IN_REPORT: usize = 10;

impl Present for JobReport {
    fn present(&self, page: &mut Page) {
        let run = &self.details.run.execution;
        if self.already_completed {
            let (job, key, id) = (&run.job, &run.key, run.id);
            return page.line(format!("{job} has already completed for {key}, as run {id}. Nothing was done now."));
        }
        self.details.present_own(page, NAMED_IN_REPORT);
    }

    fn exit(&self) -> Exit {
        if self.details.run.tally.set_aside > 0 && !self.already_completed { Exit::SetAside } else { Exit::Success }
    }
}

impl RunDetails {
    pub(super) fn present_own(&self, page: &mut Page, most_skipped: usize) {
        let (run, execution) = (&self.run, &self.run.execution);
        let RowCounts { read, written, skipped } = RowCounts::of(&run.tally);
        let parameters = pinned_plan(execution).into_iter().flat_map(|plan| plan.values);
        page.line(format!("Run {}: {} for {}, {}", execution.id, execution.job, execution.key, run.status()));
        page.gap();
        page.facts([
            row!["Started (UTC)", moment(execution.started_at)],
            row!["Time", optional(run.seconds.map(duration))],
            row!["Manager", execution.owner],
            row!["Parameters", Vec::from_iter(parameters.map(|(name, value)| format!("{name}={value}"))).join(", ")],
            row!["Restart of run", optional(execution.restart_of)],
            row!["Rows read", number(read)],
            row!["Rows written", number(written)],
            row!["Rows skipped", number(skipped)],
            row!["Error", optional(execution.error.as_ref())],
        ]);
        page.gap();
        let steps = self.steps.iter().map(|step| {
            let RowCounts { read, written, skipped } = RowCounts::of(&step.tally);
            let [read, written, skipped] = [read, written, skipped].map(unless_zero);
            row![step.position, step.name, step.status.name(), read, written, skipped]
        });
        page.table([">#", "Step", "Status", ">Read", ">Written", ">Skipped"], steps);
        if skipped > 0 {
            let named = Vec::from_iter(self.skipped_rows.iter().take(most_skipped).cloned());
            page.heading(format!("{} skipped:", count(skipped, "row")));
            named.present(page);
            if skipped > named.len() as u64 {
                page.heading(format!("`dayend runs skipped {}` lists them all.", execution.id));
            }
        }
    }

    pub(super) fn present_own_partitions(&self, page: &mut Page) {
        let rows = self.partitions.iter().map(|partition| {
            let (id, keys, counts) = (partition.id, partition.share.ids, RowCounts::of(&partition.progress.tally));
            let keys = optional((partition.share.items > 0).then(|| format!("{} to {}", keys.first, keys.last)));
            let (worker, error) = (optional(partition.owner.as_ref()), optional(partition.error.as_ref()));
            row![id.step, id.number, keys, partition.status.name(), unless_zero(counts.read), worker, error]
        });
        page.gap();
        page.table([">Step", ">Partition", "Keys", "Status", ">Read", "Worker", "Last error"], rows);
    }
}

impl Present for Vec<SkippedRow> {
    fn present(&self, page: &mut Page) {
        if self.is_empty() {
            page.line("No row was skipped.");
        }
        page.table([">Step", ">Key", "Error"], self.iter().map(|row| row![row.step, row.key, row.error]));
    }
}
