use std::collections::BTreeMap;

use dayend_loans::Money;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::as_of::AsOf;
use super::lines::{Line, NO_LOANS, say_if_empty, whole};
use super::sheet::{Cell, cells};
use crate::offices::OfficeChoice;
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

async fn portfolio(tenant: &Tenant, day: AsOf) -> Result<Vec<PortfolioLine>> {
    let mut sums = BTreeMap::<_, (u64, Money, Money)>::new();
    for one in day.book(tenant, &*tenant.store.catalog().await?).await?.standings {
        let (loans, principal, interest) = sums.entry(one.currency).or_default();
        *loans += u64::from(one.active_loans);
        *principal += one.principal_outstanding;
        *interest += one.interest_accrued;
    }
    let lines = sums.into_iter().map(|(currency, (loans, principal, interest))| PortfolioLine {
        currency: currency.to_string(),
        loans,
        principal_outstanding: currency.major(principal),
        interest_accrued: currency.major(interest),
    });
    Ok(lines.collect())
}

/// Open loans, principal outstanding and interest accrued, by currency.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Portfolio {
    #[serde(flatten)]
    pub office: OfficeChoice,
    #[serde(flatten)]
    pub day: AsOf,
}

impl Operation for Portfolio {
    type Reply = Vec<PortfolioLine>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/reports/portfolio", "READ_REPORT").for_branches().long()];
    const CSV: Option<ToCsv> = Some(whole::<PortfolioLine>);

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(portfolio(&self.office.of(context.tenant).await?, self.day).await?.into())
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
