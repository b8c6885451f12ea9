//! The plan of a loan's disbursements, and the amount that is approved for them.

use dayend_loans::{BusinessDate, PlannedTranche};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::loans::change::Change;
use crate::loans::service::id_within;
use crate::loans::tranches::{NAMES, TrancheLine, number_of, read_plan};
use crate::plumbing::shapes::Done;
use crate::plumbing::{Context, Key, Operation, Outcome, Result, Route};

const UPDATE: &str = "UPDATE_DISBURSEMENTDETAIL";
const APPROVED: Route = Route::put("/loans/{loan|external-id}/approved-amount", "UPDATE_APPROVED_AMOUNT_LOAN");

/// Replace the plan of tranches. One with an id is kept or changed, one without is added, and one left out is removed.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct EditTranches {
    pub loan: Key,
    pub disbursement_data: Vec<TrancheLine>,
}

impl Operation for EditTranches {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::put("/loans/{loan|external-id}/disbursements/editDisbursements", UPDATE)];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open_to_plan(context, &self.loan, &NAMES).await?;
        let loan = &change.found.loan;
        let plan = read_plan(&self.disbursement_data, loan.currency(), Some(loan))?;
        change.apply(|loan| loan.change_tranches(&plan))?;
        change.finish_loan().await
    }
}

/// Change one tranche that is not paid out yet.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct EditTranche {
    pub loan: Key,
    pub tranche: i64,
    pub updated_expected_disbursement_date: Option<BusinessDate>,
    pub updated_principal: Option<Decimal>,
}

impl Operation for EditTranche {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::put("/loans/{loan|external-id}/disbursements/{tranche}", UPDATE)];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change =
            Change::open_to_plan(context, &self.loan, &[("tranches", "tranche"), ("amount", "updatedPrincipal")])
                .await?;
        let amount = self.updated_principal.map(|amount| change.money(amount)).transpose()?;
        let (loan, on) = (&change.found.loan, self.updated_expected_disbursement_date);
        let number = number_of(loan, self.tranche)?;
        let plan = Vec::from_iter(loan.tranches().iter().map(|tranche| {
            let is_it = tranche.number == number;
            PlannedTranche {
                number: Some(tranche.number),
                expected_on: on.filter(|_| is_it).unwrap_or(tranche.expected_on),
                amount: amount.filter(|_| is_it).unwrap_or(tranche.amount),
            }
        }));
        change.apply(|loan| loan.change_tranches(&plan))?;
        change.finish(id_within(&change.found.loan, number.into())).await
    }
}

/// Change the approved amount, or what is left of it beside the tranches that are paid out and expected.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ChangeApprovedAmount {
    pub loan: Key,
    pub amount: Decimal,
}

impl Operation for ChangeApprovedAmount {
    type Reply = Done;
    const ROUTES: &[Route] = &[
        APPROVED,
        Route::put(
            "/loans/{loan|external-id}/available-disbursement-amount",
            "UPDATE_LOAN_AVAILABLE_DISBURSEMENT_AMOUNT",
        ),
    ];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open_to_plan(context, &self.loan, &[]).await?;
        let (amount, is_all) = (change.money(self.amount)?, context.route.permission == APPROVED.permission);
        change.apply(|loan| {
            loan.change_approved_amount(if is_all {
                amount
            } else {
                amount + loan.paid_out() + loan.capitalized_net() + loan.expected()
            })
        })?;
        change.finish_loan().await
    }
}
