//! Jobs and their runs, as Apache Fineract shows them.

use std::collections::BTreeMap;

use chrono::{DateTime, Utc};
use dayend_batch::JobRepository;
use dayend_jobs::Parameter;
use dayend_store::{JobRun, JobSchedule, Page};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::service;
use crate::configuration::schedules;
use crate::plumbing::shapes::Paged;
use crate::plumbing::{Key, Result, Tenant};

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
    /// Only a lender's own job has them, and it has `date` too.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub parameters: Option<BTreeMap<String, Parameter>>,
    /// The job that it follows.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub after: Option<String>,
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
    pub async fn of(tenant: &Tenant, schedule: JobSchedule) -> Result<Self> {
        // A run that began after the schedule was read would seem to have ended.
        let has_ended = |run: &JobRun| run.ended_at.is_some() && run.version <= schedule.runs;
        let last = tenant.store.job_runs(schedule.job, Page::first(3)).await?.into_iter().find(has_ended);
        // A restart, or a worker's own command `run`, makes no entry in the history.
        let has_run_under_way = schedule.own.is_some()
            && tenant.store.running_executions(&schedule.short_name).await?.iter().any(|run| !run.is_orphaned());
        let disabled_because = service::ensure_enabled(tenant, schedule.job).err().map(|refusal| refusal.to_string());
        Ok(Self {
            job_id: schedule.job.id(),
            parameters: schedule.definition().map(|job| job.parameters.clone()),
            after: schedule.definition().and_then(|job| job.after.clone()),
            active: schedule.active,
            currently_running: schedule.is_running() || has_run_under_way,
            next_run_time: schedule.due_at.filter(|_| disabled_because.is_none()),
            last_run_history: last.map(RunHistory::from),
            disabled_because,
            short_name: schedule.short_name,
            display_name: schedule.name,
            cron_expression: schedule.cron,
        })
    }
}

pub async fn list(tenant: &Tenant) -> Result<Vec<Job>> {
    let mut jobs = Vec::new();
    for schedule in schedules::all(tenant).await? {
        jobs.push(Job::of(tenant, schedule).await?);
    }
    Ok(jobs)
}

pub async fn history(tenant: &Tenant, job: &Key, newest_first: bool, page: Page) -> Result<Paged<RunHistory>> {
    let job = schedules::find(tenant, job).await?.job;
    let page_items =
        tenant.store.job_runs_in_order(job, newest_first, page).await?.into_iter().map(RunHistory::from).collect();
    Ok(Paged { total_filtered_records: tenant.store.count_job_runs(job).await?, page_items })
}
