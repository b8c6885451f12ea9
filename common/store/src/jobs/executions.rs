use std::time::Duration;

use dayend_batch::{Execution, ExecutionId, NewExecution, Owner, Past, Start, Status, Tally, moment};
use sea_query::{Expr, ExprTrait, Order, Query, SelectStatement, UpdateStatement};
use serde_json::json;

use super::{
    EXECUTION, belongs_to, ended_at, file_parts, has_status, if_running, lease_end, lease_holds, partitions, skipped,
    steps, storable_error,
};
use crate::counter::Counter;
use crate::database::{Row, Session, insert, now_ms};
use crate::{BUILT_IN_JOBS, CLOSE_JOB, INLINE_JOB, NewEvent, Store, StoreError, Writer, event_names, json};
const INSTANCE: &str = "batch_job_instance";

/// Newest first.
pub(super) fn of_job(job: Option<&str>) -> SelectStatement {
    Query::select()
        .column((EXECUTION, "id"))
        .columns(["job_name", "job_key", "parameters", "status", "owner"])
        .expr(lease_holds())
        .columns(["resumable", "restart_of", "started_at_ms", "ended_at_ms", "error"])
        .from(EXECUTION)
        .inner_join(INSTANCE, Expr::col((INSTANCE, "id")).equals("instance_id"))
        .and_where_option(job.map(|job| Expr::col("job_name").eq(job)))
        .order_by((EXECUTION, "id"), Order::Desc)
        .take()
}

pub(super) fn oldest_first(job: Option<&str>) -> SelectStatement {
    of_job(job).clear_order_by().order_by((EXECUTION, "id"), Order::Asc).take()
}

pub(super) fn is_interrupted() -> Expr {
    has_status(Status::Failed).and(Expr::col("resumable"))
}

fn closes_loans() -> Expr {
    Expr::col("job_name").is_in([CLOSE_JOB, INLINE_JOB])
}

pub(super) fn with_id(id: ExecutionId) -> SelectStatement {
    of_job(None).and_where(Expr::col((EXECUTION, "id")).eq(id.0)).take()
}

pub(super) fn running(job: &str) -> SelectStatement {
    of_job(Some(job)).and_where(has_status(Status::Started)).take()
}

pub(super) fn read(row: &mut Row) -> Result<Execution, StoreError> {
    Ok(Execution {
        id: ExecutionId(row.next()?),
        job: row.next()?,
        key: row.next()?,
        parameters: json::FREE.decode(&row.next::<String>()?)?,
        status: row.next()?,
        owner: Owner(row.next()?),
        lease_holds: row.next()?,
        resumable: row.next()?,
        restart_of: row.next::<Option<i64>>()?.map(ExecutionId),
        started_at: row.next()?,
        ended_at: row.next()?,
        error: row.next()?,
    })
}

/// Matches an execution that has stopped or failed, and ends its claim to be resumed.
pub(super) fn if_cut_short(id: ExecutionId) -> UpdateStatement {
    let is_cut_short = has_status(Status::Stopped).or(has_status(Status::Failed));
    Query::update()
        .table(EXECUTION)
        .value("resumable", false)
        .and_where(Expr::col("id").eq(id.0))
        .and_where(is_cut_short)
        .to_owned()
}

pub(super) async fn start(
    store: &Store,
    new: &NewExecution<'_>,
    owner: &Owner,
    lease: Duration,
) -> Result<Start, StoreError> {
    let mut writer = store.begin().await?;
    // Holding the counter makes managers start one after the other.
    let id = ExecutionId(writer.take_ids(Counter::Execution, 1).await?);
    if new.exclusive
        && let Some(other) = writer.session.fetch(&mut running(new.job), read).await?.pop()
    {
        return Ok(Start::Blocked(other));
    }
    if let Some(earlier) = new.restart_of {
        let mut heirs = of_job(None);
        let heirs = writer.session.fetch(heirs.and_where(Expr::col("restart_of").eq(earlier.0)), read).await?;
        if !heirs.is_empty() || writer.session.execute(&mut if_cut_short(earlier)).await? == 0 {
            return Ok(Start::Superseded);
        }
    } else if new.runs_once && known_instance(&mut writer.session, new.job, new.key).await?.is_some() {
        return Ok(Start::Superseded);
    }
    insert_new(&mut writer, id, new, owner, Some(lease)).await?;
    if let Some(earlier) = new.restart_of {
        writer.session.execute(&mut steps::inherit(earlier, id)?).await?;
        writer.session.execute(&mut partitions::inherit(earlier, id)?).await?;
        writer.session.execute(&mut skipped::inherit(earlier, id)?).await?;
        writer.session.execute(&mut file_parts::inherit(earlier, id)).await?;
    }
    let started = writer.session.fetch(&mut with_id(id), read).await?.pop();
    announce(&mut writer, id).await?;
    moment("starting");
    writer.commit().await?;
    started.map(Start::Started).ok_or_else(|| StoreError::unreadable("the new run is missing"))
}

impl Store {
    pub async fn past_of(&self, job: &str, key: &str) -> Result<Past, StoreError> {
        let mut session = self.database.reader().await?;
        if known_instance(&mut session, job, key).await?.is_none() {
            return Ok(Past::NeverRun);
        }
        let latest =
            session.fetch(of_job(Some(job)).and_where(Expr::col("job_key").eq(key)).limit(1), read).await?.pop();
        Ok(latest.map_or(Past::Purged, Past::Latest))
    }

    /// Newest first.
    pub async fn executions_before(
        &self,
        job: Option<&str>,
        before: Option<ExecutionId>,
        limit: u64,
    ) -> Result<Vec<Execution>, StoreError> {
        let is_earlier = before.map(|id| Expr::col((EXECUTION, "id")).lt(id.0));
        self.database.fetch(of_job(job).and_where_option(is_earlier).limit(limit), read).await
    }

    /// Those of a lender's own jobs that run, or wait to be resumed after a failure.
    pub async fn unfinished_own_executions(&self) -> Result<Vec<Execution>, StoreError> {
        let is_own = Expr::col("job_name").is_not_in(BUILT_IN_JOBS);
        let is_unfinished = has_status(Status::Started).or(is_interrupted());
        self.database.fetch(oldest_first(None).and_where(is_own).and_where(is_unfinished), read).await
    }

    /// The first of a job that is later than `after`. Its runs complete in the order of their ids, if it is exclusive.
    pub async fn next_completed(&self, job: &str, after: ExecutionId) -> Result<Option<Execution>, StoreError> {
        let mut later = oldest_first(Some(job));
        later.and_where(has_status(Status::Completed)).and_where(Expr::col((EXECUTION, "id")).gt(after.0));
        Ok(self.database.fetch(later.limit(1), read).await?.pop())
    }

    /// The closes for a key or a later one whose partitions got past an id, oldest first.
    pub async fn runs_past(&self, id: i64, from_key: &str, limit: u64) -> Result<Vec<Execution>, StoreError> {
        let mut covering = Query::select();
        covering.column("execution_id").from(partitions::TABLE);
        covering.and_where(Expr::col("first_id").lte(id)).and_where(Expr::col("checkpoint").gte(id));
        let mut runs = oldest_first(None);
        runs.and_where(Expr::col("job_key").gte(from_key))
            .and_where(Expr::col((EXECUTION, "id")).in_subquery(covering));
        runs.and_where(closes_loans()).limit(limit);
        self.database.scanner().await?.fetch(&mut runs, read).await
    }

    /// The closes for a key whose parameters may list an id, oldest first.
    pub async fn runs_naming(&self, id: i64, key: &str, limit: u64) -> Result<Vec<Execution>, StoreError> {
        let mut runs = oldest_first(None);
        runs.and_where(Expr::col("job_key").eq(key)).and_where(Expr::col("parameters").like(format!("%[%{id}%]%")));
        runs.and_where(closes_loans()).limit(limit);
        self.database.scanner().await?.fetch(&mut runs, read).await
    }
}

impl Writer {
    pub(crate) async fn last_completed_run(&mut self, job: &str) -> Result<Option<ExecutionId>, StoreError> {
        let mut completed = of_job(Some(job));
        completed.and_where(has_status(Status::Completed)).limit(1);
        Ok(self.session.fetch(&mut completed, read).await?.pop().map(|run| run.id))
    }

    /// Records a run of one step that this transaction does as a whole.
    pub async fn record_execution(
        &mut self,
        new: &NewExecution<'_>,
        step: &str,
        tally: &Tally,
    ) -> Result<ExecutionId, StoreError> {
        let id = ExecutionId(self.take_ids(Counter::Execution, 1).await?);
        insert_new(self, id, new, &Owner::for_this_process(), None).await?;
        self.session.execute(&mut steps::new_row(id, 1, step, Status::Completed, tally)?).await?;
        Ok(id)
    }
}

/// Without a lease, it has completed.
async fn insert_new(
    writer: &mut Writer,
    id: ExecutionId,
    new: &NewExecution<'_>,
    owner: &Owner,
    lease: Option<Duration>,
) -> Result<(), StoreError> {
    let status = if lease.is_some() { Status::Started } else { Status::Completed };
    let row = [
        ("id", id.0.into()),
        ("instance_id", instance(writer, new, id).await?.into()),
        ("parameters", json::FREE.encode(new.parameters)?.into()),
        ("status", status.name().into()),
        ("owner", owner.0.as_str().into()),
        ("lease_until_ms", lease_end(lease.unwrap_or_default())),
        ("resumable", false.into()),
        ("restart_of", new.restart_of.map(|earlier| earlier.0).into()),
        ("started_at_ms", now_ms()),
        ("ended_at_ms", ended_at(status)),
    ];
    writer.session.execute(&mut insert(EXECUTION, row)).await.map(drop)
}

/// Raises the event for the status that a close of the whole book has now.
async fn announce(writer: &mut Writer, id: ExecutionId) -> Result<(), StoreError> {
    let close =
        writer.session.fetch(&mut with_id(id), read).await?.pop().filter(|execution| execution.job == CLOSE_JOB);
    let Some((Ok(date), close)) = close.map(|close| (close.key.parse(), close)) else { return Ok(()) };
    let name = match close.status {
        Status::Started => event_names::CLOSE_STARTED,
        Status::Completed => event_names::CLOSE_COMPLETED,
        Status::Failed => event_names::CLOSE_FAILED,
        _ => event_names::CLOSE_STOPPED,
    };
    let data = if close.status == Status::Completed {
        let steps = writer.session.fetch(&mut steps::of_execution(id), steps::read).await?;
        let Tally { done, set_aside, behind, .. } = steps.iter().map(|step| &step.tally).sum();
        json!({"closed": done, "setAside": set_aside, "behind": behind})
    } else {
        json!({"restartOf": close.restart_of, "error": close.error})
    };
    writer.raise(vec![NewEvent { name, date, loan: None, run: Some(id), step: None, data }]).await
}

async fn known_instance(session: &mut Session, job: &str, key: &str) -> Result<Option<i64>, StoreError> {
    let mut known = Query::select();
    known.column("id").from(INSTANCE).and_where(Expr::col("job_name").eq(job).and(Expr::col("job_key").eq(key)));
    Ok(session.fetch(&mut known, Row::next).await?.pop())
}

/// Finds or makes the job instance. It takes the id of its first execution.
async fn instance(writer: &mut Writer, new: &NewExecution<'_>, execution: ExecutionId) -> Result<i64, StoreError> {
    if let Some(id) = known_instance(&mut writer.session, new.job, new.key).await? {
        return Ok(id);
    }
    let row = [("id", execution.0.into()), ("job_name", new.job.into()), ("job_key", new.key.into())];
    writer.session.execute(&mut insert(INSTANCE, row)).await?;
    Ok(execution.0)
}

pub(super) async fn end(
    store: &Store,
    id: ExecutionId,
    status: Status,
    resumable: bool,
    error: Option<&str>,
) -> Result<bool, StoreError> {
    let ending = [("status", status.name().into()), ("ended_at_ms", now_ms())];
    let error = error.map(storable_error);
    let mut writer = store.begin().await?;
    let mut execution = if_running(id);
    execution.values(ending.clone()).value("resumable", resumable).value("error", error.clone());
    if writer.session.execute(&mut execution).await? == 0 {
        return Ok(false);
    }
    if status != Status::Completed {
        let open = belongs_to(id).and(has_status(Status::Waiting).or(has_status(Status::Started)));
        let end_open = |table| Query::update().table(table).values(ending.clone()).and_where(open.clone()).to_owned();
        writer.session.execute(end_open(steps::TABLE).value("error", error)).await?;
        writer.session.execute(&mut end_open(partitions::TABLE)).await?;
    }
    announce(&mut writer, id).await?;
    moment("finishing");
    writer.commit().await?;
    Ok(true)
}
