//! Finding loans by what an operator knows of them. It unpacks no schedule, so a damaged loan is found too.

use dayend_loans::{BusinessDate, Currency, LoanId, LoanStatus, Money, Parts, RangeId};
use sea_query::{Cond, Expr, ExprTrait, Order, Query, SelectStatement};

use super::tables::{LOAN, STATE};
use crate::database::{Row, contains};
use crate::{Catalog, OFFICE, Reach, Store, StoreError};

#[derive(Debug, Clone, Default)]
pub struct LoanSearch<'a> {
    /// An id, or a part of the external id or the borrower.
    pub text: Option<&'a str>,
    pub status: Option<LoanStatus>,
    pub only_overdue: bool,
    pub tag: Option<&'a str>,
    pub after: Option<LoanId>,
}

#[derive(Debug, Clone)]
pub struct LoanRow {
    pub id: LoanId,
    pub external_id: Option<String>,
    pub borrower: Option<String>,
    pub currency: Currency,
    pub principal: Money,
    pub principal_outstanding: Money,
    pub overdue: Parts,
    pub status: Option<LoanStatus>,
    pub range: Option<RangeId>,
    pub closed_through: Option<BusinessDate>,
    pub office: i64,
}

impl LoanSearch<'_> {
    fn select(&self, reach: &Reach, condition: Cond) -> SelectStatement {
        let tagged =
            |tag| Query::select().column("loan_id").from("loan_tag").and_where(Expr::col("tag").eq(tag)).take();
        let narrowed = Cond::all()
            .add(condition)
            .add_option(reach.holds(OFFICE))
            .add_option(self.status.map(|status| Expr::col("status").eq(status.code())))
            .add_option(self.only_overdue.then(|| Expr::col("overdue_since").is_not_null()))
            .add_option(self.tag.map(|tag| Expr::col("id").in_subquery(tagged(tag))));
        Query::select()
            .columns(["id", "external_id", "borrower", "currency", "principal", "principal_outstanding"])
            .columns(["overdue_principal", "overdue_interest", "overdue_fees", "overdue_penalties"])
            .columns(["status", "range_id", "closed_through", OFFICE])
            .from(LOAN.name)
            .inner_join(STATE.name, Expr::col("loan_id").equals("id"))
            .cond_where(narrowed)
            .order_by("id", Order::Asc)
            .take()
    }
}

impl Store {
    /// The loans whose id or external id is the text, and a page of the others that match.
    pub async fn search_loans(
        &self,
        catalog: &Catalog,
        search: &LoanSearch<'_>,
        limit: u64,
    ) -> Result<(Vec<LoanRow>, Vec<LoanRow>), StoreError> {
        let read = |row: &mut Row| {
            Ok(LoanRow {
                id: row.next()?,
                external_id: row.next()?,
                borrower: row.next()?,
                currency: catalog.read_currency(row)?,
                principal: row.next()?,
                principal_outstanding: row.next()?,
                overdue: row.next()?,
                status: LoanStatus::from_code(row.next()?),
                range: row.next::<Option<i32>>()?.map(RangeId),
                closed_through: row.next()?,
                office: row.next()?,
            })
        };
        let (mut session, mut exact) = (self.database.scanner().await?, Vec::new());
        let mut others = Cond::all().add_option(search.after.map(|after| Expr::col("id").gt(after.0)));
        if let Some(text) = search.text {
            let is_id = text.parse::<i64>().ok().map(|id| Expr::col("id").eq(id));
            let is_named = Cond::any().add_option(is_id).add(Expr::col("external_id").eq(text));
            exact = session.fetch(&mut search.select(&self.reach, is_named), read).await?;
            let mentions = contains(Expr::col("external_id"), text).or(contains(Expr::col("borrower"), text));
            others = others.add(mentions).add(Expr::col("id").is_not_in(exact.iter().map(|loan| loan.id.0)));
        }
        Ok((exact, session.fetch(search.select(&self.reach, others).limit(limit), read).await?))
    }
}
