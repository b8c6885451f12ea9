//! A loan product in Apache Fineract's fields, and the rules that they come to.

use std::collections::{BTreeMap, BTreeSet};

use dayend_loans::{
    Allocation, BuyDownRules, Caps, Currency, DaysInMonth, DaysInYear, Frequency, InstallmentRounding, Method,
    OverdueCharge, Part, ProductRules, ScheduleType,
};
use dayend_store::{Catalog, Listing, NewProduct};
use dayend_tables::Cell;
use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::accounts::ProductAccounts;
use super::allocation::PaymentAllocation;
use super::charges::{ChargeDefinition, ChargeDue};
use super::delinquency::Bucket;
use super::limits::{Bounds, Limits};
use super::terms::LoanTerms;
use crate::plumbing::register::find;
use crate::plumbing::shapes::{Link, choose, code_of};
use crate::plumbing::{Key, Refusal, Result, Tenant, ensure};

const DAYS_IN_MONTH: [(u16, DaysInMonth); 2] = [(1, DaysInMonth::Actual), (30, DaysInMonth::Thirty)];
const DAYS_IN_YEAR: [(u16, DaysInYear); 4] =
    [(1, DaysInYear::Actual), (360, DaysInYear::Of360), (364, DaysInYear::Of364), (365, DaysInYear::Of365)];
const MAX_NAME_CHARS: usize = 100;
const PERIODIC_ACCRUAL: u16 = 3;

/// What these fields are called where the loan rules refuse them.
pub const FIELD_NAMES: [(&str, &str); 10] = [
    ("allocation", "paymentAllocation"),
    ("annual_rate", "interestRatePerPeriod"),
    ("buy_down", "enableBuyDownFee"),
    ("currency", "currencyCode"),
    ("down_payment", "disbursedAmountPercentageForDownPayment"),
    ("frequency", "repaymentEvery"),
    ("installment_multiple", "installmentAmountInMultiplesOf"),
    ("late_fee", "charges"),
    ("recalculation", "isInterestRecalculationEnabled"),
    ("repayments", "numberOfRepayments"),
];

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct LoanProduct {
    pub name: String,
    pub short_name: Option<String>,
    pub description: Option<String>,
    pub external_id: Option<String>,
    pub currency_code: Option<String>,
    /// The same for all products of a currency.
    pub digits_after_decimal: Option<u8>,
    #[serde(flatten)]
    pub terms: LoanTerms,
    #[serde(flatten)]
    pub bounds: Bounds,
    #[serde(flatten)]
    pub options: ProductOptions,
    #[serde(flatten)]
    pub buy_down: BuyDownOptions,
    #[serde(flatten)]
    pub accounts: ProductAccounts,
    /// 3 periodic accrual.
    pub accounting_rule: u16,
    pub delinquency_bucket_id: Option<i32>,
    #[serde(default)]
    pub charges: Vec<Link>,
    #[serde(default)]
    pub payment_allocation: Vec<PaymentAllocation>,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct ProductOptions {
    pub loan_schedule_type: LoanScheduleType,
    /// 1 actual, or 30.
    pub days_in_month_type: Option<u16>,
    /// 1 actual, or 360, 364 or 365.
    pub days_in_year_type: Option<u16>,
    pub installment_amount_in_multiples_of: Option<u32>,
    pub installment_rounding: InstallmentRounding,
    pub enable_down_payment: bool,
    pub disbursed_amount_percentage_for_down_payment: Option<Decimal>,
    pub enable_auto_repayment_for_down_payment: bool,
    pub enable_installment_level_delinquency: bool,
    pub is_interest_recalculation_enabled: bool,
    /// 2 daily.
    pub recalculation_rest_frequency_type: Option<u16>,
    /// 1.
    pub recalculation_rest_frequency_interval: Option<u16>,
    /// 1 until the day of the pay-off.
    pub pre_closure_interest_calculation_strategy: Option<u16>,
    /// 4 adjust the last unpaid installment.
    pub reschedule_strategy_method: Option<u16>,
    /// Whether a late fee stands although a payment that is entered later shows that it was not owed. True unless given.
    pub keep_late_fees: Option<bool>,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct BuyDownOptions {
    pub enable_buy_down_fee: bool,
    /// FLAT.
    pub buy_down_fee_calculation_type: Option<String>,
    /// EQUAL_AMORTIZATION.
    pub buy_down_fee_strategy: Option<String>,
    /// FEE or INTEREST.
    pub buy_down_fee_income_type: Option<String>,
    /// True unless given.
    pub merchant_buy_down_fee: Option<bool>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "UPPERCASE")]
pub enum LoanScheduleType {
    #[default]
    Cumulative,
    Progressive,
}

impl LoanProduct {
    /// As it was given, or as the rules of a product from the command line say.
    pub fn of(listing: &Listing) -> Result<Self> {
        let rules = &listing.product.rules;
        if !listing.details.is_empty() {
            let mut given: Self = serde_json::from_value(listing.details.clone().into())?;
            given.options.keep_late_fees = Some(rules.keeps_late_fees);
            return Ok(given);
        }
        Ok(Self {
            name: listing.product.name.clone(),
            short_name: None,
            description: None,
            external_id: None,
            currency_code: None,
            digits_after_decimal: None,
            terms: LoanTerms::of(rules),
            bounds: Bounds::default(),
            options: ProductOptions::of(rules),
            buy_down: rules.buy_down.map(BuyDownOptions::of).unwrap_or_default(),
            accounts: ProductAccounts::of(&listing.product.accounts),
            accounting_rule: PERIODIC_ACCRUAL,
            delinquency_bucket_id: listing.bucket,
            charges: rules.overdue_charges.iter().map(|late_fee| Link { id: late_fee.id.into() }).collect(),
            payment_allocation: Vec::new(),
        })
    }

    pub fn currency(&self, catalog: &Catalog) -> Result<Option<Currency>, Refusal> {
        let Some(code) = &self.currency_code else { return Ok(None) };
        let named = |error| Refusal::of_loan(&error, &FIELD_NAMES);
        let usual = catalog.currency(code).map_err(named)?;
        let given = Currency::new(usual.code(), self.digits_after_decimal.unwrap_or(usual.decimals()))
            .map_err(|_| Refusal::invalid("digitsAfterDecimal", "must be at most 6"))?;
        match given == usual || !catalog.currencies.contains(&usual) {
            true => Ok(Some(given)),
            false => Err(Refusal::invalid(
                "digitsAfterDecimal",
                format!("must be the {} that the book keeps for {usual}", usual.decimals()),
            )),
        }
    }

    pub fn limits(&self, catalog: &Catalog) -> Result<Limits, Refusal> {
        Ok(Limits::new(&self.bounds, self.currency(catalog)?, self.terms.rate_periods(&self.terms)?))
    }

    pub async fn read(&self, tenant: &Tenant, catalog: &Catalog) -> Result<NewProduct> {
        let mut problems =
            Vec::from_iter(choose("accountingRule", self.accounting_rule, &[(PERIODIC_ACCRUAL, ())]).err());
        let buy_down = self.buy_down.read(self.options.loan_schedule_type, &mut problems);
        let accounts = self.accounts.read(catalog, buy_down.map(|rules| rules.paid_by_merchant), &mut problems);
        Refusal::all(problems)?;
        if let Some(bucket) = self.delinquency_bucket_id {
            find::<Bucket>(tenant, &Key::Id(bucket.into())).await?;
        }
        let (limits, terms) = (self.limits(catalog)?, &self.terms);
        limits.check_order()?;
        limits
            .check_values([terms.principal, terms.number_of_repayments.map(Decimal::from), terms.annual_rate(terms)?])
            .map_err(|error| Refusal::of_loan(&error, &FIELD_NAMES))?;
        let (overdue_charges, late_fee_caps) = self.late_fees(tenant, self.currency(catalog)?).await?;
        let rules = ProductRules {
            frequency: self.terms.frequency(Frequency::MONTHLY)?,
            method: self.terms.method(self.options.method()?)?,
            overdue_charges,
            late_fee_caps,
            keeps_late_fees: self.options.keep_late_fees.unwrap_or(true),
            allocations: self.allocations()?,
            collects_down_payment: self.options.enable_auto_repayment_for_down_payment,
            classifies_installments: self.options.enable_installment_level_delinquency,
            buy_down,
        };
        rules.validate().map_err(|error| Refusal::of_loan(&error, &FIELD_NAMES))?;
        let details = serde_json::from_value(serde_json::to_value(self)?)?;
        Ok(NewProduct { name: clean_name(&self.name)?, rules, accounts, bucket: self.delinquency_bucket_id, details })
    }

    async fn late_fees(
        &self,
        tenant: &Tenant,
        currency: Option<Currency>,
    ) -> Result<(Vec<OverdueCharge>, BTreeMap<i32, Caps>)> {
        let ids: BTreeSet<_> = self.charges.iter().map(|link| link.id).collect();
        ensure!(ids.len() == self.charges.len(), Refusal::invalid("charges", "names a charge twice"));
        let (mut late_fees, mut caps) = (Vec::new(), BTreeMap::new());
        for &Link { id } in &self.charges {
            let charge = find::<ChargeDefinition>(tenant, &Key::Id(id)).await?.fields;
            charge.check_usable("charges", currency)?;
            if charge.due()? == ChargeDue::Overdue {
                caps.extend(Some((id as i32, charge.caps())).filter(|_| charge.caps() != Caps::default()));
                late_fees.push(charge.as_late_fee(id)?);
            }
        }
        Ok((late_fees, caps))
    }

    fn allocations(&self) -> Result<Vec<Allocation>, Refusal> {
        let allocations = self
            .payment_allocation
            .iter()
            .filter_map(|allocation| allocation.read().transpose())
            .collect::<Result<Vec<_>, _>>()?;
        match (self.terms.is_advanced()?.unwrap_or(false), allocations.is_empty()) {
            (true, true) => Err(Refusal::missing("paymentAllocation")),
            (false, false) => {
                Err(Refusal::invalid("paymentAllocation", "needs the advanced-payment-allocation-strategy"))
            }
            _ => Ok(allocations),
        }
    }
}

impl ProductOptions {
    fn of(rules: &ProductRules) -> Self {
        let method = rules.method;
        Self {
            loan_schedule_type: if method.schedule == ScheduleType::Progressive {
                LoanScheduleType::Progressive
            } else {
                LoanScheduleType::Cumulative
            },
            days_in_month_type: code_of(method.days_in_month, &DAYS_IN_MONTH),
            days_in_year_type: code_of(method.days_in_year, &DAYS_IN_YEAR),
            installment_amount_in_multiples_of: method.installment_multiple,
            installment_rounding: method.rounding,
            is_interest_recalculation_enabled: method.recalculates,
            keep_late_fees: Some(rules.keeps_late_fees),
            ..Self::default()
        }
    }

    fn method(&self) -> Result<Method, Refusal> {
        let recalculation = [
            ("recalculationRestFrequencyType", self.recalculation_rest_frequency_type, 2),
            ("recalculationRestFrequencyInterval", self.recalculation_rest_frequency_interval, 1),
            ("preClosureInterestCalculationStrategy", self.pre_closure_interest_calculation_strategy, 1),
            ("rescheduleStrategyMethod", self.reschedule_strategy_method, 4),
        ];
        for (field, given, supported) in recalculation.into_iter().filter(|_| self.is_interest_recalculation_enabled) {
            choose(field, given.unwrap_or(supported), &[(supported, ())])?;
        }
        Ok(Method {
            schedule: if self.loan_schedule_type == LoanScheduleType::Progressive {
                ScheduleType::Progressive
            } else {
                ScheduleType::Cumulative
            },
            days_in_month: choose("daysInMonthType", self.days_in_month_type.unwrap_or(1), &DAYS_IN_MONTH)?,
            days_in_year: choose("daysInYearType", self.days_in_year_type.unwrap_or(1), &DAYS_IN_YEAR)?,
            rounding: self.installment_rounding,
            installment_multiple: self.installment_amount_in_multiples_of.filter(|&multiple| multiple > 0),
            down_payment_basis_points: self
                .enable_down_payment
                .then(|| self.down_payment_basis_points())
                .transpose()?,
            recalculates: self.is_interest_recalculation_enabled,
            ..Method::default()
        })
    }

    fn down_payment_basis_points(&self) -> Result<u16, Refusal> {
        const FIELD: &str = "disbursedAmountPercentageForDownPayment";
        let points = self
            .disbursed_amount_percentage_for_down_payment
            .ok_or_else(|| Refusal::missing(FIELD))?
            .saturating_mul(Decimal::ONE_HUNDRED);
        points
            .to_u16()
            .filter(|_| points.is_integer())
            .ok_or_else(|| Refusal::invalid(FIELD, "must lie between 0 and 100, with at most two decimals"))
    }
}

impl BuyDownOptions {
    fn of(rules: BuyDownRules) -> Self {
        Self {
            enable_buy_down_fee: true,
            buy_down_fee_calculation_type: Some("FLAT".into()),
            buy_down_fee_strategy: Some("EQUAL_AMORTIZATION".into()),
            buy_down_fee_income_type: Some(if rules.income == Part::Fees { "FEE" } else { "INTEREST" }.into()),
            merchant_buy_down_fee: Some(rules.paid_by_merchant),
        }
    }

    fn read(&self, schedule: LoanScheduleType, problems: &mut Vec<Refusal>) -> Option<BuyDownRules> {
        if !self.enable_buy_down_fee {
            return None;
        }
        if schedule != LoanScheduleType::Progressive {
            problems.push(Refusal::invalid("enableBuyDownFee", "needs the loanScheduleType PROGRESSIVE"));
        }
        for (field, given, allowed) in [
            ("buyDownFeeCalculationType", &self.buy_down_fee_calculation_type, &["FLAT"][..]),
            ("buyDownFeeStrategy", &self.buy_down_fee_strategy, &["EQUAL_AMORTIZATION"]),
            ("buyDownFeeIncomeType", &self.buy_down_fee_income_type, &["FEE", "INTEREST"]),
        ] {
            match given.as_deref() {
                None => problems.push(Refusal::missing(field)),
                Some(given) if !allowed.contains(&given) => {
                    problems.push(Refusal::invalid(field, format!("must be {}", allowed.join(" or "))))
                }
                Some(_) => {}
            }
        }
        let income = if self.buy_down_fee_income_type.as_deref() == Some("FEE") { Part::Fees } else { Part::Interest };
        Some(BuyDownRules { income, paid_by_merchant: self.merchant_buy_down_fee.unwrap_or(true) })
    }
}

/// Spelled as a cell of a loan file would be read.
pub fn clean_name(name: &str) -> Result<String> {
    let name = Cell::from_text(name).text().into_owned();
    let is_fit = (1..=MAX_NAME_CHARS).contains(&name.chars().count()) && !name.contains(char::is_control);
    ensure!(is_fit, Refusal::invalid("name", format!("needs 1 to {MAX_NAME_CHARS} printable characters")));
    Ok(name)
}
