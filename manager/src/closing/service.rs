//! Closing the day, for the whole book or for chosen loans.

use std::sync::Arc;
use std::time::Instant;

use dayend_batch::{Execution, ExecutionId, Job, JobRepository, Request, Tally};
use dayend_loans::{BusinessDate, Loan, LoanId};
use dayend_store::{CLOSE_JOB, Page, Scope};
use dayend_worker::internal::{ClosePlan, close_at_once};

use super::summary::CloseSummary;
use super::unclosed::{self, SetAsideLoan};
use crate::configuration::dates;
use crate::own_jobs::following::follow;
use crate::plumbing::{Crew, Explain as _, Host, Progress, Refusal, Result, Tenant, ensure};
use crate::runs::{self, watcher::Watcher};

/// How many loans set aside a summary names.
const NAMED_IN_SUMMARY: u64 = 10;

/// How often the business date moves one day on, with a close after each.
#[derive(Clone, Copy)]
pub struct Nights {
    pub count: u32,
    /// The date moves no further than this.
    pub until: Option<BusinessDate>,
}

impl From<u32> for Nights {
    fn from(count: u32) -> Self {
        Self { count, until: None }
    }
}

pub fn ensure_enabled(tenant: &Tenant) -> Result<(), Refusal> {
    let cause = "the close is switched off by FINERACT_JOB_LOAN_COB_ENABLED or fineract.job.loan-cob-enabled";
    if tenant.settings.loan_cob_enabled { Ok(()) } else { Err(Refusal::by_rule("job.disabled", cause)) }
}

/// Closes through the day before the business date. With `nights`, it moves that date on first, and does so that often.
pub async fn close(
    tenant: &Tenant,
    scope: Scope,
    nights: Option<Nights>,
    crew: &Crew,
    progress: &dyn Progress,
) -> Result<CloseSummary> {
    close_nights(tenant, scope, nights, crew, progress, None).await
}

/// The same for the whole book. After each night it sees the jobs through that follow the close, so that they find
/// the book as that night has left it.
pub async fn close_and_follow(
    host: &Host,
    tenant: &Arc<Tenant>,
    nights: Option<Nights>,
    progress: &dyn Progress,
) -> Result<CloseSummary> {
    close_nights(tenant, Scope::All, nights, host.night_crew().await?, progress, Some((host, tenant))).await
}

async fn close_nights(
    tenant: &Tenant,
    scope: Scope,
    nights: Option<Nights>,
    crew: &Crew,
    progress: &dyn Progress,
    following: Option<(&Host, &Arc<Tenant>)>,
) -> Result<CloseSummary> {
    ensure_enabled(tenant)?;
    crew.check(tenant).await?;
    let started = Instant::now();
    let (mut runs, mut total) = (Vec::new(), Tally::default());
    let mut date = tenant.retry(|| tenant.store.business_date()).await? - 1;
    let mut closed_nights = 0;
    while closed_nights < nights.map_or(1, |nights| nights.count) {
        ensure!(!crew.is_stopping(), "stopped after closing {date}");
        if let Some(Nights { until, .. }) = nights
            && !dates::advance(tenant, until).await?
            && closed_nights > 0
        {
            break;
        }
        closed_nights += 1;
        // A resumed run keeps its old ranges, so loans that came since need one of their own.
        loop {
            let plan = tenant.retry(|| ClosePlan::current(&tenant.store, scope.clone())).await?;
            date = plan.selection.through;
            let (execution, tally) = run(tenant, &tenant.jobs.close, &plan.request()?, crew, progress).await?;
            runs.push(execution.id);
            total = Tally { set_aside: 0, behind: 0, ..total };
            total += &tally;
            if execution.restart_of.is_none() || tally.behind == 0 {
                break;
            }
        }
        if let Some((host, tenant)) = following {
            follow(host, tenant, CLOSE_JOB, progress).await?;
        }
    }
    let first_set_aside = first_set_aside(tenant, &total).await?;
    Ok(CloseSummary { nights: closed_nights, first_set_aside, ..CloseSummary::new(date, runs, total, started) })
}

/// Carries on with a run that stopped or failed, under its own date, chain and ranges.
pub async fn restart(
    host: &Host,
    tenant: &Arc<Tenant>,
    earlier: &Execution,
    progress: &dyn Progress,
) -> Result<CloseSummary> {
    ensure_enabled(tenant)?;
    let (started, crew) = (Instant::now(), host.night_crew().await?);
    let job = [&tenant.jobs.close, &tenant.jobs.inline].into_iter().find(|job| job.name == earlier.job);
    let job = job.with_context(|| format!("only a close can be restarted; start {} again as before", earlier.job))?;
    crew.check(tenant).await?;
    let (execution, tally) = outcome(
        tenant,
        crew.launcher(tenant).restart(job, earlier, &Watcher::new(progress)).await.map_err(Refusal::conflict)?,
    )
    .await?;
    follow(host, tenant, &execution.job, progress).await?;
    let date = ClosePlan::of(&execution)?.selection.through;
    Ok(CloseSummary {
        first_set_aside: first_set_aside(tenant, &tally).await?,
        ..CloseSummary::new(date, vec![execution.id], tally, started)
    })
}

async fn first_set_aside(tenant: &Tenant, tally: &Tally) -> Result<Vec<SetAsideLoan>> {
    let page = Page::first(if tally.set_aside > 0 { NAMED_IN_SUMMARY } else { 0 });
    tenant.retry(|| unclosed::set_aside(tenant, None, page)).await
}

/// Closes the given loans now or, if there are none, those that are set aside.
pub async fn inline(tenant: &Tenant, ids: &[LoanId], host: &Host, progress: &dyn Progress) -> Result<CloseSummary> {
    ensure_enabled(tenant)?;
    let started = Instant::now();
    let chosen = Some(ids).filter(|ids| !ids.is_empty());
    let plan =
        ClosePlan::current(&tenant.store, chosen.map_or(Scope::SetAside, |ids| Scope::Loans(ids.to_vec()))).await?;
    let (execution, tally) = run_inline(tenant, &plan, host, progress).await?;
    Ok(CloseSummary {
        first_set_aside: unclosed::set_aside(tenant, chosen, Page::first(NAMED_IN_SUMMARY)).await?,
        loans: unclosed::standings(tenant, ids).await?,
        ..CloseSummary::new(plan.selection.through, vec![execution], tally, started)
    })
}

/// Closes those of these loans that are behind, and have been closed before or were paid out yesterday.
/// One that fails is set aside.
pub async fn catch_up(tenant: &Tenant, loans: &[LoanId], host: &Host) -> Result<()> {
    if ensure_enabled(tenant).is_err() {
        return Ok(());
    }
    let (catalog, cob_date) = (tenant.store.catalog().await?, dates::read(tenant).await?.cob_date);
    let has_begun = |loan: &Loan| {
        loan.state().closed_through.is_some()
            || (loan.state().status.is_disbursed() && loan.terms().disbursed_on == cob_date)
    };
    let is_behind = |loan: &Loan| has_begun(loan) && loan.next_day_to_close(cob_date).is_some();
    let read = tenant.store.packed_loans(loans).await?.into_iter().filter_map(|loan| loan.unpack(&catalog).loan.ok());
    let behind: Vec<_> = read.filter(is_behind).map(|loan| loan.id()).collect();
    if behind.is_empty() {
        return Ok(());
    }
    let plan = ClosePlan::current(&tenant.store, Scope::Loans(behind)).await?;
    if tenant.store.is_enclosed() {
        // A run of several transactions would wait for this one.
        if !matches!(close_at_once(&tenant.jobs.tenancy, &plan, tenant.settings.chunk_size).await, Ok(Some(_))) {
            tracing::warn!("a loan that is behind is changed without being closed first, as part of a batch");
        }
        return Ok(());
    }
    let closing = run_inline(tenant, &plan, host, &());
    if plan.is_self_contained() {
        return closing.await.map(drop);
    }
    // No payment is refused because a service or a worker is away. The loan stays behind, as if it were set aside.
    let closed = tokio::time::timeout(tenant.settings.api.request_time / 4, closing).await;
    if let Err(error) = closed.context("it takes too long").flatten() {
        tracing::warn!("a loan that is behind is changed without being closed first: {error}");
    }
    Ok(())
}

async fn run_inline(
    tenant: &Tenant,
    plan: &ClosePlan,
    host: &Host,
    progress: &dyn Progress,
) -> Result<(ExecutionId, Tally)> {
    // Otherwise the engine retries, finds a loan that the database refuses, or records the failure.
    if let Ok(Some(closed)) = close_at_once(&tenant.jobs.tenancy, plan, tenant.settings.chunk_size).await {
        return Ok(closed);
    }
    let crew = if plan.own_steps().is_empty() { host.inline_crew().await? } else { host.night_crew().await? };
    let (execution, tally) = run(tenant, &tenant.jobs.inline, &plan.request()?, crew, progress).await?;
    Ok((execution.id, tally))
}

pub async fn run(
    tenant: &Tenant,
    job: &Job,
    request: &Request,
    crew: &Crew,
    progress: &dyn Progress,
) -> Result<(Execution, Tally)> {
    outcome(tenant, crew.launcher(tenant).run(job, request, &Watcher::new(progress)).await?).await
}

async fn outcome(tenant: &Tenant, execution: Execution) -> Result<(Execution, Tally)> {
    let execution = runs::completed(execution)?;
    let steps = tenant.retry(|| tenant.store.steps(execution.id)).await?;
    Ok((execution, steps.iter().map(|step| &step.tally).sum()))
}
