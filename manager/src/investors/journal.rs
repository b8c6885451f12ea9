//! The journal lines of a transfer, and of an investor.

use dayend_loans::{BusinessDate, Loan, LoanId, Transaction, TransactionKind};
use dayend_store::{Catalog, JournalFilter, Page};

use crate::accounting::JournalEntry;
use crate::plumbing::{Result, Tenant};

const LOANS_AT_ONCE: u64 = 100;

/// Each part of an accrual keeps its own lines, as in Apache Fineract.
async fn entries(
    tenant: &Tenant,
    catalog: &Catalog,
    loan: &Loan,
    posted: Vec<Transaction>,
) -> Result<Vec<JournalEntry>> {
    let mut rows = Vec::new();
    for is_unmerged in [false, true] {
        let those = posted.iter().filter(|one| is_unmerged == (one.kind == TransactionKind::Accrual));
        let transactions = Some(those.map(|one| (one.dated_on, one.id)).collect());
        let filter = JournalFilter { transactions, is_unmerged, ..JournalFilter::default() };
        rows.extend(tenant.store.journal(catalog, &filter, Page::ALL).await?);
    }
    rows.sort_by_key(|row| (row.date, row.transaction, row.line));
    Ok(rows.into_iter().map(|row| JournalEntry::owned(catalog, loan, row)).collect())
}

pub async fn of_transfer(tenant: &Tenant, catalog: &Catalog, loan: &Loan, index: usize) -> Result<Vec<JournalEntry>> {
    let settled = loan.transfers()[index].settlement.map(|settlement| settlement.transaction);
    let all = tenant.store.transactions(loan).await?.into_iter();
    entries(tenant, catalog, loan, all.filter(|one| Some(one.id) == settled).collect()).await
}

/// Loan by loan, until there are more than `wanted`. Also tells whether those are all.
pub async fn of_owner(
    tenant: &Tenant,
    owner: &str,
    (from, to): (Option<BusinessDate>, Option<BusinessDate>),
    wanted: usize,
) -> Result<(Vec<JournalEntry>, bool)> {
    let (store, catalog) = (&tenant.store, tenant.store.catalog().await?);
    let (mut found, mut after) = (Vec::new(), LoanId(0));
    loop {
        let ids = store.loans_of_owner(owner, after, LOANS_AT_ONCE).await?;
        let Some(&last) = ids.last() else { return Ok((found, true)) };
        for read in store.loans(&catalog, &ids).await? {
            if found.len() > wanted {
                return Ok((found, false));
            }
            let loan = read.loan?;
            let may_be_its = |one: &Transaction| {
                let is_in_time = from <= Some(one.dated_on) && to.is_none_or(|to| one.dated_on <= to);
                is_in_time && (one.kind == TransactionKind::OwnerTransfer || loan.owner_at(one.id) == Some(owner))
            };
            let own = store.transactions(&loan).await?.into_iter().filter(may_be_its);
            let lines = entries(tenant, &catalog, &loan, own.collect()).await?;
            found.extend(lines.into_iter().filter(|line| line.external_asset_owner.as_deref() == Some(owner)));
        }
        after = last;
    }
}
