use chrono::{DateTime, Utc};
use dayend_batch::{Execution, JobRepository, Roster, Status};
use dayend_settings::ChannelSettings;
use dayend_store::{CLOSE_JOB, Page};

use super::behind::BehindCount;
use super::concerns;
use super::night::{JobState, NIGHTLY_JOBS, NightStatus};
use crate::configuration::{self, CLOSE_DEADLINE_MINUTES, SCHEDULER_ACTIVE, dates, schedules};
use crate::jobs;
use crate::plumbing::{Result, Tenant};
use crate::runs::{self, Run};

/// How far back the last close that completed is sought.
const RUNS_SOUGHT: u32 = 100;

pub async fn read(tenant: &Tenant) -> Result<NightStatus> {
    let (store, settings, now) = (&tenant.store, &tenant.settings, Utc::now());
    let (dates, jobs) = (dates::read(tenant).await?, jobs(tenant).await?);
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
        loans_behind: if is_closing {
            None
        } else {
            tenant.memory.of::<BehindCount>().get(store, dates.cob_date).await?
        },
        loans_set_aside: store.count_set_aside().await?,
        partitions_waiting: store.count_partitions(Status::Waiting).await?,
        partitions_started: store.count_partitions(Status::Started).await?,
        workers_alive: match settings.channel {
            ChannelSettings::InProcess => None,
            _ => Some(store.workers().await?.iter().filter(|worker| worker.is_alive()).count() as u32),
        },
        events_waiting_since: if settings.events.is_some() { store.unsent_since().await? } else { None },
        jobs: jobs.iter().map(|job| job.health(run.as_ref())).collect(),
        run,
        last_completed,
        concerns: Vec::new(),
        dates,
    };
    status.concerns = concerns::find(tenant, &status, &jobs, is_scheduling);
    status.concerns.extend(concerns::missing_steps(
        &*store.catalog().await?,
        &store.chain(CLOSE_JOB).await?,
        store.has_deals().await?,
    ));
    status.concerns.sort_by_key(|concern| concern.severity);
    Ok(status)
}

/// Those that may run.
async fn jobs(tenant: &Tenant) -> Result<Vec<JobState>> {
    let mut jobs = Vec::new();
    for schedule in schedules::all(tenant).await? {
        if jobs::ensure_enabled(tenant, schedule.job).is_ok() {
            let latest = tenant.store.job_runs(schedule.job, Page::first(1)).await?.pop();
            let run = match schedule.own {
                Some(_) => tenant.store.executions(Some(&schedule.short_name), 1).await?.pop(),
                None => None,
            };
            jobs.push(JobState { schedule, latest, run: summary(tenant, run).await? });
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
