//! The book as a whole.

use anyhow::{Result, ensure};
use dayend_loans::{BusinessDate, TransactionId};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use utoipa::ToSchema;

use crate::operation::{Context, Operation, Outcome, Route, ToCsv};
use crate::service::Refusal;
use crate::service::report_csv::{CsvLine, write_csv};
use crate::service::reports::{self, AgingLine, IncomeLine, JournalPage, PortfolioLine, TrialBalanceLine};
use crate::service::verify::{Verification, verify};

/// Open loans, principal outstanding and interest accrued, by currency.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Portfolio {}

impl Operation for Portfolio {
    type Reply = Vec<PortfolioLine>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/reports/portfolio", "READ_REPORT").long()];
    const CSV: Option<ToCsv> = Some(whole::<PortfolioLine>);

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
    const CSV: Option<ToCsv> = Some(whole::<TrialBalanceLine>);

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
    const CSV: Option<ToCsv> = Some(whole::<AgingLine>);

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(reports::aging(context.tenant).await?.into())
    }
}

/// Income booked on each of the days before the business date, by account and currency.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Income {
    /// 14 unless given, and at most 366.
    pub days: Option<u16>,
}

impl Operation for Income {
    type Reply = Vec<IncomeLine>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/reports/income", "READ_REPORT").long()];
    const CSV: Option<ToCsv> = Some(whole::<IncomeLine>);

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let days = self.days.unwrap_or(14);
        ensure!((1..=366).contains(&days), Refusal::invalid("days", "must lie between 1 and 366"));
        Ok(reports::income(context.tenant, days).await?.into())
    }
}

/// Up to 5,000 journal lines of one date. As CSV, all of them.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Journal {
    /// The day before the business date unless given.
    pub date: Option<BusinessDate>,
    pub after: Option<TransactionId>,
}

impl Operation for Journal {
    type Reply = JournalPage;
    const ROUTES: &[Route] = &[Route::get("/api/v1/reports/journal", "READ_JOURNALENTRY")];
    const CSV: Option<ToCsv> = Some(journal_piece);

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

fn whole<T: CsvLine + DeserializeOwned>(reply: &str, csv: &mut Vec<u8>, is_first: bool) -> Result<Option<Value>> {
    write_csv(csv, &serde_json::from_str::<Vec<T>>(reply)?, is_first)?;
    Ok(None)
}

fn journal_piece(reply: &str, csv: &mut Vec<u8>, is_first: bool) -> Result<Option<Value>> {
    let page: JournalPage = serde_json::from_str(reply)?;
    write_csv(csv, &page.lines, is_first)?;
    Ok(page.next.map(|after| json!(Journal { date: Some(page.date), after: Some(after) })))
}
