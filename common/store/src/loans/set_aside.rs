use dayend_batch::ExecutionId;
use dayend_loans::{BusinessDate, LoanId};
use sea_query::{Expr, ExprTrait, OnConflict, Order, Query};
use serde::{Deserialize, Serialize};
use serde_json::json;
use utoipa::ToSchema;

use super::among;
use super::selection::{is_open, start_from};
use super::tables::{SET_ASIDE, STATE};
use crate::database::Row;
use crate::jobs::storable_error;
use crate::{NewEvent, Page, Store, StoreError, Writer, event_names};

/// Why a loan could not be closed. It is a note and no lock: the loan takes payments, and every close tries it again.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct SetAside {
    pub loan_id: LoanId,
    pub date: BusinessDate,
    pub step: String,
    pub error: String,
    pub run: ExecutionId,
}

const ROWS_PER_STATEMENT: usize = 1_000;

impl Store {
    pub async fn count_set_aside(&self) -> Result<u64, StoreError> {
        self.database.scanner().await?.value(Query::select().expr(Expr::cust("count(*)")).from(SET_ASIDE.name)).await
    }

    /// In id order, of all loans or of the given ones.
    pub async fn set_aside(&self, of: Option<&[LoanId]>, page: Page) -> Result<Vec<SetAside>, StoreError> {
        let mut query = Query::select();
        query
            .columns(SET_ASIDE.column_names())
            .from(SET_ASIDE.name)
            .and_where_option(self.reach.holds_loan(SET_ASIDE.name, "loan_id"))
            .and_where_option(of.map(|ids| among("loan_id", ids)));
        let read = |row: &mut Row| {
            let (loan_id, date, step, error) = (row.next()?, row.next()?, row.next()?, row.next()?);
            Ok(SetAside { loan_id, date, step, error, run: ExecutionId(row.next()?) })
        };
        self.database.fetch(query.order_by("loan_id", Order::Asc).offset(page.offset).limit(page.limit), read).await
    }
}

impl Writer {
    pub async fn set_aside(&mut self, loans: &[SetAside]) -> Result<(), StoreError> {
        let [key, details @ ..] = SET_ASIDE.column_names();
        for batch in loans.chunks(ROWS_PER_STATEMENT) {
            let mut upsert = Query::insert();
            upsert.into_table(SET_ASIDE.name).columns(SET_ASIDE.column_names());
            for loan in batch {
                let (step, error) = (loan.step.as_str(), storable_error(&loan.error));
                upsert.values_panic([
                    loan.loan_id.0.into(),
                    loan.date.calendar().into(),
                    step.into(),
                    error.into(),
                    loan.run.0.into(),
                ]);
            }
            self.session
                .execute(upsert.on_conflict(OnConflict::column(key).update_columns(details).to_owned()))
                .await?;
            for of_one_day in batch.chunk_by(|one, next| one.date == next.date) {
                let ids = Vec::from_iter(of_one_day.iter().map(|loan| loan.loan_id));
                self.session.execute(&mut start_from(of_one_day[0].date, among("loan_id", &ids))).await?;
            }
        }
        let event = |loan: &SetAside| NewEvent {
            name: event_names::SET_ASIDE,
            date: loan.date,
            loan: Some(loan.loan_id),
            run: Some(loan.run),
            step: None,
            data: json!({"step": loan.step, "error": storable_error(&loan.error)}),
        };
        self.raise(loans.iter().map(event).collect()).await
    }

    /// Drops the notes on those of these loans that have caught up or need no more closing.
    pub(super) async fn clear_set_aside(&mut self, first: LoanId, last: LoanId) -> Result<(), StoreError> {
        let same_loan = Expr::col((STATE.name, "loan_id")).equals((SET_ASIDE.name, "loan_id"));
        let recovered = is_open().not().or(Expr::col("closed_through").gte(Expr::col("closing_day")));
        let has_recovered = Query::select().expr(recovered).from(STATE.name).and_where(same_loan).take();
        let mut delete = Query::delete();
        delete
            .from_table(SET_ASIDE.name)
            .and_where(Expr::col("loan_id").between(first.0, last.0))
            .and_where(has_recovered.into());
        self.session.execute(&mut delete).await?;
        Ok(())
    }
}
