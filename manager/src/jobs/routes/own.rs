//! What only a lender's own jobs have.

use dayend_jobs::Given;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use utoipa::ToSchema;

use crate::configuration::schedules;
use crate::own_jobs::{self, JobReport};
use crate::plumbing::shapes::Done;
use crate::plumbing::{Context, Key, Operation, Outcome, Result, Route};

/// As Apache Fineract has it.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct JobParameter {
    pub parameter_name: String,
    /// A text, a number, or true or false. A date is a text such as `2026-03-01`.
    #[serde(default)]
    pub parameter_value: Value,
}

pub(super) fn given(parameters: &[JobParameter]) -> Given {
    let text = |value: &Value| match value {
        Value::String(text) => text.clone(),
        // An empty text comes as this.
        Value::Null => String::new(),
        other => other.to_string(),
    };
    parameters.iter().map(|parameter| (parameter.parameter_name.clone(), text(&parameter.parameter_value))).collect()
}

/// Run a job of your own, and those that follow it. It answers when that is done.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct RunJob {
    pub job: Key,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub job_parameters: Vec<JobParameter>,
}

impl Operation for RunJob {
    type Reply = JobReport;
    const ROUTES: &[Route] = &[Route::post("/api/v1/jobs/{job|short-name}/run", "EXECUTEJOB_SCHEDULER").task()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let given = given(&self.job_parameters);
        Ok(own_jobs::run_to_the_end(context.host, context.tenant, &self.job, given, context.progress).await?.into())
    }
}

/// Take a job off the list that no worker has any more.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ForgetJob {
    pub job: Key,
}

impl Operation for ForgetJob {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::delete("/api/v1/jobs/{job|short-name}", "UPDATE_SCHEDULER")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let schedule = schedules::find(context.tenant, &self.job).await?;
        Ok(Done::of(schedule.job.id()).written(own_jobs::forget(context.tenant, &schedule).await?))
    }
}
