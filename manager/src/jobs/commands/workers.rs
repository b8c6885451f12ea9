use crate::jobs::routes::runs::ListWorkers;
use crate::plumbing::Result;
use crate::plumbing::cli::{Exit, Page, Present, Session, moment, row};
use crate::runs::WorkerView;

/// List the worker processes, with their last heartbeat and their business steps
#[derive(clap::Args)]
#[command(after_help = "Example:\n  dayend workers --json")]
pub struct Workers {}

impl Workers {
    pub async fn run(self, session: &Session) -> Result<Exit> {
        session.show(ListWorkers {}).await
    }
}

impl Present for Vec<WorkerView> {
    fn present(&self, page: &mut Page) {
        if self.is_empty() {
            page.line("No worker is listed. Without a channel, the manager does the work itself.");
        }
        let mut step_sets: Vec<_> = self.iter().map(|view| &view.worker.abilities.business_steps).collect();
        step_sets.sort();
        step_sets.dedup();
        let rows = self.iter().map(|WorkerView { worker, alive, partitions }| {
            let abilities = &worker.abilities;
            let set = step_sets.partition_point(|steps| **steps < abilities.business_steps) + 1;
            let (state, busy) =
                (if *alive { "alive" } else { "silent" }, format!("{} of {}", partitions.len(), abilities.concurrency));
            row![worker.name, state, moment(worker.last_heartbeat), busy, abilities.version, format!("set {set}")]
        });
        page.table(["Worker", "State", "Last heartbeat (UTC)", ">Busy", "Version", "Steps"], rows);
        for (number, steps) in (1..).zip(&step_sets) {
            page.heading(format!("Set {number}"));
            page.table([""], steps.iter().map(|step| row![step]));
        }
    }
}
