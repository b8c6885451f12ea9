//! Posting and reversing.

use TransactionKind::*;
use dayend_loans::{BusinessDate, DeferralKind, Loan, LoanError, Money, Transaction, TransactionId, TransactionKind};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use serde_json::json;
use utoipa::ToSchema;

use crate::loans::change::{Change, name_transaction};
use crate::loans::service;
use crate::plumbing::shapes::Done;
use crate::plumbing::{Context, Key, Operation, Outcome, Refusal, Result, Route, ensure};

const ALL: &str = "/loans/{loan|external-id}/transactions";
pub const ONE: &str = "/loans/{loan|external-id}/transactions/{transaction|external-id}";
pub const RECOVER: &str = "recoverypayment";
const NAMES: [(&str, &str); 3] =
    [("date", "transactionDate"), ("amount", "transactionAmount"), ("buy_down_fee", "a buy down fee")];

/// Post an amount. An earlier date replays what follows it.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Post {
    pub loan: Key,
    pub transaction_date: BusinessDate,
    pub transaction_amount: Decimal,
    pub external_id: Option<String>,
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
        Route::post(ALL, "BUYDOWNFEE_LOAN").command("buyDownFee"),
        Route::post(ALL, "RECOVERYPAYMENT_LOAN").command(RECOVER),
    ];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open(context, &self.loan, &NAMES).await?;
        let (on, amount) = (self.transaction_date, change.money(self.transaction_amount)?);
        let kind = match context.route.command {
            Some(RECOVER) => RecoveryRepayment,
            command => serde_json::from_value(json!(command))?,
        };
        if kind == BuyDownFee {
            change.require_active_client()?;
        }
        let id = change.apply(|loan| post(loan, kind, on, amount))?;
        change.finish_posting(id, &self.external_id).await
    }
}

fn post(loan: &mut Loan, kind: TransactionKind, on: BusinessDate, amount: Money) -> Result<TransactionId, LoanError> {
    match kind {
        CreditBalanceRefund => loan.refund_overpayment(on, amount),
        BuyDownFee => loan.defer(DeferralKind::BuyDownFee, on, amount),
        RecoveryRepayment => loan.recover(on, amount),
        _ => loan.pay(kind, on, amount),
    }
}

/// Charge a loan off, or write it off.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ChargeOrWriteOff {
    pub loan: Key,
    pub transaction_date: BusinessDate,
    pub external_id: Option<String>,
}

impl Operation for ChargeOrWriteOff {
    type Reply = Done;
    const ROUTES: &[Route] = &[
        Route::post(ALL, "CHARGEOFF_LOAN").command("charge-off"),
        Route::post(ALL, "WRITEOFF_LOAN").command("writeoff"),
    ];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open(context, &self.loan, &NAMES).await?;
        let post = if context.route.command == Some("writeoff") { Loan::write_off } else { Loan::charge_off };
        let id = change.apply(|loan| post(loan, self.transaction_date))?;
        change.finish_posting(id, &self.external_id).await
    }
}

/// Undo a charge-off or a write-off.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct UndoChargeOrWriteOff {
    pub loan: Key,
    pub reversal_external_id: Option<String>,
}

impl Operation for UndoChargeOrWriteOff {
    type Reply = Done;
    const ROUTES: &[Route] = &[
        Route::post(ALL, "UNDOCHARGEOFF_LOAN").command("undo-charge-off"),
        Route::post(ALL, "UNDOWRITEOFF_LOAN").command("undowriteoff"),
    ];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open(context, &self.loan, &NAMES).await?;
        let id = change.apply(|loan| {
            loan.undo(if context.route.command == Some("undowriteoff") { WriteOff } else { ChargeOff })
        })?;
        change.store_reversal(id, &self.reversal_external_id).await.map(|(writer, done)| done.written(writer))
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
}

impl Operation for Adjust {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post(ONE, "ADJUST_LOAN")];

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
            kind.is_payable() || matches!(kind, CreditBalanceRefund | BuyDownFee | RecoveryRepayment),
            Refusal::invalid("transactionAmount", format!("must be 0, since a {} can only be reversed", kind.name()))
        );
        let new = change.apply(|loan| post(loan, kind, self.transaction_date.unwrap_or(dated_on), amount))?;
        let (mut writer, done) = change.store_reversal(id, &self.reversal_external_id).await?;
        name_transaction(&mut writer, new, &self.external_id).await?;
        Ok(Done { resource_id: new.0, resource_external_id: self.external_id.clone(), ..done }.written(writer))
    }
}

/// Lower a buy down fee from a date on.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct AdjustBuyDownFee {
    pub loan: Key,
    pub transaction: Key,
    pub transaction_date: BusinessDate,
    pub transaction_amount: Decimal,
    pub external_id: Option<String>,
}

impl Operation for AdjustBuyDownFee {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post(ONE, "BUYDOWNFEEADJUSTMENT_LOAN").command("buyDownFeeAdjustment")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open(context, &self.loan, &NAMES).await?;
        change.require_active_client()?;
        let (fee, amount) = (
            service::transaction(context.tenant, &change.found.loan, &self.transaction).await?,
            change.money(self.transaction_amount)?,
        );
        let id =
            change.apply(|loan| loan.adjust_deferral(DeferralKind::BuyDownFee, fee, self.transaction_date, amount))?;
        change.finish_posting(id, &self.external_id).await
    }
}
