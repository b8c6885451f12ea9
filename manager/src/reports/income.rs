use std::collections::BTreeMap;

use dayend_loans::BusinessDate;
use dayend_store::Span;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::lines::{Line, say_if_empty, whole};
use super::sheet::{Cell, cells};
use crate::accounting::account;
use crate::offices::OfficeChoice;
use crate::plumbing::cli::{Page, Present, number, row};
use crate::plumbing::{Context, Operation, Outcome, Refusal, Result, Route, Tenant, ToCsv, ensure};

const INCOME_ACCOUNT: u8 = 4;

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct IncomeLine {
    pub date: BusinessDate,
    pub code: String,
    pub account: String,
    pub currency: String,
    /// Credits less debits.
    pub amount: Decimal,
}

/// Of so many days before the business date, by date, currency and account.
pub async fn income(tenant: &Tenant, days: u16) -> Result<Vec<IncomeLine>> {
    let (catalog, today) = (tenant.store.catalog().await?, tenant.store.business_date().await?);
    let span = Span { booked_on: None, from: Some(today - i32::from(days)), to: Some(today - 1) };
    let mut sums = BTreeMap::new();
    for total in tenant.store.daily_totals(&catalog, span).await? {
        if catalog.accounts.get(&total.account).is_some_and(|account| account.kind == INCOME_ACCOUNT) {
            let line = (total.date, total.currency, account(&catalog, total.account));
            *sums.entry(line).or_default() += total.credit - total.debit;
        }
    }
    let lines = sums.into_iter().map(|((date, currency, (code, account)), amount)| IncomeLine {
        date,
        code,
        account,
        currency: currency.to_string(),
        amount: currency.major(amount),
    });
    Ok(lines.collect())
}

/// Income booked on each of the days before the business date, by account and currency.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Income {
    #[serde(flatten)]
    pub office: OfficeChoice,
    /// 14 unless given, and at most 366.
    pub days: Option<u16>,
}

impl Operation for Income {
    type Reply = Vec<IncomeLine>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/reports/income", "READ_REPORT").for_branches().long()];
    const CSV: Option<ToCsv> = Some(whole::<IncomeLine>);

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let days = self.days.unwrap_or(14);
        ensure!((1..=366).contains(&days), Refusal::invalid("days", "must lie between 1 and 366"));
        Ok(income(&self.office.of(context.tenant).await?, days).await?.into())
    }
}

impl Line for IncomeLine {
    const HEADER: &str = "date,code,account,currency,amount";

    fn cells(&self) -> Vec<Cell> {
        cells![self.date, self.code, self.account, self.currency, self.amount]
    }
}

impl Present for Vec<IncomeLine> {
    fn present(&self, page: &mut Page) {
        say_if_empty(page, self, "No income was booked on those days.");
        let rows = self.iter().map(|line| row![line.date, line.code, line.account, number(line.amount), line.currency]);
        page.table(["Date", "Code", "Account", ">Amount", ""], rows);
    }
}
