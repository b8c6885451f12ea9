use dayend_batch::{
    Execution, ExecutionId, JobRepository, ListedWorker, Observer, Partition, PartitionId, Roster, Status,
    StepExecution, Tally,
};
use dayend_settings::ChannelSettings;
use dayend_store::{Page, SkippedRow};
use dayend_worker::internal::{ClosePlan, pinned_plan};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::watcher::{NO_WORKER, Watcher};
use crate::plumbing::{Progress, Refusal, Result, Tenant, bail, ensure};

const NO_MANAGER: &str =
    "The run's manager is gone. A leading `dayend serve` resumes it, as does the next start of its job.";
/// How many skipped rows the details of a run have.
const SKIPPED_IN_DETAILS: u64 = 1_000;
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
    /// Or rows, as far as they are known yet.
    pub loans: u64,
    pub tally: Tally,
    /// Only a lender's own job has them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rows: Option<RowCounts>,
}

#[derive(Debug, Clone, Copy, Serialize, Deserialize, ToSchema)]
pub struct RowCounts {
    /// With those that were skipped or left out.
    pub read: u64,
    pub written: u64,
    pub skipped: u64,
}

impl RowCounts {
    pub fn of(tally: &Tally) -> Self {
        Self { read: tally.done + tally.set_aside, written: tally.written, skipped: tally.set_aside }
    }
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct RunDetails {
    #[serde(flatten)]
    pub run: Run,
    pub steps: Vec<StepExecution>,
    pub partitions: Vec<Partition>,
    /// The first 1,000.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub skipped_rows: Vec<SkippedRow>,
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
    let mut details = details(tenant, find(tenant, id).await?).await?;
    if details.run.rows.is_some_and(|rows| rows.skipped > 0) {
        details.skipped_rows = tenant.store.skipped_rows(id, Page::first(SKIPPED_IN_DETAILS)).await?;
    }
    Ok(details)
}

pub async fn skipped_rows(tenant: &Tenant, id: ExecutionId, page: Page) -> Result<Vec<SkippedRow>> {
    Ok(tenant.store.skipped_rows(find(tenant, id).await?.id, page).await?)
}

pub fn is_own(tenant: &Tenant, execution: &Execution) -> bool {
    tenant.jobs.built_in().iter().all(|job| job.name != execution.job)
}

/// Any other end is an error.
pub fn completed(execution: Execution) -> Result<Execution> {
    let (id, cause) = (execution.id, execution.error.as_deref().unwrap_or_default());
    let next = if pinned_plan(&execution).is_some() { "start" } else { "close" };
    bail!(Refusal::conflict(match execution.status {
        Status::Completed => return Ok(execution),
        Status::Failed => format!("run {id} failed: {cause}; see `dayend runs show {id}`"),
        _ => format!("run {id} was stopped; what it committed stays, and the next {next} carries on"),
    }))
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
        if let Some(latest_step) = details.partitions.chunk_by(|one, next| one.id.step == next.id.step).next_back() {
            watcher.progressed(latest_step);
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

/// What it committed stays. The next close starts afresh, and a lender's own job never runs this instance again.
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
    let (mut running, mut held) = (tenant.store.unfinished_own_executions().await?, Vec::new());
    for job in tenant.jobs.built_in() {
        running.extend(tenant.store.running_executions(&job.name).await?);
    }
    for execution in running {
        held.extend(tenant.store.partitions(execution.id).await?.into_iter().filter(Partition::is_being_worked_on));
    }
    let view = |worker: ListedWorker| {
        let partitions = held.iter().filter(|partition| partition.owner.as_ref() == Some(&worker.name));
        WorkerView { alive: worker.is_alive(), partitions: partitions.map(|partition| partition.id).collect(), worker }
    };
    Ok(tenant.store.workers().await?.into_iter().map(view).collect())
}

pub async fn details(tenant: &Tenant, execution: Execution) -> Result<RunDetails> {
    let (mut steps, partitions) =
        (tenant.store.steps(execution.id).await?, tenant.store.partitions(execution.id).await?);
    let behind = steps.iter().map(|step| step.tally.behind).sum();
    let is_stalled =
        partitions.iter().any(|p| p.status == Status::Waiting) && !partitions.iter().any(Partition::is_being_worked_on);
    let is_remote = tenant.settings.channel != ChannelSettings::InProcess;
    let is_own = is_own(tenant, &execution);
    // A file's rows are counted as they are read.
    let size = |p: &Partition| if p.share.items > 0 { p.share.items } else { RowCounts::of(&p.progress.tally).read };
    for step in steps.iter_mut().filter(|_| is_own) {
        step.tally = partitions.iter().filter(|p| p.id.step == step.position).map(|p| &p.progress.tally).sum();
    }
    // An inline close that took one transaction has no partitions.
    let (loans, tally): (_, Tally) = match &partitions[..] {
        [] => (
            steps.iter().map(|step| step.tally.done + step.tally.set_aside).sum(),
            steps.iter().map(|step| &step.tally).sum(),
        ),
        _ => (partitions.iter().map(size).sum(), partitions.iter().map(|p| &p.progress.tally).sum()),
    };
    let needs = match pinned_plan(&execution) {
        Some(plan) => Vec::from_iter(plan.definition.needs_own_worker().then_some(plan.definition.name)),
        None => ClosePlan::of(&execution).map(|plan| plan.own_steps()).unwrap_or_default(),
    };
    let is_able = |worker: &ListedWorker| worker.is_alive() && worker.abilities.include(&needs);
    let run = Run {
        lacks_workers: is_stalled && is_remote && !tenant.store.workers().await?.iter().any(is_able),
        interrupted: execution.is_orphaned(),
        seconds: execution.ended_at.and_then(|end| (end - execution.started_at).to_std().ok()).map(seconds),
        loans,
        rows: is_own.then(|| RowCounts::of(&tally)),
        tally: Tally { behind, ..tally },
        execution,
    };
    Ok(RunDetails { run, steps, partitions, skipped_rows: Vec::new() })
}

pub fn seconds(duration: std::time::Duration) -> Decimal {
    Decimal::new(i64::try_from(duration.as_millis()).unwrap_or(i64::MAX), 3)
}
