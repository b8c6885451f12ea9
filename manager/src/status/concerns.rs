//! What needs an operator's attention.

use std::collections::BTreeMap;

use ConcernKind::*;
use Severity::*;
use dayend_batch::Status;
use dayend_loans::steps;
use dayend_store::{CLOSE_JOB, Catalog, ScheduledJob};
use dayend_worker::internal::built_in_name;

use super::night::{Concern, ConcernKind, JobState, NightStatus, Severity};
use crate::closing;
use crate::plumbing::Tenant;
use crate::runs::Run;

const EVENTS_LATE_MINUTES: i64 = 10;

fn concern(kind: ConcernKind, severity: Severity, text: impl Into<String>) -> Concern {
    Concern { kind, severity, text: text.into(), job: None }
}

pub fn find(tenant: &Tenant, status: &NightStatus, jobs: &[JobState], is_scheduling: bool) -> Vec<Concern> {
    let mut all = Vec::from_iter(status.run.as_ref().and_then(of_run));
    all.extend(jobs.iter().filter_map(|job| of_job(job, jobs, status)));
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
    all
}

/// A stored chain is never changed for its tenant, so it may lack what a product has come to need.
pub fn missing_steps(catalog: &Catalog, chain: &[String], has_deals: bool) -> Vec<Concern> {
    let mut needs = BTreeMap::<_, (&str, Vec<&str>)>::new();
    for product in catalog.current_products().map(|listing| &listing.product) {
        for (step, feature) in steps::needed_by(&product.rules) {
            needs.entry(step.name).or_insert((feature, Vec::new())).1.push(&product.name);
        }
    }
    let of_products = needs
        .into_iter()
        .map(|(step, (feature, products))| (step, format!("the {feature} of {}", products.join(", "))));
    let of_deals = has_deals.then(|| (steps::OWNER_TRANSFER, "sales to investors".to_owned()));
    let missing =
        of_products.chain(of_deals).filter(|(step, _)| chain.iter().all(|name| built_in_name(name) != Some(step)));
    missing
        .map(|(step, need)| {
            concern(StepMissing, Warning, format!("The chain lacks {step}, for {need}. `dayend steps set` adds it."))
        })
        .collect()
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

fn of_job(job: &JobState, all: &[JobState], status: &NightStatus) -> Option<Concern> {
    let (name, run) = (&job.schedule.short_name, job.run.as_ref());
    let is_known = |leader: &&str| {
        ScheduledJob::runs_of(leader) == CLOSE_JOB || all.iter().any(|other| other.schedule.short_name == *leader)
    };
    let found = if let Some(error) = job.failure(status.run.as_ref()) {
        let severity = if job.schedule.job.closes() { Error } else { Warning };
        concern(JobFailed, severity, format!("The job {name} has failed: {error}"))
    } else if let Some(run) = run.filter(|run| run.lacks_workers) {
        concern(NoWorker, Warning, format!("Run {} waits, and no worker that has {name} is alive.", run.execution.id))
    } else if let Some(run) = run.filter(|run| run.tally.set_aside > 0) {
        concern(RowsSkipped, Warning, format!("Run {} of {name} has skipped rows.", run.execution.id))
    } else {
        let leader = job.schedule.definition()?.after.as_deref().filter(|leader| !is_known(leader))?;
        concern(FollowsNoJob, Warning, format!("The job {name} follows {leader}, and there is no such job."))
    };
    Some(Concern { job: Some(name.clone()), ..found })
}
