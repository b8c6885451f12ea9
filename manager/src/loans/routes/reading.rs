//! Looking at loans.

use dayend_loans::{BusinessDate, LoanId, LoanStatus};
use dayend_store::{LoanFilter, LoanSearch};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::transactions::ONE;
use crate::loans::details::{self, LoanView};
use crate::loans::search::{LoanPage, search};
use crate::loans::service::{self, Found};
use crate::loans::views::account::LoanAccount;
use crate::loans::views::charges;
use crate::loans::views::delinquency::looks_ahead;
use crate::loans::views::schedule::{RepaymentSchedule, spread};
use crate::loans::views::tranches::LoanTranche;
use crate::loans::views::transactions::{self, LoanTransaction};
use crate::loans::views::variations::TermVariation;
use crate::plumbing::shapes::{Paged, Paging};
use crate::plumbing::{Context, Key, Operation, Outcome, Refusal, Result, Route};

/// List loans, in the order of their ids.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ListLoans {
    pub external_id: Option<String>,
    pub client_id: Option<i64>,
    /// Such as 300 for active loans.
    pub status: Option<i16>,
    #[serde(flatten)]
    pub paging: Paging,
}

impl Operation for ListLoans {
    type Reply = Paged<LoanAccount>;
    const ROUTES: &[Route] = &[Route::get("/loans", "READ_LOAN")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let filter =
            LoanFilter { external_id: self.external_id.as_deref(), client: self.client_id, status: self.status };
        let (total_filtered_records, found) = service::list(context.tenant, &filter, self.paging.page()?).await?;
        let (mut page_items, looks_ahead) = (Vec::new(), looks_ahead(context.tenant).await?);
        for found in &found {
            page_items.push(LoanAccount::of(context.tenant, found, looks_ahead).await?);
        }
        Ok(Paged { total_filtered_records, page_items }.into())
    }
}

/// Search loans, in the order of their ids. Those that the text names exactly come first.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct SearchLoans {
    /// An id, or a part of the external id or the borrower.
    pub search: Option<String>,
    pub status: Option<LoanStatus>,
    /// Only those in arrears.
    #[serde(default)]
    pub overdue: bool,
    pub tag: Option<String>,
    pub after: Option<LoanId>,
    pub limit: Option<u32>,
}

impl Operation for SearchLoans {
    type Reply = LoanPage;
    const ROUTES: &[Route] = &[Route::get("/api/v1/loans", "READ_LOAN")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let text = self.search.as_deref().map(str::trim).filter(|text| !text.is_empty());
        let Self { status, overdue: only_overdue, after, limit, .. } = *self;
        let wanted = LoanSearch { text, status, only_overdue, tag: self.tag.as_deref(), after };
        Ok(search(context.tenant, &wanted, Paging { offset: None, limit }.page()?.limit).await?.into())
    }
}

/// Read a loan.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ReadLoan {
    pub loan: Key,
    /// `all`, or any of `repaymentSchedule`, `transactions`, `charges`, `multiDisburseDetails` and
    /// `loanTermVariations`, with commas between.
    pub associations: Option<String>,
}

impl Operation for ReadLoan {
    type Reply = LoanAccount;
    const ROUTES: &[Route] = &[Route::get("/loans/{loan|external-id}", "READ_LOAN")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let found = service::find(context.tenant, &self.loan).await?;
        let wants = |name| {
            self.associations
                .iter()
                .flat_map(|list| list.split(','))
                .any(|wanted| ["all", name].contains(&wanted.trim()))
        };
        let transactions =
            if wants("transactions") { Some(transactions::list(context.tenant, &found.loan).await?) } else { None };
        let (repayment_schedule, charges) = (
            wants("repaymentSchedule").then(|| RepaymentSchedule::of(&found.loan, found.today)).transpose()?,
            wants("charges").then(|| charges::views(&found)),
        );
        let disbursement_details = wants("multiDisburseDetails").then(|| LoanTranche::all_of(&found.loan));
        let account = LoanAccount::of(context.tenant, &found, looks_ahead(context.tenant).await?).await?;
        let loan_term_variations = wants("loanTermVariations").then(|| TermVariation::all_of(&found.loan));
        Ok(LoanAccount {
            loan_term_variations,
            repayment_schedule,
            transactions,
            charges,
            disbursement_details,
            ..account
        }
        .into())
    }
}

/// Read a loan as `dayend loan show` gives it.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ShowLoan {
    pub loan: Key,
    /// With false, their list is empty, and the time does not grow with the loan's age.
    pub with_transactions: Option<bool>,
}

impl Operation for ShowLoan {
    type Reply = LoanView;
    const ROUTES: &[Route] = &[Route::get("/api/v1/loans/{loan|external-id}", "READ_LOAN")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(details::show(context.tenant, context.caller, &self.loan, self.with_transactions != Some(false))
            .await?
            .into())
    }
}

/// Read a transaction.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ReadTransaction {
    pub loan: Key,
    pub transaction: Key,
}

impl Operation for ReadTransaction {
    type Reply = LoanTransaction;
    const ROUTES: &[Route] = &[Route::get(ONE, "READ_LOAN")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let loan = service::find(context.tenant, &self.loan).await?.loan;
        let id = service::transaction(context.tenant, &loan, &self.transaction).await?;
        let found = transactions::list(context.tenant, &loan)
            .await?
            .into_iter()
            .find(|listed| listed.id == id || listed.original_id == Some(id));
        Ok(found.ok_or_else(|| Refusal::unknown("loan transaction", format!("{id} that stands", id = id.0)))?.into())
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

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct PayOff {
    pub amount: Decimal,
    pub principal_portion: Decimal,
    pub interest_portion: Decimal,
    pub fee_charges_portion: Decimal,
    pub penalty_charges_portion: Decimal,
}

impl Operation for Quote {
    type Reply = PayOff;
    const ROUTES: &[Route] =
        &[Route::get("/loans/{loan|external-id}/transactions/template", "READ_LOAN").command("prepayLoan")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let Found { loan, today, .. } = service::find(context.tenant, &self.loan).await?;
        let owed = loan
            .pay_off_amount(self.transaction_date.unwrap_or(today))
            .map_err(|error| Refusal::of_loan(&error, &[("date", "transactionDate")]))?;
        let [principal_portion, interest_portion, fee_charges_portion, penalty_charges_portion, amount] =
            spread(&loan, owed);
        Ok(PayOff { amount, principal_portion, interest_portion, fee_charges_portion, penalty_charges_portion }.into())
    }
}
