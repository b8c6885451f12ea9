use anyhow::Result;
use clap::value_parser;
use dayend_batch::{ExecutionId, Status};

use super::Exit;
use super::close::{step_table, with_crew};
use super::output::{Output, Present};
use super::text::{Page, duration, moment, number, optional, row, unless_zero};
use crate::service::runs::{self, Run, RunDetails};
use crate::service::{Tenant, close};

const LISTED: u32 = 20;

/// List, watch, stop, restart or abandon runs
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  dayend runs\n  dayend runs show 12\n  dayend runs watch\n  dayend runs stop && dayend runs restart"
)]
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
    /// Follow a run to its end, and exit with 1 unless it completes
    Watch {
        /// [default: the latest]
        id: Option<i64>,
    },
    /// Stop a run, whichever manager has it. What it committed stays
    Stop {
        /// [default: the latest]
        id: Option<i64>,
    },
    /// Carry on with a run that stopped or failed, under its own date, chain and ranges
    Restart {
        /// [default: the latest]
        id: Option<i64>,
    },
    /// Give up a run that stopped or failed, so that the next close starts afresh
    Abandon { id: i64 },
}

impl Runs {
    pub(super) async fn run(self, tenant: &Tenant, output: &Output) -> Result<Exit> {
        match self.action.unwrap_or(Action::List { limit: LISTED }) {
            Action::List { limit } => output.show(&runs::list(tenant, limit).await?),
            Action::Show { id } => output.show(&runs::show(tenant, id.map(ExecutionId)).await?),
            Action::Watch { id } => {
                let details = runs::watch(tenant, id.map(ExecutionId), &output.progress).await?;
                output.show(&details)?;
                Ok(match details.run {
                    run if run.execution.status != Status::Completed => Exit::Failure,
                    run if run.tally.set_aside > 0 => Exit::LoansSetAside,
                    _ => Exit::Success,
                })
            }
            Action::Stop { id } => output.show(&runs::stop(tenant, id.map(ExecutionId)).await?),
            Action::Restart { id } => {
                let restart =
                    async |crew: &_| close::restart(tenant, id.map(ExecutionId), crew, &output.progress).await;
                output.show(&with_crew(tenant, restart).await?)
            }
            Action::Abandon { id } => output.show(&runs::abandon(tenant, ExecutionId(id)).await?),
        }
    }
}

impl Run {
    fn status(&self) -> String {
        let trouble = match self {
            Self { interrupted: true, .. } => " (interrupted)",
            Self { lacks_workers: true, .. } => " (no worker is alive)",
            _ => "",
        };
        format!("{}{trouble}", self.execution.status.name())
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
                moment(execution.started_at),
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
            row!["Started (UTC)", moment(execution.started_at)],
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
