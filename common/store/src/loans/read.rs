use std::ops::ControlFlow;

use dayend_batch::IdRange;
use dayend_loans::{Arrears, Loan, LoanId, LoanState, LoanStatus, ProductId, RangeId};
use sea_query::{Asterisk, Expr, ExprTrait, Query, SelectStatement};

use super::tables::{SCHEDULE, STATE};
use super::{Selection, among};
use crate::database::Row;
use crate::formats::packed;
use crate::{Catalog, Store, StoreError};

/// A loan, or why its rows make no sense. That is the loan's problem, and not its neighbours'.
pub struct ReadLoan {
    pub id: LoanId,
    pub loan: Result<Loan, StoreError>,
}

/// How many columns [`select_loans`] gives.
pub(crate) const LOAN_COLUMNS: usize = STATE.columns.len() + 2;

/// Joins the schedules to a query over `loan_state`.
pub(crate) fn select_loans(mut states: SelectStatement) -> SelectStatement {
    Query::select()
        .columns(STATE.column_names().map(|column| ("state", column)))
        .columns(["product_id", "packed"])
        .from_subquery(states.column(Asterisk).take(), "state")
        .left_join(SCHEDULE.name, Expr::col((SCHEDULE.name, "loan_id")).equals(("state", "loan_id")))
        .take()
}

pub(crate) fn read_loan(row: &mut Row, catalog: &Catalog) -> Result<ReadLoan, StoreError> {
    let id = row.next()?;
    Ok(ReadLoan { id, loan: decode(id, row, catalog) })
}

fn decode(id: LoanId, row: &mut Row, catalog: &Catalog) -> Result<Loan, StoreError> {
    let state = LoanState {
        version: row.next()?,
        status: LoanStatus::from_code(row.next()?).ok_or_else(|| StoreError::unreadable("the status is unknown"))?,
        closed_through: row.next()?,
        transactions: row.next()?,
        principal_outstanding: row.next()?,
        interest_accrued: row.next()?,
        range: row.next::<Option<i32>>()?.map(RangeId),
        arrears: Arrears { overdue: row.next()?, since: row.next()? },
    };
    let amortized = row.next()?;
    let product = row.next::<Option<i32>>()?.ok_or_else(|| StoreError::unreadable("the schedule is missing"))?;
    let product =
        catalog.products.get(&ProductId(product)).ok_or_else(|| StoreError::unreadable("the product is missing"))?;
    Ok(Loan::restore(packed::unpack(id, state, amortized, row.bytes()?)?, product.product.clone()))
}

impl Store {
    /// The first `limit` selected loans within `ids`, in one query and without locks or history.
    pub async fn read_chunk(
        &self,
        catalog: &Catalog,
        selection: &Selection,
        ids: IdRange,
        limit: u32,
    ) -> Result<Vec<ReadLoan>, StoreError> {
        let states = selection.first_within(ids, limit);
        self.read_loans(catalog, states, limit as usize).await
    }

    /// The loans that exist of these, in id order.
    pub async fn loans(&self, catalog: &Catalog, ids: &[LoanId]) -> Result<Vec<ReadLoan>, StoreError> {
        self.read_loans(catalog, Query::select().from(STATE.name).and_where(among("loan_id", ids)).take(), ids.len())
            .await
    }

    /// The same, ready for a replay.
    pub async fn loans_with_history(&self, catalog: &Catalog, ids: &[LoanId]) -> Result<Vec<ReadLoan>, StoreError> {
        // The loans come first: a payment in between then fails the version check, rather than going unseen.
        let loans = self.loans(catalog, ids).await?;
        let mut histories = self.histories_of(ids).await?;
        let complete = |ReadLoan { id, loan }| {
            let history = histories.remove(&id).unwrap_or_default();
            ReadLoan { id, loan: loan.map(|loan| loan.with_history(history)) }
        };
        Ok(loans.into_iter().map(complete).collect())
    }

    async fn read_loans(
        &self,
        catalog: &Catalog,
        states: SelectStatement,
        most: usize,
    ) -> Result<Vec<ReadLoan>, StoreError> {
        let mut loans = Vec::with_capacity(most);
        let add = |row: &mut Row| {
            loans.push(read_loan(row, catalog)?);
            Ok(ControlFlow::Continue(()))
        };
        self.database.reader().await?.for_each(&mut select_loans(states), add).await?;
        loans.sort_by_cached_key(|read| read.id);
        Ok(loans)
    }
}
