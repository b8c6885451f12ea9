//! Loans as lines of a list.

use dayend_loans::{BusinessDate, LoanId, LoanStatus};
use dayend_store::{LoanRow, LoanSearch};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::plumbing::{Result, Tenant};

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct LoanPage {
    pub loans: Vec<LoanLine>,
    /// If more follow: what to ask for them `after`.
    pub next: Option<LoanId>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct LoanLine {
    pub id: LoanId,
    pub external_id: Option<String>,
    pub borrower: Option<String>,
    pub office: String,
    pub status: Option<LoanStatus>,
    pub currency: String,
    pub principal: Decimal,
    pub principal_outstanding: Decimal,
    /// As of its last close.
    pub overdue: Decimal,
    pub delinquency_range: Option<String>,
    pub last_closed_business_date: Option<BusinessDate>,
}

/// The first page starts with the loans that the text names exactly.
pub async fn search(tenant: &Tenant, search: &LoanSearch<'_>, limit: u64) -> Result<LoanPage> {
    let catalog = tenant.store.catalog().await?;
    let (exact, mut others) = tenant.store.search_loans(&catalog, search, limit + 1).await?;
    let has_more = others.len() as u64 > limit;
    others.truncate(limit as usize);
    let next = others.last().map(|last| last.id).filter(|_| has_more);
    let line = |row: LoanRow| LoanLine {
        id: row.id,
        external_id: row.external_id,
        borrower: row.borrower,
        office: catalog.offices.name(row.office).to_owned(),
        status: row.status,
        currency: row.currency.to_string(),
        principal: row.currency.major(row.principal),
        principal_outstanding: row.currency.major(row.principal_outstanding),
        overdue: row.currency.major(row.overdue.total()),
        delinquency_range: row.range.and_then(|id| catalog.ranges.get(&id)).map(|range| range.name.clone()),
        last_closed_business_date: row.closed_through,
    };
    let loans = exact.into_iter().filter(|_| search.after.is_none()).chain(others);
    Ok(LoanPage { loans: loans.map(line).collect(), next })
}
