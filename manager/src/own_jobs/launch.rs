use std::sync::Arc;

use chrono::{DateTime, NaiveDate, Utc};
use dayend_batch::{Execution, Past, Status};
use dayend_jobs::{DATE, Definition, Given, Plan};
use dayend_settings::ChannelSettings;
use dayend_store::{JobSchedule, StoreError, Writer};
use dayend_worker::internal::request_for;

use crate::configuration::dates;
use crate::plumbing::{Error, Host, Log, Progress, Refusal, Result, Tenant, bail};
use crate::runs::turn::Turn;
use crate::runs::watcher::Watcher;
use crate::runs::{self};

/// One start of a job.
pub struct Launch {
    definition: Definition,
    /// With the date, so that it means the same on any later day.
    given: Given,
    cob_date: NaiveDate,
    /// Its first manager has died.
    is_taken_over: bool,
}

impl Launch {
    pub async fn new(tenant: &Tenant, definition: &Definition, mut given: Given) -> Result<Self> {
        let cob_date = tenant.retry(|| dates::read(tenant)).await?.cob_date.calendar();
        if given.iter().all(|(name, _)| name != DATE) {
            given.push((DATE.to_owned(), cob_date.to_string()));
        }
        Ok(Self { definition: definition.clone(), given, cob_date, is_taken_over: false })
    }

    pub(super) fn taken_over(self) -> Self {
        Self { is_taken_over: true, ..self }
    }

    /// Refuses what cannot run.
    pub async fn plan(&self, tenant: &Tenant) -> Result<Plan> {
        let plan = Plan::new(&self.definition, &self.given, self.cob_date)?;
        ensure_reachable(tenant, &self.definition)?;
        tenant.retry(|| tenant.jobs.own.check(&plan)).await.map_err(|error| match error {
            Error::Store(StoreError::Unrunnable(fault)) => Refusal::by_rule("job.definition", fault).into(),
            other => other,
        })?;
        Ok(plan)
    }

    pub async fn start(
        &self,
        tenant: &Tenant,
        schedule: &JobSchedule,
        due_next: Option<DateTime<Utc>>,
        is_scheduled: bool,
    ) -> Result<(Writer, Turn)> {
        let (mut writer, turn) = Turn::start(tenant, schedule, due_next, is_scheduled).await?;
        writer.note_job_start(schedule.job, &self.given).await?;
        Ok((writer, turn))
    }

    /// It is committed, and the due time stays.
    pub(super) async fn start_now(&self, tenant: &Tenant, schedule: &JobSchedule) -> Result<Turn> {
        let (writer, turn) = self.start(tenant, schedule, schedule.due_at, false).await?;
        writer.commit().await?;
        Ok(turn)
    }

    pub fn spawn(self, turn: Turn, host: &Arc<Host>, tenant: &Arc<Tenant>) {
        let (tasks, host, tenant) = (&host.tasks, host.clone(), tenant.clone());
        tasks.spawn(async move { self.see_through(turn, &host, &tenant, &Log).await.map(drop) });
    }

    pub(super) async fn see_through(
        &self,
        turn: Turn,
        host: &Host,
        tenant: &Arc<Tenant>,
        progress: &dyn Progress,
    ) -> Result<Execution> {
        let work = async {
            let plan = self.plan(tenant).await?;
            if self.is_taken_over
                && let Some(stopped) = latest_run(tenant, &plan).await?.filter(|run| run.status == Status::Stopped)
            {
                return runs::completed(stopped);
            }
            run(host, tenant, &plan, progress).await
        };
        turn.see_through(host, tenant, work).await
    }
}

/// Of its instance.
pub async fn latest_run(tenant: &Tenant, plan: &Plan) -> Result<Option<Execution>> {
    let key = plan.key();
    let past = tenant.retry(|| tenant.store.past_of(&plan.definition.name, &key)).await?;
    Ok(if let Past::Latest(run) = past { Some(run) } else { None })
}

/// It is an error unless it completes.
pub(super) async fn run(host: &Host, tenant: &Tenant, plan: &Plan, progress: &dyn Progress) -> Result<Execution> {
    let (crew, job) = (host.night_crew().await?, tenant.jobs.own.job(&plan.definition.name));
    crew.check(tenant).await?;
    runs::completed(crew.launcher(tenant).run(&job, &request_for(plan)?, &Watcher::new(progress)).await?)
}

pub(super) fn ensure_reachable(tenant: &Tenant, job: &Definition) -> Result<()> {
    if job.needs_own_worker() && tenant.settings.channel == ChannelSettings::InProcess {
        let advice = "set DAYEND_CHANNEL_URL for both, or start it with that worker's command `run`";
        bail!(Refusal::by_rule("job.needs.worker", format!("only a worker has the job {}; {advice}", job.name)));
    }
    Ok(())
}
