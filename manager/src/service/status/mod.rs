//! Whether the night is fine, for an operator and for Prometheus.

mod behind;
mod concerns;
mod gauges;

use anyhow::Result;
pub(super) use behind::BehindCount;
use chrono::{DateTime, Utc};
pub use concerns::{Concern, Severity};
use dayend_batch::{Execution, JobRepository, Roster, Status};
use dayend_settings::ChannelSettings;
use dayend_store::{CLOSE_JOB, JobRun, JobSchedule, Page, ScheduledJob};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::configuration::{self, CLOSE_DEADLINE_MINUTES, SCHEDULER_ACTIVE};
use super::runs::{self, Run};
use super::{Dates, Tenant, schedule};

/// How far back the last close that completed is sought.
const RUNS_SOUGHT: u32 = 100;
const NIGHTLY_JOBS: [ScheduledJob; 2] = [ScheduledJob::Close, ScheduledJob::Night];

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct NightStatus {
    #[serde(flatten)]
    pub dates: Dates,
    pub time_zone: String,
    pub now: DateTime<Utc>,
    /// When an active schedule closes next.
    pub next_close_at: Option<DateTime<Utc>>,
    /// The latest close of the whole book.
    pub run: Option<Run>,
    pub last_completed: Option<Run>,
    /// Since when a close has been due or under way without completing.
    pub pending_since: Option<DateTime<Utc>>,
    pub deadline_minutes: u32,
    /// Open loans that are neither closed nor set aside. Nothing during a close, or until a large book is counted.
    pub loans_behind: Option<u64>,
    pub loans_set_aside: u64,
    pub partitions_waiting: u64,
    pub partitions_started: u64,
    /// Nothing if the manager does the work itself.
    pub workers_alive: Option<u32>,
    /// When the oldest event that waits for its destination was raised.
    pub events_waiting_since: Option<DateTime<Utc>>,
    /// The worst first.
    pub concerns: Vec<Concern>,
}

/// A scheduled job with its latest run.
struct JobState {
    schedule: JobSchedule,
    latest: Option<JobRun>,
}

pub async fn read(tenant: &Tenant) -> Result<NightStatus> {
    let (store, settings, now) = (&tenant.store, &tenant.settings, Utc::now());
    let (dates, jobs) = (tenant.dates().await?, jobs(tenant).await?);
    let mut unfinished = store.executions(Some(CLOSE_JOB), RUNS_SOUGHT).await?;
    let latest = unfinished.first().cloned();
    let completed = unfinished.iter().position(|close| close.status == Status::Completed);
    let completed = completed.and_then(|index| unfinished.drain(index..).next());
    let is_closing = latest.as_ref().is_some_and(|latest| latest.status == Status::Started);

    let nightly = || jobs.iter().filter(|job| NIGHTLY_JOBS.contains(&job.schedule.job));
    let due_at = nightly().filter_map(|job| job.schedule.due_at).min();
    let is_scheduling = configuration::is_on(tenant, SCHEDULER_ACTIVE).await?;
    let run = summary(tenant, latest).await?;
    let last_completed = if unfinished.is_empty() { run.clone() } else { summary(tenant, completed.clone()).await? };
    let mut status = NightStatus {
        time_zone: tenant.time_zone.to_string(),
        now,
        next_close_at: due_at.filter(|_| is_scheduling),
        pending_since: pending_since(&unfinished, completed.as_ref(), nightly(), now),
        deadline_minutes: configuration::number(tenant, CLOSE_DEADLINE_MINUTES).await?,
        loans_behind: if is_closing { None } else { tenant.behind.get(store, dates.cob_date).await? },
        loans_set_aside: store.count_set_aside().await?,
        partitions_waiting: store.count_partitions(Status::Waiting).await?,
        partitions_started: store.count_partitions(Status::Started).await?,
        workers_alive: match settings.channel {
            ChannelSettings::InProcess => None,
            _ => Some(store.workers().await?.iter().filter(|worker| worker.is_alive()).count() as u32),
        },
        events_waiting_since: if settings.events.is_some() { store.unsent_since().await? } else { None },
        run,
        last_completed,
        concerns: Vec::new(),
        dates,
    };
    status.concerns = concerns::find(tenant, &status, &jobs, is_scheduling);
    Ok(status)
}

/// Those that may run.
async fn jobs(tenant: &Tenant) -> Result<Vec<JobState>> {
    let mut jobs = Vec::new();
    for schedule in tenant.store.schedules().await? {
        if schedule::ensure_enabled(tenant, schedule.job).is_ok() {
            jobs.push(JobState { latest: tenant.store.job_runs(schedule.job, Page::first(1)).await?.pop(), schedule });
        }
    }
    Ok(jobs)
}

async fn summary(tenant: &Tenant, execution: Option<Execution>) -> Result<Option<Run>> {
    let Some(execution) = execution else { return Ok(None) };
    Ok(Some(runs::details(tenant, execution).await?.run))
}

/// A night also counts that never began, or whose job failed before it could start a run.
fn pending_since<'a>(
    unfinished: &[Execution],
    completed: Option<&Execution>,
    nightly: impl Iterator<Item = &'a JobState>,
    now: DateTime<Utc>,
) -> Option<DateTime<Utc>> {
    let completed_at = completed.and_then(|close| close.ended_at);
    let of_jobs = nightly.flat_map(|job| {
        let attempt = job.latest.as_ref().filter(|run| run.ended_at.is_none() || run.error.is_some());
        job.schedule.due_at.filter(|&due| due <= now).into_iter().chain(attempt.map(|run| run.started_at))
    });
    of_jobs.filter(|&since| Some(since) > completed_at).chain(unfinished.iter().map(|close| close.started_at)).min()
}

impl NightStatus {
    pub fn is_late(&self) -> bool {
        self.pending_since.is_some_and(|since| (self.now - since).num_minutes() >= self.deadline_minutes.into())
    }
}
