use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::lines::{Line, NO_LOANS, say_if_empty, whole};
use super::sheet::{Cell, cells};
use crate::plumbing::cli::{Page, Present, number, row};
use crate::plumbing::{Context, Operation, Outcome, Result, Route, Tenant, ToCsv};

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct PortfolioLine {
    pub currency: String,
    /// Open ones.
    pub loans: u64,
    pub principal_outstanding: Decimal,
    /// All so far, on closed loans too.
    pub interest_accrued: Decimal,
}

pub async fn portfolio(tenant: &Tenant) -> Result<Vec<PortfolioLine>> {
    let rows = tenant.store.portfolio(&*tenant.store.catalog().await?).await?;
    let lines = rows.into_iter().map(|row| PortfolioLine {
        currency: row.currency.to_string(),
        loans: row.open_loans,
        principal_outstanding: row.currency.major(row.principal_outstanding),
        interest_accrued: row.currency.major(row.interest_accrued),
    });
    Ok(lines.collect())
}

/// Open loans, principal outstanding and interest accrued, by currency.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Portfolio {}

impl Operation for Portfolio {
    type Reply = Vec<PortfolioLine>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/reports/portfolio", "READ_REPORT").long()];
    const CSV: Option<ToCsv> = Some(whole::<PortfolioLine>);

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(portfolio(context.tenant).await?.into())
    }
}

impl Line for PortfolioLine {
    const HEADER: &str = "currency,loans,principalOutstanding,interestAccrued";

    fn cells(&self) -> Vec<Cell> {
        cells![self.currency, self.loans, self.principal_outstanding, self.interest_accrued]
    }
}

impl Present for Vec<PortfolioLine> {
    fn present(&self, page: &mut Page) {
        say_if_empty(page, self, NO_LOANS);
        let rows = self.iter().map(|line| {
            row![line.currency, number(line.loans), number(line.principal_outstanding), number(line.interest_accrued)]
        });
        page.table(["Currency", ">Open loans", ">Principal outstanding", ">Interest accrued"], rows);
    }
}
