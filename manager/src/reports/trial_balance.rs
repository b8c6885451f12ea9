use std::collections::BTreeMap;

use dayend_loans::BusinessDate;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::days::check_order;
use super::lines::{Line, say_if_empty, whole};
use super::sheet::{Cell, Sheet, cells};
use crate::accounting::account;
use crate::offices::OfficeChoice;
use crate::plumbing::cli::{Page, Present, number, row};
use crate::plumbing::{Context, Operation, Outcome, Result, Route, Tenant, ToCsv};

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct TrialBalanceLine {
    pub code: String,
    pub account: String,
    pub currency: String,
    /// The balance before the first day, if one was asked for.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub opening: Option<Decimal>,
    pub debit: Decimal,
    pub credit: Decimal,
    /// The opening balance and the debit, less the credit.
    pub balance: Decimal,
}

pub async fn trial_balance(tenant: &Tenant, days: &TrialBalance) -> Result<Vec<TrialBalanceLine>> {
    check_order(days.from, days.as_of)?;
    let catalog = tenant.store.catalog().await?;
    let lines = tenant.store.trial_balance(&catalog, days.from, days.as_of).await?.into_iter().map(|row| {
        let (code, account) = account(&catalog, row.account);
        let [opening, debit, credit] = [row.opening, row.debit, row.credit].map(|amount| row.currency.major(amount));
        let balance = row.currency.major(row.opening + (row.debit - row.credit));
        let opening = days.from.map(|_| opening);
        TrialBalanceLine { code, account, currency: row.currency.to_string(), opening, debit, credit, balance }
    });
    Ok(lines.collect())
}

/// Debits and credits, by account and currency.
#[derive(Debug, Default, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct TrialBalance {
    #[serde(flatten)]
    pub office: OfficeChoice,
    /// The last ledger date that counts.
    pub as_of: Option<BusinessDate>,
    /// Debit and credit are the turnover from this ledger date on.
    pub from: Option<BusinessDate>,
}

impl Operation for TrialBalance {
    type Reply = Vec<TrialBalanceLine>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/reports/trial-balance", "READ_REPORT").for_branches().long()];
    const CSV: Option<ToCsv> = Some(whole::<TrialBalanceLine>);

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(trial_balance(&self.office.of(context.tenant).await?, self).await?.into())
    }
}

impl Line for TrialBalanceLine {
    const HEADER: &str = "code,account,currency,debit,credit,balance";

    fn cells(&self) -> Vec<Cell> {
        let mut cells = cells![self.code, self.account, self.currency];
        cells.extend(self.opening.into_iter().chain([self.debit, self.credit, self.balance]).map(Cell::Number));
        cells
    }

    fn sheet(lines: &[Self]) -> Sheet {
        let header =
            if has_opening(lines) { "code,account,currency,opening,debit,credit,balance" } else { Self::HEADER };
        Sheet { header, rows: lines.iter().map(Self::cells).collect() }
    }
}

fn has_opening(lines: &[TrialBalanceLine]) -> bool {
    lines.iter().any(|line| line.opening.is_some())
}

impl Present for Vec<TrialBalanceLine> {
    fn present(&self, page: &mut Page) {
        say_if_empty(page, self, "There are no entries. `dayend import loans FILE` fills an empty book.");
        let mut by_currency = BTreeMap::<_, Vec<_>>::new();
        self.iter().for_each(|line| by_currency.entry(&line.currency).or_default().push(line));
        for (currency, lines) in by_currency {
            let figures =
                |line: &TrialBalanceLine| [line.opening.unwrap_or_default(), line.debit, line.credit, line.balance];
            let total = std::array::from_fn(|column| lines.iter().map(|line| figures(line)[column]).sum::<Decimal>());
            let rows = lines.iter().map(|line| (line.code.as_str(), line.account.as_str(), figures(line)));
            let rows = rows.chain([("", "Total", total)]).map(|(code, account, figures)| {
                let [opening, debit, credit, balance] = figures.map(number);
                row![code, account, opening, debit, credit, balance]
            });
            if has_opening(self) {
                page.table([currency, "Account", ">Opening", ">Debit", ">Credit", ">Balance"], rows);
            } else {
                let rows =
                    rows.map(|[code, account, _, debit, credit, balance]| [code, account, debit, credit, balance]);
                page.table([currency, "Account", ">Debit", ">Credit", ">Balance"], rows);
            }
            page.gap();
        }
    }
}
