use std::collections::BTreeSet;

use dayend_loans::{AccountId, BusinessDate, Currency, LoanId, Money, Parts, RangeId, TransactionId, TransactionKind};
use sea_query::{Expr, ExprTrait, Order, Query, SelectStatement};

use crate::database::Row;
use crate::{Catalog, Page, Store, StoreError};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct PortfolioRow {
    pub currency: Currency,
    pub open_loans: u64,
    pub principal_outstanding: Money,
    pub interest_accrued: Money,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct AccountTotal {
    pub account: AccountId,
    pub currency: Currency,
    pub debit: Money,
    pub credit: Money,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct AgingRow {
    pub currency: Currency,
    pub range: Option<RangeId>,
    pub loans: u64,
    pub principal_outstanding: Money,
    pub overdue: Parts,
}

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
}

impl JournalFilter {
    fn lines(&self) -> SelectStatement {
        let column = |name| Expr::col(("line", name));
        let among = |transactions: &Vec<(BusinessDate, TransactionId)>| {
            let dates: BTreeSet<_> = transactions.iter().map(|(date, _)| date.calendar()).collect();
            let ids = transactions.iter().map(|(_, id)| id.0);
            // Written out, since a loan can have more of them than a statement has room for values.
            let listed = Expr::cust(format!(
                "line.transaction_id + 0 IN (0{})",
                ids.clone().map(|id| format!(",{id}")).collect::<String>()
            ));
            let span = column("transaction_id").between(ids.clone().min().unwrap_or(0), ids.max().unwrap_or(0));
            if dates.len() > 20_000 { span.and(listed) } else { column("dated_on").is_in(dates).and(span).and(listed) }
        };
        Query::select()
            .from_as("journal_line", "line")
            .and_where_option(self.from.map(|from| {
                if self.to == Some(from) {
                    column("dated_on").eq(from.calendar())
                } else {
                    column("dated_on").gte(from.calendar())
                }
            }))
            .and_where_option(self.to.map(|to| column("dated_on").lte(to.calendar())))
            .and_where_option(self.account.map(|account| column("account_id").eq(account)))
            .and_where_option(self.transactions.as_ref().map(among))
            .and_where_option(self.after.map(|after| column("transaction_id").gt(after.0)))
            .take()
    }
}

impl Store {
    pub async fn portfolio(&self, catalog: &Catalog) -> Result<Vec<PortfolioRow>, StoreError> {
        let sql = "SELECT currency, count(CASE WHEN status = 300 THEN 1 END), sum(principal_outstanding), sum(interest_accrued)
            FROM loan JOIN loan_state ON loan_id = id
            GROUP BY currency ORDER BY currency";
        let read = |row: &mut Row| {
            let (currency, open_loans) = (catalog.read_currency(row)?, row.next()?);
            Ok(PortfolioRow { currency, open_loans, principal_outstanding: row.next()?, interest_accrued: row.next()? })
        };
        self.database.scanner().await?.fetch(sql, read).await
    }

    pub async fn trial_balance(&self, catalog: &Catalog) -> Result<Vec<AccountTotal>, StoreError> {
        let sql = "SELECT account_id, currency,
                sum(CASE WHEN amount > 0 THEN amount ELSE 0 END), sum(CASE WHEN amount < 0 THEN -amount ELSE 0 END)
            FROM journal_line
            GROUP BY currency, account_id ORDER BY currency, account_id";
        let read = |row: &mut Row| {
            let (account, currency) = (AccountId(row.next()?), catalog.read_currency(row)?);
            Ok(AccountTotal { account, currency, debit: row.next()?, credit: row.next()? })
        };
        self.database.scanner().await?.fetch(sql, read).await
    }

    pub async fn aging(&self, catalog: &Catalog) -> Result<Vec<AgingRow>, StoreError> {
        let sql = "SELECT currency, range_id, count(*), sum(principal_outstanding),
                sum(overdue_principal), sum(overdue_interest), sum(overdue_fees), sum(overdue_penalties)
            FROM loan JOIN loan_state ON loan_id = id
            WHERE status = 300
            GROUP BY currency, range_id";
        let read = |row: &mut Row| {
            let (currency, range) = (catalog.read_currency(row)?, row.next::<Option<i32>>()?.map(RangeId));
            Ok(AgingRow {
                currency,
                range,
                loans: row.next()?,
                principal_outstanding: row.next()?,
                overdue: row.next()?,
            })
        };
        let mut rows = self.database.scanner().await?.fetch(sql, read).await?;
        rows.sort_by_key(|row| {
            (row.currency, row.range.and_then(|id| catalog.ranges.get(&id)).map(|range| range.min_days))
        });
        Ok(rows)
    }

    pub async fn count_journal(&self, filter: &JournalFilter) -> Result<u64, StoreError> {
        self.database.scanner().await?.value(filter.lines().expr(Expr::cust("count(*)"))).await
    }

    pub async fn journal(
        &self,
        catalog: &Catalog,
        filter: &JournalFilter,
        page: Page,
    ) -> Result<Vec<JournalRow>, StoreError> {
        let mut query = filter.lines();
        query
            .expr(Expr::cust(
                "line.dated_on, line.transaction_id, line.line, posted.loan_id, loan.external_id, posted.kind",
            ))
            .expr(Expr::cust("posted.reverses_id, line.account_id, line.currency, line.amount"))
            .join_as(
                sea_query::JoinType::InnerJoin,
                "loan_transaction",
                "posted",
                Expr::cust("posted.dated_on = line.dated_on AND posted.id = line.transaction_id"),
            )
            .inner_join("loan", Expr::cust("loan.id = posted.loan_id"))
            .order_by_columns(["dated_on", "transaction_id", "line"].map(|column| (("line", column), Order::Asc)));
        let read = |row: &mut Row| {
            Ok(JournalRow {
                date: row.next()?,
                transaction: TransactionId(row.next()?),
                line: row.next()?,
                loan: row.next()?,
                external_id: row.next()?,
                kind: TransactionKind::from_code(row.next()?),
                reverses: row.next::<Option<i64>>()?.map(TransactionId),
                account: AccountId(row.next()?),
                currency: catalog.read_currency(row)?,
                amount: row.next()?,
            })
        };
        self.database.fetch(query.offset(page.offset).limit(page.limit), read).await
    }
}
