use std::sync::Arc;

use dayend_batch::{Execution, Roster, Status};
use dayend_jobs::Given;
use dayend_store::{JobSchedule, Writer};
use dayend_worker::internal::pinned_plan;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::following::follow;
pub use super::launch::latest_run;
use super::launch::{self, Launch};
use crate::configuration::schedules;
use crate::plumbing::{Explain as _, Host, Key, Progress, Refusal, RefusalKind, Result, Tenant, ensure};
use crate::runs::watcher::Watcher;
use crate::runs::{self, RunDetails};

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct JobReport {
    /// The run is an earlier one, and nothing was done now.
    pub already_completed: bool,
    #[serde(flatten)]
    pub details: RunDetails,
}

/// Runs an instance to its end, after any other of the job, and then the jobs that follow it.
pub async fn run_to_the_end(
    host: &Arc<Host>,
    tenant: &Arc<Tenant>,
    job: &Key,
    given: Given,
    progress: &dyn Progress,
) -> Result<JobReport> {
    let find = || tenant.retry(|| schedules::find(tenant, job));
    let mut schedule = find().await?;
    let built_in = || Refusal::invalid("job", "is built in; start it with command=executeJob");
    let launch = Launch::new(tenant, schedule.definition().ok_or_else(built_in)?, given).await?;
    let (plan, mut has_waited) = (launch.plan(tenant).await?, false);
    let turn = loop {
        if let Some(run) = latest_run(tenant, &plan).await?.filter(|run| run.status == Status::Completed) {
            return Ok(JobReport { already_completed: true, details: runs::show(tenant, run.id).await? });
        }
        if !schedule.is_running() {
            match tenant.retry(|| launch.start_now(tenant, &schedule)).await {
                Ok(turn) => break turn,
                Err(error) if error.kind() == RefusalKind::Changed => {}
                Err(error) => return Err(error),
            }
        } else if !std::mem::replace(&mut has_waited, true) {
            progress.remark(&format!("{} is running already. Waiting for its end.", schedule.short_name));
        }
        ensure!(host.pause().await?, "stopped while waiting for {}", schedule.short_name);
        schedule = find().await?;
    };
    let run = turn.see_through(host, tenant, launch::run(host, tenant, &plan, progress)).await?;
    follow(host, tenant, &run.job, progress).await?;
    Ok(JobReport { already_completed: false, details: tenant.retry(|| runs::show(tenant, run.id)).await? })
}

/// Carries on with a run that stopped or failed, under its own definition and parameters.
pub async fn restart(
    host: &Arc<Host>,
    tenant: &Arc<Tenant>,
    earlier: &Execution,
    progress: &dyn Progress,
) -> Result<RunDetails> {
    let plan = pinned_plan(earlier).with_context(|| format!("start {} again as before", earlier.job))?;
    launch::ensure_reachable(tenant, &plan.definition)?;
    let (crew, job, watcher) = (host.night_crew().await?, tenant.jobs.own.job(&earlier.job), Watcher::new(progress));
    crew.check(tenant).await?;
    let run =
        runs::completed(crew.launcher(tenant).restart(&job, earlier, &watcher).await.map_err(Refusal::conflict)?)?;
    follow(host, tenant, &run.job, progress).await?;
    runs::show(tenant, run.id).await
}

/// Takes a job off the list that no worker has any more. Its runs stay, and it comes back with a worker that has it.
pub async fn forget(tenant: &Tenant, schedule: &JobSchedule) -> Result<Writer> {
    let name = &schedule.short_name;
    ensure!(
        schedule.own.is_some() && schedules::in_settings(tenant, name).is_none(),
        Refusal::conflict(format!(
            "{name} is built in or stands in the settings file; only a worker's job can be forgotten"
        ))
    );
    let workers = tenant.store.workers().await?;
    let holder =
        workers.iter().find(|worker| worker.is_alive() && worker.abilities.include(std::slice::from_ref(name)));
    if let Some(holder) = holder {
        return Err(Refusal::conflict(format!("the worker {} still has {name}; stop it first", holder.name)).into());
    }
    let mut writer = tenant.store.begin().await?;
    writer.forget_job(schedule.job).await?;
    Ok(writer)
}
