//! What products are built from: accounts, charges, and delinquency ranges and buckets.

use anyhow::{Result, ensure};
use dayend_loans::{ChargeAmount, Currency, Frequency, OverdueCharge};
use dayend_store::{Entry, Page, Register};
use dayend_tables::quoted;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::register::{Kept, find, find_parent, routes};
use super::shapes::{check_name, choose};
use crate::operation::{Context, Route};
use crate::service::{Key, Refusal};

/// The usage of an account that only groups others.
pub const HEADER: u8 = 2;

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Account {
    pub name: String,
    pub gl_code: String,
    /// 1 asset, 2 liability, 3 equity, 4 income, 5 expense.
    #[serde(rename = "type")]
    pub kind: u8,
    pub usage: Option<u8>,
    pub manual_entries_allowed: Option<bool>,
    pub parent_id: Option<i64>,
    pub description: Option<String>,
}

impl Kept for Account {
    const REGISTER: Register = Register::Account;
    const NOUN: &str = "account";
    const ROUTES: [Route; 4] = routes!("/glaccounts", "/{id}", "GLACCOUNT");

    async fn complete(&mut self, context: &Context<'_>, before: Option<&Entry<Self>>) -> Result<()> {
        ensure!((1..=5).contains(&self.kind), Refusal::invalid("type", "must lie between 1 and 5"));
        ensure!(
            before.is_none_or(|before| before.fields.kind == self.kind),
            Refusal::invalid("type", "cannot be changed")
        );
        let parent = find_parent(context.tenant, self, before, |account| account.parent_id).await?;
        ensure!(
            parent.is_none_or(|parent| parent.kind == self.kind),
            Refusal::invalid("parentId", "must name an account of the same type")
        );
        if let Some(before) = before.filter(|before| self.usage == Some(HEADER) && before.fields.usage != self.usage) {
            let catalog = context.tenant.store.catalog().await?;
            let mut used = catalog.products.values().flat_map(|listing| listing.product.accounts.values());
            ensure!(
                used.all(|account| i64::from(account.0) != before.id),
                Refusal::invalid("usage", "cannot become a header, since a product books to this account")
            );
        }
        Ok(check_name("name", &self.name).and(check_name("glCode", &self.gl_code))?)
    }
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ChargeDefinition {
    pub name: String,
    pub currency_code: Option<String>,
    /// Of money, or percent.
    pub amount: Decimal,
    /// 2 on a given date, 9 on an overdue installment.
    pub charge_time_type: u16,
    /// 1 flat; percent of 2 principal, 3 principal and interest, 4 interest.
    pub charge_calculation_type: u8,
    #[serde(default)]
    pub penalty: bool,
    #[serde(default)]
    pub active: bool,
    /// The unit in which a late fee repeats: 0 days, 1 weeks, 2 months, 3 years.
    pub fee_frequency: Option<u8>,
    pub fee_interval: Option<u16>,
}

impl ChargeDefinition {
    pub fn is_late_fee(&self) -> Result<bool, Refusal> {
        choose("chargeTimeType", self.charge_time_type, &[(2, false), (9, true)])
    }

    pub fn amount(&self, value: Decimal) -> Result<ChargeAmount, Refusal> {
        ChargeAmount::from_code(self.charge_calculation_type, value)
            .ok_or_else(|| Refusal::invalid("chargeCalculationType", "must lie between 1 and 4"))
    }

    pub fn as_late_fee(&self, id: i64) -> Result<OverdueCharge, Refusal> {
        let repeats = |unit| {
            Frequency::from_code(unit, self.fee_interval.unwrap_or(1))
                .ok_or_else(|| Refusal::invalid("feeFrequency", "must lie between 0 and 3"))
        };
        Ok(OverdueCharge {
            id: id as i32,
            amount: self.amount(self.amount)?,
            repeats: self.fee_frequency.map(repeats).transpose()?,
        })
    }

    /// Whether a product or loan in this currency may take it.
    pub fn check_usable(&self, field: &str, currency: Option<Currency>) -> Result<(), Refusal> {
        match self.currency_code.as_deref().zip(currency) {
            _ if !self.active => {
                Err(Refusal::invalid(field, format!("names the charge {}, which is not active", quoted(&self.name))))
            }
            Some((own, other)) if !own.eq_ignore_ascii_case(other.code()) => {
                Err(Refusal::invalid(field, format!("names a charge in {own}, not in {other}")))
            }
            _ => Ok(()),
        }
    }
}

impl Kept for ChargeDefinition {
    const REGISTER: Register = Register::Charge;
    const NOUN: &str = "charge";
    const ROUTES: [Route; 4] = routes!("/charges", "/{id}", "CHARGE");

    async fn complete(&mut self, _: &Context<'_>, _: Option<&Entry<Self>>) -> Result<()> {
        check_name("name", &self.name)?;
        let named = |error| Refusal::of_loan(&error, &[("currency", "currencyCode"), ("late_fee", "amount")]);
        self.currency_code.as_deref().map(Currency::from_iso).transpose().map_err(named)?;
        ensure!(self.fee_interval != Some(0), Refusal::invalid("feeInterval", "must be more than zero"));
        self.as_late_fee(0)?.validate().map_err(named)?;
        match self.is_late_fee()? {
            true => ensure!(
                self.penalty,
                Refusal::invalid("penalty", "must be true for a charge on an overdue installment")
            ),
            false => ensure!(
                self.fee_frequency.is_none(),
                Refusal::invalid("feeFrequency", "needs a charge on an overdue installment")
            ),
        }
        Ok(())
    }
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Range {
    pub classification: String,
    pub minimum_age_days: i32,
    pub maximum_age_days: Option<i32>,
}

impl Kept for Range {
    const REGISTER: Register = Register::Range;
    const NOUN: &str = "delinquency range";
    const ROUTES: [Route; 4] = routes!("/delinquency/ranges", "/{id}", "DELINQUENCY_RANGE");

    async fn complete(&mut self, context: &Context<'_>, before: Option<&Entry<Self>>) -> Result<()> {
        ensure!(self.minimum_age_days >= 0, Refusal::invalid("minimumAgeDays", "must not be negative"));
        ensure!(
            self.last_day() >= self.minimum_age_days,
            Refusal::invalid("maximumAgeDays", "must not be less than minimumAgeDays")
        );
        if let Some(before) = before {
            let ranges = context.tenant.store.entries::<Self>(Register::Range, Page::ALL).await?;
            for bucket in context.tenant.store.entries::<Bucket>(Register::Bucket, Page::ALL).await? {
                let members = ranges.iter().filter(|range| bucket.fields.ranges.contains(&range.id));
                check_apart(
                    "maximumAgeDays",
                    members.map(|range| if range.id == before.id { &*self } else { &range.fields }).collect(),
                )?;
            }
        }
        Ok(check_name("classification", &self.classification)?)
    }
}

impl Range {
    fn last_day(&self) -> i32 {
        self.maximum_age_days.unwrap_or(i32::MAX)
    }
}

fn check_apart(field: &str, mut ranges: Vec<&Range>) -> Result<(), Refusal> {
    ranges.sort_by_key(|range| range.minimum_age_days);
    match ranges.windows(2).find(|pair| pair[0].last_day() >= pair[1].minimum_age_days) {
        Some([one, other]) => Err(Refusal::invalid(
            field,
            format!("would make {} overlap {} in a bucket", quoted(&one.classification), quoted(&other.classification)),
        )),
        _ => Ok(()),
    }
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Bucket {
    pub name: String,
    pub ranges: Vec<i64>,
}

impl Kept for Bucket {
    const REGISTER: Register = Register::Bucket;
    const NOUN: &str = "delinquency bucket";
    const ROUTES: [Route; 4] = routes!("/delinquency/buckets", "/{id}", "DELINQUENCY_BUCKET");

    async fn complete(&mut self, context: &Context<'_>, _: Option<&Entry<Self>>) -> Result<()> {
        ensure!(self.ranges.len() <= 100, Refusal::invalid("ranges", "may name at most 100"));
        let mut ranges = Vec::new();
        for &id in &self.ranges {
            ranges.push(find::<Range>(context.tenant, &Key::Id(id)).await?.fields);
        }
        Ok(check_name("name", &self.name).and(check_apart("ranges", ranges.iter().collect()))?)
    }
}
