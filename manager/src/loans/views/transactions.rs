use std::collections::HashMap;

use dayend_loans::{Loan, Money, Part, Parts, Transaction, TransactionId, TransactionKind};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::schedule::spread;
use crate::loans::notes::{Notes, PaymentDetail};
use crate::plumbing::register;
use crate::plumbing::shapes::{Coded, Day, Named};
use crate::plumbing::{Result, Tenant};
use crate::products::income;
use crate::products::losses::reason_name;

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct LoanTransaction {
    pub id: TransactionId,
    pub external_id: Option<String>,
    #[serde(rename = "type")]
    pub kind: Coded,
    pub date: Day,
    pub submitted_on_date: Day,
    pub amount: Decimal,
    pub principal_portion: Decimal,
    pub interest_portion: Decimal,
    pub fee_charges_portion: Decimal,
    pub penalty_charges_portion: Decimal,
    pub overpayment_portion: Decimal,
    /// Of a waiver: what was never income.
    pub unrecognized_income_portion: Decimal,
    pub outstanding_loan_balance: Decimal,
    pub manually_reversed: bool,
    pub reversal_external_id: Option<String>,
    /// The id that it had before a replay posted it anew.
    pub original_id: Option<TransactionId>,
    /// Of deferred income and its adjustments.
    pub classification: Option<Named>,
    pub transaction_relations: Vec<TransactionRelation>,
    pub note: Option<String>,
    pub payment_type_id: Option<i64>,
    pub payment_detail_data: Option<PaymentDetail>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct TransactionRelation {
    pub from_loan_transaction: TransactionId,
    pub to_loan_transaction: TransactionId,
    /// REPLAYED from a replacement, CHARGEBACK from a payment, or RELATED from an interest refund.
    pub relation_type: String,
}

/// Those that stand and those that someone reversed, in the order in which they count.
pub async fn list(tenant: &Tenant, loan: &Loan) -> Result<Vec<LoanTransaction>> {
    let (mut all, mut names) =
        (tenant.store.transactions(loan).await?, tenant.store.transaction_names(&[loan.id()]).await?);
    let reversals: HashMap<_, _> =
        all.iter().filter_map(|reversal| Some((reversal.reverses?, reversal.balance_reversed))).collect();
    let mut reversal_names: HashMap<_, _> =
        all.iter().filter_map(|reversal| reversal.reverses.zip(names.get(&reversal.id).cloned())).collect();
    all.retain(|transaction| transaction.reverses.is_none() && reversals.get(&transaction.id) != Some(&None));
    // Apache Fineract has no such transactions. The journal shows them.
    all.retain(|transaction| {
        !matches!(
            transaction.kind,
            TransactionKind::UnearnedRelease
                | TransactionKind::Opening
                | TransactionKind::OwnerTransfer
                | TransactionKind::OverpaymentUsed
        )
    });
    let (classes, mut notes) =
        (classifications(tenant, loan).await?, tenant.store.transaction_notes::<Notes>(loan.id()).await?);
    let payment_types = if notes.is_empty() { Vec::new() } else { register::all(tenant).await? };
    // The statement line of a due date stands before what was paid on that day.
    let is_due = |day| loan.installments().binary_search_by_key(&day, |one| one.due_on).is_ok();
    let leads = |one: &Transaction| one.kind == TransactionKind::AccrualActivity && is_due(one.dated_on);
    all.sort_by_key(|one| (one.dated_on, !leads(one), one.place()));
    let mut balance = Money::ZERO;
    let view = |mut transaction: Transaction| {
        let when_reversed = reversals.get(&transaction.id).copied().flatten();
        let left = transaction.principal_change().map(|change| {
            when_reversed.unwrap_or_else(|| {
                balance += change;
                balance
            })
        });
        if transaction.kind == TransactionKind::CapitalizedIncome {
            (transaction.parts, transaction.overpayment) = (Part::Principal.of(transaction.amount()), Money::ZERO);
        }
        let is_unsplit = transaction.kind.is_disbursement() || transaction.kind == TransactionKind::RecoveryRepayment;
        let parts =
            if is_unsplit { Parts::default() } else { loan.charged_back_by(&transaction).unwrap_or(transaction.parts) };
        let unrecognized = transaction.amount() - transaction.parts.total() - transaction.overpayment;
        let [principal_portion, interest_portion, fee_charges_portion, penalty_charges_portion, _] =
            spread(loan, parts);
        let [amount, overpayment_portion, outstanding_loan_balance] =
            [transaction.amount(), transaction.overpayment, left.unwrap_or_default().max(Money::ZERO)]
                .map(|amount| loan.currency().major(amount));
        let notes = notes.remove(&transaction.original_id()).unwrap_or_default();
        let payment_detail_data = notes.payment_detail(&payment_types);
        LoanTransaction {
            payment_type_id: payment_detail_data.as_ref().and_then(|detail| detail.payment_type.as_ref()?.id),
            payment_detail_data,
            note: notes.note,
            id: transaction.id,
            external_id: names.remove(&transaction.original_id()),
            kind: kind(transaction.kind),
            date: transaction.dated_on.into(),
            submitted_on_date: transaction.booked_on.into(),
            amount,
            principal_portion,
            interest_portion,
            fee_charges_portion,
            penalty_charges_portion,
            overpayment_portion,
            unrecognized_income_portion: loan.currency().major(unrecognized),
            outstanding_loan_balance,
            manually_reversed: when_reversed.is_some(),
            reversal_external_id: reversal_names.remove(&transaction.id),
            original_id: transaction.replaces,
            classification: classes.get(&transaction.original_id()).cloned(),
            transaction_relations: relations(loan, &transaction),
        }
    };
    Ok(all.into_iter().map(view).collect())
}

async fn classifications(tenant: &Tenant, loan: &Loan) -> Result<HashMap<TransactionId, Named>> {
    let mut classes = HashMap::new();
    for deferral in loan.deferrals() {
        let Some(id) = deferral.classification else { continue };
        let name = reason_name(tenant, income::classifications(deferral.kind), id).await?.unwrap_or_default();
        let own = deferral.adjustments.iter().map(|adjustment| adjustment.transaction).chain([deferral.transaction]);
        classes.extend(own.map(|transaction| (transaction, Named { id, name: name.clone() })));
    }
    Ok(classes)
}

fn relations(loan: &Loan, from: &Transaction) -> Vec<TransactionRelation> {
    let refund = loan.origin_of(from).filter(|_| from.kind == TransactionKind::InterestRefund);
    let refund =
        refund.map(|first| loan.serviced().iter().find(|one| one.original_id() == first).map_or(first, |now| now.id));
    let chargebacks = loan.linked_to(from, TransactionKind::Chargeback).map(|chargeback| (chargeback.id, "CHARGEBACK"));
    let all = (from.replaces.map(|replaced| (replaced, "REPLAYED")).into_iter())
        .chain(refund.map(|id| (id, "RELATED")))
        .chain(chargebacks);
    let relation = |(to, kind): (_, &str)| TransactionRelation {
        from_loan_transaction: from.id,
        to_loan_transaction: to,
        relation_type: kind.into(),
    };
    all.map(relation).collect()
}

pub fn kind(own: TransactionKind) -> Coded {
    let kind = match own {
        TransactionKind::PaidBeforeImport => TransactionKind::Repayment,
        TransactionKind::RemainderWriteOff => TransactionKind::WriteOff,
        TransactionKind::PenaltyAdjustment => TransactionKind::ChargeAdjustment,
        TransactionKind::Tranche => TransactionKind::Disbursement,
        other => other,
    };
    let word = if kind == TransactionKind::WaiveInterest { "waiver".into() } else { kind.command() };
    Coded::new(kind.code(), format!("loanTransactionType.{word}"), own.name())
}
