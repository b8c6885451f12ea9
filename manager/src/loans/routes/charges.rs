//! The fees and penalties of one loan.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::loans::change::Change;
use crate::loans::charges::NewCharge;
use crate::loans::service::{self, id_within};
use crate::loans::views::charges::{self, LoanCharge};
use crate::plumbing::shapes::Done;
use crate::plumbing::{Context, Key, Operation, Outcome, Refusal, Result, Route};

pub const ALL: &str = "/loans/{loan|external-id}/charges";

/// Add a fee or a penalty.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct AddCharge {
    pub loan: Key,
    #[serde(flatten)]
    pub charge: NewCharge,
}

impl Operation for AddCharge {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post(ALL, "CREATE_LOANCHARGE")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open(context, &self.loan, &[]).await?;
        let definition = self.charge.definition(context.tenant, change.found.loan.currency()).await?;
        let index = self.charge.add_to(&mut change.found.loan, &definition)?;
        change.finish(id_within(&change.found.loan, index)).await
    }
}

/// Forgive what is unpaid of a charge.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Waive {
    pub loan: Key,
    pub charge: i64,
}

impl Operation for Waive {
    type Reply = Done;
    const ROUTES: &[Route] =
        &[Route::post("/loans/{loan|external-id}/charges/{charge}", "WAIVE_LOANCHARGE").command("waive")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open(context, &self.loan, &[]).await?;
        let loan = &change.found.loan;
        let index = (0..loan.charges().len()).find(|&index| id_within(loan, index) == self.charge);
        let index =
            index.ok_or_else(|| Refusal::unknown("loan charge", format!("{} on loan {}", self.charge, loan.id())))?;
        change.apply(|loan| loan.waive_charge(index))?;
        change.finish(self.charge).await
    }
}

/// List a loan's charges.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListCharges {
    pub loan: Key,
}

impl Operation for ListCharges {
    type Reply = Vec<LoanCharge>;
    const ROUTES: &[Route] = &[Route::get(ALL, "READ_LOAN")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(charges::views(&service::find(context.tenant, &self.loan).await?).into())
    }
}
