//! Changing one loan. It is read without a lock, and stored only if nobody else has changed it since.

use anyhow::Result;
use dayend_loans::{Loan, TransactionId};
use dayend_store::Writer;

use super::loans::{self, Found};
use super::users::BYPASS_LOAN_WRITE_PROTECTION;
use super::{Caller, Host, Key, Refusal, Tenant, close};

/// A loan that is behind is closed first, unless the caller may write regardless.
pub async fn open(host: &Host, tenant: &Tenant, caller: &Caller, key: &Key) -> Result<Found> {
    if !caller.may(BYPASS_LOAN_WRITE_PROTECTION) {
        close::catch_up(tenant, &loans::resolve(tenant, std::slice::from_ref(key)).await?, host).await?;
    }
    let mut found = loans::find(tenant, key).await?;
    found.loan.at(found.today);
    Ok(found)
}

pub async fn store(tenant: &Tenant, found: &Found) -> Result<Writer> {
    let mut writer = tenant.store.begin().await?;
    writer.update_loan(&found.identity, &found.loan).await?;
    Ok(writer)
}

/// Any transaction of the loan, by its id, its external id, or the id that it had before a replay.
pub async fn transaction(tenant: &Tenant, loan: &Loan, key: &Key) -> Result<TransactionId> {
    let id = match key {
        Key::Id(id) => Some(TransactionId(*id)),
        Key::Name(name) => tenant.store.transaction_known_as(name).await?,
    };
    let first = *TransactionId::range_of(loan.id()).start() + 1;
    let is_known = |id: &TransactionId| (first..first + i64::from(loan.state().transactions)).contains(&id.0);
    Ok(id
        .filter(is_known)
        .ok_or_else(|| Refusal::unknown("loan transaction", format!("{key} on loan {}", loan.id())))?)
}
