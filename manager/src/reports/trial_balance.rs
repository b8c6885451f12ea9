use std::collections::BTreeMap;

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::lines::{CsvLine, NO_LOANS, cells, say_if_empty, whole};
use crate::accounting::account;
use crate::plumbing::cli::{Page, Present, number, row};
use crate::plumbing::{Context, Operation, Outcome, Result, Route, Tenant, ToCsv};

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct TrialBalanceLine {
    pub code: String,
    pub account: String,
    pub currency: String,
    pub debit: Decimal,
    pub credit: Decimal,
    /// Debit less credit.
    pub balance: Decimal,
}

pub async fn trial_balance(tenant: &Tenant) -> Result<Vec<TrialBalanceLine>> {
    let catalog = tenant.store.catalog().await?;
    let lines = tenant.store.trial_balance(&catalog).await?.into_iter().map(|row| {
        let (code, account) = account(&catalog, row.account);
        let [debit, credit, balance] =
            [row.debit, row.credit, row.debit - row.credit].map(|amount| row.currency.major(amount));
        TrialBalanceLine { code, account, currency: row.currency.to_string(), debit, credit, balance }
    });
    Ok(lines.collect())
}

/// Debits and credits so far, by account and currency.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct TrialBalance {}

impl Operation for TrialBalance {
    type Reply = Vec<TrialBalanceLine>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/reports/trial-balance", "READ_REPORT").long()];
    const CSV: Option<ToCsv> = Some(whole::<TrialBalanceLine>);

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(trial_balance(context.tenant).await?.into())
    }
}

impl CsvLine for TrialBalanceLine {
    const HEADER: &str = "code,account,currency,debit,credit,balance";

    fn cells(&self) -> Vec<String> {
        cells![self.code, self.account, self.currency, self.debit, self.credit, self.balance]
    }
}

impl Present for Vec<TrialBalanceLine> {
    fn present(&self, page: &mut Page) {
        say_if_empty(page, self, NO_LOANS);
        let mut by_currency = BTreeMap::<_, Vec<_>>::new();
        self.iter().for_each(|line| by_currency.entry(&line.currency).or_default().push(line));
        for (currency, lines) in by_currency {
            let sum = |of: fn(&TrialBalanceLine) -> Decimal| number(lines.iter().map(|line| of(line)).sum::<Decimal>());
            let total = row!["", "Total", sum(|line| line.debit), sum(|line| line.credit), sum(|line| line.balance)];
            let rows = lines.iter().map(|line| {
                row![line.code, line.account, number(line.debit), number(line.credit), number(line.balance)]
            });
            page.table([currency, "Account", ">Debit", ">Credit", ">Balance"], rows.chain([total]));
            page.gap();
        }
    }
}
