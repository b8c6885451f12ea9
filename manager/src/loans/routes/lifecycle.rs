//! From the application to the disbursement.

use dayend_loans::{BusinessDate, Loan};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use serde_json::json;
use utoipa::ToSchema;

use crate::loans::application::{EXPECTED, Submit};
use crate::loans::change::{Change, describe_transaction};
use crate::loans::notes::Notes;
use crate::loans::tranches::{PLAN, TrancheLine, read_plan};
use crate::plumbing::shapes::Done;
use crate::plumbing::{Context, Key, Operation, Outcome, Result, Route};

pub const WITHOUT_DOWN_PAYMENT: &str = "disburseWithoutAutoDownPayment";
pub const LOAN: &str = "/loans/{loan|external-id}";

impl Operation for Submit {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post("/loans", "CREATE_LOAN").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (writer, done) = self.submit(context.tenant).await?;
        Ok(done.written(writer))
    }
}

/// Approve an application.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Approve {
    pub loan: Key,
    pub approved_on_date: BusinessDate,
    pub approved_loan_amount: Option<Decimal>,
    pub expected_disbursement_date: Option<BusinessDate>,
    /// A plan of tranches in place of the application's.
    #[serde(default)]
    pub disbursement_data: Vec<TrancheLine>,
}

impl Operation for Approve {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post(LOAN, "APPROVE_LOAN").command("approve")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open_to_plan(
            context,
            &self.loan,
            &[("date", "approvedOnDate"), ("amount", "approvedLoanAmount"), EXPECTED, PLAN],
        )
        .await?;
        let amount = self.approved_loan_amount.map(|amount| change.money(amount)).transpose()?;
        let plan = read_plan(&self.disbursement_data, change.found.loan.currency(), Some(&change.found.loan))?;
        change.apply(|loan| loan.approve_in(&plan, self.approved_on_date, amount, self.expected_disbursement_date))?;
        change.finish_loan().await
    }
}

/// Reject an application.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Reject {
    pub loan: Key,
    pub rejected_on_date: BusinessDate,
}

impl Operation for Reject {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post(LOAN, "REJECT_LOAN").command("reject")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open(context, &self.loan, &[("date", "rejectedOnDate")]).await?;
        change.apply(|loan| loan.reject(self.rejected_on_date))?;
        change.finish_loan().await
    }
}

/// Pay an approved loan out, or its next tranche.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Disburse {
    pub loan: Key,
    pub actual_disbursement_date: BusinessDate,
    pub transaction_amount: Option<Decimal>,
    pub external_id: Option<String>,
    #[serde(flatten)]
    pub notes: Notes,
}

impl Operation for Disburse {
    type Reply = Done;
    const ROUTES: &[Route] = &[
        Route::post(LOAN, "DISBURSE_LOAN").command("disburse"),
        Route::post(LOAN, "DISBURSEWITHOUTAUTODOWNPAYMENT_LOAN").command(WITHOUT_DOWN_PAYMENT),
    ];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open_to_plan(
            context,
            &self.loan,
            &[
                ("disbursed_on", "actualDisbursementDate"),
                ("date", "actualDisbursementDate"),
                ("amount", "transactionAmount"),
                ("first_due_on", "repaymentsStartingFromDate"),
            ],
        )
        .await?;
        change.require_active_client().await?;
        let amount = self.transaction_amount.map(|amount| change.money(amount)).transpose()?;
        change.require_working_day("disbursement", "actualDisbursementDate", self.actual_disbursement_date).await?;
        let disburse = if context.route.command == Some(WITHOUT_DOWN_PAYMENT) {
            Loan::disburse_without_down_payment
        } else {
            Loan::disburse
        };
        let id = change.apply(|loan| disburse(loan, self.actual_disbursement_date, amount))?;
        let (mut writer, done) = change.store_loan().await?;
        describe_transaction(&mut writer, id, &self.external_id, &self.notes).await?;
        Ok(Done { sub_resource_id: Some(id.0), sub_resource_external_id: self.external_id.clone(), ..done }
            .written(writer))
    }
}

/// Take an approval back, the disbursement with all that followed it, or the last tranche.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Undo {
    pub loan: Key,
}

impl Operation for Undo {
    type Reply = Done;
    const ROUTES: &[Route] = &[
        Route::post(LOAN, "APPROVALUNDO_LOAN").command("undoapproval"),
        Route::post(LOAN, "DISBURSALUNDO_LOAN").command("undodisbursal"),
        Route::post(LOAN, "DISBURSALLASTUNDO_LOAN").command("undolastdisbursal"),
    ];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open_to_plan(context, &self.loan, &[]).await?;
        match context.route.command {
            Some("undoapproval") => change.apply(Loan::undo_approval)?,
            Some("undolastdisbursal") => change.apply_with_all(Loan::undo_last_disbursement).await.map(drop)?,
            _ => change.apply_with_all(Loan::undo_disbursement).await?,
        }
        change.finish_loan().await
    }
}

/// Set or clear the mark that sends a charge-off to the fraud account.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct MarkAsFraud {
    pub loan: Key,
    pub fraud: bool,
}

impl Operation for MarkAsFraud {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::put(LOAN, "SETFRAUD_LOAN").command("markAsFraud")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open(context, &self.loan, &[]).await?;
        change.apply(|loan| loan.mark_as_fraud(self.fraud))?;
        let (writer, done) = change.store_loan().await?;
        Ok(Done { changes: Some(json!({"fraud": self.fraud})), ..done }.written(writer))
    }
}
