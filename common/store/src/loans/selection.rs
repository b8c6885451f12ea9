//! Which loans a close takes, and how they are cut into partitions.

use dayend_batch::{IdRange, Share};
use dayend_loans::{BusinessDate, LoanId, LoanStatus};
use sea_query::{Expr, ExprTrait, Order, Query, SelectStatement};
use serde::{Deserialize, Serialize};

use super::among;
use super::tables::{SET_ASIDE, STATE};
use crate::database::Row;
use crate::{Store, StoreError};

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
}

impl Selection {
    /// A query over the selected rows of `loan_state`, still without columns.
    pub(super) fn states(&self) -> SelectStatement {
        let behind = Expr::col("closed_through").is_null().or(Expr::col("closed_through").lt(self.through.calendar()));
        let is_set_aside =
            Expr::col("loan_id").in_subquery(Query::select().column("loan_id").from(SET_ASIDE.name).take());
        let is_up_to_date =
            Expr::col("closed_through").is_null().or(Expr::col("closed_through").eq((self.through - 1).calendar()));
        let in_scope = match &self.scope {
            Scope::All => None,
            Scope::UpToDate => Some(is_up_to_date.or(is_set_aside)),
            Scope::SetAside => Some(is_set_aside),
            Scope::Loans(ids) => Some(among("loan_id", ids)),
        };
        Query::select().from(STATE.name).and_where(is_open()).and_where(behind).and_where_option(in_scope).take()
    }
}

pub(super) fn is_open() -> Expr {
    Expr::col("status").lte(LoanStatus::LAST_OPEN_CODE)
}

impl Store {
    pub async fn count(&self, selection: &Selection) -> Result<u64, StoreError> {
        self.database.scanner().await?.value(selection.states().expr(Expr::cust("count(*)"))).await
    }

    /// The earliest day through which an open loan is closed, with the first such loans.
    pub async fn furthest_behind(&self, limit: u64) -> Result<Option<(BusinessDate, Vec<LoanId>)>, StoreError> {
        let (mut session, mut open) = (self.database.scanner().await?, Query::select());
        open.from(STATE.name).and_where(is_open());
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

    /// Id ranges with equal numbers of selected loans, however sparse the ids are.
    pub async fn shares(&self, selection: &Selection, size: u32) -> Result<Vec<Share>, StoreError> {
        let extent =
            |row: &mut Row| Ok((row.next::<u64>()?, row.next::<Option<i64>>()?.zip(row.next::<Option<i64>>()?)));
        let mut query = selection.states();
        let extent = self
            .database
            .scanner()
            .await?
            .fetch(query.expr(Expr::cust("count(*), min(loan_id), max(loan_id)")), extent)
            .await?
            .pop();
        let Some((mut remaining, Some((mut first, highest)))) = extent else {
            return Ok(Vec::new());
        };
        let (mut session, mut shares) = (self.database.reader().await?, Vec::new());
        for later_shares in (0..remaining.div_ceil(Ord::max(size, 1).into())).rev() {
            let items = remaining.div_ceil(later_shares + 1);
            let mut nth = selection.states();
            nth.column("loan_id").and_where(Expr::col("loan_id").gte(first)).order_by("loan_id", Order::Asc);
            let found = match later_shares {
                0 => None,
                _ => session.fetch(nth.limit(1).offset(items - 1), Row::next::<i64>).await?.pop(),
            };
            // Loans that close meanwhile can make the ids run out early.
            let last = found.filter(|&id| id < highest).unwrap_or(highest);
            shares.push(Share { ids: IdRange { first, last }, items });
            if last == highest {
                break;
            }
            (first, remaining) = (last + 1, remaining - items);
        }
        Ok(shares)
    }
}
