//! What Apache Fineract's clients fill a payment's form with.

use dayend_loans::{BusinessDate, Loan, Parts, TransactionKind};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::loans::service::{self, Found};
use crate::loans::views::schedule::spread;
use crate::loans::views::transactions::kind;
use crate::payment_types::PaymentType;
use crate::plumbing::register::{self, Numbered};
use crate::plumbing::shapes::{Coded, Day, LoanCurrency};
use crate::plumbing::{Context, Key, Operation, Outcome, Refusal, Result, Route, Tenant};

const TEMPLATE: &str = "/loans/{loan|external-id}/transactions/template";

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct PayOff {
    pub amount: Decimal,
    pub principal_portion: Decimal,
    pub interest_portion: Decimal,
    pub fee_charges_portion: Decimal,
    pub penalty_charges_portion: Decimal,
    #[serde(rename = "type")]
    pub kind: Option<Coded>,
    pub date: Option<Day>,
    pub currency: Option<LoanCurrency>,
    #[serde(default)]
    #[schema(inline)]
    pub payment_type_options: Vec<Numbered<PaymentType>>,
}

impl PayOff {
    async fn of(tenant: &Tenant, loan: &Loan, date: BusinessDate, owed: Parts) -> Result<Self> {
        let [principal_portion, interest_portion, fee_charges_portion, penalty_charges_portion, amount] =
            spread(loan, owed);
        Ok(Self {
            amount,
            principal_portion,
            interest_portion,
            fee_charges_portion,
            penalty_charges_portion,
            kind: Some(kind(TransactionKind::Repayment)),
            date: Some(date.into()),
            currency: Some(loan.currency().into()),
            payment_type_options: register::all(tenant).await?,
        })
    }
}

/// What pays a loan off on a day.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Quote {
    pub loan: Key,
    /// The business date unless given.
    pub transaction_date: Option<BusinessDate>,
}

impl Operation for Quote {
    type Reply = PayOff;
    const ROUTES: &[Route] = &[Route::get(TEMPLATE, "READ_LOAN").command("prepayLoan")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let Found { loan, today, .. } = service::find(context.tenant, &self.loan).await?;
        let date = self.transaction_date.unwrap_or(today);
        let owed =
            loan.pay_off_amount(date).map_err(|error| Refusal::of_loan(&error, &[("date", "transactionDate")]))?;
        Ok(PayOff::of(context.tenant, &loan, date, owed).await?.into())
    }
}

/// What is unpaid of a loan's first installment that is not paid, with its due date.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct RepaymentTemplate {
    pub loan: Key,
}

impl Operation for RepaymentTemplate {
    type Reply = PayOff;
    const ROUTES: &[Route] = &[Route::get(TEMPLATE, "READ_LOAN").command("repayment")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let Found { loan, today, .. } = service::find(context.tenant, &self.loan).await?;
        let next = loan.installments().iter().find(|installment| !installment.is_paid());
        let (date, owed) = next.map_or((today, Parts::default()), |next| (next.due_on, next.outstanding()));
        Ok(PayOff::of(context.tenant, &loan, date, owed).await?.into())
    }
}
