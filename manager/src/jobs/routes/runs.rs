//! Runs of any job, and the workers that do them.

use dayend_batch::ExecutionId;
use dayend_store::SkippedRow;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::closing::summary::CloseSummary;
use crate::jobs::restart::restart;
use crate::plumbing::shapes::Paging;
use crate::plumbing::{Context, Operation, Outcome, Result, Route};
use crate::runs::{self, Run, RunDetails, WorkerView};

/// List the latest executions.
#[derive(Debug, Default, Serialize, Deserialize, ToSchema)]
pub struct ListRuns {
    #[schema(example = "LOAN_CLOSE_OF_BUSINESS")]
    pub job: Option<String>,
    /// Only those with a lower id.
    pub before: Option<ExecutionId>,
    /// 20 unless given.
    pub limit: Option<u32>,
}

impl Operation for ListRuns {
    type Reply = Vec<Run>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/executions", "READ_SCHEDULER")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let page = Paging { offset: None, limit: self.limit.or(Some(20)) }.page()?;
        Ok(runs::list(context.tenant, self.job.as_deref(), self.before, page.limit).await?.into())
    }
}

/// An execution with its steps and partitions, as far as it has come.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ShowRun {
    pub id: ExecutionId,
}

impl Operation for ShowRun {
    type Reply = RunDetails;
    const ROUTES: &[Route] = &[Route::get("/api/v1/executions/{id}", "READ_SCHEDULER")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(runs::show(context.tenant, self.id).await?.into())
    }
}

/// List the rows that an execution has skipped, by step and key.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListSkipped {
    pub id: ExecutionId,
    #[serde(flatten)]
    pub paging: Paging,
}

impl Operation for ListSkipped {
    type Reply = Vec<SkippedRow>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/executions/{id}/skipped", "READ_SCHEDULER")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(runs::skipped_rows(context.tenant, self.id, self.paging.page()?).await?.into())
    }
}

/// Follow an execution to its end, and on into its restart.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct WatchRun {
    pub id: ExecutionId,
}

impl Operation for WatchRun {
    type Reply = RunDetails;
    const ROUTES: &[Route] = &[Route::get("/api/v1/executions/{id}/progress", "READ_SCHEDULER").long()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(runs::watch(context.tenant, self.id, context.progress).await?.into())
    }
}

/// Stop an execution. What it committed stays.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct StopRun {
    pub id: ExecutionId,
}

impl Operation for StopRun {
    type Reply = RunDetails;
    const ROUTES: &[Route] = &[Route::post("/api/v1/executions/{id}/stop", "EXECUTEJOB_SCHEDULER").task()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(runs::stop(context.tenant, self.id).await?.into())
    }
}

/// Carry on with an execution that stopped or failed, under all that it has pinned.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct RestartRun {
    pub id: ExecutionId,
}

impl Operation for RestartRun {
    type Reply = CloseSummary;
    const ROUTES: &[Route] = &[Route::post("/api/v1/executions/{id}/restart", "EXECUTEJOB_SCHEDULER").task()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(restart(context.host, context.tenant, self.id, context.progress).await?.into())
    }
}

/// Give up an execution that stopped or failed, so that the next close starts afresh. A job of your own never runs
/// that instance again.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct AbandonRun {
    pub id: ExecutionId,
}

impl Operation for AbandonRun {
    type Reply = RunDetails;
    const ROUTES: &[Route] = &[Route::post("/api/v1/executions/{id}/abandon", "EXECUTEJOB_SCHEDULER").task()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(runs::abandon(context.tenant, self.id).await?.into())
    }
}

/// List the worker processes.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListWorkers {}

impl Operation for ListWorkers {
    type Reply = Vec<WorkerView>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/workers", "READ_SCHEDULER")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(runs::workers(context.tenant).await?.into())
    }
}
