//! The book as a whole.

use anyhow::Result;
use chrono::{DateTime, Utc};
use dayend_loans::{BusinessDate, TransactionId};
use dayend_store::{CommandFilter, CommandResult};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use utoipa::ToSchema;

use crate::api::shapes::Paging;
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

/// List the audit trail, newest first.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ListAudits {
    pub maker: Option<String>,
    /// For whatever was done to a loan, the loan's id.
    pub resource_id: Option<i64>,
    #[serde(flatten)]
    pub paging: Paging,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct AuditEntry {
    pub id: i64,
    pub permission: String,
    pub maker: String,
    pub made_at: DateTime<Utc>,
    pub resource_id: Option<i64>,
    pub payload: Value,
    /// `done`, `failed` or `running`.
    pub result: String,
    pub error: Option<String>,
}

impl Operation for ListAudits {
    type Reply = Vec<AuditEntry>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/audits", "READ_AUDIT")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let filter =
            CommandFilter { maker: self.maker.as_deref(), resource_id: self.resource_id, ..CommandFilter::default() };
        let entries = context.tenant.store.commands(&filter, self.paging.page()?).await?.into_iter().map(|logged| {
            let result = match logged.result {
                CommandResult::Done => "done",
                CommandResult::Failed => "failed",
                CommandResult::Running => "running",
            };
            Ok(AuditEntry {
                id: logged.id,
                permission: logged.permission,
                maker: logged.maker,
                made_at: logged.made_at,
                resource_id: logged.resource_id,
                payload: serde_json::from_str(&logged.payload)?,
                result: result.into(),
                error: logged.error,
            })
        });
        Ok(entries.collect::<Result<Vec<_>>>()?.into())
    }
}
