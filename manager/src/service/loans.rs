//! Finding loans and looking at them.

use anyhow::{Context, Result, ensure};
use dayend_loans::{BusinessDate, ChargeKind, Loan, LoanId, LoanStatus, Transaction, TransactionId, TransactionKind};
use dayend_store::{Page, SetAside};
use dayend_tables::{Cell, quoted};
use rust_decimal::Decimal;
use serde::Serialize;

use super::Tenant;
use super::intake::BATCH_SIZE;
use super::reports::Split;

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct LoanView {
    pub id: LoanId,
    pub external_id: Option<String>,
    pub borrower: Option<String>,
    pub product: String,
    pub status: LoanStatus,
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
    pub schedule: Vec<InstallmentView>,
    pub charges: Vec<ChargeView>,
    /// Without those that a replay reversed.
    pub transactions: Vec<TransactionView>,
    pub delinquency_tags: Vec<TagView>,
}

#[derive(Debug, Serialize)]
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

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct ChargeView {
    pub kind: ChargeKind,
    pub due_on: BusinessDate,
    pub amount: Decimal,
}

#[derive(Debug, Serialize)]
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

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct TagView {
    pub range: String,
    pub added_on: BusinessDate,
    pub lifted_on: Option<BusinessDate>,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct SetAsideLoan {
    pub external_id: Option<String>,
    #[serde(flatten)]
    pub cause: SetAside,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Standing {
    pub id: LoanId,
    pub external_id: Option<String>,
    /// Nothing for a loan that cannot be read.
    pub status: Option<LoanStatus>,
    pub last_closed_business_date: Option<BusinessDate>,
}

/// The ids of the named loans. If any is unknown, the error names it.
pub async fn resolve(tenant: &Tenant, names: &[String], external: bool) -> Result<Vec<LoanId>> {
    let mut found = Vec::new();
    for batch in names.chunks(BATCH_SIZE) {
        if external {
            let cleaned: Vec<_> = batch.iter().map(|name| Cell::from_text(name).text().into_owned()).collect();
            let known = tenant.store.find_external(&cleaned.iter().map(String::as_str).collect::<Vec<_>>()).await?;
            found.extend(cleaned.iter().map(|name| known.get(name).map(|(id, _)| *id)));
        } else {
            let ids: Vec<_> = batch.iter().map(|name| name.parse().ok().map(LoanId)).collect();
            let known = tenant.store.identities(&ids.iter().flatten().copied().collect::<Vec<_>>()).await?;
            found.extend(ids.into_iter().map(|id| id.filter(|id| known.contains_key(id))));
        }
    }
    let unknown: Vec<_> =
        names.iter().zip(&found).filter(|(_, id)| id.is_none()).map(|(name, _)| quoted(name)).take(20).collect();
    let (kind, advice) =
        if external { ("external id", "") } else { ("id", "; for the lender's own ids, add --external-id") };
    ensure!(unknown.is_empty(), "no loan has the {kind} {}{advice}", unknown.join(", "));
    Ok(found.into_iter().flatten().collect())
}

pub async fn show(tenant: &Tenant, id: LoanId) -> Result<LoanView> {
    let store = &tenant.store;
    let (catalog, today) = (store.catalog().await?, store.business_date().await?);
    let loan =
        store.loans(&catalog, &[id]).await?.pop().context("its state is missing").and_then(|read| Ok(read.loan?));
    let loan = loan.with_context(|| format!("cannot read loan {id}"))?;
    let identity = store.identities(&[id]).await?.remove(&id).unwrap_or_default();
    let range_name = |range| Some(catalog.ranges.get(&range?)?.name.clone());
    let changes = store.range_changes(id).await?;
    let lifted = changes.iter().skip(1).map(|next| Some(next.changed_on)).chain([None]);
    let tags = changes.iter().zip(lifted).filter_map(|(change, lifted_on)| {
        Some(TagView { range: range_name(change.range)?, added_on: change.changed_on, lifted_on })
    });
    let (terms, state, currency) = (loan.terms(), loan.state(), loan.currency());
    let charges =
        loan.charges().iter().map(|c| ChargeView { kind: c.kind, due_on: c.due_on, amount: currency.major(c.amount) });
    Ok(LoanView {
        id,
        external_id: identity.external_id,
        borrower: identity.borrower,
        product: loan.product().name.clone(),
        status: state.status,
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
    let currency = loan.currency();
    let views = history.into_iter().map(|transaction| TransactionView {
        id: transaction.id,
        kind: transaction.kind,
        date: transaction.dated_on,
        amount: currency.major(transaction.amount()),
        split: Split::new(currency, transaction.parts),
        overpayment: currency.major(transaction.overpayment),
    });
    views.collect()
}

pub async fn set_aside(tenant: &Tenant, among: Option<&[LoanId]>, limit: u32) -> Result<Vec<SetAsideLoan>> {
    let mut loans = Vec::new();
    for batch in tenant.store.set_aside(among, Page::first(limit.into())).await?.chunks(BATCH_SIZE) {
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
    let standings = tenant.store.loans(&*tenant.store.catalog().await?, ids).await?.into_iter().map(|read| {
        let state = read.loan.as_ref().ok().map(Loan::state);
        Standing {
            id: read.id,
            external_id: identities.remove(&read.id).and_then(|identity| identity.external_id),
            status: state.map(|state| state.status),
            last_closed_business_date: state.and_then(|state| state.closed_through),
        }
    });
    Ok(standings.collect())
}
