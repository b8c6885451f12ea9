use std::ops::ControlFlow;

use dayend_loans::{AccountId, BusinessDate, Currency, LoanId, Money, Parts, RangeId, TransactionId, TransactionKind};
use sea_query::{Expr, ExprTrait, Order, Query};

use crate::database::Row;
use crate::{Catalog, Store, StoreError};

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
    pub transaction: TransactionId,
    pub loan: LoanId,
    pub external_id: Option<String>,
    pub kind: Option<TransactionKind>,
    pub is_reversal: bool,
    pub account: AccountId,
    pub currency: Currency,
    pub amount: Money,
}

impl Store {
    pub async fn portfolio(&self, catalog: &Catalog) -> Result<Vec<PortfolioRow>, StoreError> {
        let sql = "SELECT currency, count(CASE WHEN status <= 300 THEN 1 END), sum(principal_outstanding), sum(interest_accrued)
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
            WHERE status <= 300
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

    /// Streams the lines of one date, each entry's debits first.
    pub async fn journal(
        &self,
        catalog: &Catalog,
        date: BusinessDate,
        mut visit: impl FnMut(JournalRow) -> ControlFlow<()>,
    ) -> Result<(), StoreError> {
        let mut query = Query::select();
        query
            .expr(Expr::cust("line.transaction_id, posted.loan_id, loan.external_id, posted.kind, posted.reverses_id"))
            .expr(Expr::cust("line.account_id, line.currency, line.amount"))
            .from_as("journal_line", "line")
            .join_as(
                sea_query::JoinType::InnerJoin,
                "loan_transaction",
                "posted",
                Expr::cust("posted.dated_on = line.dated_on AND posted.id = line.transaction_id"),
            )
            .inner_join("loan", Expr::cust("loan.id = posted.loan_id"))
            .and_where(Expr::col(("line", "dated_on")).eq(date.calendar()))
            .order_by(("line", "transaction_id"), Order::Asc)
            .order_by(("line", "amount"), Order::Desc)
            .order_by(("line", "account_id"), Order::Asc);
        let read = |row: &mut Row| {
            Ok(visit(JournalRow {
                transaction: TransactionId(row.next()?),
                loan: row.next()?,
                external_id: row.next()?,
                kind: TransactionKind::from_code(row.next()?),
                is_reversal: row.next::<Option<i64>>()?.is_some(),
                account: AccountId(row.next()?),
                currency: catalog.read_currency(row)?,
                amount: row.next()?,
            }))
        };
        self.database.scanner().await?.for_each(&mut query, read).await
    }
}
