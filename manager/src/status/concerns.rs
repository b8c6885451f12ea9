//! What needs an operator's attention.

use ConcernKind::*;
use Severity::*;
use dayend_batch::Status;
use dayend_store::ScheduledJob;

use super::night::{Concern, ConcernKind, JobState, NIGHTLY_JOBS, NightStatus, Severity};
use crate::closing;
use crate::closing::runs::Run;
use crate::plumbing::Tenant;

const EVENTS_LATE_MINUTES: i64 = 10;

fn concern(kind: ConcernKind, severity: Severity, text: impl Into<String>) -> Concern {
    Concern { kind, severity, text: text.into(), job: None }
}

pub fn find(tenant: &Tenant, status: &NightStatus, jobs: &[JobState], is_scheduling: bool) -> Vec<Concern> {
    let mut all = Vec::from_iter(status.run.as_ref().and_then(of_run));
    all.extend(jobs.iter().filter_map(|job| of_job(job, status)));
    if status.is_late() {
        let minutes = status.deadline_minutes;
        all.push(concern(Late, Error, format!("The night has not finished within its deadline of {minutes} minutes.")));
    }
    if status.loans_set_aside > 0 {
        all.push(concern(SetAside, Warning, format!("{} set aside.", loans_are(status.loans_set_aside))));
    }
    // A night that is unfinished has been named already.
    let is_explained = status.run.as_ref().is_some_and(|run| of_run(run).is_some());
    if let Some(behind @ 1..) = status.loans_behind.filter(|_| !is_explained) {
        let text = format!("{} not closed through {}.", loans_are(behind), status.dates.cob_date);
        all.push(concern(Behind, Warning, text));
    }
    let minutes = status.events_waiting_since.map_or(0, |since| (status.now - since).num_minutes());
    if minutes >= EVENTS_LATE_MINUTES {
        all.push(concern(EventsLate, Warning, format!("Events have waited {minutes} minutes for their destination.")));
    }
    all.extend(match closing::ensure_enabled(tenant) {
        Err(refusal) => Some(concern(CloseDisabled, Warning, format!("Nothing can close the book: {refusal}."))),
        Ok(()) if !is_scheduling => Some(concern(SchedulerPaused, Warning, "All schedules are paused.")),
        Ok(()) => status.next_close_at.is_none().then(|| concern(NotScheduled, Note, "No schedule closes the book.")),
    });
    all.sort_by_key(|concern| concern.severity);
    all
}

fn loans_are(count: u64) -> String {
    if count == 1 { "1 loan is".into() } else { format!("{} loans are", dayend_tables::with_thousands(count.into())) }
}

fn of_run(run: &Run) -> Option<Concern> {
    let (id, cause) = (run.execution.id, run.execution.error.as_deref().unwrap_or_default());
    Some(match run.execution.status {
        Status::Failed => concern(RunFailed, Error, format!("Run {id} has failed: {cause}")),
        Status::Stopped => concern(RunStopped, Error, format!("Run {id} was stopped. What it committed stays.")),
        _ if run.interrupted => concern(RunInterrupted, Warning, format!("The manager of run {id} is gone.")),
        _ if run.lacks_workers => {
            concern(NoWorker, Error, format!("Run {id} waits, and no worker that has its steps is alive."))
        }
        _ => return None,
    })
}

fn of_job(JobState { schedule, latest }: &JobState, status: &NightStatus) -> Option<Concern> {
    let (latest, name) = (latest.as_ref()?, schedule.job.short_name());
    let (error, closes) =
        (latest.error.as_ref()?, NIGHTLY_JOBS.contains(&schedule.job) || schedule.job == ScheduledJob::CatchUp);
    // A close that has started since says more than its job does.
    if closes && status.run.as_ref().is_some_and(|run| run.execution.started_at >= latest.started_at) {
        return None;
    }
    let text = format!("The job {name} has failed: {error}");
    Some(Concern { job: Some(name.into()), ..concern(JobFailed, if closes { Error } else { Warning }, text) })
}
