//! A loan as `dayend loan show` and the console give it.

use std::collections::HashMap;

use dayend_loans::{
    BusinessDate, ChargeKind, DeferralKind, Loan, LoanId, LoanStatus, Transaction, TransactionId, TransactionKind,
    TransferStatus,
};
use dayend_store::{Page, SetAside};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::clauses::{describe, describe_change};
use super::corrections;
use super::service::{Found, find, id_within};
use super::views::charges::due_of;
use super::views::summary::reasons;
use crate::plumbing::{Caller, Key, Result, Tenant};
use crate::products::charges::ChargeDue;
use crate::reports::split::Split;

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct LoanView {
    pub id: LoanId,
    pub external_id: Option<String>,
    pub borrower: Option<String>,
    /// Nothing in a book that has only its head office.
    pub office: Option<String>,
    pub client_id: Option<i64>,
    pub product: String,
    pub status: LoanStatus,
    pub charged_off_on: Option<BusinessDate>,
    pub charge_off_reason: Option<String>,
    pub write_off_reason: Option<String>,
    pub terminated_on: Option<BusinessDate>,
    pub fraud: bool,
    pub deferred_buy_down_income: Decimal,
    /// The fees that were added to the principal, and what of them is not income yet.
    pub capitalized_income: Decimal,
    pub deferred_capitalized_income: Decimal,
    /// The investor who owns it now.
    pub owner: Option<String>,
    /// What was agreed last, if that is not `annualRate`.
    pub new_annual_rate: Option<Decimal>,
    pub currency: String,
    /// Of all tranches that are paid out.
    pub principal: Decimal,
    pub approved: Decimal,
    /// Its further terms, each in a few words.
    pub clauses: Vec<String>,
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
    pub tranches: Vec<TrancheView>,
    pub amendments: Vec<AmendmentView>,
    pub transfers: Vec<TransferStage>,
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
    pub down_payment: bool,
    /// What of it is owed again after a chargeback or a refund.
    pub charged_back: Decimal,
    pub interest_waived: Decimal,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct TrancheView {
    pub id: i64,
    pub expected_on: BusinessDate,
    pub paid_out_on: Option<BusinessDate>,
    pub amount: Decimal,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct AmendmentView {
    pub id: i64,
    pub from: BusinessDate,
    /// In a few words.
    pub change: String,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct TransferStage {
    pub id: i64,
    pub owner: String,
    pub status: TransferStatus,
    pub settles_on: BusinessDate,
    pub from: BusinessDate,
    pub until: Option<BusinessDate>,
    /// What has changed hands.
    pub amount: Option<Decimal>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ChargeView {
    pub id: i64,
    pub waived: Decimal,
    pub kind: ChargeKind,
    pub due: ChargeDue,
    /// For a charge with each installment, that of the first.
    pub due_on: BusinessDate,
    pub amount: Decimal,
    pub paid: Decimal,
    pub adjusted: Decimal,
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
    /// Its external id, or what a payment file has called it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub reference: Option<String>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct TagView {
    pub range: String,
    pub added_on: BusinessDate,
    pub lifted_on: Option<BusinessDate>,
}

pub async fn show(tenant: &Tenant, caller: &Caller, key: &Key, with_transactions: bool) -> Result<LoanView> {
    let Found { loan, identity, catalog, today } = find(tenant, key).await?;
    let (store, id) = (&tenant.store, loan.id());
    let range_name = |range| Some(catalog.ranges.get(&range?)?.name.clone());
    let changes = store.range_changes(id).await?;
    let lifted = changes.iter().skip(1).map(|next| Some(next.changed_on)).chain([None]);
    let tags = changes.iter().zip(lifted).filter_map(|(change, lifted_on)| {
        Some(TagView { range: range_name(change.range)?, added_on: change.changed_on, lifted_on })
    });
    let (terms, state, currency) = (loan.terms(), loan.state(), loan.currency());
    let paid = loan.charges_paid();
    let charges = loan.ordered_charges().map(|places| {
        let (index, shares) = (places.start, &loan.charges()[places.clone()]);
        ChargeView {
            id: id_within(&loan, index),
            kind: shares[0].kind,
            due: due_of(&shares[0]),
            due_on: shares[0].due_on,
            amount: currency.major(shares.iter().map(|share| share.amount).sum()),
            paid: currency.major(paid[places].iter().copied().sum()),
            waived: currency.major(shares.iter().map(|share| share.waived).sum()),
            adjusted: currency.major(loan.adjusted(index)),
        }
    });
    let [(_, charge_off_reason), (_, write_off_reason)] = reasons(tenant, &loan).await?;
    let tranches = loan.tranches().iter().map(|tranche| TrancheView {
        id: id_within(&loan, tranche.number.into()),
        expected_on: tranche.expected_on,
        paid_out_on: tranche.paid.map(|(on, _)| on),
        amount: currency.major(tranche.amount),
    });
    let amendments = loan.amendments().iter().map(|one| AmendmentView {
        id: id_within(&loan, one.number.into()),
        from: one.on,
        change: describe_change(currency, one.change),
    });
    let transfers = loan.transfers().iter().enumerate().map(|(index, one)| TransferStage {
        id: id_within(&loan, index),
        owner: one.deal.owner.clone(),
        status: one.status,
        settles_on: one.deal.settles_on,
        from: one.from,
        until: one.until,
        amount: one.settlement.map(|settled| currency.major(settled.owed.total())),
    });
    let deferred = |kind| currency.major(loan.deferrals_of(kind).map(|fee| fee.not_yet_amortized()).sum());
    Ok(LoanView {
        id,
        amendments: amendments.collect(),
        transfers: transfers.collect(),
        owner: loan.owner().map(str::to_owned),
        new_annual_rate: Some(loan.annual_rate()).filter(|&rate| rate != terms.annual_rate_percent),
        capitalized_income: currency.major(loan.capitalized()),
        deferred_capitalized_income: deferred(DeferralKind::CapitalizedIncome),
        charge_off_reason,
        write_off_reason,
        terminated_on: loan.record().ledger.terminated_on,
        approved: currency.major(loan.approved()),
        clauses: describe(&loan),
        tranches: tranches.collect(),
        external_id: identity.external_id,
        borrower: identity.borrower,
        office: catalog.offices.has_branches().then(|| catalog.offices.name(identity.office).to_owned()),
        client_id: identity.client,
        product: loan.product().name.clone(),
        status: state.status,
        charged_off_on: loan.record().ledger.charged_off_on,
        fraud: loan.record().particulars.is_fraud,
        deferred_buy_down_income: deferred(DeferralKind::BuyDownFee),
        currency: currency.to_string(),
        principal: currency.major(loan.lent_through(BusinessDate::LAST)),
        annual_rate: terms.annual_rate_percent,
        repayments: terms.repayments,
        frequency: terms.frequency.to_string(),
        disbursed_on: terms.disbursed_on,
        last_closed_business_date: state.closed_through,
        outstanding: Split::new(currency, loan.outstanding()),
        overpaid: currency.major(loan.record().ledger.overpaid),
        interest_accrued: currency.major(state.interest_accrued),
        overdue: Split::new(currency, loan.overdue(today)),
        past_due_days: loan.past_due_days(today),
        delinquency_range: range_name(state.range),
        set_aside: store.set_aside(Some(&[id]), Page::first(1)).await?.pop(),
        tags: store.tags(&[id]).await?.into_values().flatten().collect(),
        corrections: corrections::list(tenant, caller, id).await?,
        schedule: schedule(&loan),
        charges: charges.collect(),
        transactions: if with_transactions {
            transactions(&loan, store.transactions(&loan).await?, store.transaction_references(&[id]).await?)
        } else {
            Vec::new()
        },
        delinquency_tags: tags.collect(),
    })
}

fn schedule(loan: &Loan) -> Vec<InstallmentView> {
    let currency = loan.currency();
    let views = loan.installments().iter().enumerate().map(|(index, installment)| InstallmentView {
        number: index + 1,
        down_payment: loan.is_down_payment(index),
        charged_back: currency.major(loan.credited(index).total()),
        interest_waived: currency.major(loan.interest_waived(index)),
        due_on: installment.due_on,
        due: Split::new(currency, installment.due),
        paid: currency.major(installment.paid.total()),
        outstanding: currency.major(installment.outstanding().total()),
        settled_on: installment.settled_on,
    });
    views.collect()
}

fn transactions(
    loan: &Loan,
    mut history: Vec<Transaction>,
    mut references: HashMap<TransactionId, String>,
) -> Vec<TransactionView> {
    Transaction::keep_standing(&mut history);
    let view = |one: &Transaction| TransactionView {
        reference: references.remove(&one.original_id()),
        ..TransactionView::of(loan, one)
    };
    history.iter().map(view).collect()
}

impl TransactionView {
    pub fn of(loan: &Loan, transaction: &Transaction) -> Self {
        let currency = loan.currency();
        Self {
            id: transaction.id,
            kind: transaction.kind,
            date: transaction.dated_on,
            amount: currency.major(transaction.amount()),
            split: Split::new(currency, transaction.parts),
            overpayment: currency.major(transaction.overpayment),
            reference: None,
        }
    }
}
