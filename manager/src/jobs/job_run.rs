//! One run of a scheduled job, from its entry in the history to its end.

use std::sync::Arc;
use std::time::Duration;

use chrono::{DateTime, Utc};
use dayend_batch::OnStop;
use dayend_loans::BusinessDate;
use dayend_store::{JobSchedule, ScheduledJob, Scope, Writer};
use tokio_util::sync::CancellationToken;
use tokio_util::task::AbortOnDropHandle;
use tracing::Instrument;

use crate::approvals::duties;
use crate::closing::summary::CloseSummary;
use crate::closing::{self};
use crate::configuration::{self, JOB_HISTORY_DAYS, NIGHTLY_CATCH_UP};
use crate::events;
use crate::plumbing::{Host, Log, Result, Tenant};

/// A run that must be spawned once its start is committed.
pub struct Started {
    job: ScheduledJob,
    version: i64,
}

#[derive(Clone, Copy)]
pub enum Cause {
    Hand,
    /// It has been due so many times. The calendar's date is the tenant's.
    Schedule {
        firings: i32,
        calendar: BusinessDate,
    },
}

/// The date moves in the transaction that starts the run. So it moves once, and before any close.
pub async fn start(
    tenant: &Tenant,
    schedule: &JobSchedule,
    due_next: Option<DateTime<Utc>>,
    cause: Cause,
) -> Result<(Writer, Started)> {
    let today = tenant.store.business_date().await?;
    let (is_scheduled, most_days) = match cause {
        Cause::Hand => (false, 1),
        // Someone may have run the missed nights by hand.
        Cause::Schedule { firings, calendar } => (true, firings.min(calendar - today)),
    };
    let days = match schedule.job {
        ScheduledJob::Night => most_days,
        ScheduledJob::AdvanceDate => most_days.min(1),
        _ => 0,
    };
    let mut writer = tenant.store.begin().await?;
    let version = writer.start_job_run(schedule, due_next, is_scheduled, tenant.settings.lease).await?;
    if days > 0 {
        writer.advance_business_date(today, (today + days).within_range("the business date")?).await?;
    }
    Ok((writer, Started { job: schedule.job, version }))
}

impl Started {
    pub fn spawn(self, host: &Arc<Host>, tenant: &Arc<Tenant>) {
        let span =
            tracing::error_span!("job", tenant = tenant.name, schedule = self.job.short_name(), firing = self.version);
        host.tasks.spawn(self.see_through(host.clone(), tenant.clone()).instrument(span));
    }

    async fn see_through(self, host: Arc<Host>, tenant: Arc<Tenant>) {
        let Self { job, version } = self;
        tracing::info!("started");
        let lease = AbortOnDropHandle::new(tokio::spawn(keep_lease(tenant.clone(), job, version)));
        let error = work(&host, &tenant, job).await.err().map(|error| format!("{error}"));
        drop(lease);
        let is_handed_over = error.is_some()
            && host.on_stop == OnStop::HandOver
            && host.stop().await.is_ok_and(CancellationToken::is_cancelled);
        let end = || async {
            if is_handed_over {
                return tenant.store.renew_job_run(job, version, Duration::ZERO).await;
            }
            let mut writer = tenant.store.begin().await?;
            writer.end_job_run(job, version, error.as_deref()).await?;
            writer.commit().await
        };
        match (tenant.retry(end).await, &error) {
            (Err(error), _) => tracing::warn!(%error, "could not record its end, so it will run again"),
            (Ok(()), Some(error)) => tracing::warn!(error, "failed"),
            (Ok(()), None) => tracing::info!("succeeded"),
        }
    }
}

async fn work(host: &Arc<Host>, tenant: &Arc<Tenant>, job: ScheduledJob) -> Result<()> {
    let scope = match job {
        ScheduledJob::AdvanceDate => return Ok(()),
        ScheduledJob::SendEvents => return events::send(host, tenant, &()).await.map(drop),
        ScheduledJob::Approvals => return duties::look_after(host, tenant).await,
        ScheduledJob::PurgeEvents => return events::purge(tenant).await,
        ScheduledJob::PurgeHistory => {
            let kept = chrono::Days::new(configuration::number(tenant, JOB_HISTORY_DAYS).await?.into());
            return Ok(tenant.store.purge_history(Utc::now() - kept).await?);
        }
        ScheduledJob::Close if !tenant.retry(|| configuration::is_on(tenant, NIGHTLY_CATCH_UP)).await? => {
            Scope::UpToDate
        }
        ScheduledJob::Close | ScheduledJob::Night | ScheduledJob::CatchUp => Scope::All,
    };
    let summary = closing::close(tenant, scope, None, host.night_crew().await?, &Log).await?;
    let CloseSummary { date, closed, set_aside, behind, .. } = summary;
    tracing::info!(%date, closed, set_aside, behind, "closed");
    Ok(())
}

async fn keep_lease(tenant: Arc<Tenant>, job: ScheduledJob, version: i64) {
    loop {
        tokio::time::sleep(tenant.settings.lease / 4).await;
        if let Err(error) = tenant.store.renew_job_run(job, version, tenant.settings.lease).await {
            tracing::warn!(%error, "could not renew the job's lease");
        }
    }
}
