use dayend_store::ScheduledJob;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::closing::{self, unclosed};
use crate::configuration::{dates, schedules};
use crate::plumbing::shapes::{Day, Done};
use crate::plumbing::{Context, Key, Operation, Outcome, Refusal, RefusalKind, Result, Route, ensure};

fn key() -> Key {
    Key::Id(ScheduledJob::CatchUp.id())
}

/// Start closing the loans that are behind: 202, or 200 if none is.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct CatchUp {}

impl Operation for CatchUp {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post("/loans/catch-up", "EXECUTEJOB_SCHEDULER")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        closing::ensure_enabled(context.tenant)?;
        let schedule = schedules::find(context.tenant, &key()).await?;
        ensure!(
            !schedule.is_running(),
            Refusal::new(RefusalKind::Invalid, "error.msg.catch.up.running", "a catch-up is running already")
        );
        match unclosed::count_behind(context.tenant).await? {
            0 => Ok(Done::of(schedule.job.id()).into()),
            _ => super::start(context, &schedule, Vec::new()).await,
        }
    }
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct CatchUpState {
    pub catch_up_running: bool,
    /// The day that it closes through.
    pub processing_date: Option<Day>,
}

/// Whether a catch-up is running.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ReadCatchUp {}

impl Operation for ReadCatchUp {
    type Reply = CatchUpState;
    const ROUTES: &[Route] = &[Route::get("/loans/is-catch-up-running", "READ_SCHEDULER")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (catch_up_running, dates) =
            (schedules::find(context.tenant, &key()).await?.is_running(), dates::read(context.tenant).await?);
        Ok(CatchUpState { catch_up_running, processing_date: catch_up_running.then(|| dates.cob_date.into()) }.into())
    }
}
