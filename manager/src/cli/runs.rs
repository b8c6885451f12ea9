use anyhow::Result;
use clap::value_parser;
use dayend_batch::ExecutionId;

use super::Exit;
use super::close::step_table;
use super::output::{Output, Present};
use super::text::{Page, duration, number, optional, row, unless_zero};
use crate::service::Tenant;
use crate::service::runs::{self, Run, RunDetails};

const LISTED: u32 = 20;

/// List the runs, or look into one
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  dayend runs\n  dayend runs show 12")]
pub struct Runs {
    #[command(subcommand)]
    action: Option<Action>,
}

#[derive(clap::Subcommand)]
enum Action {
    /// The latest runs (the default)
    List {
        /// How many
        #[arg(long, value_name = "N", default_value_t = LISTED, value_parser = value_parser!(u32).range(1..=10_000))]
        limit: u32,
    },
    /// A run with its steps and partitions
    Show {
        /// [default: the latest]
        id: Option<i64>,
    },
}

impl Runs {
    pub(super) async fn run(self, tenant: &Tenant, output: &Output) -> Result<Exit> {
        match self.action.unwrap_or(Action::List { limit: LISTED }) {
            Action::List { limit } => output.show(&runs::list(tenant, limit).await?),
            Action::Show { id } => output.show(&runs::show(tenant, id.map(ExecutionId)).await?),
        }
    }
}

impl Run {
    fn status(&self) -> String {
        format!("{}{}", self.execution.status.name(), if self.interrupted { " (interrupted)" } else { "" })
    }

    fn started(&self) -> String {
        self.execution.started_at.naive_utc().to_string().chars().take("YYYY-MM-DD hh:mm:ss".len()).collect()
    }
}

impl Present for Vec<Run> {
    fn present(&self, page: &mut Page) {
        if self.is_empty() {
            page.line("Nothing has run yet. `dayend close` starts a run.");
        }
        let rows = self.iter().map(|run| {
            let (execution, time) = (&run.execution, optional(run.seconds.map(duration)));
            row![
                execution.id,
                execution.job,
                execution.key,
                run.status(),
                run.started(),
                time,
                number(run.tally.done),
                unless_zero(run.tally.set_aside)
            ]
        });
        page.table([">Run", "Job", "Date", "Status", "Started (UTC)", ">Time", ">Closed", ">Set aside"], rows);
    }
}

impl Present for RunDetails {
    fn present(&self, page: &mut Page) {
        let (run, execution) = (&self.run, &self.run.execution);
        page.line(format!("Run {}: {} for {}, {}", execution.id, execution.job, execution.key, run.status()));
        page.gap();
        page.facts([
            row!["Started (UTC)", run.started()],
            row!["Time", optional(run.seconds.map(duration))],
            row!["Manager", execution.owner],
            row!["Restart of run", optional(execution.restart_of)],
            row!["Loans closed", format!("{} of {}", number(run.tally.done), number(run.loans))],
            row!["Set aside", unless_zero(run.tally.set_aside)],
            row!["Behind", unless_zero(run.tally.behind)],
            row!["Error", optional(execution.error.as_ref())],
        ]);
        page.gap();
        page.table(
            [">#", "Job step", "Status"],
            self.steps.iter().map(|step| row![step.position, step.name, step.status.name()]),
        );
        page.gap();
        step_table(page, &run.tally.business_steps);
        page.gap();
        let rows = self.partitions.iter().map(|partition| {
            let (ids, tally) = (partition.share.ids, &partition.progress.tally);
            let (worker, error) = (optional(partition.owner.as_ref()), optional(partition.error.as_ref()));
            row![
                partition.id.number,
                format!("{}-{}", ids.first, ids.last),
                partition.status.name(),
                number(tally.done),
                unless_zero(tally.set_aside),
                worker,
                error
            ]
        });
        page.table([">Partition", "Loan ids", "Status", ">Closed", ">Set aside", "Worker", "Last error"], rows);
    }
}
