//! Comparing the totals with the transfers that they are the sums of.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use dayend_loans::{BusinessDate, Money};
use sea_query::{Expr, ExprTrait, Query, UnionType};

use super::blocks::BLOCK;
use super::journal::sums_of;
use super::totals::{Heading, Span, TOTAL, Totals, ledger_dates_booked_since};
use super::transfers::JOURNAL;
use crate::database::{Purpose, Row, on_days, sum};
use crate::{Catalog, Page, Store, StoreError};

impl Store {
    /// Says where the totals are not the sums of the transfers: of all, or of those that were booked since a day.
    pub(crate) async fn wrong_totals(&self, since: Option<BusinessDate>) -> Result<Vec<String>, StoreError> {
        let (purpose, mut differences) = (since.map_or(Purpose::Scan, |_| Purpose::Snapshot), Totals::default());
        let mut session = self.database.open(purpose).await?;
        let stretches = match since {
            Some(since) => {
                let mut dates = ledger_dates_booked_since(&mut session, since).await?;
                dates.retain(|&date| date < since - 1);
                on_days(&dates).chain([Expr::col("dated_on").gte((since - 1).calendar())]).map(Some).collect()
            }
            None => vec![None],
        };
        for dates in stretches {
            let sums = |table, booked: &'static str, amount| {
                let heading = ["dated_on", booked, "debit_account_id", "credit_account_id", "currency"];
                let mut query = Query::select();
                // No transfer stores its office, so all are counted under one.
                query
                    .columns(heading)
                    .expr(Expr::cust("1"))
                    .expr(sum(amount))
                    .from(table)
                    .and_where_option(dates.clone());
                query.group_by_columns(heading).take()
            };
            let mut query = sums(JOURNAL.name, "booking_date", "amount");
            query.union(UnionType::All, sums(BLOCK.name, "booking_date", "total"));
            query.union(UnionType::All, sums(TOTAL.name, "booked_on", "-amount"));
            let add = |row: &mut Row| {
                differences.add(row.next()?, row.next()?);
                Ok(ControlFlow::Continue(()))
            };
            session.for_each(&mut query, add).await?;
        }
        let describe = |(Heading { dated_on, booked_on, debit, credit, currency, .. }, by): (Heading, i128)| {
            format!(
                "the transfers of {dated_on} that were booked on {booked_on}, from account {} to account {}, are {} minor \
                units of {} {} than their total",
                credit.0,
                debit.0,
                by.abs(),
                currency.text(),
                if by > 0 { "more" } else { "less" }
            )
        };
        Ok(differences.other_than_zero().map(describe).collect())
    }

    /// Says where an office's totals are not the sums of its entries. That takes reading each entry.
    pub(crate) async fn misplaced_totals(&self, catalog: &Catalog) -> Result<Vec<String>, StoreError> {
        let mut wrong = BTreeSet::new();
        for date in self.ledger_dates(Span::default(), Page::ALL.limit).await? {
            let (mut session, mut query) = (self.database.open(Purpose::Snapshot).await?, Query::select());
            let mut differences = sums_of(&mut session, catalog, date).await?;
            query.columns(TOTAL.column_names()).from(TOTAL.name).and_where(Expr::col("dated_on").eq(date.calendar()));
            for (heading, amount) in session.fetch(&mut query, |row| Ok((row.next()?, row.next::<Money>()?))).await? {
                differences.add(heading, -amount);
            }
            wrong.extend(differences.other_than_zero().map(|(heading, _)| (date, heading.office)));
        }
        let describe = |(date, office)| {
            format!(
                "the totals of {date} for the office {} are not the sums of its entries",
                catalog.offices.name(office)
            )
        };
        Ok(wrong.into_iter().map(describe).collect())
    }
}
