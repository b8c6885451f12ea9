mod catch_up;
pub mod own;
pub mod runs;

use catch_up::{CatchUp, ReadCatchUp};
use chrono::{DateTime, FixedOffset, Utc};
use dayend_jobs::Given;
use dayend_store::JobSchedule;
use own::{ForgetJob, JobParameter, RunJob};
use runs::{AbandonRun, ListRuns, ListSkipped, ListWorkers, RestartRun, ShowRun, StopRun, WatchRun};
use serde::{Deserialize, Serialize};
use serde_json::json;
use utoipa::ToSchema;

use super::cron::Cron;
use super::service::{self, Triggered};
use super::view::{self, Job, RunHistory};
use crate::configuration::{self, SCHEDULER_ACTIVE, schedules};
use crate::plumbing::shapes::{Done, Paged, Paging, SortOrder, Sorting, check_name};
use crate::plumbing::{Context, Endpoint, Key, Operation, Outcome, Refusal, Result, Route, Tenant, sections};

const JOB: &str = "/jobs/{job|short-name}";
const FIRINGS_SHOWN: usize = 5;

pub fn endpoints() -> Vec<Endpoint> {
    sections! {
        "Jobs": ListJobs, ReadJob, UpdateJob, Execute, RunJob, ForgetJob, History, Preview, ReadScheduler, SwitchScheduler;
        "Closing": CatchUp, ReadCatchUp;
        "Executions": ListRuns, ShowRun, ListSkipped, WatchRun, StopRun, RestartRun, AbandonRun, ListWorkers;
    }
}

/// List the jobs.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListJobs {}

impl Operation for ListJobs {
    type Reply = Vec<Job>;
    const ROUTES: &[Route] = &[Route::get("/jobs", "READ_SCHEDULER")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(view::list(context.tenant).await?.into())
    }
}

/// Read a job.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ReadJob {
    pub job: Key,
}

impl Operation for ReadJob {
    type Reply = Job;
    const ROUTES: &[Route] = &[Route::get(JOB, "READ_SCHEDULER")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(Job::of(context.tenant, schedules::find(context.tenant, &self.job).await?).await?.into())
    }
}

/// Rename a job, change its schedule, or switch that on or off.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct UpdateJob {
    pub job: Key,
    pub display_name: Option<String>,
    /// Quartz's form, in the tenant's time zone. It switches a job of your own on, unless `active` says otherwise.
    pub cron_expression: Option<String>,
    pub active: Option<bool>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Rescheduled {
    #[serde(flatten)]
    pub done: Done,
    pub next_run_times: Vec<Firing>,
}

impl Operation for UpdateJob {
    type Reply = Rescheduled;
    const ROUTES: &[Route] = &[Route::put(JOB, "UPDATE_SCHEDULER")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let old = schedules::find(context.tenant, &self.job).await?;
        let mut new = old.clone();
        (new.name, new.cron) =
            (self.display_name.clone().unwrap_or(new.name), self.cron_expression.clone().unwrap_or(new.cron));
        new.active = self.active.unwrap_or(new.active || (new.own.is_some() && self.cron_expression.is_some()));
        check_name("displayName", &new.name).and(check_name("cronExpression", new.cron.trim()))?;
        let writer = service::change(context.tenant, &old, &mut new, Utc::now()).await?;
        let done = Done::of(old.job.id()).changing(
            &json!({"displayName": self.display_name, "cronExpression": self.cron_expression, "active": self.active}),
        )?;
        Ok(Outcome::written(writer, Rescheduled { done, next_run_times: next_firings(context.tenant, &new.cron)? })
            .about(old.job.id()))
    }
}

/// In the tenant's time zone.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Firing(pub DateTime<FixedOffset>);

fn next_firings(tenant: &Tenant, expression: &str) -> Result<Vec<Firing>, Refusal> {
    let cron = Cron::new(expression, &tenant.time_zone)?;
    Ok(cron.firings_after(Utc::now()).take(FIRINGS_SHOWN).map(|time| Firing(tenant.time_zone.local(time))).collect())
}

/// Check an expression, and list its next firings.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Preview {
    pub cron_expression: String,
}

impl Operation for Preview {
    type Reply = Vec<Firing>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/firings", "READ_SCHEDULER")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(next_firings(context.tenant, &self.cron_expression)?.into())
    }
}

/// Start a job now. It goes on after the reply.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Execute {
    pub job: Key,
    /// For a job of your own. If that instance has completed, nothing starts, and `changes` has `completedAsRun`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub job_parameters: Vec<JobParameter>,
}

impl Operation for Execute {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post(JOB, "EXECUTEJOB_SCHEDULER").command("executeJob")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        start(context, &schedules::find(context.tenant, &self.job).await?, own::given(&self.job_parameters)).await
    }
}

pub async fn start(context: &Context<'_>, schedule: &JobSchedule, given: Given) -> Result<Outcome<Done>> {
    let (done, host, tenant) = (Done::of(schedule.job.id()), context.host.clone(), context.tenant.clone());
    Ok(match service::trigger(context.tenant, schedule, given).await? {
        Triggered::Started(writer, started) => done.written(writer).followed_by(move || started.spawn(&host, &tenant)),
        Triggered::Needless(run) => done.changing(&json!({"completedAsRun": run}))?.into(),
    })
}

/// List a job's runs, newest first.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct History {
    pub job: Key,
    #[serde(flatten)]
    pub sorting: Sorting,
    #[serde(flatten)]
    pub paging: Paging,
}

impl Operation for History {
    type Reply = Paged<RunHistory>;
    const ROUTES: &[Route] = &[Route::get("/jobs/{job|short-name}/runhistory", "READ_SCHEDULER")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let keys = ["id", "version", "startTime", "jobRunStartTime"].map(|name| (name, ()));
        let newest_first = self.sorting.among(keys, SortOrder::Desc)?.descends;
        Ok(view::history(context.tenant, &self.job, newest_first, self.paging.page()?).await?.into())
    }
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Scheduler {
    pub active: bool,
}

/// Whether schedules fire at all.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ReadScheduler {}

impl Operation for ReadScheduler {
    type Reply = Scheduler;
    const ROUTES: &[Route] = &[Route::get("/scheduler", "READ_SCHEDULER")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(Scheduler { active: configuration::is_on(context.tenant, SCHEDULER_ACTIVE).await? }.into())
    }
}

/// Let the schedules fire, or hold them all. What fell due meanwhile fires once at the start.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct SwitchScheduler {}

impl Operation for SwitchScheduler {
    type Reply = Scheduler;
    const ROUTES: &[Route] = &[
        Route::post("/scheduler", "UPDATE_SCHEDULER").command("start"),
        Route::post("/scheduler", "UPDATE_SCHEDULER").command("stop"),
    ];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let active = context.route.command == Some("start");
        let (writer, _) =
            configuration::change(context.tenant, &Key::Name(SCHEDULER_ACTIVE.into()), Some(active), None, None)
                .await?;
        Ok(Outcome::written(writer, Scheduler { active }))
    }
}
