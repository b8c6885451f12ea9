//! Starting a job, and what each built-in one does.

use std::sync::Arc;

use chrono::{DateTime, Utc};
use dayend_loans::BusinessDate;
use dayend_store::{JobSchedule, ScheduledJob, Scope, Writer};

use crate::approvals::duties;
use crate::calendar::moving::apply_holidays;
use crate::closing::summary::CloseSummary;
use crate::closing::{self};
use crate::configuration::{self, JOB_HISTORY_DAYS, NIGHTLY_CATCH_UP};
use crate::own_jobs::Launch;
use crate::plumbing::{Host, Log, Result, Tenant, bail};
use crate::runs::turn::Turn;
use crate::{events, provisions};

/// A run that must be spawned once its start is committed.
pub enum Started {
    BuiltIn(ScheduledJob, Turn),
    Own(Launch, Turn),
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
    if let Some(definition) = schedule.definition() {
        let launch = Launch::new(tenant, definition, Vec::new()).await?;
        let (writer, turn) = launch.start(tenant, schedule, due_next, is_scheduled).await?;
        return Ok((writer, Started::Own(launch, turn)));
    }
    let days = match schedule.job {
        ScheduledJob::Night => most_days,
        ScheduledJob::AdvanceDate => most_days.min(1),
        _ => 0,
    };
    let (mut writer, turn) = Turn::start(tenant, schedule, due_next, is_scheduled).await?;
    if days > 0 {
        writer.advance_business_date(today, (today + days).within_range("the business date")?).await?;
    }
    Ok((writer, Started::BuiltIn(schedule.job, turn)))
}

impl Started {
    pub fn spawn(self, host: &Arc<Host>, tenant: &Arc<Tenant>) {
        let (job, turn) = match self {
            Self::BuiltIn(job, turn) => (job, turn),
            Self::Own(launch, turn) => return launch.spawn(turn, host, tenant),
        };
        let (tasks, host, tenant) = (&host.tasks, host.clone(), tenant.clone());
        tasks.spawn(async move { turn.see_through(&host, &tenant, work(&host, &tenant, job)).await });
    }
}

async fn work(host: &Arc<Host>, tenant: &Arc<Tenant>, job: ScheduledJob) -> Result<()> {
    let scope = match job {
        ScheduledJob::Own(id) => bail!("the job {id} has no definition here"),
        ScheduledJob::AdvanceDate => return Ok(()),
        ScheduledJob::SendEvents => return events::send(host, tenant, &()).await.map(drop),
        ScheduledJob::Approvals => return duties::look_after(host, tenant).await,
        ScheduledJob::Holidays => return tenant.retry(|| apply_holidays(tenant)).await,
        ScheduledJob::Provisions => return tenant.retry(|| provisions::post(tenant)).await,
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
