//! One entry in a job's history, and the lease under which a manager sees it through.

use std::sync::Arc;
use std::time::Duration;

use chrono::{DateTime, Utc};
use dayend_store::{JobSchedule, ScheduledJob, Writer};
use tracing::{Instrument, Span};

use crate::plumbing::{Host, Result, Tenant, keep_renewing};

/// It must be seen through once its start is committed.
pub struct Turn {
    job: ScheduledJob,
    version: i64,
    span: Span,
}

impl Turn {
    /// Of all who have read the same schedule, one succeeds.
    pub async fn start(
        tenant: &Tenant,
        schedule: &JobSchedule,
        due_next: Option<DateTime<Utc>>,
        is_scheduled: bool,
    ) -> Result<(Writer, Self)> {
        let mut writer = tenant.store.begin().await?;
        let version = writer.start_job_run(schedule, due_next, is_scheduled, tenant.settings.lease).await?;
        let span = tracing::error_span!("job", tenant = tenant.name, schedule = schedule.short_name, firing = version);
        Ok((writer, Self { job: schedule.job, version, span }))
    }

    pub async fn see_through<T>(
        self,
        host: &Host,
        tenant: &Arc<Tenant>,
        work: impl Future<Output = Result<T>>,
    ) -> Result<T> {
        let (job, version, lease, store) = (self.job, self.version, tenant.settings.lease, tenant.store.clone());
        let renew = move || {
            let store = store.clone();
            async move { Ok(store.renew_job_run(job, version, lease).await?) }
        };
        let working = async {
            tracing::info!("started");
            let renewals = keep_renewing(lease, renew);
            let result = work.await;
            drop(renewals);
            self.end(host, tenant, result.as_ref().err().map(ToString::to_string)).await;
            result
        };
        working.instrument(self.span.clone()).await
    }

    async fn end(&self, host: &Host, tenant: &Tenant, error: Option<String>) {
        let is_handed_over = error.is_some() && host.is_handing_over().await;
        let end = || async {
            if is_handed_over {
                return tenant.store.renew_job_run(self.job, self.version, Duration::ZERO).await;
            }
            let mut writer = tenant.store.begin().await?;
            writer.end_job_run(self.job, self.version, error.as_deref()).await?;
            writer.commit().await
        };
        match (tenant.retry(end).await, &error) {
            (Err(error), _) => tracing::warn!(%error, "could not record its end, so it will run again"),
            (Ok(()), Some(error)) => tracing::warn!(error, "failed"),
            (Ok(()), None) => tracing::info!("succeeded"),
        }
    }
}
