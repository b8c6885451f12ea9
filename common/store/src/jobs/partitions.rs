use std::time::Duration;

use async_trait::async_trait;
use dayend_batch::{
    BatchError, ChunkTransaction, Claim, ExecutionId, IdRange, Limits, Owner, Partition, PartitionId, Progress, Share,
    Status, moment,
};
use sea_query::{Expr, ExprTrait, Func, InsertStatement, Order, Query, SelectStatement, UpdateStatement};

use super::{belongs_to, copy_rows, has_status, lease_end, lease_holds, storable_error};
use crate::database::{Row, Rows, Table, Type, cells_of, now_ms};
use crate::{Store, StoreError, Writer, json};

pub(super) const TABLE: &str = "batch_partition";

static NEW: Table<9> = Table {
    name: TABLE,
    columns: [
        ("execution_id", Type::BigInt),
        ("step", Type::Integer),
        ("number", Type::Integer),
        ("first_id", Type::BigInt),
        ("last_id", Type::BigInt),
        ("items", Type::BigInt),
        ("status", Type::Text),
        ("checkpoint", Type::BigInt),
        ("tally", Type::Text),
    ],
};

pub(super) fn new_rows<'a>(execution: ExecutionId, step: i32, shares: &[Share], tally: &'a str) -> Rows<'a> {
    NEW.rows(shares.iter().zip(1_i32..).map(|(Share { ids, items }, number)| {
        let status = Status::Waiting.name();
        cells_of![execution.0, step, number, ids.first, ids.last, items.cast_signed(), status, ids.first - 1, tally]
    }))
}

pub(super) fn inherit(earlier: ExecutionId, heir: ExecutionId) -> Result<InsertStatement, StoreError> {
    let kept =
        ["step", "number", "first_id", "last_id", "items", "owner", "checkpoint", "commits", "tally", "started_at_ms"];
    copy_rows(TABLE, &kept, Status::Waiting, earlier, heir)
}

pub(super) fn is(id: PartitionId) -> Expr {
    belongs_to(id.execution).and(Expr::col("step").eq(id.step)).and(Expr::col("number").eq(id.number))
}

pub(super) fn is_touched(from: PartitionId) -> Expr {
    let is_later = Expr::col("step").eq(from.step).and(Expr::col("number").gte(from.number));
    belongs_to(from.execution).and(is_later).and(Expr::col("epoch").gt(0).or(has_status(Status::Waiting).not()))
}

pub(super) fn select(condition: Expr) -> SelectStatement {
    Query::select()
        .columns([
            "execution_id",
            "step",
            "number",
            "first_id",
            "last_id",
            "items",
            "status",
            "owner",
            "epoch",
            "failures",
        ])
        .expr(lease_holds())
        .columns(["checkpoint", "commits", "tally", "error"])
        .from(TABLE)
        .and_where(condition)
        .order_by_columns(["execution_id", "step", "number"].map(|column| (column, Order::Asc)))
        .take()
}

pub(super) fn read_id(row: &mut Row) -> Result<PartitionId, StoreError> {
    Ok(PartitionId { execution: ExecutionId(row.next()?), step: row.next()?, number: row.next()? })
}

pub(super) fn read(row: &mut Row) -> Result<Partition, StoreError> {
    Ok(Partition {
        id: read_id(row)?,
        share: Share { ids: IdRange { first: row.next()?, last: row.next()? }, items: row.next()? },
        status: row.next()?,
        owner: row.next::<Option<String>>()?.map(Owner),
        epoch: row.next()?,
        failures: row.next()?,
        lease_holds: row.next()?,
        progress: Progress {
            checkpoint: row.next()?,
            commits: row.next()?,
            tally: json::TALLY.decode(&row.next::<String>()?)?,
        },
        error: row.next()?,
    })
}

pub(super) async fn claim(
    store: &Store,
    id: PartitionId,
    owner: &Owner,
    lease: Duration,
) -> Result<Option<Partition>, StoreError> {
    // An earlier attempt may have committed without saying so.
    let is_own = has_status(Status::Started).and(Expr::col("owner").eq(owner.0.as_str()));
    let mut update = Query::update();
    update.table(TABLE).and_where(is(id)).and_where(has_status(Status::Waiting).or(is_own)).values([
        ("status", Status::Started.name().into()),
        ("owner", owner.0.as_str().into()),
        ("epoch", Expr::col("epoch").add(1)),
        ("lease_until_ms", lease_end(lease)),
        ("started_at_ms", Func::coalesce([Expr::col("started_at_ms"), now_ms()]).into()),
    ]);
    let mut writer = store.begin().await?;
    if writer.session.execute(&mut update).await? == 0 {
        return Ok(None);
    }
    let claimed = writer.session.fetch(&mut select(is(id)), read).await?.pop();
    moment("claiming");
    writer.commit().await?;
    Ok(claimed)
}

/// The fence: an update that only the current holder of a partition gets through.
pub(super) fn if_claimed(claim: Claim) -> UpdateStatement {
    let held = is(claim.partition).and(Expr::col("epoch").eq(claim.epoch)).and(has_status(Status::Started));
    Query::update().table(TABLE).and_where(held).to_owned()
}

pub(super) fn release(claim: Claim, status: Status) -> UpdateStatement {
    let mut update = if_claimed(claim);
    update.value("status", status.name());
    if status.has_ended() {
        update.value("ended_at_ms", now_ms());
    }
    update
}

pub(super) fn fail(claim: Claim, error: &str) -> UpdateStatement {
    let is_last_attempt = Expr::col("failures").gte(i64::from(Limits::PARTITION_ATTEMPTS) - 1);
    let mut update = if_claimed(claim);
    // MySQL lets an assignment see the ones before it, so the count comes last.
    update.values([
        ("status", Expr::case(is_last_attempt.clone(), Status::Failed.name()).finally(Status::Waiting.name()).into()),
        ("ended_at_ms", Expr::case(is_last_attempt, now_ms()).into()),
        ("error", storable_error(error).into()),
        ("failures", Expr::col("failures").add(1)),
    ]);
    update
}

impl Store {
    /// Of all runs.
    pub async fn count_partitions(&self, status: Status) -> Result<u64, StoreError> {
        self.database
            .value(Query::select().expr(Expr::cust("count(*)")).from(TABLE).and_where(has_status(status)))
            .await
    }
}

impl Writer {
    /// Whether the claim holds and the stored progress is the one just before. If so, it holds until the commit.
    pub async fn store_progress(&mut self, claim: Claim, progress: &Progress) -> Result<bool, StoreError> {
        let mut update = if_claimed(claim);
        update.and_where(Expr::col("commits").eq(progress.commits - 1)).values([
            ("checkpoint", progress.checkpoint.into()),
            ("commits", progress.commits.into()),
            ("failures", 0.into()),
            ("tally", json::TALLY.encode(&progress.tally)?.into()),
        ]);
        let holds = self.session.execute(&mut update).await? == 1;
        if holds {
            moment("committing-chunk");
        }
        Ok(holds)
    }
}

#[async_trait]
impl ChunkTransaction for Writer {
    async fn commit(mut self: Box<Self>, claim: Claim, progress: &Progress) -> Result<bool, BatchError> {
        let holds = self.store_progress(claim, progress).await?;
        if holds {
            Writer::commit(*self).await?;
        }
        Ok(holds)
    }
}
