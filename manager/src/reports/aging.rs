use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::lines::{Line, say_if_empty, whole};
use super::sheet::{Cell, cells};
use super::split::Split;
use crate::plumbing::cli::{Page, Present, number, row, unless_zero};
use crate::plumbing::{Context, Operation, Outcome, Result, Route, Tenant, ToCsv};

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct AgingLine {
    pub currency: String,
    pub range: String,
    pub loans: u64,
    pub principal_outstanding: Decimal,
    pub overdue: Split,
}

pub async fn aging(tenant: &Tenant) -> Result<Vec<AgingLine>> {
    let catalog = tenant.store.catalog().await?;
    let lines = tenant.store.aging(&catalog).await?.into_iter().map(|row| AgingLine {
        currency: row.currency.to_string(),
        range: row.range.and_then(|id| catalog.ranges.get(&id)).map_or("current", |range| &range.name).to_owned(),
        loans: row.loans,
        principal_outstanding: row.currency.major(row.principal_outstanding),
        overdue: Split::new(row.currency, row.overdue),
    });
    Ok(lines.collect())
}

/// Open loans and their arrears, by delinquency range.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Aging {}

impl Operation for Aging {
    type Reply = Vec<AgingLine>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/reports/aging", "READ_REPORT").long()];
    const CSV: Option<ToCsv> = Some(whole::<AgingLine>);

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(aging(context.tenant).await?.into())
    }
}

impl Line for AgingLine {
    const HEADER: &str = "currency,range,loans,principalOutstanding,overduePrincipal,overdueInterest,overdueFees,overduePenalties,overdueTotal";

    fn cells(&self) -> Vec<Cell> {
        let Split { principal, interest, fees, penalties, total } = self.overdue;
        cells![
            self.currency,
            self.range,
            self.loans,
            self.principal_outstanding,
            principal,
            interest,
            fees,
            penalties,
            total
        ]
    }
}

impl Present for Vec<AgingLine> {
    fn present(&self, page: &mut Page) {
        say_if_empty(page, self, "There are no open loans.");
        let rows = self.iter().map(|line| {
            let (overdue, outstanding) = (&line.overdue, number(line.principal_outstanding));
            let [principal, interest, charges, total] =
                [overdue.principal, overdue.interest, overdue.fees + overdue.penalties, overdue.total].map(unless_zero);
            row![line.currency, line.range, number(line.loans), outstanding, principal, interest, charges, total]
        });
        page.table(
            ["", "Days", ">Loans", ">Outstanding", ">Overdue principal", ">Interest", ">Charges", ">Overdue in all"],
            rows,
        );
    }
}
