//! What a request has said of a transaction beside its figures.

use std::collections::HashMap;

use dayend_loans::{LoanId, TransactionId};
use sea_query::{Expr, ExprTrait, Query};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::database::{Row, insert};
use crate::json::TRANSACTION_NOTE;
use crate::{Store, StoreError, Writer};

const TABLE: &str = "dayend_transaction_note";

impl Store {
    /// By the first id of each transaction.
    pub async fn transaction_notes<T: DeserializeOwned>(
        &self,
        loan: LoanId,
    ) -> Result<HashMap<TransactionId, T>, StoreError> {
        let (ids, mut query) = (TransactionId::range_of(loan), Query::select());
        query.columns(["transaction_id", "details"]).from(TABLE);
        query.and_where(Expr::col("transaction_id").between(*ids.start(), *ids.end()));
        let read = |row: &mut Row| Ok((TransactionId(row.next()?), TRANSACTION_NOTE.decode(&row.next::<String>()?)?));
        Ok(self.database.fetch(&mut query, read).await?.into_iter().collect())
    }
}

impl Writer {
    pub async fn note_transaction(
        &mut self,
        id: TransactionId,
        note: &(impl Serialize + Sync),
    ) -> Result<(), StoreError> {
        let row = [("transaction_id", id.0.into()), ("details", TRANSACTION_NOTE.encode(note)?.into())];
        self.session.execute(&mut insert(TABLE, row)).await.map(drop)
    }
}
