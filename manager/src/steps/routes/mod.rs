pub mod over_http;

use dayend_store::{CLOSE_JOB, ScheduledJob};
use dayend_tables::quoted;
use over_http::{DefineHttpStep, ListHttpSteps, RemoveHttpStep};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};
use utoipa::ToSchema;

use super::service::{self, StepView, Steps};
use crate::plumbing::shapes::Done;
use crate::plumbing::{Context, Endpoint, Operation, Outcome, Refusal, Result, Route, sections};

const STEPS: &str = "/jobs/{job}/steps";
const SETTINGS: &str = "/api/v1/steps/{step}/settings";

pub fn endpoints() -> Vec<Endpoint> {
    sections! {
        "Steps": ListNames, ReadChain, SetChain, ListAvailable, ShowSteps, ReadSettings, SaveSettings, ListHttpSteps,
            DefineHttpStep, RemoveHttpStep;
    }
}

fn check_job(name: &str) -> Result<(), Refusal> {
    if name == CLOSE_JOB {
        Ok(())
    } else {
        Err(Refusal::unknown("job", format!("{} with business steps; there is {CLOSE_JOB}", quoted(name))))
    }
}

/// List the jobs that have business steps.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListNames {}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct JobNames {
    pub business_jobs: Vec<String>,
}

impl Operation for ListNames {
    type Reply = JobNames;
    const ROUTES: &[Route] = &[Route::get("/jobs/names", "READ_SCHEDULER")];

    async fn run(&self, _: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(JobNames { business_jobs: vec![CLOSE_JOB.into()] }.into())
    }
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct BusinessStep {
    pub step_name: String,
    pub order: i64,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Chain {
    pub job_name: String,
    pub business_steps: Vec<BusinessStep>,
}

/// Read a job's chain.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ReadChain {
    #[schema(example = "LOAN_CLOSE_OF_BUSINESS")]
    pub job: String,
}

impl Operation for ReadChain {
    type Reply = Chain;
    const ROUTES: &[Route] = &[Route::get(STEPS, "READ_SCHEDULER")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        check_job(&self.job)?;
        let chain = service::chain(context.tenant).await?.into_iter();
        let business_steps = chain.map(|(order, step_name)| BusinessStep { step_name, order }).collect();
        Ok(Chain { job_name: CLOSE_JOB.into(), business_steps }.into())
    }
}

/// Replace a job's chain. The next run follows it.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct SetChain {
    #[schema(example = "LOAN_CLOSE_OF_BUSINESS")]
    pub job: String,
    pub job_name: Option<String>,
    pub business_steps: Vec<BusinessStep>,
}

impl Operation for SetChain {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::put(STEPS, "UPDATE_BATCH_BUSINESS_STEP")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        self.job_name.iter().chain([&self.job]).try_for_each(|name| check_job(name))?;
        let writer = service::set_chain(
            context.tenant,
            self.business_steps.iter().map(|step| (step.order, step.step_name.clone())).collect(),
        )
        .await?;
        Ok(Done::of(ScheduledJob::Close.id()).changing(&json!({"businessSteps": self.business_steps}))?.written(writer))
    }
}

/// List the steps that a chain may have.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListAvailable {
    #[schema(example = "LOAN_CLOSE_OF_BUSINESS")]
    pub job: String,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct AvailableSteps {
    pub job_name: String,
    pub available_business_steps: Vec<StepView>,
}

impl Operation for ListAvailable {
    type Reply = AvailableSteps;
    const ROUTES: &[Route] = &[Route::get("/jobs/{job}/available-steps", "READ_SCHEDULER")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        // Here, Apache Fineract goes by what the steps work on.
        check_job(if self.job == "LOAN" { CLOSE_JOB } else { &self.job })?;
        Ok(AvailableSteps {
            job_name: self.job.clone(),
            available_business_steps: service::available(context.tenant).await?,
        }
        .into())
    }
}

/// The chain, the other steps, and the steps' settings.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ShowSteps {}

impl Operation for ShowSteps {
    type Reply = Steps;
    const ROUTES: &[Route] = &[Route::get("/api/v1/steps", "READ_SCHEDULER")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(service::show(context.tenant).await?.into())
    }
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct StepSettings {
    pub step: String,
    #[schema(value_type = Value)]
    pub settings: Map<String, Value>,
}

/// Read the settings of LOAN_TAGGING, of a step over HTTP or of a worker's own step.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ReadSettings {
    #[schema(example = "LOAN_TAGGING")]
    pub step: String,
}

impl Operation for ReadSettings {
    type Reply = StepSettings;
    const ROUTES: &[Route] = &[Route::get(SETTINGS, "READ_SCHEDULER")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(StepSettings { step: self.step.clone(), settings: service::settings(context.tenant, &self.step).await? }
            .into())
    }
}

/// Replace a step's settings. The next run follows them.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct SaveSettings {
    #[serde(flatten)]
    pub new: StepSettings,
}

impl Operation for SaveSettings {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::put(SETTINGS, "UPDATE_BATCH_BUSINESS_STEP")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (writer, id) = service::save_settings(context.tenant, &self.new.step, self.new.settings.clone()).await?;
        Ok(Done::of(id).written(writer))
    }
}
