//! Listing the journal. An entry's transfers are shown as one line for each side of an account.

use std::collections::BTreeSet;

use dayend_loans::{AccountId, BusinessDate, Currency, JournalEntry, LoanId, Money, TransactionId, TransactionKind};
use sea_query::{Expr, ExprTrait, JoinType, Order, Query, SelectStatement, UnionType};

use crate::database::Row;
use crate::loans::{IDS_PER_ENTRY, JOURNAL};
use crate::{Catalog, Page, Store, StoreError};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct JournalRow {
    pub date: BusinessDate,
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
    pub from: Option<BusinessDate>,
    pub to: Option<BusinessDate>,
    pub account: Option<i32>,
    /// With their dates, which the index leads with.
    pub transactions: Option<Vec<(BusinessDate, TransactionId)>>,
    /// For paging through one date.
    pub after: Option<TransactionId>,
    /// Whether each transfer has its own two lines, also where an entry has an account twice.
    pub is_unmerged: bool,
}

impl JournalFilter {
    fn transfers(&self) -> SelectStatement {
        let (date, first_id) = (|| Expr::col("dated_on"), |transaction: i64| transaction.saturating_mul(IDS_PER_ENTRY));
        let among = |transactions: &Vec<(BusinessDate, TransactionId)>| {
            let dates: BTreeSet<_> = transactions.iter().map(|(date, _)| date.calendar()).collect();
            let ids = transactions.iter().map(|(_, id)| id.0);
            // Written out, since a loan can have more of them than a statement has room for values.
            let listed = Expr::cust(format!(
                "transaction_id IN (0{})",
                String::from_iter(ids.clone().map(|id| format!(",{id}")))
            ));
            let span =
                Expr::col("id").between(first_id(ids.clone().min().unwrap_or(0)), first_id(ids.max().unwrap_or(0) + 1));
            if dates.len() > 20_000 { span.and(listed) } else { date().is_in(dates).and(span).and(listed) }
        };
        let from = |from: BusinessDate| {
            if self.to == Some(from) { date().eq(from.calendar()) } else { date().gte(from.calendar()) }
        };
        let touches =
            |account| Expr::col("debit_account_id").eq(account).or(Expr::col("credit_account_id").eq(account));
        Query::select()
            .columns(JOURNAL.column_names())
            .from(JOURNAL.name)
            .and_where_option(self.from.map(from))
            .and_where_option(self.to.map(|to| date().lte(to.calendar())))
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
            .from_subquery(transfers, "transfer")
            .join_subquery(JoinType::InnerJoin, sides, "sides", Expr::cust("1 = 1"))
            .and_where_option(self.account.map(|account| Expr::cust(ACCOUNT).eq(account)))
            .add_group_by([Expr::cust(format!("dated_on, transaction_id, side, {ACCOUNT}, currency"))])
            .add_group_by(self.is_unmerged.then(|| Expr::cust("id")))
            .take()
    }
}

impl Store {
    pub async fn count_journal(&self, filter: &JournalFilter) -> Result<u64, StoreError> {
        let mut count = Query::select();
        count.expr(Expr::cust("count(*)")).from_subquery(filter.lines(filter.transfers()), "line");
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
        let mut lines =
            filter.lines(filter.transfers().order_by_columns(ascending(&["dated_on", "id"])).limit(enough).take());
        lines.order_by_columns(in_order()).offset(page.offset).limit(page.limit);
        // Subqueries rather than joins: with statistics from before the night, a join would scan the date for each line.
        let posted =
            "FROM loan_transaction posted WHERE posted.dated_on = line.dated_on AND posted.id = line.transaction_id";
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
                external_id: row.next()?,
                kind: row.next::<Option<i64>>()?.and_then(TransactionKind::from_code),
                reverses: row.next::<Option<i64>>()?.map(TransactionId),
            })
        };
        self.database.fetch(query.order_by_columns(in_order()), read).await
    }
}
