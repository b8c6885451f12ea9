//! Finding loans and looking at them.

use std::sync::Arc;

use anyhow::{Context, Result, anyhow, ensure};
use dayend_loans::{BusinessDate, ChargeKind, Loan, LoanId, LoanStatus, Transaction, TransactionId, TransactionKind};
use dayend_store::{Catalog, LoanIdentity, Page, SetAside, StoreError};
use dayend_tables::{Cell, quoted};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::intake::BATCH_SIZE;
use super::reports::Split;
use super::{Key, Refusal, Tenant};

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct LoanView {
    pub id: LoanId,
    pub external_id: Option<String>,
    pub borrower: Option<String>,
    pub product: String,
    pub status: LoanStatus,
    pub charged_off_on: Option<BusinessDate>,
    pub fraud: bool,
    pub deferred_buy_down_income: Decimal,
    pub currency: String,
    pub principal: Decimal,
    pub annual_rate: Decimal,
    pub repayments: u16,
    pub frequency: String,
    pub disbursed_on: BusinessDate,
    pub last_closed_business_date: Option<BusinessDate>,
    pub outstanding: Split,
    pub overpaid: Decimal,
    pub interest_accrued: Decimal,
    pub overdue: Split,
    pub past_due_days: i32,
    pub delinquency_range: Option<String>,
    pub set_aside: Option<SetAside>,
    pub tags: Vec<String>,
    /// Those that the caller may read.
    pub corrections: Vec<dayend_store::Correction>,
    pub schedule: Vec<InstallmentView>,
    pub charges: Vec<ChargeView>,
    /// Without those that a replay reversed.
    pub transactions: Vec<TransactionView>,
    pub delinquency_tags: Vec<TagView>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct InstallmentView {
    pub number: usize,
    pub due_on: BusinessDate,
    #[serde(flatten)]
    pub due: Split,
    pub paid: Decimal,
    pub outstanding: Decimal,
    pub settled_on: Option<BusinessDate>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ChargeView {
    pub id: i64,
    pub waived: Decimal,
    pub kind: ChargeKind,
    pub due_on: BusinessDate,
    pub amount: Decimal,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct TransactionView {
    pub id: TransactionId,
    #[serde(rename = "type")]
    pub kind: TransactionKind,
    pub date: BusinessDate,
    pub amount: Decimal,
    pub split: Split,
    pub overpayment: Decimal,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct TagView {
    pub range: String,
    pub added_on: BusinessDate,
    pub lifted_on: Option<BusinessDate>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct SetAsideLoan {
    pub external_id: Option<String>,
    #[serde(flatten)]
    pub cause: SetAside,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Standing {
    pub id: LoanId,
    pub external_id: Option<String>,
    /// Nothing for a loan that cannot be read.
    pub status: Option<LoanStatus>,
    pub last_closed_business_date: Option<BusinessDate>,
    /// Why it could not be closed.
    pub set_aside: Option<SetAside>,
}

/// What an operator has typed for a loan.
pub fn key_of(text: &str, is_external: bool) -> Result<Key> {
    if is_external {
        return Ok(Key::Name(Cell::from_text(text).text().into_owned()));
    }
    text.parse()
        .map(Key::Id)
        .map_err(|_| anyhow!("no loan has the id {}; for the lender's own ids, add --external-id", quoted(text)))
}

/// The ids of these loans. If any is unknown, the error names it.
pub async fn resolve(tenant: &Tenant, keys: &[Key]) -> Result<Vec<LoanId>> {
    let mut found = Vec::new();
    for batch in keys.chunks(BATCH_SIZE) {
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
        Refusal::new(404, "error.msg.loan.id.invalid", format!("no loan has {}", unknown.join(" or ")))
    );
    Ok(found.into_iter().flatten().collect())
}

/// A loan with all that it refers to.
pub struct Found {
    pub loan: Loan,
    pub identity: LoanIdentity,
    pub catalog: Arc<Catalog>,
    pub today: BusinessDate,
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

pub async fn show(tenant: &Tenant, caller: &super::Caller, key: &Key) -> Result<LoanView> {
    let Found { loan, identity, catalog, today } = find(tenant, key).await?;
    let (store, id) = (&tenant.store, loan.id());
    let range_name = |range| Some(catalog.ranges.get(&range?)?.name.clone());
    let changes = store.range_changes(id).await?;
    let lifted = changes.iter().skip(1).map(|next| Some(next.changed_on)).chain([None]);
    let tags = changes.iter().zip(lifted).filter_map(|(change, lifted_on)| {
        Some(TagView { range: range_name(change.range)?, added_on: change.changed_on, lifted_on })
    });
    let (terms, state, currency) = (loan.terms(), loan.state(), loan.currency());
    let standing = loan.charges().iter().enumerate().filter(|(_, charge)| !charge.is_withdrawn());
    let charges = standing.map(|(index, charge)| ChargeView {
        id: id_within(&loan, index),
        kind: charge.kind,
        due_on: charge.due_on,
        amount: currency.major(charge.amount),
        waived: currency.major(charge.waived),
    });
    Ok(LoanView {
        id,
        external_id: identity.external_id,
        borrower: identity.borrower,
        product: loan.product().name.clone(),
        status: state.status,
        charged_off_on: loan.record().ledger.charged_off_on,
        fraud: loan.record().particulars.is_fraud,
        deferred_buy_down_income: currency.major(loan.buy_down_fees().iter().map(|fee| fee.not_yet_amortized()).sum()),
        currency: currency.to_string(),
        principal: currency.major(terms.principal),
        annual_rate: terms.annual_rate_percent,
        repayments: terms.repayments,
        frequency: terms.frequency.to_string(),
        disbursed_on: terms.disbursed_on,
        last_closed_business_date: state.closed_through,
        outstanding: Split::new(currency, loan.outstanding()),
        overpaid: currency.major(loan.record().ledger.overpaid),
        interest_accrued: currency.major(state.interest_accrued),
        overdue: Split::new(
            currency,
            loan.overdue_installments(today).map(|installment| installment.outstanding()).sum(),
        ),
        past_due_days: loan.past_due_days(today),
        delinquency_range: range_name(state.range),
        set_aside: store.set_aside(Some(&[id]), Page::first(1)).await?.pop(),
        tags: store.tags(&[id]).await?.into_values().flatten().collect(),
        corrections: super::corrections::list(tenant, caller, id).await?,
        schedule: schedule(&loan),
        charges: charges.collect(),
        transactions: transactions(&loan, store.transactions(&loan).await?),
        delinquency_tags: tags.collect(),
    })
}

fn schedule(loan: &Loan) -> Vec<InstallmentView> {
    let currency = loan.currency();
    let views = (1..).zip(loan.installments()).map(|(number, installment)| InstallmentView {
        number,
        due_on: installment.due_on,
        due: Split::new(currency, installment.due),
        paid: currency.major(installment.paid.total()),
        outstanding: currency.major(installment.outstanding().total()),
        settled_on: installment.settled_on,
    });
    views.collect()
}

fn transactions(loan: &Loan, mut history: Vec<Transaction>) -> Vec<TransactionView> {
    Transaction::keep_standing(&mut history);
    history.iter().map(|transaction| TransactionView::of(loan, transaction)).collect()
}

impl TransactionView {
    pub(super) fn of(loan: &Loan, transaction: &Transaction) -> Self {
        let currency = loan.currency();
        Self {
            id: transaction.id,
            kind: transaction.kind,
            date: transaction.dated_on,
            amount: currency.major(transaction.amount()),
            split: Split::new(currency, transaction.parts),
            overpayment: currency.major(transaction.overpayment),
        }
    }
}

pub async fn set_aside(tenant: &Tenant, among: Option<&[LoanId]>, page: Page) -> Result<Vec<SetAsideLoan>> {
    let mut loans = Vec::new();
    for batch in tenant.store.set_aside(among, page).await?.chunks(BATCH_SIZE) {
        let mut identities =
            tenant.store.identities(&batch.iter().map(|cause| cause.loan_id).collect::<Vec<_>>()).await?;
        let mut external_id = |id| identities.remove(&id).and_then(|identity| identity.external_id);
        loans.extend(
            batch.iter().map(|cause| SetAsideLoan { external_id: external_id(cause.loan_id), cause: cause.clone() }),
        );
    }
    Ok(loans)
}

pub(super) async fn standings(tenant: &Tenant, ids: &[LoanId]) -> Result<Vec<Standing>> {
    let mut identities = tenant.store.identities(ids).await?;
    let causes = tenant.store.set_aside(Some(ids), Page::ALL).await?;
    let standings = tenant.store.loans(&*tenant.store.catalog().await?, ids).await?.into_iter().map(|read| {
        let state = read.loan.as_ref().ok().map(Loan::state);
        Standing {
            id: read.id,
            external_id: identities.remove(&read.id).and_then(|identity| identity.external_id),
            status: state.map(|state| state.status),
            last_closed_business_date: state.and_then(|state| state.closed_through),
            set_aside: causes.iter().find(|cause| cause.loan_id == read.id).cloned(),
        }
    });
    Ok(standings.collect())
}

/// Charges, pauses and tags are numbered within their loan, as transactions are.
pub fn id_within(loan: &Loan, index: usize) -> i64 {
    TransactionId::range_of(loan.id()).start() + index as i64 + 1
}
