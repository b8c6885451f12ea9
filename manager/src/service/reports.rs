use std::collections::BTreeMap;

use anyhow::Result;
use dayend_loans::{AccountId, BusinessDate, Currency, LoanId, Money, Parts, TransactionId, TransactionKind};
use dayend_store::{Catalog, JournalFilter, Page};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::Tenant;

const PAGE_LINES: usize = 5_000;
const INCOME_ACCOUNT: u8 = 4;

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

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct AgingLine {
    pub currency: String,
    pub range: String,
    pub loans: u64,
    pub principal_outstanding: Decimal,
    pub overdue: Split,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct JournalLine {
    pub date: BusinessDate,
    pub transaction_id: TransactionId,
    pub loan_id: LoanId,
    pub external_id: Option<String>,
    #[serde(rename = "type")]
    pub kind: Option<TransactionKind>,
    pub reversal: bool,
    pub code: String,
    pub account: String,
    pub currency: String,
    pub debit: Decimal,
    pub credit: Decimal,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct IncomeLine {
    pub date: BusinessDate,
    pub code: String,
    pub account: String,
    pub currency: String,
    /// Credits less debits.
    pub amount: Decimal,
}

impl JournalLine {
    pub fn what(&self) -> String {
        format!(
            "{}{}",
            if self.reversal { "reversal of " } else { "" },
            self.kind.map_or("unknown", |kind| kind.name())
        )
    }
}

/// [`Parts`] in major units.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Split {
    pub principal: Decimal,
    pub interest: Decimal,
    pub fees: Decimal,
    pub penalties: Decimal,
    pub total: Decimal,
}

impl Split {
    pub(super) fn new(currency: Currency, parts: Parts) -> Self {
        let [principal, interest, fees, penalties, total] =
            [parts.principal, parts.interest, parts.fees, parts.penalties, parts.total()]
                .map(|part| currency.major(part));
        Self { principal, interest, fees, penalties, total }
    }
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

/// Of so many days before the business date, by date, currency and account.
pub async fn income(tenant: &Tenant, days: u16) -> Result<Vec<IncomeLine>> {
    let (catalog, today) = (tenant.store.catalog().await?, tenant.store.business_date().await?);
    let mut sums = BTreeMap::<_, Money>::new();
    for credit in tenant.store.daily_credits(&catalog, today - i32::from(days), today - 1).await? {
        if catalog.accounts.get(&credit.account).is_some_and(|account| account.kind == INCOME_ACCOUNT) {
            *sums.entry((credit.date, credit.currency, account(&catalog, credit.account))).or_default() +=
                credit.amount;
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

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct JournalPage {
    pub date: BusinessDate,
    pub lines: Vec<JournalLine>,
    /// If more lines follow: what to ask for them `after`.
    pub next: Option<TransactionId>,
}

/// Whole entries of a date, by default the day before the business date.
pub async fn journal(tenant: &Tenant, date: Option<BusinessDate>, after: Option<TransactionId>) -> Result<JournalPage> {
    let (catalog, date) = (tenant.store.catalog().await?, date.unwrap_or(tenant.dates().await?.cob_date));
    let filter = JournalFilter { from: Some(date), to: Some(date), after, ..JournalFilter::default() };
    let (mut rows, mut next) = (tenant.store.journal(&catalog, &filter, Page::first(PAGE_LINES as u64)).await?, None);
    // The next page starts with the entry that this one may have cut short.
    if let Some(last) = rows.get(PAGE_LINES - 1).map(|row| row.transaction) {
        rows.retain(|row| row.transaction != last);
        next = rows.last().map(|row| row.transaction);
    }
    let lines = rows.into_iter().map(|row| {
        let (code, account) = account(&catalog, row.account);
        JournalLine {
            date,
            transaction_id: row.transaction,
            loan_id: row.loan,
            external_id: row.external_id,
            kind: row.kind,
            reversal: row.reverses.is_some(),
            code,
            account,
            currency: row.currency.to_string(),
            debit: row.currency.major(row.amount.max(Money::ZERO)),
            credit: row.currency.major(-row.amount.min(Money::ZERO)),
        }
    });
    Ok(JournalPage { date, lines: lines.collect(), next })
}

pub fn account(catalog: &Catalog, id: AccountId) -> (String, String) {
    let unknown = || (String::new(), format!("unknown account {}", id.0));
    catalog.accounts.get(&id).map_or_else(unknown, |account| (account.code.clone(), account.name.clone()))
}
