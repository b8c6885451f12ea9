use std::collections::BTreeMap;

use dayend_loans::{BusinessDate, Currency, Money, Parts};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::as_of::{AsOf, Book};
use super::lines::{Line, say_if_empty, whole};
use super::sheet::{Cell, Sheet, cells};
use super::split::Split;
use crate::offices::OfficeChoice;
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
    /// Of its currency's principal outstanding, in percent.
    pub share: Decimal,
    /// Of its whole currency.
    #[serde(flatten)]
    pub at_risk: AtRisk,
    /// The day that was asked for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub as_of: Option<BusinessDate>,
}

/// The portfolio at risk, in percent: the principal of the loans that are overdue for more than 0, 30 and 90 days.
#[derive(Debug, Clone, Copy, Serialize, Deserialize, ToSchema)]
pub struct AtRisk {
    pub par1: Decimal,
    pub par30: Decimal,
    pub par90: Decimal,
}

impl AtRisk {
    fn of(book: &Book, currency: Currency) -> Self {
        let overdue_for = |days| -> Money {
            let those = book.on_the_books().filter(|one| one.currency == currency && book.days_overdue(one) >= days);
            those.map(|one| one.principal_outstanding).sum()
        };
        let [par1, par30, par90] = [1, 31, 91].map(|days| percent(overdue_for(days), overdue_for(0)));
        Self { par1, par30, par90 }
    }
}

fn percent(part: Money, whole: Money) -> Decimal {
    let exact = (Decimal::from(part.minor()) * Decimal::ONE_HUNDRED).checked_div(whole.minor().into());
    let mut rounded = exact.unwrap_or_default().round_dp(2);
    rounded.rescale(2);
    rounded
}

pub async fn aging(tenant: &Tenant, day: AsOf) -> Result<Vec<AgingLine>> {
    let catalog = tenant.store.catalog().await?;
    let (book, mut sums) = (day.book(tenant, &catalog).await?, BTreeMap::<_, (u64, Money, Parts)>::new());
    for one in book.active() {
        let range =
            one.range.and_then(|id| catalog.ranges.get(&id)).map(|range| (range.min_days, range.id, &range.name));
        let (loans, principal, overdue) = sums.entry((one.currency, range)).or_default();
        *loans += u64::from(one.active_loans);
        *principal += one.principal_outstanding;
        *overdue += one.overdue;
    }
    let lines = sums.into_iter().map(|((currency, range), (loans, principal, overdue))| {
        let all = book.active().filter(|one| one.currency == currency).map(|one| one.principal_outstanding).sum();
        AgingLine {
            currency: currency.to_string(),
            range: range.map_or("current", |(.., name)| name).to_owned(),
            loans,
            principal_outstanding: currency.major(principal),
            overdue: Split::new(currency, overdue),
            share: percent(principal, all),
            at_risk: AtRisk::of(&book, currency),
            as_of: day.as_of,
        }
    });
    Ok(lines.collect())
}

/// Open loans and their arrears, by delinquency range.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Aging {
    #[serde(flatten)]
    pub office: OfficeChoice,
    #[serde(flatten)]
    pub day: AsOf,
}

impl Operation for Aging {
    type Reply = Vec<AgingLine>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/reports/aging", "READ_REPORT").for_branches().long()];
    const CSV: Option<ToCsv> = Some(whole::<AgingLine>);

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(aging(&self.office.of(context.tenant).await?, self.day).await?.into())
    }
}

impl Line for AgingLine {
    const HEADER: &str = "currency,range,loans,principalOutstanding,overduePrincipal,overdueInterest,overdueFees,overduePenalties,overdueTotal";

    fn cells(&self) -> Vec<Cell> {
        let Split { principal, interest, fees, penalties, total } = self.overdue;
        let Self {
            currency, range, loans, principal_outstanding, share, at_risk: AtRisk { par1, par30, par90 }, ..
        } = self;
        let mut cells =
            cells![currency, range, loans, principal_outstanding, principal, interest, fees, penalties, total];
        cells.extend(self.as_of.map(|_| cells![share, par1, par30, par90]).unwrap_or_default());
        cells
    }

    /// Without a day, the file keeps the columns that its readers know.
    fn sheet(lines: &[Self]) -> Sheet {
        const WITH_SHARES: &str = "currency,range,loans,principalOutstanding,overduePrincipal,overdueInterest,overdueFees,overduePenalties,overdueTotal,share,par1,par30,par90";
        let header = if lines.iter().any(|line| line.as_of.is_some()) { WITH_SHARES } else { Self::HEADER };
        Sheet { header, rows: lines.iter().map(Self::cells).collect() }
    }
}

impl Present for Vec<AgingLine> {
    fn present(&self, page: &mut Page) {
        say_if_empty(page, self, "There are no open loans.");
        let rows = self.iter().map(|line| {
            let (overdue, outstanding) = (&line.overdue, number(line.principal_outstanding));
            let [principal, interest, charges, total] =
                [overdue.principal, overdue.interest, overdue.fees + overdue.penalties, overdue.total].map(unless_zero);
            let (loans, share) = (number(line.loans), format!("{}%", line.share));
            row![line.currency, line.range, loans, outstanding, share, principal, interest, charges, total]
        });
        page.table(
            [
                "",
                "Days",
                ">Loans",
                ">Outstanding",
                ">Share",
                ">Overdue principal",
                ">Interest",
                ">Charges",
                ">Overdue in all",
            ],
            rows,
        );
        for lines in self.chunk_by(|one, next| one.currency == next.currency) {
            let AgingLine { currency, at_risk: AtRisk { par1, par30, par90 }, .. } = &lines[0];
            page.gap();
            page.line(format!(
                "Portfolio at risk in {currency}: PAR 1 is {par1}%, PAR 30 is {par30}%, PAR 90 is {par90}%."
            ));
        }
    }
}
