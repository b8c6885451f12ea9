//! The book as a whole.

use anyhow::Result;
use dayend_loans::{BusinessDate, TransactionId};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::operation::{Context, Operation, Outcome, Route};
use crate::service::reports::{self, AgingLine, JournalPage, PortfolioLine, TrialBalanceLine};
use crate::service::verify::{Verification, verify};

/// Open loans, principal outstanding and interest accrued, by currency.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Portfolio {}

impl Operation for Portfolio {
    type Reply = Vec<PortfolioLine>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/reports/portfolio", "READ_REPORT").long()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(reports::portfolio(context.tenant).await?.into())
    }
}

/// Debits and credits so far, by account and currency.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct TrialBalance {}

impl Operation for TrialBalance {
    type Reply = Vec<TrialBalanceLine>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/reports/trial-balance", "READ_REPORT").long()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(reports::trial_balance(context.tenant).await?.into())
    }
}

/// Open loans and their arrears, by delinquency range.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Aging {}

impl Operation for Aging {
    type Reply = Vec<AgingLine>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/reports/aging", "READ_REPORT").long()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(reports::aging(context.tenant).await?.into())
    }
}

/// Up to 5,000 journal lines of one date.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Journal {
    /// The day before the business date unless given.
    pub date: Option<BusinessDate>,
    pub after: Option<TransactionId>,
}

impl Operation for Journal {
    type Reply = JournalPage;
    const ROUTES: &[Route] = &[Route::get("/api/v1/reports/journal", "READ_JOURNALENTRY")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(reports::journal(context.tenant, self.date, self.after).await?.into())
    }
}

/// Audit the stored book.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Verify {}

impl Operation for Verify {
    type Reply = Verification;
    const ROUTES: &[Route] = &[Route::get("/api/v1/verification", "READ_REPORT").long()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(verify(context.tenant, context.progress).await?.into())
    }
}
