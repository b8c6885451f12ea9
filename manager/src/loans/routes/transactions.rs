//! Posting and reversing.

use TransactionKind::*;
use dayend_loans::{BusinessDate, DeferralKind, Loan, LoanError, Money, Transaction, TransactionId, TransactionKind};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use serde_json::json;
use utoipa::ToSchema;

use crate::loans::change::{Change, describe_transaction};
use crate::loans::notes::Notes;
use crate::loans::service;
use crate::plumbing::shapes::Done;
use crate::plumbing::{Context, Key, Operation, Outcome, Refusal, Result, Route, ensure};

pub const ALL: &str = "/loans/{loan|external-id}/transactions";
pub const ONE: &str = "/loans/{loan|external-id}/transactions/{transaction|external-id}";
pub const RECOVER: &str = "recoverypayment";
pub const WAIVE_INTEREST: &str = "waiveinterest";
pub const NAMES: [(&str, &str); 4] = [
    ("date", "transactionDate"),
    ("amount", "transactionAmount"),
    ("buy_down_fee", "a buy down fee"),
    ("capitalized_income", "capitalized income"),
];

/// Post an amount. An earlier date replays what follows it.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Post {
    pub loan: Key,
    pub transaction_date: BusinessDate,
    pub transaction_amount: Decimal,
    pub external_id: Option<String>,
    /// Whether the refund of a purchase refunds its interest too. The product says so unless this is given.
    pub interest_refund_calculation: Option<bool>,
    #[serde(flatten)]
    pub notes: Notes,
}

impl Operation for Post {
    type Reply = Done;
    const ROUTES: &[Route] = &[
        Route::post(ALL, "REPAYMENT_LOAN").command("repayment"),
        Route::post(ALL, "DOWNPAYMENT_LOAN").command("downPayment"),
        Route::post(ALL, "GOODWILLCREDIT_LOAN").command("goodwillCredit"),
        Route::post(ALL, "MERCHANTISSUEDREFUND_LOAN").command("merchantIssuedRefund"),
        Route::post(ALL, "PAYOUTREFUND_LOAN").command("payoutRefund"),
        Route::post(ALL, "CREDITBALANCEREFUND_LOAN").command("creditBalanceRefund"),
        Route::post(ALL, "RECOVERYPAYMENT_LOAN").command(RECOVER),
        Route::post(ALL, "INTERESTPAYMENTWAIVER_LOAN").command("interestPaymentWaiver"),
        Route::post(ALL, "WAIVEINTERESTPORTION_LOAN").command(WAIVE_INTEREST),
    ];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open(context, &self.loan, &NAMES).await?;
        let (on, amount) = (self.transaction_date, change.money(self.transaction_amount)?);
        let kind = match context.route.command {
            Some(RECOVER) => RecoveryRepayment,
            Some(WAIVE_INTEREST) => WaiveInterest,
            command => serde_json::from_value(json!(command))?,
        };
        if matches!(kind, Repayment | DownPayment) {
            change.require_working_day("repayment", "transactionDate", on).await?;
        }
        let (id, interest_refund) = change.apply(|loan| match kind.is_purchase_refund() {
            true => loan.pay_refunding(kind, on, amount, self.interest_refund_calculation),
            false => post(loan, kind, on, amount).map(|id| (id, None)),
        })?;
        let (writer, done) = change.store_posting(id, &self.external_id, &self.notes).await?;
        Ok(Done { sub_resource_id: interest_refund.map(|id| id.0), ..done }.written(writer))
    }
}

fn post(loan: &mut Loan, kind: TransactionKind, on: BusinessDate, amount: Money) -> Result<TransactionId, LoanError> {
    match kind {
        CreditBalanceRefund => loan.refund_overpayment(on, amount),
        BuyDownFee => loan.defer(DeferralKind::BuyDownFee, on, amount),
        RecoveryRepayment => loan.recover(on, amount),
        WaiveInterest => loan.waive_interest(on, amount),
        _ => loan.pay(kind, on, amount),
    }
}

/// Take a part of a payment back as of today, or refund the interest that a refunded purchase has cost.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct TakeBack {
    pub loan: Key,
    /// The payment or the refund.
    pub transaction: Key,
    pub transaction_amount: Decimal,
    pub external_id: Option<String>,
    #[serde(flatten)]
    pub notes: Notes,
}

impl Operation for TakeBack {
    type Reply = Done;
    const ROUTES: &[Route] = &[
        Route::post(ONE, "CHARGEBACK_LOAN").command("chargeback"),
        Route::post(ONE, "MANUAL_INTEREST_REFUND_TRANSACTION_LOAN").command("interest-refund"),
    ];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open(context, &self.loan, &NAMES).await?;
        let origin = service::transaction(context.tenant, &change.found.loan, &self.transaction).await?;
        let amount = change.money(self.transaction_amount)?;
        let post = if context.route.command == Some("chargeback") { Loan::charge_back } else { Loan::refund_interest };
        let id = change.apply(|loan| post(loan, origin, amount))?;
        change.finish_posting(id, &self.external_id, &self.notes).await
    }
}

/// Undo a waiver, so that the charge is owed again.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct UndoWaiver {
    pub loan: Key,
    pub transaction: Key,
}

impl Operation for UndoWaiver {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::put(ONE, "UNDO_WAIVECHARGE")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open(context, &self.loan, &NAMES).await?;
        let id = service::transaction(context.tenant, &change.found.loan, &self.transaction).await?;
        let is_waiver = change.found.loan.serviced().iter().any(|one| one.id == id && one.kind == WaiveCharges);
        ensure!(
            is_waiver,
            Refusal::by_rule("loan.transaction.not.found", format!("{} is no waiver that stands", id.0))
        );
        change.apply(|loan| loan.reverse(id))?;
        change.finish(id.0).await
    }
}

/// Reverse a transaction. With an amount above zero, another of its kind takes its place.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Adjust {
    pub loan: Key,
    pub transaction: Key,
    pub transaction_date: Option<BusinessDate>,
    pub transaction_amount: Decimal,
    pub external_id: Option<String>,
    pub reversal_external_id: Option<String>,
    #[serde(flatten)]
    pub notes: Notes,
}

impl Operation for Adjust {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post(ONE, "ADJUST_LOAN"), Route::post(ONE, "ADJUST_LOAN").command("modify")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open(context, &self.loan, &NAMES).await?;
        let (id, amount) = (
            service::transaction(context.tenant, &change.found.loan, &self.transaction).await?,
            change.money(self.transaction_amount)?,
        );
        let Transaction { kind, dated_on, id, .. } = change.apply(|loan| loan.reverse(id))?;
        if let Some(tasks) = kind.tasks() {
            context.caller.require(tasks.reversing)?;
        }
        if amount.is_zero() {
            return change
                .store_reversal(id, &self.reversal_external_id)
                .await
                .map(|(writer, done)| done.written(writer));
        }
        let kind = if kind == PaidBeforeImport { Repayment } else { kind };
        ensure!(
            kind.is_payable() || matches!(kind, CreditBalanceRefund | BuyDownFee | RecoveryRepayment | WaiveInterest),
            Refusal::invalid("transactionAmount", format!("must be 0, since a {} can only be reversed", kind.name()))
        );
        let new = change.apply(|loan| post(loan, kind, self.transaction_date.unwrap_or(dated_on), amount))?;
        let (mut writer, done) = change.store_reversal(id, &self.reversal_external_id).await?;
        describe_transaction(&mut writer, new, &self.external_id, &self.notes).await?;
        Ok(Done { resource_id: new.0, resource_external_id: self.external_id.clone(), ..done }.written(writer))
    }
}

/// Reverse a transaction.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct UndoTransaction {
    pub loan: Key,
    pub transaction: Key,
    /// The reversal has the date of what it reverses, whatever this says.
    pub transaction_date: Option<BusinessDate>,
    pub reversal_external_id: Option<String>,
}

impl Operation for UndoTransaction {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post(ONE, "ADJUST_LOAN").command("undo")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let reversal = Adjust {
            loan: self.loan.clone(),
            transaction: self.transaction.clone(),
            transaction_date: self.transaction_date,
            transaction_amount: Decimal::ZERO,
            external_id: None,
            reversal_external_id: self.reversal_external_id.clone(),
            notes: Notes::default(),
        };
        reversal.run(context).await
    }
}
