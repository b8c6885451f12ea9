//! The tags that business steps give to loans. A loan's version guards them.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use dayend_loans::LoanId;
use sea_query::{Expr, ExprTrait, Order, Query};

use super::among;
use super::tables::TAG;
use crate::database::{Row, cells_of};
use crate::{Page, Store, StoreError, Writer};

pub struct TagChange<'a> {
    pub loan: LoanId,
    pub tag: &'a str,
    pub is_set: bool,
}

impl Store {
    pub async fn tags(&self, loans: &[LoanId]) -> Result<HashMap<LoanId, BTreeSet<String>>, StoreError> {
        let (mut query, mut tags) = (Query::select(), HashMap::<_, BTreeSet<_>>::new());
        query.columns(TAG.column_names()).from(TAG.name).and_where(among("loan_id", loans));
        for (loan, tag) in self.database.fetch(&mut query, |row| Ok((row.next()?, row.next()?))).await? {
            tags.entry(loan).or_default().insert(tag);
        }
        Ok(tags)
    }

    /// Each tag, with its number of loans.
    pub async fn count_tags(&self) -> Result<Vec<(String, u64)>, StoreError> {
        let mut query = Query::select();
        query.column("tag").expr(Expr::cust("count(*)")).from(TAG.name).group_by_col("tag").order_by("tag", Order::Asc);
        query.and_where_option(self.reach.holds_loan(TAG.name, "loan_id"));
        self.database.scanner().await?.fetch(&mut query, |row| Ok((row.next()?, row.next()?))).await
    }

    pub async fn tagged(&self, tag: &str, page: Page) -> Result<Vec<LoanId>, StoreError> {
        let mut query = Query::select();
        query.column("loan_id").from(TAG.name).and_where(Expr::col("tag").eq(tag)).order_by("loan_id", Order::Asc);
        query.and_where_option(self.reach.holds_loan(TAG.name, "loan_id"));
        self.database.fetch(query.offset(page.offset).limit(page.limit), Row::next).await
    }
}

impl Writer {
    pub async fn change_tags(&mut self, changes: &[TagChange<'_>]) -> Result<(), StoreError> {
        let mut removed = BTreeMap::<_, Vec<_>>::new();
        for change in changes.iter().filter(|change| !change.is_set) {
            removed.entry(change.tag).or_default().push(change.loan);
        }
        for (tag, loans) in removed {
            let is_removed = among("loan_id", &loans).and(Expr::col("tag").eq(tag));
            self.session.execute(Query::delete().from_table(TAG.name).and_where(is_removed)).await?;
        }
        let added =
            TAG.rows(changes.iter().filter(|change| change.is_set).map(|change| cells_of![change.loan, change.tag]));
        self.session.insert_rows(&added).await
    }
}
