//! Moving loans to another office, with their balances.

use std::collections::BTreeMap;

use dayend_loans::Purpose::{
    DeferredIncome, FeesReceivable, FundSource, InterestReceivable, Overpayments, PenaltiesReceivable, Portfolio,
};
use dayend_loans::{AccountId, Loan, LoanId, Money};
use dayend_store::{Catalog, JournalFilter, Move, Page, StoreError, Writer};

use crate::accounting::BETWEEN_OFFICES;
use crate::plumbing::{Context, Explain as _, Result, Tenant};

pub async fn move_loans(
    context: &Context<'_>,
    writer: &mut Writer,
    loans: &[LoanId],
    from: i64,
    to: i64,
) -> Result<()> {
    let (store, mut clearing) = (&context.tenant.store, None);
    let catalog = store.catalog().await?;
    for id in loans {
        let read = store.loans(&catalog, &[*id]).await?.pop().ok_or(StoreError::Changed)?;
        let loan = &read.loan.with_context(|| format!("cannot read loan {id}"))?;
        let balances = &balances(context.tenant, &catalog, loan).await?;
        if clearing.is_none() && !balances.is_empty() {
            clearing = BETWEEN_OFFICES.find_or_add(&catalog, None, Some(writer)).await?;
        }
        writer.move_loan(Move { loan, from, to, balances, clearing: clearing.unwrap_or(AccountId(0)) }).await?;
    }
    // Its checker must see both offices, as its maker does.
    writer.note_office(context.caller.office);
    Ok(())
}

/// What is owed, owed back and not yet earned. Cash and income stay where they were booked.
async fn balances(tenant: &Tenant, catalog: &Catalog, loan: &Loan) -> Result<Vec<(AccountId, Money)>> {
    let accounts = &loan.product().accounts;
    let held = [Portfolio, InterestReceivable, FeesReceivable, PenaltiesReceivable, Overpayments, DeferredIncome];
    let mut sums = BTreeMap::from(held.map(|purpose| (accounts[purpose], Money::ZERO)));
    let transactions = tenant.store.transactions(loan).await?.iter().map(|one| (one.dated_on, one.id)).collect();
    let filter = JournalFilter { transactions: Some(transactions), ..JournalFilter::default() };
    for line in tenant.store.journal(catalog, &filter, Page::ALL).await? {
        sums.entry(line.account).and_modify(|sum| *sum += line.amount);
    }
    Ok(sums.into_iter().filter(|&(account, sum)| account != accounts[FundSource] && !sum.is_zero()).collect())
}
