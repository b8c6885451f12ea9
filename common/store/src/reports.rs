use dayend_loans::{Currency, Money, Parts, RangeId};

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
pub struct AgingRow {
    pub currency: Currency,
    pub range: Option<RangeId>,
    pub loans: u64,
    pub principal_outstanding: Money,
    pub overdue: Parts,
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
