//! Re-aging and re-amortization.

use dayend_loans::{BusinessDate, Frequency, Loan, LoanError, ReAgeInterest, TransactionId, TransactionKind};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::transactions::ALL;
use crate::loans::change::Change;
use crate::loans::notes::Notes;
use crate::loans::service::{self, Found};
use crate::loans::views::schedule::RepaymentSchedule;
use crate::plumbing::shapes::Done;
use crate::plumbing::{Context, Key, Operation, Outcome, Refusal, Result, Route};

const NAMES: [(&str, &str); 4] = [
    ("amount", "transactionAmount"),
    ("first_due_on", "startDate"),
    ("frequency", "frequencyNumber"),
    ("repayments", "numberOfInstallments"),
];

#[derive(Debug, Clone, Copy, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum FrequencyType {
    Days,
    Weeks,
    Months,
    Years,
}

#[derive(Debug, Clone, Copy, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum ReAgeHandling {
    Default,
    EqualAmortizationPayableInterest,
    EqualAmortizationFullInterest,
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "SCREAMING_SNAKE_CASE")]
pub enum ReAmortizationHandling {
    Default,
    EqualAmortizationInterestSplit,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ReAgeTerms {
    /// The first new due date.
    pub start_date: BusinessDate,
    pub number_of_installments: u16,
    pub frequency_number: u16,
    pub frequency_type: FrequencyType,
    pub re_age_interest_handling: Option<ReAgeHandling>,
    /// If it is given, it must be what moves.
    pub transaction_amount: Option<Decimal>,
    /// It is kept in the audit trail.
    pub reason_code_value_id: Option<i64>,
}

impl ReAgeTerms {
    fn apply(&self, loan: &mut Loan) -> Result<TransactionId, LoanError> {
        let frequency =
            Frequency::from_code(self.frequency_type as u8, self.frequency_number).unwrap_or(Frequency::MONTHLY);
        let interest = match self.re_age_interest_handling {
            None | Some(ReAgeHandling::Default) => ReAgeInterest::RunsOn,
            Some(ReAgeHandling::EqualAmortizationPayableInterest) => ReAgeInterest::Earned,
            Some(ReAgeHandling::EqualAmortizationFullInterest) => ReAgeInterest::Full,
        };
        let expected = self.transaction_amount.map(|amount| loan.currency().money("amount", amount)).transpose()?;
        let terms = dayend_loans::ReAge {
            first_due_on: self.start_date,
            installments: self.number_of_installments,
            frequency,
            interest,
        };
        loan.re_age(terms, expected)
    }
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ReAmortizationTerms {
    pub re_amortization_interest_handling: Option<ReAmortizationHandling>,
    /// It is kept in the audit trail.
    pub reason_code_value_id: Option<i64>,
}

impl ReAmortizationTerms {
    fn apply(&self, loan: &mut Loan) -> Result<TransactionId, LoanError> {
        loan.re_amortize(
            self.re_amortization_interest_handling == Some(ReAmortizationHandling::EqualAmortizationInterestSplit),
        )
    }
}

/// Move all that is unpaid into a new run of installments.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ReAge {
    pub loan: Key,
    #[serde(flatten)]
    pub terms: ReAgeTerms,
    pub external_id: Option<String>,
    #[serde(flatten)]
    pub notes: Notes,
}

impl Operation for ReAge {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post(ALL, "REAGE_LOAN").command("reAge")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open(context, &self.loan, &NAMES).await?;
        let id = change.apply(|loan| self.terms.apply(loan))?;
        change.finish_posting(id, &self.external_id, &self.notes).await
    }
}

/// Spread what is overdue over the installments that are left.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ReAmortize {
    pub loan: Key,
    #[serde(flatten)]
    pub terms: ReAmortizationTerms,
    pub external_id: Option<String>,
    #[serde(flatten)]
    pub notes: Notes,
}

impl Operation for ReAmortize {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post(ALL, "REAMORTIZE_LOAN").command("reAmortize")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open(context, &self.loan, &NAMES).await?;
        let id = change.apply(|loan| self.terms.apply(loan))?;
        change.finish_posting(id, &self.external_id, &self.notes).await
    }
}

/// Undo the latest re-age or re-amortization.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct UndoRestructuring {
    pub loan: Key,
}

impl Operation for UndoRestructuring {
    type Reply = Done;
    const ROUTES: &[Route] = &[
        Route::post(ALL, "UNDO_REAGE_LOAN").command("undoReAge"),
        Route::post(ALL, "UNDO_REAMORTIZE_LOAN").command("undoReAmortize"),
    ];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open(context, &self.loan, &NAMES).await?;
        let kind = if context.route.command == Some("undoReAge") {
            TransactionKind::ReAge
        } else {
            TransactionKind::ReAmortize
        };
        let id = change.apply(|loan| loan.undo(kind))?;
        change.finish(id.0).await
    }
}

async fn preview(
    context: &Context<'_>,
    loan: &Key,
    change: impl FnOnce(&mut Loan) -> Result<TransactionId, LoanError>,
) -> Result<Outcome<RepaymentSchedule>> {
    let Found { mut loan, today, .. } = service::find(context.tenant, loan).await?;
    change(loan.at(today)).map_err(|error| Refusal::of_loan(&error, &NAMES))?;
    Ok(RepaymentSchedule::of(&loan, today)?.into())
}

/// The schedule that a re-age would give.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct PreviewReAge {
    pub loan: Key,
    #[serde(flatten)]
    pub terms: ReAgeTerms,
}

impl Operation for PreviewReAge {
    type Reply = RepaymentSchedule;
    const ROUTES: &[Route] = &[Route::get("/loans/{loan|external-id}/transactions/reage-preview", "READ_LOAN")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        preview(context, &self.loan, |loan| self.terms.apply(loan)).await
    }
}

/// The schedule that a re-amortization would give.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct PreviewReAmortization {
    pub loan: Key,
    #[serde(flatten)]
    pub terms: ReAmortizationTerms,
}

impl Operation for PreviewReAmortization {
    type Reply = RepaymentSchedule;
    const ROUTES: &[Route] =
        &[Route::get("/loans/{loan|external-id}/transactions/reamortization-preview", "READ_LOAN")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        preview(context, &self.loan, |loan| self.terms.apply(loan)).await
    }
}
