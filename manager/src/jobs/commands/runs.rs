use clap::value_parser;
use dayend_batch::{ExecutionId, Status};
use dayend_store::SkippedRow;

use crate::closing::commands::step_table;
use crate::jobs::routes::runs::{AbandonRun, ListRuns, ListSkipped, RestartRun, ShowRun, StopRun, WatchRun};
use crate::plumbing::cli::{Exit, Page, Present, Session, duration, moment, number, optional, row, unless_zero};
use crate::plumbing::shapes::Paging;
use crate::plumbing::{Explain as _, Result};
use crate::runs::{Run, RunDetails};

const LISTED: u32 = 20;
const SKIPPED_AT_ONCE: u32 = 10_000;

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
    /// The rows that a job of your own has skipped, with their errors
    Skipped {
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
    /// Carry on with a run that stopped or failed, under all that it has pinned
    Restart {
        /// [default: the latest]
        id: Option<i64>,
    },
    /// Give up a run that stopped or failed, so that the next close starts afresh. A job of your own never runs
    /// that instance again
    Abandon { id: i64 },
}

impl Runs {
    pub async fn run(self, session: &Session) -> Result<Exit> {
        let id = async |given: Option<i64>| match given {
            Some(id) => Ok(ExecutionId(id)),
            None => session
                .call(ListRuns { limit: Some(1), ..ListRuns::default() })
                .await?
                .pop()
                .map(|latest| latest.execution.id)
                .context("nothing has run yet"),
        };
        match self.action.unwrap_or(Action::List { limit: LISTED }) {
            Action::List { limit } => session.show(ListRuns { limit: Some(limit), ..ListRuns::default() }).await,
            Action::Show { id: given } => session.show(ShowRun { id: id(given).await? }).await,
            Action::Skipped { id: given } => session.output.show(&skipped_rows(session, id(given).await?).await?),
            Action::Watch { id: given } => {
                let details = session.call(WatchRun { id: id(given).await? }).await?;
                session.output.show(&details)?;
                Ok(match details.run {
                    run if run.execution.status != Status::Completed => Exit::Failure,
                    run if run.tally.set_aside > 0 => Exit::SetAside,
                    _ => Exit::Success,
                })
            }
            Action::Stop { id: given } => session.show(StopRun { id: id(given).await? }).await,
            Action::Restart { id: given } => session.show(RestartRun { id: id(given).await? }).await,
            Action::Abandon { id } => session.show(AbandonRun { id: ExecutionId(id) }).await,
        }
    }
}

async fn skipped_rows(session: &Session, id: ExecutionId) -> Result<Vec<SkippedRow>> {
    let mut all = Vec::new();
    loop {
        let paging = Paging { offset: all.len().try_into().ok(), limit: Some(SKIPPED_AT_ONCE) };
        match session.call(ListSkipped { id, paging }).await? {
            page if page.is_empty() => return Ok(all),
            page => all.extend(page),
        }
    }
}

impl Run {
    pub(super) fn status(&self) -> String {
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
        if self.run.rows.is_some() {
            self.present_own(page, usize::MAX);
            return self.present_own_partitions(page);
        }
        let (run, execution) = (&self.run, &self.run.execution);
        page.line(format!("Run {}: {} for {}, {}", execution.id, execution.job, execution.key, run.status()));
        page.gap();
        page.facts([
            row!["Started (UTC)", moment(execution.started_at)],
            row!["Time", optional(run.seconds.map(duration))],
            row!["Manager", execution.owner],
            row!["Versions", versions(&execution.parameters)],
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

fn versions(parameters: &serde_json::Value) -> String {
    let pinned = parameters["versions"].as_object().into_iter().flatten();
    Vec::from_iter(pinned.map(|(subject, number)| format!("{subject} {number}"))).join(", ")
}
