//! Listing the journal. An entry's transfers are shown as one line for each side of an account.

use std::collections::BTreeSet;

use dayend_loans::{AccountId, BusinessDate, Currency, JournalEntry, LoanId, Money, TransactionId, TransactionKind};
use sea_query::{Expr, ExprTrait, JoinType, Order, Query, SelectStatement, UnionType};

use super::days::usual_booking;
use super::posting::{IDS_PER_ENTRY, JOURNAL};
use crate::database::{Row, listed};
use crate::{Catalog, Page, Store, StoreError};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct JournalRow {
    /// The ledger date.
    pub date: BusinessDate,
    pub value_date: BusinessDate,
    pub booked_on: BusinessDate,
    pub transaction: TransactionId,
    pub line: i16,
    pub loan: LoanId,
    pub external_id: Option<String>,
    pub kind: Option<TransactionKind>,
    pub reverses: Option<TransactionId>,
    pub account: AccountId,
    pub currency: Currency,
    pub amount: Money,
}

/// The lines that meet all that is given.
#[derive(Debug, Clone, Default)]
pub struct JournalFilter {
    /// Ledger dates.
    pub from: Option<BusinessDate>,
    pub to: Option<BusinessDate>,
    /// Only with a single ledger date.
    pub booked_on: Option<BusinessDate>,
    pub account: Option<i32>,
    /// With their value dates, since the index leads with a date.
    pub transactions: Option<Vec<(BusinessDate, TransactionId)>>,
    /// For paging through one date.
    pub after: Option<TransactionId>,
    /// Whether each transfer has its own two lines, also where an entry has an account twice.
    pub is_unmerged: bool,
}

impl JournalFilter {
    /// An entry stands under its value date, or under one of the `first_open_days`.
    fn transfers(&self, first_open_days: &[BusinessDate]) -> SelectStatement {
        let (date, first_id) = (|| Expr::col("dated_on"), |transaction: i64| transaction.saturating_mul(IDS_PER_ENTRY));
        let among = |transactions: &Vec<(BusinessDate, TransactionId)>| {
            let dates = transactions.iter().map(|(date, _)| date).chain(first_open_days);
            let dates = BTreeSet::from_iter(dates.map(|date| date.calendar()));
            let ids = transactions.iter().map(|(_, id)| id.0);
            let listed = listed("transaction_id", ids.clone());
            let span =
                Expr::col("id").between(first_id(ids.clone().min().unwrap_or(0)), first_id(ids.max().unwrap_or(0) + 1));
            if dates.len() > 20_000 { span.and(listed) } else { date().is_in(dates).and(span).and(listed) }
        };
        let from = |from: BusinessDate| {
            if self.to == Some(from) { date().eq(from.calendar()) } else { date().gte(from.calendar()) }
        };
        let booked = |day: BusinessDate| match self.to.map(usual_booking) == Some(day) {
            true => Expr::col("booking_date").is_null(),
            false => Expr::col("booking_date").eq(day.calendar()),
        };
        let touches =
            |account| Expr::col("debit_account_id").eq(account).or(Expr::col("credit_account_id").eq(account));
        Query::select()
            .columns(JOURNAL.column_names())
            .from(JOURNAL.name)
            .and_where_option(self.from.map(from))
            .and_where_option(self.to.map(|to| date().lte(to.calendar())))
            .and_where_option(self.booked_on.map(booked))
            .and_where_option(self.account.map(touches))
            .and_where_option(self.transactions.as_ref().map(among))
            .and_where_option(self.after.map(|after| Expr::col("id").gt(first_id(after.0.saturating_add(1)))))
            .take()
    }

    /// The lines of some of [`Self::transfers`].
    fn lines(&self, transfers: SelectStatement) -> SelectStatement {
        const ACCOUNT: &str = "CASE side WHEN 1 THEN debit_account_id ELSE credit_account_id END";
        let side = |sql| Query::select().expr(Expr::cust(sql)).take();
        let sides = side("1 AS side").union(UnionType::All, side("2")).take();
        Query::select()
            .expr(Expr::cust(format!("dated_on, transaction_id, min(id % {IDS_PER_ENTRY} * 2 - 2 + side) AS line")))
            .expr(Expr::cust(format!("{ACCOUNT} AS account_id, currency, sum(amount * (3 - 2 * side)) AS amount")))
            .expr(Expr::cust("coalesce(value_date, dated_on) AS valued_on, booking_date"))
            .from_subquery(transfers, "transfer")
            .join_subquery(JoinType::InnerJoin, sides, "sides", Expr::cust("1 = 1"))
            .and_where_option(self.account.map(|account| Expr::cust(ACCOUNT).eq(account)))
            .add_group_by([Expr::cust(format!("dated_on, transaction_id, side, {ACCOUNT}, currency"))])
            .group_by_columns(["value_date", "booking_date"])
            .add_group_by(self.is_unmerged.then(|| Expr::cust("id")))
            .take()
    }
}

impl Store {
    async fn transfers(&self, filter: &JournalFilter) -> Result<SelectStatement, StoreError> {
        let first_open_days = if filter.transactions.is_some() { self.first_open_days().await? } else { Vec::new() };
        Ok(filter.transfers(&first_open_days))
    }

    pub async fn count_journal(&self, filter: &JournalFilter) -> Result<u64, StoreError> {
        let (transfers, mut count) = (self.transfers(filter).await?, Query::select());
        count.expr(Expr::cust("count(*)")).from_subquery(filter.lines(transfers), "line");
        self.database.scanner().await?.value(&mut count).await
    }

    pub async fn journal(
        &self,
        catalog: &Catalog,
        filter: &JournalFilter,
        page: Page,
    ) -> Result<Vec<JournalRow>, StoreError> {
        let ascending = |columns: &[&'static str]| Vec::from_iter(columns.iter().map(|&column| (column, Order::Asc)));
        let in_order = || ascending(&["dated_on", "transaction_id", "line"]);
        // So many transfers surely hold the page, and the rest of its last entry.
        let per_line = if filter.account.is_some() { JournalEntry::MOST_TRANSFERS } else { 2 };
        let enough = (page.offset + page.limit) * per_line + JournalEntry::MOST_TRANSFERS;
        let mut transfers = self.transfers(filter).await?;
        let mut lines = filter.lines(transfers.order_by_columns(ascending(&["dated_on", "id"])).limit(enough).take());
        lines.order_by_columns(in_order()).offset(page.offset).limit(page.limit);
        // Subqueries rather than joins: with statistics from before the night, a join would scan the date for each line.
        let posted =
            "FROM loan_transaction posted WHERE posted.dated_on = line.valued_on AND posted.id = line.transaction_id";
        let loan = format!("(transaction_id - transaction_id % {0}) / {0}", TransactionId::PER_LOAN);
        let mut query = Query::select();
        query
            .expr(Expr::cust(format!("line.*, (SELECT external_id FROM loan WHERE loan.id = {loan})")))
            .expr(Expr::cust(format!("(SELECT kind {posted}), (SELECT reverses_id {posted})")))
            .from_subquery(lines, "line");
        let read = |row: &mut Row| {
            let (date, transaction) = (row.next()?, TransactionId(row.next()?));
            Ok(JournalRow {
                date,
                transaction,
                loan: transaction.loan(),
                line: row.next()?,
                account: AccountId(row.next()?),
                currency: catalog.read_currency(row)?,
                amount: row.next()?,
                value_date: row.next()?,
                booked_on: row.next::<Option<_>>()?.unwrap_or(usual_booking(date)),
                external_id: row.next()?,
                kind: row.next::<Option<i64>>()?.and_then(TransactionKind::from_code),
                reverses: row.next::<Option<i64>>()?.map(TransactionId),
            })
        };
        self.database.fetch(query.order_by_columns(in_order()), read).await
    }
}
