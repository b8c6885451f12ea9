use dayend_loans::{AccountId, BusinessDate, Currency, Money, Parts, RangeId};
use sea_query::{Expr, ExprTrait, Query};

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
pub struct DailyCredit {
    pub date: BusinessDate,
    pub currency: Currency,
    pub account: AccountId,
    /// Credits less debits.
    pub amount: Money,
}

impl Store {
    /// In no order. An account may have several rows for a date.
    pub async fn daily_credits(
        &self,
        catalog: &Catalog,
        from: BusinessDate,
        to: BusinessDate,
    ) -> Result<Vec<DailyCredit>, StoreError> {
        // Summing the transfers reads each once, where the view of lines would read it twice.
        let groups = ["dated_on", "currency", "debit_account_id", "credit_account_id"];
        let mut query = Query::select();
        query.columns(groups).expr(Expr::cust("sum(amount)")).from("journal_transfer").group_by_columns(groups);
        query.and_where(Expr::col("dated_on").between(from.calendar(), to.calendar()));
        let read = |row: &mut Row| {
            let (date, currency, debited, credited) =
                (row.next()?, catalog.read_currency(row)?, row.next()?, row.next()?);
            let amount: Money = row.next()?;
            let side = |account, amount| DailyCredit { date, currency, account: AccountId(account), amount };
            Ok([side(debited, -amount), side(credited, amount)])
        };
        Ok(self.database.scanner().await?.fetch(&mut query, read).await?.into_flattened())
    }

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
            (row.currency, row.range.and_then(|id| catalog.ranges.get(&id)).map(|range| (range.min_days, range.id)))
        });
        Ok(rows)
    }
}
