//! The loans that a close has left: behind, or set aside.

use anyhow::{Result, ensure};
use dayend_loans::LoanId;
use dayend_store::{Page, ScheduledJob, Scope, Selection};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::jobs;
use crate::api::shapes::{Day, Done, Paging};
use crate::operation::{Context, Operation, Outcome, Route};
use crate::service::loans::{self, SetAsideLoan};
use crate::service::{Key, Refusal, schedule};

const MOST_LISTED: u32 = 100_000;
const CATCH_UP: Key = Key::Id(ScheduledJob::CatchUp as i64);

/// Start closing the loans that are behind: 202, or 200 if none is.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct CatchUp {}

impl Operation for CatchUp {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post("/loans/catch-up", "EXECUTEJOB_SCHEDULER")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        context.tenant.ensure_close_is_enabled()?;
        let schedule = schedule::find(context.tenant, &CATCH_UP).await?;
        ensure!(
            !schedule::is_running(&schedule),
            Refusal::new(400, "error.msg.catch.up.running", "a catch-up is running already")
        );
        match context
            .tenant
            .store
            .count(&Selection { through: context.tenant.dates().await?.cob_date, scope: Scope::All })
            .await?
        {
            0 => Ok(Done::of(schedule.job as i64).into()),
            _ => jobs::start(context, &schedule).await,
        }
    }
}

/// Whether a catch-up is running.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ReadCatchUp {}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct CatchUpState {
    pub catch_up_running: bool,
    /// The day that it closes through.
    pub processing_date: Option<Day>,
}

impl Operation for ReadCatchUp {
    type Reply = CatchUpState;
    const ROUTES: &[Route] = &[Route::get("/loans/is-catch-up-running", "READ_SCHEDULER")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (catch_up_running, dates) =
            (schedule::is_running(&schedule::find(context.tenant, &CATCH_UP).await?), context.tenant.dates().await?);
        Ok(CatchUpState { catch_up_running, processing_date: catch_up_running.then(|| dates.cob_date.into()) }.into())
    }
}

/// The open loans that are furthest behind, at most 1,000.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ReadOldest {}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Oldest {
    pub loan_ids: Vec<LoanId>,
    pub cob_processed_date: Day,
    pub cob_business_date: Day,
}

impl Operation for ReadOldest {
    type Reply = Oldest;
    const ROUTES: &[Route] = &[Route::get("/loans/oldest-cob-closed", "READ_LOAN")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let cob_date = context.tenant.dates().await?.cob_date;
        let (day, loan_ids) = context.tenant.store.furthest_behind(1_000).await?.unwrap_or((cob_date, Vec::new()));
        Ok(Oldest { loan_ids, cob_processed_date: day.into(), cob_business_date: cob_date.into() }.into())
    }
}

/// List the loans that are set aside. None of them is locked: they take payments.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListLocked {
    /// Counts from 0.
    pub page: Option<u32>,
    pub limit: Option<u32>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct LockedLoans {
    pub page: u32,
    pub limit: u64,
    pub content: Vec<LockedLoan>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct LockedLoan {
    pub loan_id: LoanId,
    pub step: String,
    pub error: String,
    pub lock_placed_on_cob_business_date: Day,
}

impl Operation for ListLocked {
    type Reply = LockedLoans;
    const ROUTES: &[Route] = &[Route::get("/loans/locked", "READ_LOAN")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (page, limit) =
            (self.page.unwrap_or(0), Paging { offset: None, limit: self.limit.or(Some(50)) }.page()?.limit);
        let causes =
            context.tenant.store.set_aside(None, Page { offset: u64::from(page) * limit, limit }).await?.into_iter();
        let content = causes
            .map(|cause| LockedLoan {
                loan_id: cause.loan_id,
                step: cause.step,
                error: cause.error,
                lock_placed_on_cob_business_date: cause.date.into(),
            })
            .collect();
        Ok(LockedLoans { page, limit, content }.into())
    }
}

/// List the loans that are set aside, with step, date and error.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListSetAside {
    #[serde(default)]
    pub offset: u32,
    pub limit: Option<u32>,
}

impl Operation for ListSetAside {
    type Reply = Vec<SetAsideLoan>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/set-aside", "READ_LOAN")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let limit = self.limit.unwrap_or(1_000);
        ensure!(
            (1..=MOST_LISTED).contains(&limit),
            Refusal::invalid("limit", format!("must lie between 1 and {MOST_LISTED}"))
        );
        Ok(loans::set_aside(context.tenant, None, Page { offset: self.offset.into(), limit: limit.into() })
            .await?
            .into())
    }
}
