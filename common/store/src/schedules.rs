//! When each job is due, who runs it, and how its runs went.

use std::time::Duration;

use chrono::{DateTime, Utc};
use dayend_batch::Owner;
use dayend_jobs::Definition;
use sea_query::{Expr, ExprTrait, Order, Query, UpdateStatement};

use crate::database::{Row, insert, now_ms};
use crate::jobs::{lease_end, lease_holds, storable_error};
use crate::{OwnJob, Page, ScheduledJob, Store, StoreError, Writer, Written, own_jobs};

const SCHEDULE: &str = "job_schedule";
const RUN: &str = "job_run";

#[derive(Debug, Clone)]
pub struct JobSchedule {
    pub job: ScheduledJob,
    pub short_name: String,
    pub own: Option<OwnJob>,
    pub name: String,
    pub cron: String,
    pub active: bool,
    pub due_at: Option<DateTime<Utc>>,
    /// The version of its latest run.
    pub runs: i64,
    /// Who is running it.
    pub owner: Option<Owner>,
    lease_holds: bool,
}

impl JobSchedule {
    /// Of a lender's own job.
    pub fn definition(&self) -> Option<&Definition> {
        self.own.as_ref()?.definition.as_ref()
    }

    pub fn is_running(&self) -> bool {
        self.owner.is_some() && !self.is_orphaned()
    }

    /// Whether it counts as running although its manager is gone.
    pub fn is_orphaned(&self) -> bool {
        self.owner.as_ref().is_some_and(|owner| !self.lease_holds || owner.has_ended())
    }

    /// Matches it while it has the run and due time that it was read with.
    fn if_unchanged(&self) -> UpdateStatement {
        let due = self
            .due_at
            .map_or(Expr::col("due_at_ms").is_null(), |due| Expr::col("due_at_ms").eq(due.timestamp_millis()));
        if_in_run(self.job, self.runs).and_where(due).to_owned()
    }
}

#[derive(Debug, Clone)]
pub struct JobRun {
    pub version: i64,
    pub is_scheduled: bool,
    pub started_at: DateTime<Utc>,
    pub ended_at: Option<DateTime<Utc>>,
    pub error: Option<String>,
}

fn if_in_run(job: ScheduledJob, version: i64) -> UpdateStatement {
    Query::update()
        .table(SCHEDULE)
        .and_where(Expr::col("id").eq(job.id()))
        .and_where(Expr::col("runs").eq(version))
        .to_owned()
}

fn is_run_of(job: ScheduledJob) -> Expr {
    Expr::col("job_id").eq(job.id())
}

impl Store {
    pub async fn schedules(&self) -> Result<Vec<JobSchedule>, StoreError> {
        let mut query = Query::select();
        query
            .columns(["id", "name", "cron", "active", "due_at_ms", "runs", "owner"])
            .expr(lease_holds())
            .columns(OwnJob::COLUMNS)
            .from(SCHEDULE)
            .left_join(own_jobs::TABLE, Expr::col("job_id").equals("id"));
        let read = |row: &mut Row| {
            let id: i32 = row.next()?;
            let (name, cron, active, due_at, runs) = (row.next()?, row.next()?, row.next()?, row.next()?, row.next()?);
            let (owner, lease_holds) = (row.next::<Option<String>>()?.map(Owner), row.next()?);
            let built_in = ScheduledJob::BUILT_IN.iter().find(|known| known.0.id() == i64::from(id));
            let (job, short_name, own) = match (built_in, OwnJob::read(row)?) {
                (Some(&(job, short_name, ..)), _) => (job, short_name.to_owned(), None),
                (None, Some((short_name, own))) => (ScheduledJob::Own(id), short_name, Some(own)),
                (None, None) => return Err(StoreError::unreadable("a job is unknown")),
            };
            Ok(JobSchedule { job, short_name, own, name, cron, active, due_at, runs, owner, lease_holds })
        };
        self.database.fetch(query.order_by("id", Order::Asc), read).await
    }

    /// Newest first.
    pub async fn job_runs(&self, job: ScheduledJob, page: Page) -> Result<Vec<JobRun>, StoreError> {
        self.job_runs_in_order(job, true, page).await
    }

    pub async fn job_runs_in_order(
        &self,
        job: ScheduledJob,
        newest_first: bool,
        page: Page,
    ) -> Result<Vec<JobRun>, StoreError> {
        let mut query = Query::select();
        query
            .columns(["version", "is_scheduled", "started_at_ms", "ended_at_ms", "error"])
            .from(RUN)
            .and_where(is_run_of(job));
        let read = |row: &mut Row| {
            Ok(JobRun {
                version: row.next()?,
                is_scheduled: row.next()?,
                started_at: row.next()?,
                ended_at: row.next()?,
                error: row.next()?,
            })
        };
        let order = if newest_first { Order::Desc } else { Order::Asc };
        self.database.fetch(query.order_by("version", order).offset(page.offset).limit(page.limit), read).await
    }

    pub async fn count_job_runs(&self, job: ScheduledJob) -> Result<u64, StoreError> {
        self.database.value(Query::select().expr(Expr::cust("count(*)")).from(RUN).and_where(is_run_of(job))).await
    }

    pub async fn renew_job_run(&self, job: ScheduledJob, version: i64, lease: Duration) -> Result<(), StoreError> {
        self.database.execute(if_in_run(job, version).value("lease_until_ms", lease_end(lease))).await.map(drop)
    }

    /// Deletes the job runs and executions that ended before this, except one that waits to be resumed.
    pub async fn purge_history(&self, before: DateTime<Utc>) -> Result<(), StoreError> {
        self.purge_executions(before).await?;
        let is_old = Expr::col("ended_at_ms").lt(before.timestamp_millis());
        self.database.execute(Query::delete().from_table(RUN).and_where(is_old)).await.map(drop)
    }
}

impl Writer {
    /// Stores the name, expression, switch and due time of `new`, unless the job has fired since `old` was read.
    pub async fn reschedule(&mut self, old: &JobSchedule, new: &JobSchedule) -> Result<(), StoreError> {
        let fires_anew = new.active && (!old.active || new.cron != old.cron);
        self.written.extend(fires_anew.then_some(Written::Scheduled(new.job)));
        let mut update = old.if_unchanged();
        update.value("name", new.name.as_str()).value("cron", new.cron.as_str()).value("active", new.active);
        self.must_match(update.value("due_at_ms", new.due_at.map(|due| due.timestamp_millis()))).await
    }

    /// Starts the next run, and returns its version. Of all who read the same schedule, one succeeds.
    pub async fn start_job_run(
        &mut self,
        read: &JobSchedule,
        due_at: Option<DateTime<Utc>>,
        is_scheduled: bool,
        lease: Duration,
    ) -> Result<i64, StoreError> {
        let (mut update, version) = (read.if_unchanged(), read.runs + 1);
        update.and_where(if read.owner.is_some() {
            Expr::col("owner").is_not_null()
        } else {
            Expr::col("owner").is_null()
        });
        update
            .value("runs", version)
            .value("owner", Owner::for_this_process().0)
            .value("lease_until_ms", lease_end(lease));
        self.must_match(update.value("due_at_ms", due_at.map(|due| due.timestamp_millis()))).await?;
        if let Some(owner) = &read.owner {
            self.end_job_run(read.job, read.runs, Some(&format!("its manager {owner} died or stopped"))).await?;
        }
        let row = [
            ("job_id", read.job.id().into()),
            ("version", version.into()),
            ("is_scheduled", is_scheduled.into()),
            ("started_at_ms", now_ms()),
        ];
        self.session.execute(&mut insert(RUN, row)).await?;
        Ok(version)
    }

    pub async fn end_job_run(
        &mut self,
        job: ScheduledJob,
        version: i64,
        error: Option<&str>,
    ) -> Result<(), StoreError> {
        self.session.execute(if_in_run(job, version).value("owner", None::<String>)).await?;
        let mut update = Query::update();
        update.table(RUN).value("ended_at_ms", now_ms()).value("error", error.map(storable_error));
        update
            .and_where(is_run_of(job))
            .and_where(Expr::col("version").eq(version))
            .and_where(Expr::col("ended_at_ms").is_null());
        self.session.execute(&mut update).await.map(drop)
    }

    pub(crate) async fn seed_schedules(&mut self) -> Result<(), StoreError> {
        for (job, _, name, cron) in ScheduledJob::BUILT_IN {
            self.add_schedule(job, name, cron).await?;
        }
        Ok(())
    }

    pub(crate) async fn add_schedule(&mut self, job: ScheduledJob, name: &str, cron: &str) -> Result<(), StoreError> {
        // These run only when there is something to do.
        let is_active = matches!(job, ScheduledJob::SendEvents | ScheduledJob::Approvals);
        let row = [
            ("id", job.id().into()),
            ("name", name.into()),
            ("cron", cron.into()),
            ("active", is_active.into()),
            ("due_at_ms", if is_active { now_ms() } else { None::<i64>.into() }),
            ("runs", 0.into()),
            ("lease_until_ms", 0.into()),
        ];
        self.session.execute(&mut insert(SCHEDULE, row)).await.map(drop)
    }

    pub(crate) async fn must_match(&mut self, update: &mut UpdateStatement) -> Result<(), StoreError> {
        if self.session.execute(update).await? == 1 { Ok(()) } else { Err(StoreError::Changed) }
    }
}
