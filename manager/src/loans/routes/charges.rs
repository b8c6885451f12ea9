//! The fees and penalties of one loan.

use dayend_loans::BusinessDate;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::loans::change::{Change, describe_transaction};
use crate::loans::charges::{NewCharge, add, index_of};
use crate::loans::notes::Notes;
use crate::loans::service::{self, id_within};
use crate::loans::views::charges::{self, LoanCharge};
use crate::loans::views::shape;
use crate::plumbing::recast::Recast;
use crate::plumbing::shapes::Done;
use crate::plumbing::{Context, Key, Operation, Outcome, Refusal, Result, Route};

pub const ALL: &str = "/loans/{loan|external-id}/charges";
const ONE: &str = "/loans/{loan|external-id}/charges/{charge|external-id}";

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
        let order = self.charge.order(context.tenant, change.found.loan.currency()).await?;
        let id = add(&mut change.found.loan, order)?;
        let (writer, done) = change.store(id).await?;
        Ok(Done { resource_external_id: self.charge.external_id.clone(), ..done }.written(writer))
    }
}

/// Forgive what is unpaid of a charge. Of one per installment, it forgives one share: the first unpaid, unless one is named.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Waive {
    pub loan: Key,
    pub charge: Key,
    pub installment_number: Option<u16>,
    pub due_date: Option<BusinessDate>,
}

impl Operation for Waive {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post(ONE, "WAIVE_LOANCHARGE").command("waive")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open(context, &self.loan, &[("due_on", "dueDate")]).await?;
        let (loan, index) = (&change.found.loan, index_of(&change.found.loan, &self.charge)?);
        let due_of = |number: u16| {
            let installment = usize::from(number).checked_sub(1).and_then(|place| loan.installments().get(place));
            installment.map(|installment| installment.due_on).ok_or_else(|| Refusal::unknown("installment", number))
        };
        let due_on = self.installment_number.map(due_of).transpose()?.or(self.due_date);
        change.apply(|loan| loan.waive_charge(loan.share_to_waive(index, due_on)?))?;
        change.finish(id_within(&change.found.loan, index)).await
    }
}

/// Give a part of a charge back, paid or not, as a credit of today. The charge itself stays as it is.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct AdjustCharge {
    pub loan: Key,
    pub charge: Key,
    pub amount: Decimal,
    /// For the transaction.
    pub external_id: Option<String>,
    #[serde(flatten)]
    pub notes: Notes,
}

impl Operation for AdjustCharge {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post(ONE, "ADJUSTMENT_LOANCHARGE").command("adjustment")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open(context, &self.loan, &[]).await?;
        let (index, amount) = (index_of(&change.found.loan, &self.charge)?, change.money(self.amount)?);
        let sub_resource_id = change.apply(|loan| loan.adjust_charge(index, amount))?;
        let (mut writer, charge) = change.store(id_within(&change.found.loan, index)).await?;
        describe_transaction(&mut writer, sub_resource_id, &self.external_id, &self.notes).await?;
        let sub_resource_external_id = self.external_id.clone();
        Ok(Done { sub_resource_id: Some(sub_resource_id.0), sub_resource_external_id, ..charge }.written(writer))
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
    const RECAST: Option<Recast> = Some(shape::charge);

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(charges::views(&service::find(context.tenant, &self.loan).await?).into())
    }
}
