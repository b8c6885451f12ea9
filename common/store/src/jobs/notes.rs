//! What the chunks of a run hand back to its manager, beside their tally.

use std::ops::ControlFlow;

use dayend_batch::ExecutionId;
use sea_query::{Order, Query};
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::belongs_to;
use crate::database::{Row, insert};
use crate::{Store, StoreError, Writer, json};

pub(super) const TABLE: &str = "batch_note";

impl Store {
    /// Hands them over in the order of their chunks, and deletes them.
    pub async fn take_notes<T: DeserializeOwned>(
        &self,
        run: ExecutionId,
        mut take: impl FnMut(T),
    ) -> Result<(), StoreError> {
        let mut notes = Query::select();
        notes.column("note").from(TABLE).and_where(belongs_to(run)).order_by("first_id", Order::Asc);
        let visit = |row: &mut Row| {
            take(json::NOTE.decode(&row.next::<String>()?)?);
            Ok(ControlFlow::Continue(()))
        };
        self.database.reader().await?.for_each(&mut notes, visit).await?;
        self.database.execute(Query::delete().from_table(TABLE).and_where(belongs_to(run))).await.map(drop)
    }
}

impl Writer {
    pub async fn note(
        &mut self,
        run: ExecutionId,
        first_id: i64,
        note: &(impl Serialize + Sync),
    ) -> Result<(), StoreError> {
        let row =
            [("execution_id", run.0.into()), ("first_id", first_id.into()), ("note", json::NOTE.encode(note)?.into())];
        self.session.execute(&mut insert(TABLE, row)).await.map(drop)
    }
}
