//! Ending a loan early, and taking that back.

use dayend_loans::{BusinessDate, Loan, TransactionKind};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::lifecycle::LOAN;
use super::transactions::{ALL, NAMES};
use crate::loans::change::Change;
use crate::loans::notes::Notes;
use crate::plumbing::shapes::Done;
use crate::plumbing::{Context, Key, Operation, Outcome, Result, Route};
use crate::products::losses::{CHARGE_OFF_REASONS, WRITE_OFF_REASONS, known_reason};

/// Charge a loan off, write it off, or close it if it owes no more than its tolerance.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ChargeOrWriteOff {
    pub loan: Key,
    pub transaction_date: BusinessDate,
    pub external_id: Option<String>,
    /// A value of the code ChargeOffReasons.
    pub charge_off_reason_id: Option<i64>,
    /// A value of the code WriteOffReasons.
    pub writeoff_reason_id: Option<i64>,
    #[serde(flatten)]
    pub notes: Notes,
}

impl Operation for ChargeOrWriteOff {
    type Reply = Done;
    const ROUTES: &[Route] = &[
        Route::post(ALL, "CHARGEOFF_LOAN").command("charge-off"),
        Route::post(ALL, "WRITEOFF_LOAN").command("writeoff"),
        Route::post(ALL, "CLOSE_LOAN").command("close"),
    ];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (mut change, on) = (Change::open(context, &self.loan, &NAMES).await?, self.transaction_date);
        let id = match context.route.command {
            Some("close") => change.apply(|loan| loan.close(on))?,
            Some("writeoff") => {
                let reason = known_reason(context.tenant, WRITE_OFF_REASONS, self.writeoff_reason_id).await?;
                change.apply(|loan| loan.write_off_for(reason, on))?
            }
            _ => {
                let reason = known_reason(context.tenant, CHARGE_OFF_REASONS, self.charge_off_reason_id).await?;
                change.apply_with_all(|loan, all| loan.charge_off_for(reason, on, all)).await?
            }
        };
        change.finish_posting(id, &self.external_id, &self.notes).await
    }
}

/// Terminate the contract today: all principal is due at once, and no more interest is earned.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Terminate {
    pub loan: Key,
    pub external_id: Option<String>,
    #[serde(flatten)]
    pub notes: Notes,
}

impl Operation for Terminate {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post(LOAN, "CONTRACT_TERMINATION_LOAN").command("contractTermination")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open(context, &self.loan, &[]).await?;
        let id = change.apply_with_all(Loan::terminate).await?;
        change.finish_posting(id, &self.external_id, &self.notes).await
    }
}

/// Undo a charge-off, a write-off or a termination.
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
        Route::post(LOAN, "CONTRACT_TERMINATION_UNDO_LOAN").command("undoContractTermination"),
    ];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open(context, &self.loan, &NAMES).await?;
        let kind = match context.route.command {
            Some("undowriteoff") => TransactionKind::WriteOff,
            Some("undo-charge-off") => TransactionKind::ChargeOff,
            _ => TransactionKind::ContractTermination,
        };
        let id = change.apply(|loan| loan.undo(kind))?;
        change.store_reversal(id, &self.reversal_external_id).await.map(|(writer, done)| done.written(writer))
    }
}
