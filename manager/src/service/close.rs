//! Closing the day, for the whole book or for chosen loans.

use std::collections::HashMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use anyhow::{Result, bail, ensure};
use dayend_batch::{
    Channel, Execution, ExecutionId, Job, JobRepository, Launcher, Observer, Owner, Partition, Status, StepTally,
    Tally, Worker,
};
use dayend_channels::{DatabaseChannel, InProcessChannel};
use dayend_loans::{BusinessDate, LoanId};
use dayend_settings::ChannelSettings;
use dayend_store::Scope;
use dayend_worker::{ClosePlan, process};
use rust_decimal::Decimal;
use serde::Serialize;
use tokio::sync::Notify;
use tokio_util::sync::CancellationToken;

use super::loans::{self, SetAsideLoan};
use super::{Progress, Tenant, seconds};

const MAX_INLINE_LOANS: usize = 1_000;
/// How many loans set aside a summary names.
const NAMED_IN_SUMMARY: u32 = 10;

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct CloseSummary {
    /// The last day closed.
    pub date: BusinessDate,
    pub nights: u32,
    pub dry_run: bool,
    pub runs: Vec<ExecutionId>,
    /// Summed over the nights.
    pub closed: u64,
    pub set_aside: u64,
    pub behind: u64,
    pub steps: Vec<StepTally>,
    pub first_set_aside: Vec<SetAsideLoan>,
    /// Of an inline close: where each loan stands.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub loans: Vec<loans::Standing>,
    pub seconds: Decimal,
}

impl CloseSummary {
    fn new(date: BusinessDate, runs: Vec<ExecutionId>, tally: Tally, started: Instant) -> Self {
        Self {
            date,
            nights: 1,
            dry_run: false,
            runs,
            closed: tally.done,
            set_aside: tally.set_aside,
            behind: tally.behind,
            steps: tally.business_steps,
            first_set_aside: Vec::new(),
            loans: Vec::new(),
            seconds: seconds(started.elapsed()),
        }
    }
}

/// Closes through the day before the business date. With `nights`, it moves that date on first, and does so that often.
pub async fn close(
    tenant: &Tenant,
    nights: Option<u32>,
    stop: &CancellationToken,
    progress: &dyn Progress,
) -> Result<CloseSummary> {
    ensure!(
        tenant.settings.loan_cob_enabled,
        "the close is switched off by FINERACT_JOB_LOAN_COB_ENABLED or fineract.job.loan-cob-enabled"
    );
    let started = Instant::now();
    let (mut runs, mut total) = (Vec::new(), Tally::default());
    let mut date = tenant.store.business_date().await? - 1;
    for _ in 0..nights.unwrap_or(1) {
        ensure!(!stop.is_cancelled(), "stopped after closing {date}");
        if nights.is_some() {
            tenant.advance_business_date().await?;
        }
        // A resumed run keeps its old ranges, so loans that came since need one of their own.
        loop {
            let plan = ClosePlan::current(&tenant.store, Scope::All).await?;
            date = plan.selection.through;
            let (execution, tally) = run(tenant, &tenant.jobs.close, &plan, stop, progress).await?;
            runs.push(execution.id);
            total = Tally { set_aside: 0, behind: 0, ..total };
            total += &tally;
            if execution.restart_of.is_none() || tally.behind == 0 {
                break;
            }
        }
    }
    let first_set_aside =
        loans::set_aside(tenant, None, if total.set_aside > 0 { NAMED_IN_SUMMARY } else { 0 }).await?;
    Ok(CloseSummary { nights: nights.unwrap_or(1), first_set_aside, ..CloseSummary::new(date, runs, total, started) })
}

pub async fn rehearse(tenant: &Tenant, progress: &dyn Progress) -> Result<CloseSummary> {
    let started = Instant::now();
    let plan = ClosePlan::current(&tenant.store, Scope::All).await?;
    let date = plan.selection.through;
    progress.stage(&format!("Rehearsing {date}"), Some(tenant.store.count(&plan.selection).await?));
    let progressed = |tally: &Tally| progress.reached(tally.done + tally.set_aside);
    let tally =
        dayend_worker::rehearse(&tenant.store, &tenant.steps, plan, tenant.settings.chunk_size, progressed).await?;
    Ok(CloseSummary { dry_run: true, ..CloseSummary::new(date, Vec::new(), tally, started) })
}

/// Closes the given loans now or, if there are none, those that are set aside.
pub async fn inline(
    tenant: &Tenant,
    ids: &[LoanId],
    stop: &CancellationToken,
    progress: &dyn Progress,
) -> Result<CloseSummary> {
    ensure!(
        ids.len() <= MAX_INLINE_LOANS,
        "an inline close takes at most {MAX_INLINE_LOANS} loans; `dayend close` takes them all"
    );
    let started = Instant::now();
    let chosen = Some(ids).filter(|ids| !ids.is_empty());
    let plan =
        ClosePlan::current(&tenant.store, chosen.map_or(Scope::SetAside, |ids| Scope::Loans(ids.to_vec()))).await?;
    let (execution, tally) = run(tenant, &tenant.jobs.inline, &plan, stop, progress).await?;
    Ok(CloseSummary {
        first_set_aside: loans::set_aside(tenant, chosen, NAMED_IN_SUMMARY).await?,
        loans: loans::standings(tenant, ids).await?,
        ..CloseSummary::new(plan.selection.through, vec![execution.id], tally, started)
    })
}

async fn run(
    tenant: &Tenant,
    job: &Job,
    plan: &ClosePlan,
    stop: &CancellationToken,
    progress: &dyn Progress,
) -> Result<(Execution, Tally)> {
    // A mistake in the chain is reported before anything is stored.
    tenant.steps.chain(&plan.chain)?;
    let (limits, owner) = (process::limits(&tenant.settings), Owner::for_this_process());
    let (repository, partition_ended) = (Arc::new(tenant.store.clone()), Arc::new(Notify::new()));
    // An inline close should not queue behind the night's partitions.
    let in_process = tenant.settings.channel == ChannelSettings::InProcess || !job.exclusive;
    let channel: Arc<dyn Channel> = match in_process {
        true => Arc::new(InProcessChannel::default()),
        false => Arc::new(DatabaseChannel::new(Vec::new(), limits.poll_interval)),
    };
    let worker = Worker {
        tenants: HashMap::from([(tenant.name.clone(), tenant.jobs.assignment())]),
        channel: channel.clone(),
        owner: owner.clone(),
        limits,
        stop: stop.child_token(),
        partition_ended: partition_ended.clone(),
    };
    let stop_worker = worker.stop.clone().drop_guard();
    let working = tokio::spawn(worker.run(if in_process { tenant.settings.concurrency as usize } else { 0 }));

    let launcher = Launcher {
        tenant: tenant.name.clone(),
        repository,
        channel,
        owner,
        limits,
        stop: stop.clone(),
        partition_ended,
    };
    let watcher = Watcher { progress, date: plan.selection.through, counted: AtomicBool::new(false) };
    let ended = launcher.run(job, &plan.request()?, &watcher).await;
    drop(stop_worker);
    working.await?;

    let execution = ended?;
    let id = execution.id;
    match execution.status {
        Status::Completed => Ok((execution, tenant.store.steps(id).await?.iter().map(|step| &step.tally).sum())),
        Status::Stopped => bail!("run {id} was stopped; what it committed stays, and the next close carries on"),
        _ => bail!("run {id} failed: {}; see `dayend runs show {id}`", execution.error.unwrap_or_default()),
    }
}

struct Watcher<'a> {
    progress: &'a dyn Progress,
    date: BusinessDate,
    counted: AtomicBool,
}

impl Observer for Watcher<'_> {
    fn waiting_for(&self, other: &Execution) {
        self.progress.remark(&format!("Waiting for run {}, which {} started.", other.id, other.owner));
    }

    fn started(&self, execution: &Execution) {
        if let Some(interrupted) = execution.restart_of {
            self.progress
                .remark(&format!("Run {interrupted} was interrupted. Run {} carries on where it ended.", execution.id));
        }
        self.progress.stage(&format!("Partitioning {}", self.date), None);
    }

    fn progressed(&self, partitions: &[Partition]) {
        if !self.counted.swap(true, Ordering::Relaxed) {
            self.progress
                .stage(&format!("Closing {}", self.date), Some(partitions.iter().map(|p| p.share.items).sum()));
        }
        self.progress.reached(partitions.iter().map(|p| p.progress.tally.done + p.progress.tally.set_aside).sum());
    }
}
