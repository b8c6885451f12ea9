//! Which loans a close takes, and how they are cut into partitions.

use dayend_batch::{IdRange, Share};
use dayend_loans::{BusinessDate, LoanId, LoanStatus};
use sea_query::{Expr, ExprTrait, Order, Query, SelectStatement, UpdateStatement};
use serde::{Deserialize, Serialize};

use super::among;
use super::tables::{SET_ASIDE, STATE};
use crate::database::Row;
use crate::{OFFICE, Store, StoreError};

/// The open loans within `scope` that are not closed through a day.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Selection {
    pub through: BusinessDate,
    pub scope: Scope,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Scope {
    All,
    /// Those that are not behind, and those that are because they were set aside.
    UpToDate,
    SetAside,
    Loans(Vec<LoanId>),
    /// Those of these versions of products.
    Products(Vec<i32>),
}

impl Selection {
    /// A query over the selected rows of `loan_state`, still without columns.
    pub(super) fn states(&self) -> SelectStatement {
        let is_set_aside =
            Expr::col("loan_id").in_subquery(Query::select().column("loan_id").from(SET_ASIDE.name).take());
        let is_up_to_date =
            Expr::col("closed_through").is_null().or(Expr::col("closed_through").eq((self.through - 1).calendar()));
        let in_scope = match &self.scope {
            Scope::All => None,
            Scope::UpToDate => Some(is_up_to_date.or(is_set_aside)),
            Scope::SetAside => Some(is_set_aside),
            Scope::Loans(ids) => Some(among("loan_id", ids)),
            Scope::Products(ids) => Some(Expr::col("copied_product_id").is_in(ids.iter().copied())),
        };
        Query::select().from(STATE.name).and_where(is_behind(self.through)).and_where_option(in_scope).take()
    }

    pub(super) fn first_within(&self, ids: IdRange, limit: u32) -> SelectStatement {
        let is_within = Expr::col("loan_id").between(ids.first, ids.last);
        self.states().and_where(is_within).order_by("loan_id", Order::Asc).limit(limit.into()).take()
    }
}

pub(super) fn is_open() -> Expr {
    Expr::col("status").lte(LoanStatus::LAST_OPEN_CODE)
}

/// Open, and not closed through this day.
pub(crate) fn is_behind(day: BusinessDate) -> Expr {
    is_open().and(Expr::col("closed_through").is_null().or(Expr::col("closed_through").lt(day.calendar())))
}

/// Behind for a day on which it was there, and not set aside.
fn lacks_night(day: BusinessDate) -> Expr {
    let was_there = Expr::cust("(SELECT disbursed_on FROM loan WHERE loan.id = loan_id)").lte(day.calendar());
    let is_not_set_aside = Expr::cust("loan_id NOT IN (SELECT loan_id FROM loan_set_aside)");
    is_behind(day).and(is_not_set_aside).and(Expr::col("closed_through").is_not_null().or(was_there))
}

/// Those of these loans that were never closed count as behind from a day on, so that no later close skips it.
pub(super) fn start_from(day: BusinessDate, loans: Expr) -> UpdateStatement {
    let mut update = Query::update();
    update
        .table(STATE.name)
        .value("closed_through", (day - 1).calendar())
        .value("version", Expr::col("version").add(1));
    update.and_where(loans).and_where(is_open()).and_where(Expr::col("closed_through").is_null());
    update
}

impl Store {
    /// For the loans up to `last` that a run for this day was to close for the first time, and did not get to.
    pub async fn keep_first_day(&self, day: BusinessDate, last: LoanId) -> Result<(), StoreError> {
        let mut writer = self.begin().await?;
        writer.session.execute(&mut start_from(day, Expr::col("loan_id").lte(last.0))).await?;
        writer.commit().await
    }

    /// The first `limit` within `ids`.
    pub async fn select_ids(&self, selection: &Selection, ids: IdRange, limit: u32) -> Result<Vec<LoanId>, StoreError> {
        self.database.fetch(selection.first_within(ids, limit).column("loan_id"), Row::next).await
    }

    pub async fn count(&self, selection: &Selection) -> Result<u64, StoreError> {
        self.database.scanner().await?.value(selection.states().expr(Expr::cust("count(*)"))).await
    }

    /// How many are behind, apart from those that are set aside, and those that began only after the day.
    pub async fn count_behind(&self, day: BusinessDate) -> Result<u64, StoreError> {
        let mut query = Query::select();
        query.expr(Expr::cust("count(*)")).from(STATE.name).and_where(lacks_night(day));
        self.database.scanner().await?.value(&mut query).await
    }

    /// How many active loans still have a night to come for this day or an earlier one, and the first of them.
    /// Those that are set aside do not count.
    pub async fn loans_not_closed_through(&self, day: BusinessDate) -> Result<Option<(u64, LoanId)>, StoreError> {
        let mut query = Query::select();
        query.expr(Expr::cust("count(*), min(loan_id)")).from(STATE.name);
        query.and_where(Expr::col("status").eq(LoanStatus::Active.code())).and_where(lacks_night(day));
        let read = |row: &mut Row| Ok(Some(row.next()?).zip(row.next::<Option<_>>()?));
        Ok(self.database.scanner().await?.fetch(&mut query, read).await?.pop().flatten())
    }

    /// The earliest day through which an open loan is closed, with the first such loans.
    pub async fn furthest_behind(&self, limit: u64) -> Result<Option<(BusinessDate, Vec<LoanId>)>, StoreError> {
        let (mut session, mut open) = (self.database.scanner().await?, Query::select());
        open.from(STATE.name).and_where(is_open()).and_where_option(self.reach.holds(OFFICE));
        let Some(day) =
            session.value::<Option<BusinessDate>>(open.clone().expr(Expr::cust("min(closed_through)"))).await?
        else {
            return Ok(None);
        };
        open.column("loan_id")
            .and_where(Expr::col("closed_through").eq(day.calendar()))
            .order_by("loan_id", Order::Asc)
            .limit(limit);
        Ok(Some((day, session.fetch(&mut open, Row::next).await?)))
    }

    pub async fn shares(&self, selection: &Selection, size: u32) -> Result<Vec<Share>, StoreError> {
        self.shares_of(&selection.states(), "loan_id", size).await
    }
}
