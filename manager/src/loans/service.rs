//! Finding loans.

use std::collections::HashMap;
use std::sync::Arc;

use dayend_loans::{BusinessDate, Loan, LoanId, Money, Transaction, TransactionId, TransactionKind};
use dayend_store::{Catalog, LoanFilter, LoanIdentity, Page, StoreError, Writer};
use dayend_tables::{Cell, quoted};

use crate::plumbing::shapes::Done;
use crate::plumbing::{Explain as _, Key, Refusal, RefusalKind, Result, Tenant, ensure, invalid};

const KEYS_AT_ONCE: usize = 2_000;

/// A loan with all that it refers to.
pub struct Found {
    pub loan: Loan,
    pub identity: LoanIdentity,
    pub catalog: Arc<Catalog>,
    pub today: BusinessDate,
}

impl Found {
    /// It fails if anybody else has changed the loan since it was read.
    pub async fn store(&self, tenant: &Tenant) -> Result<Writer> {
        let mut writer = tenant.store.begin().await?;
        writer.update_loan(&self.identity, &self.loan).await?;
        Ok(writer)
    }

    pub fn done(&self, resource_id: i64) -> Done {
        let (client_id, office_id) = (self.identity.client, Some(self.identity.office));
        Done { loan_id: Some(self.loan.id()), client_id, office_id, ..Done::of(resource_id) }
    }
}

/// What an operator has typed for a loan.
pub fn key_of(text: &str, is_external: bool) -> Result<Key> {
    if is_external {
        return Ok(Key::Name(Cell::from_text(text).text().into_owned()));
    }
    text.parse()
        .map(Key::Id)
        .map_err(|_| invalid!("no loan has the id {}; for the lender's own ids, add --external-id", quoted(text)))
}

/// The ids of these loans. If any is unknown, the error names it.
pub async fn resolve(tenant: &Tenant, keys: &[Key]) -> Result<Vec<LoanId>> {
    let mut found = Vec::new();
    for batch in keys.chunks(KEYS_AT_ONCE) {
        let (mut ids, mut names) = (Vec::new(), Vec::new());
        batch.iter().for_each(|key| match key {
            Key::Id(id) => ids.push(LoanId(*id)),
            Key::Name(name) => names.push(name.as_str()),
        });
        let (by_id, by_name) = (tenant.store.identities(&ids).await?, tenant.store.find_external(&names).await?);
        found.extend(batch.iter().map(|key| match key {
            Key::Id(id) => Some(LoanId(*id)).filter(|id| by_id.contains_key(id)),
            Key::Name(name) => by_name.get(name).map(|(id, _)| *id),
        }));
    }
    let describe = |key: &Key| format!("the {}id {key}", if let Key::Name(_) = key { "external " } else { "" });
    let unknown: Vec<_> =
        keys.iter().zip(&found).filter(|(_, id)| id.is_none()).map(|(key, _)| describe(key)).take(20).collect();
    ensure!(
        unknown.is_empty(),
        Refusal::new(
            RefusalKind::NotFound,
            "error.msg.loan.id.invalid",
            format!("no loan has {}", unknown.join(" or "))
        )
    );
    Ok(found.into_iter().flatten().collect())
}

/// With the history that a change needs.
pub async fn find(tenant: &Tenant, key: &Key) -> Result<Found> {
    let (store, ids) = (&tenant.store, resolve(tenant, std::slice::from_ref(key)).await?);
    let (catalog, today) = (store.catalog().await?, store.business_date().await?);
    let read = store.loans_with_history(&catalog, &ids).await?.pop().map(|read| read.loan);
    let loan = read
        .unwrap_or_else(|| Err(StoreError::Unreadable("its state is missing".into())))
        .with_context(|| format!("cannot read loan {key}"))?;
    let identity = store.identities(&ids).await?.remove(&loan.id()).unwrap_or_default();
    Ok(Found { loan, identity, catalog, today })
}

/// One page of them, and how many there are in all.
pub async fn list(tenant: &Tenant, filter: &LoanFilter<'_>, page: Page) -> Result<(u64, Vec<Found>)> {
    let (total, ids) = tenant.store.find_loans(filter, page).await?;
    let (catalog, today) = (tenant.store.catalog().await?, tenant.store.business_date().await?);
    let (mut identities, mut all) = (tenant.store.identities(&ids).await?, Vec::new());
    for read in tenant.store.loans_with_history(&catalog, &ids).await? {
        let loan = read.loan.with_context(|| format!("cannot read loan {}", read.id))?;
        all.push(Found {
            loan,
            identity: identities.remove(&read.id).unwrap_or_default(),
            catalog: catalog.clone(),
            today,
        });
    }
    let places = HashMap::<_, _>::from_iter(ids.iter().zip(0..));
    all.sort_by_key(|found| places.get(&found.loan.id()).copied().unwrap_or(usize::MAX));
    Ok((total, all))
}

/// All that it has, in the order in which they were posted.
pub async fn transactions(tenant: &Tenant, loan: &Loan) -> Result<Vec<Transaction>> {
    Ok(tenant.store.transactions(loan).await?)
}

/// Charges, pauses and tags are numbered within their loan, as transactions are.
pub fn id_within(loan: &Loan, index: usize) -> i64 {
    TransactionId::range_of(loan.id()).start() + index as i64 + 1
}

/// The first id of its last repayment of an amount through a day.
pub fn last_repayment(loan: &Loan, amount: Money, through: BusinessDate) -> Option<TransactionId> {
    let is_it = |one: &&Transaction| {
        one.kind == TransactionKind::Repayment && one.amount() == amount && one.dated_on <= through
    };
    loan.serviced().iter().rfind(is_it).map(Transaction::original_id)
}

async fn transaction_named(tenant: &Tenant, loan: LoanId, name: &str) -> Result<Option<TransactionId>> {
    let references = tenant.store.transaction_references(&[loan]).await?;
    if let Some((id, _)) = references.iter().filter(|(_, reference)| *reference == name).min() {
        return Ok(Some(*id));
    }
    let receipts = tenant.store.receipts_of_loan(loan).await?.into_iter();
    let named =
        receipts.filter(|receipt| receipt.payer_reference.as_deref() == Some(name) && receipt.amount.is_positive());
    Ok(named.max_by_key(|receipt| receipt.paid_on).and_then(|receipt| receipt.transaction))
}

/// Any transaction of the loan, by its id, the id that it had before a replay, its external id or a file's reference.
pub async fn transaction(tenant: &Tenant, loan: &Loan, key: &Key) -> Result<TransactionId> {
    let id = match key {
        Key::Id(id) if TransactionId::range_of(loan.id()).contains(id) => Some(TransactionId(*id)),
        // A bank's reference may be all digits.
        Key::Id(digits) => transaction_named(tenant, loan.id(), &digits.to_string()).await?,
        Key::Name(name) => transaction_named(tenant, loan.id(), name).await?,
    };
    let first = *TransactionId::range_of(loan.id()).start() + 1;
    let is_known = |id: &TransactionId| (first..first + i64::from(loan.state().transactions)).contains(&id.0);
    Ok(id
        .filter(is_known)
        .ok_or_else(|| Refusal::unknown("loan transaction", format!("{key} on loan {}", loan.id())))?)
}
