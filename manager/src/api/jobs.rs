//! The scheduled jobs, their history, and the switch for them all.

use anyhow::Result;
use chrono::{DateTime, FixedOffset, Utc};
use dayend_store::{JobRun, JobSchedule, Page};
use serde::{Deserialize, Serialize};
use serde_json::json;
use utoipa::ToSchema;

use super::shapes::check_name;
use crate::api::shapes::{Done, Paged, Paging};
use crate::operation::{Context, Operation, Outcome, Route};
use crate::service::configuration::{self, SCHEDULER_ACTIVE};
use crate::service::cron::Cron;
use crate::service::{Key, Refusal, Tenant, schedule};

const JOB: &str = "/jobs/{job|short-name}";
const FIRINGS_SHOWN: usize = 5;

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Job {
    pub job_id: i64,
    pub display_name: String,
    pub short_name: String,
    pub cron_expression: String,
    pub active: bool,
    pub currently_running: bool,
    pub next_run_time: Option<DateTime<Utc>>,
    pub last_run_history: Option<RunHistory>,
    /// Why nothing starts it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub disabled_because: Option<String>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct RunHistory {
    pub version: i64,
    pub job_run_start_time: DateTime<Utc>,
    pub job_run_end_time: Option<DateTime<Utc>>,
    /// `running`, `success` or `failed`.
    pub status: String,
    /// `cron` or `application`.
    pub trigger_type: String,
    pub job_run_error_message: Option<String>,
}

impl From<JobRun> for RunHistory {
    fn from(run: JobRun) -> Self {
        let status = match (run.ended_at, &run.error) {
            (None, _) => "running",
            (_, None) => "success",
            (_, Some(_)) => "failed",
        };
        Self {
            version: run.version,
            job_run_start_time: run.started_at,
            job_run_end_time: run.ended_at,
            status: status.into(),
            trigger_type: if run.is_scheduled { "cron" } else { "application" }.into(),
            job_run_error_message: run.error,
        }
    }
}

impl Job {
    async fn of(tenant: &Tenant, schedule: JobSchedule) -> Result<Self> {
        // A run that began after the schedule was read would seem to have ended.
        let has_ended = |run: &JobRun| run.ended_at.is_some() && run.version <= schedule.runs;
        let last = tenant.store.job_runs(schedule.job, Page::first(3)).await?.into_iter().find(has_ended);
        let disabled_because = schedule::ensure_enabled(tenant, schedule.job).err().map(|refusal| refusal.to_string());
        Ok(Self {
            job_id: schedule.job as i64,
            short_name: schedule.job.short_name().into(),
            active: schedule.active,
            currently_running: schedule::is_running(&schedule),
            next_run_time: schedule.due_at.filter(|_| disabled_because.is_none()),
            last_run_history: last.map(RunHistory::from),
            disabled_because,
            display_name: schedule.name,
            cron_expression: schedule.cron,
        })
    }
}

/// List the jobs.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListJobs {}

impl Operation for ListJobs {
    type Reply = Vec<Job>;
    const ROUTES: &[Route] = &[Route::get("/jobs", "READ_SCHEDULER")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut jobs = Vec::new();
        for schedule in context.tenant.store.schedules().await? {
            jobs.push(Job::of(context.tenant, schedule).await?);
        }
        Ok(jobs.into())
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
        Ok(Job::of(context.tenant, schedule::find(context.tenant, &self.job).await?).await?.into())
    }
}

/// Rename a job, change its schedule, or switch that on or off.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct UpdateJob {
    pub job: Key,
    pub display_name: Option<String>,
    /// Quartz's form, in the tenant's time zone.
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
        let old = schedule::find(context.tenant, &self.job).await?;
        let mut new = old.clone();
        (new.name, new.cron) =
            (self.display_name.clone().unwrap_or(new.name), self.cron_expression.clone().unwrap_or(new.cron));
        new.active = self.active.unwrap_or(new.active);
        check_name("displayName", &new.name).and(check_name("cronExpression", new.cron.trim()))?;
        let writer = schedule::change(context.tenant, &old, &mut new, Utc::now()).await?;
        let done = Done::of(old.job as i64).changing(
            &json!({"displayName": self.display_name, "cronExpression": self.cron_expression, "active": self.active}),
        )?;
        Ok(Outcome::written(writer, Rescheduled { done, next_run_times: next_firings(context.tenant, &new.cron)? })
            .about(old.job as i64))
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
pub struct Execute {
    pub job: Key,
}

impl Operation for Execute {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post(JOB, "EXECUTEJOB_SCHEDULER").command("executeJob")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        start(context, &schedule::find(context.tenant, &self.job).await?).await
    }
}

pub(super) async fn start(context: &Context<'_>, schedule: &JobSchedule) -> Result<Outcome<Done>> {
    let ((writer, started), host, tenant) =
        (schedule::trigger(context.tenant, schedule).await?, context.host.clone(), context.tenant.clone());
    Ok(Done::of(schedule.job as i64).written(writer).followed_by(move || started.spawn(&host, &tenant)))
}

/// List a job's runs, newest first.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct History {
    pub job: Key,
    #[serde(flatten)]
    pub paging: Paging,
}

impl Operation for History {
    type Reply = Paged<RunHistory>;
    const ROUTES: &[Route] = &[Route::get("/jobs/{job|short-name}/runhistory", "READ_SCHEDULER")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let job = schedule::find(context.tenant, &self.job).await?.job;
        let page_items =
            context.tenant.store.job_runs(job, self.paging.page()?).await?.into_iter().map(RunHistory::from).collect();
        Ok(Paged { total_filtered_records: context.tenant.store.count_job_runs(job).await?, page_items }.into())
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
            configuration::change(context.tenant, &Key::Name(SCHEDULER_ACTIVE.into()), Some(active), None).await?;
        Ok(Outcome::written(writer, Scheduler { active }))
    }
}
