use dayend_loans::BusinessDate;
use dayend_store::Span;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::days::JournalDays;
use super::lines::{Line, say_if_empty, whole};
use super::sheet::{Cell, cells};
use crate::accounting::account;
use crate::configuration::dates;
use crate::offices::OfficeChoice;
use crate::plumbing::cli::{Page, Present, row, unless_zero};
use crate::plumbing::{Context, Operation, Outcome, Result, Route, Tenant, ToCsv};

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct SummaryLine {
    /// The ledger date.
    pub date: BusinessDate,
    pub office: String,
    pub code: String,
    pub account: String,
    pub currency: String,
    pub debit: Decimal,
    pub credit: Decimal,
}

async fn summary(tenant: &Tenant, span: Span) -> Result<Vec<SummaryLine>> {
    let catalog = tenant.store.catalog().await?;
    let lines = tenant.store.daily_totals(&catalog, span).await?.into_iter().map(|total| {
        let (code, account) = account(&catalog, total.account);
        let [debit, credit] = [total.debit, total.credit].map(|amount| total.currency.major(amount));
        let (office, currency) = (catalog.offices.name(total.office).to_owned(), total.currency.to_string());
        SummaryLine { date: total.date, office, code, account, currency, debit, credit }
    });
    Ok(lines.collect())
}

/// The journal summed by ledger date, office, account and currency. By default, that of the day before the business date.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct JournalSummary {
    #[serde(flatten)]
    pub office: OfficeChoice,
    #[serde(flatten)]
    pub days: JournalDays,
}

impl Operation for JournalSummary {
    type Reply = Vec<SummaryLine>;
    const ROUTES: &[Route] =
        &[Route::get("/api/v1/reports/journal-summary", "READ_JOURNALENTRY").for_branches().long()];
    const CSV: Option<ToCsv> = Some(whole::<SummaryLine>);

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut span = self.days.span()?;
        if !self.days.are_given() {
            let yesterday = Some(dates::read(context.tenant).await?.cob_date);
            (span.from, span.to) = (yesterday, yesterday);
        }
        Ok(summary(&self.office.of(context.tenant).await?, span).await?.into())
    }
}

impl Line for SummaryLine {
    const HEADER: &str = "date,office,code,account,currency,debit,credit";

    fn cells(&self) -> Vec<Cell> {
        cells![self.date, self.office, self.code, self.account, self.currency, self.debit, self.credit]
    }
}

impl Present for Vec<SummaryLine> {
    fn present(&self, page: &mut Page) {
        say_if_empty(page, self, "There are no such entries.");
        let rows = self.iter().map(|line| {
            let (debit, credit) = (unless_zero(line.debit), unless_zero(line.credit));
            row![line.date, line.office, line.code, line.account, debit, credit, line.currency]
        });
        page.table(["Date", "Office", "Code", "Account", ">Debit", ">Credit", ""], rows);
    }
}
