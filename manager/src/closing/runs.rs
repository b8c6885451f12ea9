//! Runs, and the workers that do them.

use dayend_batch::{
    Execution, ExecutionId, JobRepository, ListedWorker, Observer, Partition, PartitionId, Roster, Status,
    StepExecution, Tally,
};
use dayend_settings::ChannelSettings;
use dayend_worker::internal::ClosePlan;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::watcher::{NO_WORKER, Watcher};
use crate::plumbing::{Progress, Refusal, Result, Tenant, ensure};

const NO_MANAGER: &str =
    "The run's manager is gone. A leading `dayend serve` resumes it, as does the next `dayend close`.";
/// Among how many of the latest runs a watch looks for a restart.
const RESTARTS_SOUGHT: u32 = 20;

#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Run {
    #[serde(flatten)]
    pub execution: Execution,
    /// It counts as started, but its manager is gone.
    pub interrupted: bool,
    /// Its partitions wait, and no worker that has its steps is alive.
    pub lacks_workers: bool,
    pub seconds: Option<Decimal>,
    pub loans: u64,
    pub tally: Tally,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct RunDetails {
    #[serde(flatten)]
    pub run: Run,
    pub steps: Vec<StepExecution>,
    pub partitions: Vec<Partition>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct WorkerView {
    #[serde(flatten)]
    pub worker: ListedWorker,
    pub alive: bool,
    /// Those that it works on now.
    pub partitions: Vec<PartitionId>,
}

pub async fn list(tenant: &Tenant, job: Option<&str>, before: Option<ExecutionId>, limit: u64) -> Result<Vec<Run>> {
    let mut runs = Vec::new();
    for execution in tenant.store.executions_before(job, before, limit).await? {
        runs.push(details(tenant, execution).await?.run);
    }
    Ok(runs)
}

pub async fn find(tenant: &Tenant, id: ExecutionId) -> Result<Execution> {
    Ok(tenant
        .store
        .execution(id)
        .await?
        .ok_or_else(|| Refusal::unknown("run", format!("{id}; `dayend runs` lists them")))?)
}

pub async fn show(tenant: &Tenant, id: ExecutionId) -> Result<RunDetails> {
    details(tenant, find(tenant, id).await?).await
}

/// Follows a run to its end, and on into its restart if it was interrupted.
pub async fn watch(tenant: &Tenant, id: ExecutionId, progress: &dyn Progress) -> Result<RunDetails> {
    let (watcher, mut id) = (Watcher::new(progress), id);
    let (mut announced, mut said) = (None, None);
    loop {
        let details = show(tenant, id).await?;
        let run = &details.run;
        if announced.replace(id) != Some(id) {
            watcher.started(&run.execution);
        }
        if !details.partitions.is_empty() {
            watcher.progressed(&details.partitions);
        }
        let remark = if run.interrupted { Some(NO_MANAGER) } else { run.lacks_workers.then_some(NO_WORKER) };
        if let Some(remark) = remark.filter(|&remark| said != Some(remark)) {
            progress.remark(remark);
        }
        said = remark;
        if run.execution.status == Status::Completed {
            return Ok(details);
        }
        tokio::time::sleep(tenant.settings.poll_interval).await;
        if run.execution.status.has_ended() {
            let later = tenant.store.executions(Some(&run.execution.job), RESTARTS_SOUGHT).await?;
            let Some(heir) = later.iter().find(|later| later.restart_of == Some(id)) else { return Ok(details) };
            id = heir.id;
        }
    }
}

/// From this moment no worker commits anything for it.
pub async fn stop(tenant: &Tenant, id: ExecutionId) -> Result<RunDetails> {
    find(tenant, id).await?;
    ensure!(
        tenant.store.end_execution(id, Status::Stopped, true, None).await?,
        Refusal::conflict(format!("run {id} is not running"))
    );
    show(tenant, id).await
}

/// What it committed stays. The next close starts afresh, with the chain and settings of then.
pub async fn abandon(tenant: &Tenant, id: ExecutionId) -> Result<RunDetails> {
    let execution = find(tenant, id).await?;
    if execution.status == Status::Started {
        ensure!(execution.is_orphaned(), Refusal::conflict(format!("run {id} is still running; stop it first")));
        tenant.store.end_execution(id, Status::Stopped, false, None).await?;
    }
    ensure!(
        tenant.store.abandon_execution(id).await?,
        Refusal::conflict(format!("run {id} has not stopped or failed"))
    );
    show(tenant, id).await
}

pub async fn workers(tenant: &Tenant) -> Result<Vec<WorkerView>> {
    let mut held = Vec::new();
    for job in tenant.jobs.all() {
        for execution in tenant.store.running_executions(job.name).await? {
            held.extend(tenant.store.partitions(execution.id).await?.into_iter().filter(Partition::is_being_worked_on));
        }
    }
    let view = |worker: ListedWorker| {
        let partitions = held.iter().filter(|partition| partition.owner.as_ref() == Some(&worker.name));
        WorkerView { alive: worker.is_alive(), partitions: partitions.map(|partition| partition.id).collect(), worker }
    };
    Ok(tenant.store.workers().await?.into_iter().map(view).collect())
}

pub async fn details(tenant: &Tenant, execution: Execution) -> Result<RunDetails> {
    let (steps, partitions) = (tenant.store.steps(execution.id).await?, tenant.store.partitions(execution.id).await?);
    let behind = steps.iter().map(|step| step.tally.behind).sum();
    let is_stalled =
        partitions.iter().any(|p| p.status == Status::Waiting) && !partitions.iter().any(Partition::is_being_worked_on);
    let is_remote = tenant.settings.channel != ChannelSettings::InProcess;
    // An inline close that took one transaction has no partitions.
    let (loans, tally): (_, Tally) = match &partitions[..] {
        [] => (
            steps.iter().map(|step| step.tally.done + step.tally.set_aside).sum(),
            steps.iter().map(|step| &step.tally).sum(),
        ),
        _ => (partitions.iter().map(|p| p.share.items).sum(), partitions.iter().map(|p| &p.progress.tally).sum()),
    };
    let own_steps = ClosePlan::of(&execution).map(|plan| plan.own_steps()).unwrap_or_default();
    let is_able = |worker: &ListedWorker| worker.is_alive() && worker.abilities.include(&own_steps);
    let run = Run {
        lacks_workers: is_stalled && is_remote && !tenant.store.workers().await?.iter().any(is_able),
        interrupted: execution.is_orphaned(),
        seconds: execution.ended_at.and_then(|end| (end - execution.started_at).to_std().ok()).map(seconds),
        loans,
        tally: Tally { behind, ..tally },
        execution,
    };
    Ok(RunDetails { run, steps, partitions })
}

pub fn seconds(duration: std::time::Duration) -> Decimal {
    Decimal::new(i64::try_from(duration.as_millis()).unwrap_or(i64::MAX), 3)
}
