//! The job that moves the due dates of running loans off a new holiday.

use dayend_loans::{Loan, LoanId};
use dayend_store::{ChangedLoans, Holiday, LoanSearch, Page, Register};

use crate::configuration::{self, MOVE_OFF_HOLIDAYS};
use crate::plumbing::{Explain as _, Result, Tenant};

const LOANS_AT_ONCE: u64 = 1_000;

/// A loan that has had a holiday has no due date left in it, so a run that was cut off can start over.
pub async fn apply_holidays(tenant: &Tenant) -> Result<()> {
    if !configuration::is_on(tenant, MOVE_OFF_HOLIDAYS).await? {
        return Ok(());
    }
    let mut waiting = tenant.store.entries::<Holiday>(Register::Holiday, Page::ALL).await?;
    waiting.retain(|entry| entry.fields.active && !entry.fields.applied);
    waiting.sort_by_key(|entry| entry.fields.from_date);
    for mut entry in waiting {
        let (holiday, mut after) = (&entry.fields, None);
        loop {
            let (catalog, search) = (tenant.store.catalog().await?, LoanSearch { after, ..LoanSearch::default() });
            let (_, rows) = tenant.store.search_loans(&catalog, &search, LOANS_AT_ONCE).await?;
            let Some(last) = rows.last() else { break };
            after = Some(last.id);
            let open = rows.iter().filter(|row| row.status.is_some_and(|status| status.is_open()));
            let mut ids = concerned(tenant, holiday, &Vec::from_iter(open.map(|row| row.id))).await?;
            while !ids.is_empty() {
                ids = move_dates(tenant, holiday, &ids).await?;
            }
        }
        entry.fields.applied = true;
        let mut writer = tenant.store.begin().await?;
        writer.update_entry(Register::Holiday, &entry).await?;
        writer.commit().await?;
    }
    Ok(())
}

/// Those of its offices that have a due date in it. A loan that cannot be read is left to the close, which tells of it.
async fn concerned(tenant: &Tenant, holiday: &Holiday, ids: &[LoanId]) -> Result<Vec<LoanId>> {
    let (store, days) = (&tenant.store, holiday.days());
    let is_hit = |loan: &Loan| loan.installments().iter().any(|installment| days.holds(installment.due_on));
    let read = store.loans(&*store.catalog().await?, ids).await?;
    let mut hit = Vec::from_iter(read.iter().filter(|read| read.loan.as_ref().is_ok_and(is_hit)).map(|read| read.id));
    let identities = store.identities(&hit).await?;
    hit.retain(|id| identities.get(id).is_some_and(|identity| holiday.is_for(identity.office)));
    Ok(hit)
}

/// Returns the loans that somebody else has changed meanwhile.
async fn move_dates(tenant: &Tenant, holiday: &Holiday, ids: &[LoanId]) -> Result<Vec<LoanId>> {
    let (store, mut moved) = (&tenant.store, Vec::new());
    let (catalog, today) = (store.catalog().await?, store.business_date().await?);
    for read in store.loans_with_history(&catalog, ids).await? {
        let cannot = || format!("cannot move the due dates of loan {}", read.id);
        let mut loan = read.loan.with_context(cannot)?;
        if loan.at(today).observe(holiday.days()).with_context(cannot)? {
            moved.push(loan);
        }
    }
    let mut writer = store.begin().await?;
    let stale = writer.update_loans(ChangedLoans::of(&moved, None)?).await?;
    writer.commit().await?;
    Ok(stale)
}
