use std::time::Duration;

use dayend_jobs::{Given, Parameter};
use dayend_store::ScheduledJob;
use dayend_worker::process;

use crate::jobs::routes::own::{ForgetJob, JobParameter, RunJob};
use crate::jobs::routes::{
    Execute, Firing, History, ListJobs, Preview, ReadJob, ReadScheduler, Rescheduled, Scheduler, SwitchScheduler,
    UpdateJob,
};
use crate::jobs::view::{Job, RunHistory};
use crate::plumbing::cli::{Exit, Page, Present, Session, moment, optional, row};
use crate::plumbing::shapes::Paging;
use crate::plumbing::{Key, Progress, Result};

const POLL_INTERVAL: Duration = Duration::from_millis(100);

/// List, schedule or run the jobs
///
/// A JOB is an id or a short name. Schedules fire while a `dayend serve` runs.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  dayend jobs\n  dayend jobs set DE_NIGHT --cron '0 30 0 * * ?' --active true\n  dayend jobs run LA_ECOB\n  dayend jobs run LOAN_SNAPSHOT --param date=2026-03-01"
)]
pub struct Jobs {
    #[command(subcommand)]
    action: Option<Action>,
}

#[derive(clap::Subcommand)]
enum Action {
    /// All jobs, with their next and last runs (the default)
    List,
    /// Change a job's schedule or name, and show its next firings
    Set {
        job: String,
        /// Quartz's form, in the tenant's time zone: seconds, minutes, hours, day, month, weekday
        #[arg(long, value_name = "EXPRESSION")]
        cron: Option<String>,
        /// Whether its schedule fires. For a job of your own, --cron alone switches it on
        #[arg(long)]
        active: Option<bool>,
        /// Its display name
        #[arg(long)]
        name: Option<String>,
    },
    /// Run a job now, wait for it, and exit with 1 if it fails, or with 3 if it skips rows
    Run {
        job: String,
        /// A parameter of a job of your own. `date` is the day before the business date unless it is given
        #[arg(long = "param", value_name = "KEY=VALUE", value_parser = process::parameter)]
        parameters: Vec<(String, String)>,
    },
    /// Take a job off the list that no worker has any more
    Forget { job: String },
    /// A job's latest runs
    History {
        job: String,
        /// How many
        #[arg(long, value_name = "N", default_value_t = 20)]
        limit: u32,
    },
    /// Check an expression, and show its next firings
    Preview { expression: String },
    /// Hold all schedules
    Pause,
    /// Let the schedules fire again
    Resume,
}

impl Jobs {
    pub async fn run(self, session: &Session) -> Result<Exit> {
        match self.action.unwrap_or(Action::List) {
            Action::List => {
                if !session.call(ReadScheduler {}).await?.active {
                    eprintln!("All schedules are held; `dayend jobs resume` lets them fire.");
                }
                session.show(ListJobs {}).await
            }
            Action::Set { job, cron, active, name } => {
                session
                    .show(UpdateJob { job: Key::guess(&job), display_name: name, cron_expression: cron, active })
                    .await
            }
            Action::Run { job, parameters } => run_to_the_end(session, Key::guess(&job), parameters).await,
            Action::Forget { job } => session.show(ForgetJob { job: Key::guess(&job) }).await,
            Action::History { job, limit } => session.output.show(
                &session
                    .call(History {
                        job: Key::guess(&job),
                        sorting: Default::default(),
                        paging: Paging { offset: None, limit: Some(limit) },
                    })
                    .await?
                    .page_items,
            ),
            Action::Preview { expression } => session.show(Preview { cron_expression: expression }).await,
            Action::Pause => session.output.show(&session.call_as("stop", SwitchScheduler {}).await?),
            Action::Resume => session.output.show(&session.call_as("start", SwitchScheduler {}).await?),
        }
    }
}

async fn run_to_the_end(session: &Session, job: Key, given: Given) -> Result<Exit> {
    let parameter =
        |(parameter_name, value): (_, String)| JobParameter { parameter_name, parameter_value: value.into() };
    let job_parameters = given.into_iter().map(parameter).collect();
    if !ScheduledJob::all_built_in().any(|(known, name)| job.matches(known.id(), name)) {
        return session.show(RunJob { job, job_parameters }).await;
    }
    session.call(Execute { job: job.clone(), job_parameters }).await?;
    session.output.progress.stage("Running", None);
    loop {
        let state = session.call(ReadJob { job: job.clone() }).await?;
        if !state.currently_running {
            let runs = session
                .call(History { job, sorting: Default::default(), paging: Paging { offset: None, limit: Some(1) } })
                .await?
                .page_items;
            session.output.show(&runs)?;
            return Ok(if runs.iter().all(|run| run.status == "success") { Exit::Success } else { Exit::Failure });
        }
        tokio::time::sleep(POLL_INTERVAL).await;
    }
}

impl Present for Vec<Job> {
    fn present(&self, page: &mut Page) {
        let rows = self.iter().map(|job| {
            let last =
                job.last_run_history.as_ref().map(|run| format!("{} {}", moment(run.job_run_start_time), run.status));
            let next = match (job.next_run_time.map(moment), &job.after) {
                _ if job.disabled_because.is_some() => "switched off".into(),
                (Some(time), Some(after)) => format!("{time}, and after {after}"),
                (None, Some(after)) => format!("after {after}"),
                (time, None) => time.unwrap_or("not active".into()),
            };
            row![
                job.job_id,
                job.short_name,
                job.display_name,
                job.cron_expression,
                next,
                if job.currently_running { "running".into() } else { optional(last) }
            ]
        });
        page.table([">Id", "Job", "Name", "Schedule", "Next (UTC)", "Last (UTC)"], rows);
        let parameters =
            self.iter().flat_map(|job| job.parameters.iter().flatten().map(move |parameter| (job, parameter)));
        let rows = parameters.map(|(job, (name, Parameter { kind, default }))| {
            row![job.short_name, name, kind, default.as_deref().unwrap_or("(required)")]
        });
        page.gap();
        page.table(["Job", "Parameter", "Type", "Default"], rows);
        if let Some(cause) = self.iter().find_map(|job| job.disabled_because.as_ref()) {
            page.heading(format!("Note: {cause}."));
        }
    }
}

impl Present for Vec<RunHistory> {
    fn present(&self, page: &mut Page) {
        if self.is_empty() {
            page.line("The job has not run yet.");
        }
        let rows = self.iter().map(|run| {
            row![
                run.version,
                moment(run.job_run_start_time),
                optional(run.job_run_end_time.map(moment)),
                run.status,
                run.trigger_type,
                optional(run.job_run_error_message.as_ref())
            ]
        });
        page.table([">Run", "Started (UTC)", "Ended", "Status", "Trigger", "Error"], rows);
    }
}

impl Present for Vec<Firing> {
    fn present(&self, page: &mut Page) {
        page.line(if self.is_empty() {
            "It never fires from now on."
        } else {
            "While it is active, it fires next at:"
        });
        page.table([""], self.iter().map(|time| row![time.0.format("%a %F %T %:z")]));
    }
}

impl Present for Rescheduled {
    fn present(&self, page: &mut Page) {
        self.next_run_times.present(page);
    }
}

impl Present for Scheduler {
    fn present(&self, page: &mut Page) {
        page.line(if self.active { "The schedules fire." } else { "All schedules are held." });
    }
}
