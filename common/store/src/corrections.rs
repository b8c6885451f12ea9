//! Corrections of a loan's fields. The field holds the corrected value, and the correction the source's.

use dayend_fields::{Datatable, FieldValue};
use dayend_loans::LoanId;
use sea_query::{Expr, ExprTrait, OnConflict, Order, Query, SelectStatement};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::database::{Row, insert};
use crate::{DataRow, Store, StoreError, Writer, json};

const TABLE: &str = "correction";

#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Correction {
    pub loan_id: LoanId,
    /// `borrower`, or `DATATABLE.COLUMN`.
    pub field: String,
    pub value: FieldValue,
    /// What an import or a step last gave it.
    pub source: FieldValue,
    pub maker: String,
}

fn select(loans: impl IntoIterator<Item = i64>) -> SelectStatement {
    Query::select()
        .column("details")
        .from(TABLE)
        .and_where(Expr::col("loan_id").is_in(loans))
        .order_by("field", Order::Asc)
        .take()
}

fn read(row: &mut Row) -> Result<Correction, StoreError> {
    json::CORRECTION.decode(&row.next::<String>()?)
}

impl Store {
    pub async fn corrections(&self, loans: &[LoanId]) -> Result<Vec<Correction>, StoreError> {
        self.database.fetch(&mut select(loans.iter().map(|loan| loan.0)), read).await
    }

    /// The fields that some loan has a correction of.
    pub async fn corrected_fields(&self) -> Result<Vec<String>, StoreError> {
        self.database.scanner().await?.fetch("SELECT DISTINCT field FROM correction", Row::next).await
    }
}

impl Writer {
    pub async fn put_correction(&mut self, correction: &Correction) -> Result<(), StoreError> {
        let row = [
            ("loan_id", correction.loan_id.0.into()),
            ("field", correction.field.as_str().into()),
            ("details", json::CORRECTION.encode(correction)?.into()),
        ];
        let replace = OnConflict::columns(["loan_id", "field"]).update_column("details").to_owned();
        self.session.execute(insert(TABLE, row).on_conflict(replace)).await.map(drop)
    }

    pub async fn remove_correction(&mut self, loan: LoanId, field: &str) -> Result<(), StoreError> {
        let is_it = Expr::col("loan_id").eq(loan.0).and(Expr::col("field").eq(field));
        self.session.execute(Query::delete().from_table(TABLE).and_where(is_it)).await.map(drop)
    }

    /// Puts the corrected values into rows that are about to be written, and keeps theirs as the source's.
    pub(crate) async fn overlay(
        &mut self,
        table: &Datatable,
        rows: &mut [DataRow],
        changed: &[usize],
    ) -> Result<(), StoreError> {
        for mut correction in self.session.fetch(&mut select(rows.iter().map(|row| row.entity)), read).await? {
            let column = correction.field.split_once('.').filter(|(name, _)| *name == table.name);
            let column =
                column.and_then(|(_, column)| table.position(column)).filter(|column| changed.contains(column));
            if let Some((column, row)) = column.zip(rows.iter_mut().find(|row| row.entity == correction.loan_id.0)) {
                correction.source = std::mem::replace(&mut row.values[column], correction.value.clone());
                self.put_correction(&correction).await?;
            }
        }
        Ok(())
    }
}
