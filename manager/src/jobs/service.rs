//! When the jobs are due. Due times stand in the database, so that they outlive any manager and fire on one.

use std::sync::Arc;

use chrono::{DateTime, Utc};
use dayend_batch::{ExecutionId, Status};
use dayend_jobs::Given;
use dayend_store::{JobSchedule, ScheduledJob, Writer};

use super::cron::Cron;
use super::job_run::{self, Cause, Started};
use crate::approvals::duties;
use crate::configuration::{self, SCHEDULER_ACTIVE, schedules};
use crate::own_jobs::{self, Launch, following};
use crate::plumbing::{Host, Refusal, RefusalKind, Result, Tenant, bail, ensure};
use crate::{closing, events};

/// The most days that one firing moves the date after an outage.
const MOST_MISSED_NIGHTS: usize = 3_660;

pub fn ensure_enabled(tenant: &Tenant, job: ScheduledJob) -> Result<(), Refusal> {
    match job {
        ScheduledJob::Close | ScheduledJob::Night | ScheduledJob::CatchUp => closing::ensure_enabled(tenant),
        ScheduledJob::SendEvents => events::configured(&tenant.settings).map(drop),
        ScheduledJob::AdvanceDate
        | ScheduledJob::PurgeHistory
        | ScheduledJob::PurgeEvents
        | ScheduledJob::Approvals
        | ScheduledJob::Holidays
        | ScheduledJob::Provisions
        | ScheduledJob::Own(_) => Ok(()),
    }
}

/// Stores the name, expression and switch of `new`, and gives it its due time.
pub async fn change(tenant: &Tenant, old: &JobSchedule, new: &mut JobSchedule, now: DateTime<Utc>) -> Result<Writer> {
    let next = Cron::new(&new.cron, &tenant.time_zone)?.next_after(now);
    if (&new.cron, new.active) != (&old.cron, old.active) {
        if new.active {
            ensure_enabled(tenant, new.job)?;
            if let Some(Err(fault)) = new.definition().map(|job| job.check_unattended()) {
                bail!(Refusal::invalid("active", format!("cannot be true for {}: {fault}", new.short_name)));
            }
            let movers = [ScheduledJob::Night, ScheduledJob::AdvanceDate];
            let is_rival = |other: &JobSchedule| {
                other.active && other.job != new.job && movers.contains(&other.job) && movers.contains(&new.job)
            };
            if let Some(rival) = tenant.store.schedules().await?.into_iter().find(is_rival) {
                bail!(Refusal::invalid(
                    "active",
                    format!("would move the business date twice, since {} is active too", rival.short_name)
                ));
            }
        }
        ensure!(
            next.is_some() || (!new.active && new.cron == old.cron),
            Refusal::invalid("cronExpression", "never fires from now on")
        );
        new.due_at = next.filter(|_| new.active);
    }
    let mut writer = tenant.store.begin().await?;
    writer.reschedule(old, new).await?;
    Ok(writer)
}

pub enum Triggered {
    Started(Writer, Box<Started>),
    /// This run has completed the instance.
    Needless(ExecutionId),
}

/// Starts a job out of turn. Its due time stays.
pub async fn trigger(tenant: &Tenant, schedule: &JobSchedule, given: Given) -> Result<Triggered> {
    let name = &schedule.short_name;
    ensure_enabled(tenant, schedule.job)?;
    ensure!(!schedule.is_running(), Refusal::conflict(format!("the job {name} is running already")));
    let Some(definition) = schedule.definition() else {
        if let Some((parameter, _)) = given.first() {
            bail!(Refusal::invalid("jobParameters", format!("has {parameter:?}, and {name} takes no parameter")));
        }
        let (writer, started) = job_run::start(tenant, schedule, schedule.due_at, Cause::Hand).await?;
        return Ok(Triggered::Started(writer, started.into()));
    };
    let launch = Launch::new(tenant, definition, given).await?;
    let latest = own_jobs::latest_run(tenant, &launch.plan(tenant).await?).await?;
    if let Some(run) = latest.filter(|run| run.status == Status::Completed) {
        return Ok(Triggered::Needless(run.id));
    }
    let (writer, turn) = launch.start(tenant, schedule, schedule.due_at, false).await?;
    Ok(Triggered::Started(writer, Started::Own(launch, turn).into()))
}

/// Starts each job that is due at `now`, has another to follow, or whose manager died. Of several managers that try, one succeeds.
pub async fn fire_due(host: &Arc<Host>, tenant: &Arc<Tenant>, now: DateTime<Utc>) -> Result<()> {
    let (mut schedules, is_active) =
        (schedules::all(tenant).await?, configuration::is_on(tenant, SCHEDULER_ACTIVE).await?);
    // The date moves first, for a close that is due at the same time.
    schedules.sort_by_key(|schedule| schedule.job != ScheduledJob::AdvanceDate);
    for schedule in
        schedules.iter().filter(|schedule| !schedule.is_running() && ensure_enabled(tenant, schedule.job).is_ok())
    {
        match following::take_up(tenant, schedule).await {
            Ok(None) => {}
            Ok(Some((launch, turn))) => {
                launch.spawn(turn, host, tenant);
                continue;
            }
            Err(error) if error.kind() == RefusalKind::Changed => continue,
            Err(error) => return Err(error),
        }
        let (next, firings) = match schedule.due_at.filter(|&due| is_active && due <= now) {
            // It stays due, so that the history has no run that did nothing.
            Some(_) if !schedule.is_orphaned() && !has_work(tenant, schedule.job).await? => continue,
            Some(due) => {
                let cron = Cron::new(&schedule.cron, &tenant.time_zone)?;
                let missed = cron.firings_after(due).take(MOST_MISSED_NIGHTS).take_while(|&missed| missed <= now);
                (cron.next_after(now), 1 + missed.count() as i32)
            }
            None if schedule.is_orphaned() => (schedule.due_at, 0),
            None => continue,
        };
        let calendar = tenant.time_zone.local(now).date_naive().try_into()?;
        match job_run::start(tenant, schedule, next, Cause::Schedule { firings, calendar }).await {
            Ok((writer, started)) => {
                writer.commit().await?;
                started.spawn(host, tenant);
            }
            // The jobs after it wait for the next look, since the other manager may not have moved the date yet.
            Err(error) if error.kind() == RefusalKind::Changed => break,
            Err(error) => return Err(error),
        }
    }
    Ok(())
}

async fn has_work(tenant: &Tenant, job: ScheduledJob) -> Result<bool> {
    match job {
        ScheduledJob::SendEvents => Ok(!tenant.store.unsent_events(1).await?.is_empty()),
        ScheduledJob::Approvals => duties::needs_looking_after(tenant).await,
        _ => Ok(true),
    }
}
