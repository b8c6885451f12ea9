//! The terms that a product proposes and an application may change.

use dayend_loans::{Amortization, Frequency, InterestPeriod, InterestType, Method, ProductRules};
use dayend_tables::quoted;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::plumbing::shapes::{choose, code_of};
use crate::plumbing::{Refusal, Result};

const INTEREST_TYPES: [(u16, InterestType); 2] = [(0, InterestType::Declining), (1, InterestType::Flat)];
const AMORTIZATIONS: [(u16, Amortization); 2] =
    [(0, Amortization::EqualPrincipal), (1, Amortization::EqualInstallments)];
const INTEREST_PERIODS: [(u16, InterestPeriod); 2] = [(0, InterestPeriod::Daily), (1, InterestPeriod::PerRepayment)];
const RATE_PERIODS_A_YEAR: [(u16, u8); 2] = [(2, 12), (3, 1)];
const STANDARD_STRATEGY: &str = "mifos-standard-strategy";
const ADVANCED_STRATEGY: &str = "advanced-payment-allocation-strategy";

#[derive(Debug, Clone, Default, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct LoanTerms {
    pub principal: Option<Decimal>,
    pub number_of_repayments: Option<u16>,
    pub repayment_every: Option<u16>,
    /// 0 days, 1 weeks, 2 months.
    pub repayment_frequency_type: Option<u8>,
    /// Percent.
    pub interest_rate_per_period: Option<Decimal>,
    /// 2 a month, 3 a year.
    pub interest_rate_frequency_type: Option<u16>,
    /// 0 declining balance, 1 flat.
    pub interest_type: Option<u16>,
    /// 0 equal principal, 1 equal installments.
    pub amortization_type: Option<u16>,
    /// 0 daily, 1 the repayment period.
    pub interest_calculation_period_type: Option<u16>,
    pub grace_on_arrears_ageing: Option<u16>,
    /// mifos-standard-strategy or advanced-payment-allocation-strategy.
    pub transaction_processing_strategy_code: Option<String>,
}

impl LoanTerms {
    pub fn of(rules: &ProductRules) -> Self {
        let ((unit, every), method) = (rules.frequency.code(), rules.method);
        Self {
            repayment_every: Some(every),
            repayment_frequency_type: Some(unit),
            interest_type: code_of(method.interest, &INTEREST_TYPES),
            amortization_type: code_of(method.amortization, &AMORTIZATIONS),
            interest_calculation_period_type: code_of(method.interest_period, &INTEREST_PERIODS),
            grace_on_arrears_ageing: Some(method.grace_days),
            transaction_processing_strategy_code: Some(
                if rules.allocations.is_empty() { STANDARD_STRATEGY } else { ADVANCED_STRATEGY }.into(),
            ),
            ..Self::default()
        }
    }

    pub fn method(&self, mut method: Method) -> Result<Method, Refusal> {
        if let Some(code) = self.interest_type {
            method.interest = choose("interestType", code, &INTEREST_TYPES)?;
        }
        if let Some(code) = self.amortization_type {
            method.amortization = choose("amortizationType", code, &AMORTIZATIONS)?;
        }
        if let Some(code) = self.interest_calculation_period_type {
            method.interest_period = choose("interestCalculationPeriodType", code, &INTEREST_PERIODS)?;
        }
        Ok(Method { grace_days: self.grace_on_arrears_ageing.unwrap_or(method.grace_days), ..method })
    }

    pub fn frequency(&self, otherwise: Frequency) -> Result<Frequency, Refusal> {
        let (unit, every) = otherwise.code();
        let frequency =
            Frequency::from_code(self.repayment_frequency_type.unwrap_or(unit), self.repayment_every.unwrap_or(every));
        frequency.ok_or_else(|| Refusal::invalid("repaymentFrequencyType", "must lie between 0 and 3"))
    }

    pub fn annual_rate(&self, product: &Self) -> Result<Option<Decimal>, Refusal> {
        let periods = self.rate_periods(product)?;
        match self.interest_rate_per_period {
            Some(rate) => Ok(Some(rate.saturating_mul(periods).normalize())),
            None if product.interest_rate_per_period.is_some() && periods != product.rate_periods(product)? => {
                Err(Refusal::invalid("interestRatePerPeriod", "must be given, since its unit is not the product's"))
            }
            None => Ok(product.interest_rate_per_period.map(|rate| rate.saturating_mul(periods).normalize())),
        }
    }

    /// How many of the rate's periods make a year.
    pub fn rate_periods(&self, product: &Self) -> Result<Decimal, Refusal> {
        let unit = self.interest_rate_frequency_type.or(product.interest_rate_frequency_type).unwrap_or(3);
        choose("interestRateFrequencyType", unit, &RATE_PERIODS_A_YEAR).map(Decimal::from)
    }

    /// Whether the strategy is the one with the product's own allocation, if one is named.
    pub fn is_advanced(&self) -> Result<Option<bool>, Refusal> {
        match self.transaction_processing_strategy_code.as_deref() {
            None => Ok(None),
            Some(code @ (STANDARD_STRATEGY | ADVANCED_STRATEGY)) => Ok(Some(code == ADVANCED_STRATEGY)),
            Some(other) => Err(Refusal::invalid(
                "transactionProcessingStrategyCode",
                format!(
                    "must be {STANDARD_STRATEGY} or {ADVANCED_STRATEGY}; dayend does not support {}",
                    quoted(other)
                ),
            )),
        }
    }
}
