//! A synthetic book that looks like a real one. The same seed and business date give the same book.

use std::sync::Arc;

use dayend_loans::{
    Amortization, BusinessDate, BuyDownRules, ChargeAmount, Currency, DaysInMonth, DaysInYear, Edition, Frequency,
    InterestType, Money, OverdueCharge, Part, Product, ProductRules, ScheduleType, SettlementTerms, Terms,
};
use dayend_store::{NewProduct, StoreError};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::full_mix::{self, Fate};
use super::intake::{Application, Intake, Verdict};
use super::past::Past;
use super::source::BATCH_SIZE;
use super::totals::Totals;
use crate::plumbing::{Explain as _, Progress, Result, Tenant, bail};

const PERCENT_IN_ARREARS: u32 = 8;
const PERCENT_WITHOUT_INTEREST: u32 = 5;
const TERMS_IN_MONTHS: [u16; 10] = [6, 12, 12, 18, 24, 36, 36, 48, 60, 60];

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Generated {
    pub loans: u64,
    /// Made by an earlier call with this seed.
    pub already_there: u64,
    pub principal: Totals,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema, clap::ValueEnum)]
#[serde(rename_all = "camelCase")]
pub enum Mix {
    /// Five common products
    #[default]
    Usual,
    /// Ten products, with tranches, financed fees, refunds, new terms and sales
    Full,
}

pub async fn generate(
    tenant: &Tenant,
    by: &str,
    loans: u64,
    (seed, mix): (u64, Mix),
    progress: &dyn Progress,
) -> Result<Generated> {
    let mut samples = Vec::from(sample_products());
    let (mut settlement, mut prefix) = (None, 'S');
    if mix == Mix::Full {
        samples.extend(full_mix::products(&samples[0].2));
        (settlement, prefix) = (Some(full_mix::prepare(tenant).await?), 'F');
    }
    add_products(tenant, &samples).await?;
    let mut intake = Intake::begin(tenant, false, None).await?;
    let names = samples.into_iter().flat_map(|(name, percent, _)| std::iter::repeat_n(name, percent));
    let products = names.map(|name| intake.catalog.product_named(name).cloned()).collect::<Option<_>>();
    let products = products.context("a sample product is missing")?;
    let currency = intake.catalog.currency("USD")?;
    let mut dice =
        Dice { random: ChaCha8Rng::seed_from_u64(seed), products, currency, today: intake.today, settlement };

    progress.stage("Generating", Some(loans));
    let mut new = 0;
    for first in (1..=loans).step_by(BATCH_SIZE) {
        let numbers = (first..=loans).take(BATCH_SIZE);
        for verdict in
            intake.take(numbers.map(|number| dice.loan(format!("{prefix}{seed}-{number:08}"))).collect()).await?
        {
            match verdict {
                Verdict::New => new += 1,
                Verdict::Known(_) => {}
                Verdict::Refused(error) => bail!("cannot generate loans at this business date: {error}"),
            }
        }
        progress.reached(loans.min(first - 1 + BATCH_SIZE as u64));
    }
    Ok(Generated { loans: new, already_there: loans - new, principal: intake.commit(by).await?.principal })
}

/// Each with its share of the book in percent.
fn sample_products() -> [(&'static str, usize, ProductRules); 5] {
    let with_late_fee = |amount| ProductRules {
        overdue_charges: vec![OverdueCharge { id: 0, amount, repeats: None }],
        ..ProductRules::default()
    };
    let consumer = with_late_fee(ChargeAmount::PercentOfInstallment(5.into()));
    let mut business = with_late_fee(ChargeAmount::PercentOfPrincipal(2.into()));
    business.method.schedule = ScheduleType::Cumulative;
    business.method.amortization = Amortization::EqualPrincipal;
    (business.method.days_in_month, business.method.days_in_year) = (DaysInMonth::Actual, DaysInYear::Actual);
    let mut flat = with_late_fee(ChargeAmount::Flat(15.into()));
    (flat.method.schedule, flat.method.interest) = (ScheduleType::Cumulative, InterestType::Flat);
    let (mut daily, mut merchant) = (consumer.clone(), consumer.clone());
    daily.method.recalculates = true;
    merchant.buy_down = Some(BuyDownRules { income: Part::Interest, paid_by_merchant: true });
    [
        ("sample-consumer", 50, consumer),
        ("sample-recalculating", 10, daily),
        ("sample-buy-down", 10, merchant),
        ("sample-business", 20, business),
        ("sample-flat", 10, flat),
    ]
}

async fn add_products(tenant: &Tenant, samples: &[(&str, usize, ProductRules)]) -> Result<()> {
    let mut writer = tenant.store.begin().await?;
    for (name, _, rules) in samples {
        match writer.put_product(None, NewProduct::standard(name, rules.clone())).await {
            Ok(_) | Err(StoreError::Duplicate("name")) => {}
            Err(error) => return Err(error.into()),
        }
    }
    Ok(writer.commit().await?)
}

struct Dice {
    random: ChaCha8Rng,
    /// Each as often as its share.
    products: Vec<Arc<Product>>,
    currency: Currency,
    today: BusinessDate,
    /// Only the full mix has it.
    settlement: Option<SettlementTerms>,
}

impl Dice {
    /// Uses only the generator's raw output, which no release of its library changes.
    fn below(&mut self, limit: u32) -> u32 {
        self.random.next_u32() % limit
    }

    fn loan(&mut self, external_id: String) -> Application {
        let roll = self.below(self.products.len() as u32) as usize;
        let product = self.products[roll].clone();
        let repayments = TERMS_IN_MONTHS[self.below(TERMS_IN_MONTHS.len() as u32) as usize];
        let in_arrears = self.below(100) < PERCENT_IN_ARREARS;
        // A loan in arrears is old enough to have missed an installment.
        let youngest = if in_arrears { 36 } else { 1 };
        let age_days = youngest + self.below(u32::from(repayments) * 30 - 3 - youngest);
        // Most arrears are recent.
        let unpaid_days =
            if in_arrears { 36 + self.below(200) * self.below(100) * self.below(100) / 10_000 } else { 0 };
        let hundreds = 10 + self.below(40 + 6 * u32::from(repayments));
        let basis_points =
            if self.below(100) < PERCENT_WITHOUT_INTEREST { 0 } else { 450 + self.below(1_200) + self.below(1_200) };
        let terms = Terms {
            currency: self.currency,
            principal: Money::from_minor(i64::from(hundreds) * 10_000),
            annual_rate_percent: Decimal::new(basis_points.into(), 2).normalize(),
            repayments,
            frequency: Frequency::MONTHLY,
            disbursed_on: self.today - age_days.cast_signed(),
            first_due_on: None,
            installment: None,
            counted_from: None,
            method: product.rules.method,
            clauses: product.rules.clauses,
            // A seed gives the same book in every release, and the second edition rounds flat installments otherwise.
            edition: if product.rules.method.interest == InterestType::Flat { Edition::First } else { Edition::Second },
        };
        let fate = self.settlement.map(|settlement| Fate { event: self.below(100), sale: self.below(100), settlement });
        Application {
            external_id,
            borrower: None,
            office: None,
            buy_down_fee: product.rules.buy_down.map(|_| Money::from_minor(i64::from(hundreds) * 300)),
            product,
            terms,
            past: Past::PaidUntil(self.today - unpaid_days.cast_signed(), fate),
            own_values: Vec::new(),
        }
    }
}
