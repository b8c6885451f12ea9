//! The parts of a file that a step writes. They commit with their chunks, and wait here until the file is whole.

use dayend_batch::ExecutionId;
use sea_query::{Expr, ExprTrait, Order, Query, UpdateStatement};

use super::belongs_to;
use crate::database::{Row, insert};
use crate::{Store, StoreError, Writer};

pub(super) const TABLE: &str = "dayend_file_part";
/// Well below the largest packet of any MySQL.
const PIECE_BYTES: usize = 1 << 20;
const PIECES_AT_ONCE: u64 = 8;

pub struct FilePart {
    /// Its chunk's first key, and its number in that chunk.
    place: (i64, i32),
    pub bytes: Vec<u8>,
}

/// They are moved, since they may be large.
pub(super) fn inherit(earlier: ExecutionId, heir: ExecutionId) -> UpdateStatement {
    Query::update().table(TABLE).value("execution_id", heir.0).and_where(belongs_to(earlier)).to_owned()
}

fn of_step(run: ExecutionId, step: i32) -> Expr {
    belongs_to(run).and(Expr::col("step").eq(step))
}

impl Store {
    /// The next few, in the order of their keys.
    pub async fn file_parts(
        &self,
        run: ExecutionId,
        step: i32,
        after: Option<&FilePart>,
    ) -> Result<Vec<FilePart>, StoreError> {
        let is_later = after.map(|&FilePart { place: (key, piece), .. }| {
            Expr::col("first_key").gte(key).and(Expr::col("first_key").gt(key).or(Expr::col("piece").gt(piece)))
        });
        let mut parts = Query::select();
        parts.columns(["first_key", "piece", "content"]).from(TABLE).and_where(of_step(run, step));
        parts.and_where_option(is_later).order_by("first_key", Order::Asc).order_by("piece", Order::Asc);
        let read = |row: &mut Row| Ok(FilePart { place: (row.next()?, row.next()?), bytes: row.bytes()?.to_vec() });
        self.database.fetch(parts.limit(PIECES_AT_ONCE), read).await
    }
}

impl Writer {
    pub async fn add_file_part(
        &mut self,
        run: ExecutionId,
        step: i32,
        first_key: i64,
        bytes: &[u8],
    ) -> Result<(), StoreError> {
        for (piece, content) in (1_i32..).zip(bytes.chunks(PIECE_BYTES)) {
            let row = [
                ("execution_id", run.0.into()),
                ("step", step.into()),
                ("first_key", first_key.into()),
                ("piece", piece.into()),
                ("content", content.to_vec().into()),
            ];
            self.session.execute(&mut insert(TABLE, row)).await?;
        }
        Ok(())
    }

    pub async fn remove_file_parts(&mut self, run: ExecutionId, step: i32) -> Result<(), StoreError> {
        self.session.execute(Query::delete().from_table(TABLE).and_where(of_step(run, step))).await.map(drop)
    }
}
