//! Each tenant's status as metrics. It comes from the database, so all managers report the same.

use std::time::Duration;

use async_trait::async_trait;
use chrono::{DateTime, Utc};
use dayend_batch::Status;
use dayend_monitor::{Gauges, Watched};
use dayend_worker::process;
use futures_util::future::join_all;

use super::night::{JobHealth, NightStatus};
use super::service;
use crate::plumbing::{Explain as _, Host, Result, Tenant};

/// Half of what Prometheus allows a scrape by default.
const PATIENCE: Duration = Duration::from_secs(5);

#[async_trait]
impl Watched for Host {
    async fn reaches_a_database(&self) -> bool {
        process::reaches_any(&Vec::from_iter(self.tenants.values().map(|tenant| tenant.store.clone()))).await
    }

    async fn measure(&self, gauges: &Gauges) {
        let tenants = Vec::from_iter(self.tenants.values());
        for (tenant, read) in tenants.iter().zip(join_all(tenants.iter().map(|tenant| read(tenant))).await) {
            let gauges = TenantGauges { gauges, tenant: &tenant.name };
            gauges.set("dayend_database_up", "Whether this manager could read the status", u64::from(read.is_ok()));
            match read {
                Ok((status, unsent)) => gauges.set_all(&status, unsent),
                Err(error) => tracing::warn!(tenant = tenant.name, "could not read the status: {error}"),
            }
        }
    }
}

/// With the number of events that wait.
async fn read(tenant: &Tenant) -> Result<(NightStatus, u64)> {
    let reading = async {
        tenant.prepare().await?;
        let status = service::read(tenant).await?;
        let unsent = if status.events_waiting_since.is_some() { tenant.store.count_unsent_events().await? } else { 0 };
        Ok((status, unsent))
    };
    tokio::time::timeout(PATIENCE, reading).await.context("the database takes too long")?
}

struct TenantGauges<'a> {
    gauges: &'a Gauges,
    tenant: &'a str,
}

impl TenantGauges<'_> {
    fn set(&self, name: &'static str, help: &'static str, value: u64) {
        self.gauges.set(name, help, &[("tenant", self.tenant)], value as f64);
    }

    fn set_by_state<const N: usize>(&self, name: &'static str, help: &'static str, values: [(&str, u64); N]) {
        for (state, value) in values {
            self.gauges.set(name, help, &[("tenant", self.tenant), ("state", state)], value as f64);
        }
    }

    fn set_time(&self, name: &'static str, help: &'static str, from: Option<DateTime<Utc>>, to: DateTime<Utc>) {
        let time = from.and_then(|from| (to - from).to_std().ok()).unwrap_or_default();
        self.gauges.set(name, help, &[("tenant", self.tenant)], time.as_secs_f64());
    }

    fn set_all(&self, status: &NightStatus, unsent: u64) {
        let (now, deadline) = (status.now, u64::from(status.deadline_minutes) * 60);
        self.set_time(
            "dayend_night_pending_seconds",
            "How long a close has been due or under way",
            status.pending_since,
            now,
        );
        self.set("dayend_night_deadline_seconds", "How long it may be", deadline);
        self.set("dayend_loans_set_aside", "Loans that a close has failed on", status.loans_set_aside);
        if let Some(behind) = status.loans_behind {
            self.set("dayend_loans_behind", "Open loans that are neither closed nor set aside", behind);
        }
        let partitions = [("waiting", status.partitions_waiting), ("started", status.partitions_started)];
        self.set_by_state("dayend_partitions", "Partitions of all runs that have not ended", partitions);
        if let Some(workers) = status.workers_alive {
            self.set("dayend_workers", "Worker processes that are alive", workers.into());
        }
        self.set("dayend_outbox_events", "Events that wait for their destination", unsent);
        self.set_time("dayend_outbox_lag_seconds", "How long the oldest has waited", status.events_waiting_since, now);
        self.set_runs(status);
        status.jobs.iter().for_each(|job| self.set_job(job, now));
    }

    fn set_job(&self, job: &JobHealth, now: DateTime<Utc>) {
        let labels = [("tenant", self.tenant), ("job_name", &job.job)];
        let running = job.running_since.and_then(|since| (now - since).to_std().ok()).unwrap_or_default();
        self.gauges.set("dayend_job_failed", "Whether its latest start has not completed", &labels, job.failed.into());
        self.gauges.set("dayend_job_running_seconds", "How long it has been running", &labels, running.as_secs_f64());
        let counts = job
            .rows
            .iter()
            .flat_map(|rows| [("read", rows.read), ("written", rows.written), ("skipped", rows.skipped)]);
        for (state, rows) in counts {
            let labels = [labels[0], labels[1], ("state", state)];
            self.gauges.set("dayend_job_rows", "The rows of the latest run of a job of your own", &labels, rows as f64);
        }
    }

    fn set_runs(&self, status: &NightStatus) {
        let latest = |wanted| status.run.as_ref().filter(|run| run.execution.status == wanted);
        let started_at = latest(Status::Started).map(|run| run.execution.started_at);
        self.set_time("dayend_run_age_seconds", "How long the close under way has run", started_at, status.now);
        self.set("dayend_run_failed", "Whether the latest close has failed", latest(Status::Failed).is_some().into());
        if let Some(run) = &status.run {
            let (closed, set_aside) = (run.tally.done, run.tally.set_aside);
            let loans =
                [("closed", closed), ("set_aside", set_aside), ("left", run.loans.saturating_sub(closed + set_aside))];
            self.set_by_state("dayend_run_loans", "The loans of the latest close", loans);
        }
        let Some((run, ended_at)) = status.last_completed.as_ref().and_then(|run| Some((run, run.execution.ended_at?)))
        else {
            return;
        };
        self.set_time(
            "dayend_last_close_age_seconds",
            "How long ago a close last completed",
            Some(ended_at),
            status.now,
        );
        self.set_time(
            "dayend_last_close_duration_seconds",
            "How long its run took",
            Some(run.execution.started_at),
            ended_at,
        );
        for step in &run.tally.business_steps {
            let (labels, time) = ([("tenant", self.tenant), ("step", &step.name)], Duration::from_micros(step.micros));
            self.gauges.set(
                "dayend_last_close_step_seconds",
                "Its time by business step, over all workers",
                &labels,
                time.as_secs_f64(),
            );
        }
    }
}
