//! Starting a job once for each date that another has completed.

use std::collections::BTreeSet;
use std::sync::Arc;

use dayend_batch::Past;
use dayend_jobs::{DATE, Plan};
use dayend_store::{JobSchedule, ScheduledJob};

use super::launch::Launch;
use crate::configuration::schedules;
use crate::plumbing::{Host, Progress, RefusalKind, Result, Tenant};
use crate::runs::turn::Turn;

/// Starts what a job that is not running owes: the start that a dead manager left, or the next date to follow.
pub async fn take_up(tenant: &Tenant, schedule: &JobSchedule) -> Result<Option<(Launch, Turn)>> {
    let Some((mut own, definition)) = schedule.own.clone().zip(schedule.definition()) else { return Ok(None) };
    if schedule.is_orphaned() {
        let launch = Launch::new(tenant, definition, own.parameters).await?.taken_over();
        let turn = launch.start_now(tenant, schedule).await?;
        return Ok(Some((launch, turn)));
    }
    while let Some(leader) = leader_of(schedule)
        && let Some(completed) = tenant.store.next_completed(leader, own.followed_run).await?
    {
        let date = Plan::date_in(&completed.key).unwrap_or_default().to_string();
        let is_new = matches!(tenant.store.past_of(&definition.name, &date).await?, Past::NeverRun);
        let launch = Launch::new(tenant, definition, vec![(DATE.to_owned(), date)]).await?;
        let (mut writer, turn) = match is_new {
            true => launch
                .start(tenant, schedule, schedule.due_at, false)
                .await
                .map(|(writer, turn)| (writer, Some(turn)))?,
            false => (tenant.store.begin().await?, None),
        };
        // In the transaction of the start, so that no date is followed twice or missed.
        writer.follow(schedule.job, &own, completed.id).await?;
        writer.commit().await?;
        if let Some(turn) = turn {
            return Ok(Some((launch, turn)));
        }
        own.followed_run = completed.id;
    }
    Ok(None)
}

/// Sees all through that follow the job with these runs, and those that follow them. Their failures are their own.
pub async fn follow(host: &Host, tenant: &Arc<Tenant>, leader: &str, progress: &dyn Progress) -> Result<()> {
    let all = tenant.retry(|| schedules::all(tenant)).await?;
    let (mut leaders, mut seen) = (vec![leader], BTreeSet::from([leader]));
    while let Some(leader) = leaders.pop() {
        for follower in all.iter().filter(|job| leader_of(job) == Some(leader) && seen.insert(&job.short_name)) {
            catch_up(host, tenant, follower.job, progress).await?;
            leaders.push(&follower.short_name);
        }
    }
    Ok(())
}

/// A leading manager may be the one to start it.
async fn catch_up(host: &Host, tenant: &Arc<Tenant>, job: ScheduledJob, progress: &dyn Progress) -> Result<()> {
    let mut has_waited = false;
    while !host.stop().await?.is_cancelled()
        && let Some(schedule) =
            tenant.retry(|| schedules::all(tenant)).await?.into_iter().find(|known| known.job == job)
    {
        let name = &schedule.short_name;
        if schedule.is_running() {
            if !std::mem::replace(&mut has_waited, true) {
                progress.remark(&format!("Waiting for {name}, which follows it."));
            }
            host.pause().await?;
            continue;
        }
        match tenant.retry(|| take_up(tenant, &schedule)).await {
            Ok(None) => break,
            Ok(Some((launch, turn))) => {
                progress.remark(&match launch.see_through(turn, host, tenant, progress).await {
                    Ok(run) => format!("{name} has followed for {}, as run {}.", run.key, run.id),
                    Err(error) => format!("{name}, which follows it, has not completed: {error}"),
                })
            }
            Err(error) if error.kind() == RefusalKind::Changed => {}
            Err(error) => return Err(error),
        }
    }
    Ok(())
}

fn leader_of(schedule: &JobSchedule) -> Option<&str> {
    schedule.definition()?.after.as_deref().map(ScheduledJob::runs_of)
}
