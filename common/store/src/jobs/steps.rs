use dayend_batch::{ExecutionId, Share, Status, StepExecution, Tally, moment};
use sea_query::{Expr, ExprTrait, InsertStatement, Order, Query, SelectStatement};

use super::{belongs_to, copy_rows, ended_at, has_status, if_running, partitions};
use crate::database::{Row, insert, now_ms};
use crate::{Store, StoreError, json};

pub(super) const TABLE: &str = "batch_step_execution";

pub(super) fn of_execution(id: ExecutionId) -> SelectStatement {
    let columns = ["step", "name", "status", "tally", "started_at_ms", "ended_at_ms", "error"];
    Query::select().columns(columns).from(TABLE).and_where(belongs_to(id)).order_by("step", Order::Asc).take()
}

pub(super) fn read(row: &mut Row) -> Result<StepExecution, StoreError> {
    Ok(StepExecution {
        position: row.next()?,
        name: row.next()?,
        status: row.next()?,
        tally: json::TALLY.decode(&row.next::<String>()?)?,
        started_at: row.next()?,
        ended_at: row.next()?,
        error: row.next()?,
    })
}

pub(super) async fn start(
    store: &Store,
    id: ExecutionId,
    position: i32,
    name: &str,
    shares: &[Share],
) -> Result<bool, StoreError> {
    let mut writer = store.begin().await?;
    // The lock on the execution keeps partitions from being added while it is ended.
    if writer.session.execute(if_running(id).value("resumable", false)).await? == 0 {
        return Ok(false);
    }
    if writer.session.fetch(&mut of_execution(id), read).await?.iter().any(|step| step.position == position) {
        return Ok(true);
    }
    let nothing = json::TALLY.encode(&Tally::default())?;
    writer.session.execute(&mut new_row(id, position, name, Status::Started, &Tally::default())?).await?;
    writer.session.insert_rows(&partitions::new_rows(id, position, shares, &nothing)).await?;
    moment("storing-partitions");
    writer.commit().await?;
    Ok(true)
}

pub(super) fn new_row(
    id: ExecutionId,
    position: i32,
    name: &str,
    status: Status,
    tally: &Tally,
) -> Result<InsertStatement, StoreError> {
    let row = [
        ("execution_id", id.0.into()),
        ("step", position.into()),
        ("name", name.into()),
        ("status", status.name().into()),
        ("tally", json::TALLY.encode(tally)?.into()),
        ("started_at_ms", now_ms()),
        ("ended_at_ms", ended_at(status)),
    ];
    Ok(insert(TABLE, row))
}

pub(super) async fn complete(store: &Store, id: ExecutionId, position: i32, tally: &Tally) -> Result<(), StoreError> {
    let mut update = Query::update();
    update.table(TABLE).value("status", Status::Completed.name()).value("tally", json::TALLY.encode(tally)?);
    update.value("ended_at_ms", now_ms());
    update.and_where(belongs_to(id).and(Expr::col("step").eq(position)).and(has_status(Status::Started)));
    store.database.execute(&mut update).await?;
    Ok(())
}

pub(super) fn inherit(earlier: ExecutionId, heir: ExecutionId) -> Result<InsertStatement, StoreError> {
    copy_rows(TABLE, &["step", "name", "tally", "started_at_ms"], Status::Started, earlier, heir)
}
