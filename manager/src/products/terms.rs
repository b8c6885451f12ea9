//! The terms that a product proposes and an application may change.

use dayend_loans::{
    Amortization, Clauses, Frequency, Grace, InterestPeriod, InterestType, Loan, Method, PaymentStrategy, ProductRules,
};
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
/// The whole term has no fixed number.
const RATE_PERIODS_A_YEAR: [(u16, Option<u16>); 5] =
    [(0, Some(365)), (1, Some(52)), (2, Some(12)), (3, Some(1)), (4, None)];
/// A rate for the whole term seldom divides evenly into a year's.
const RATE_DECIMALS: u32 = 12;
const STRATEGIES: [(&str, PaymentStrategy); 9] = [
    ("mifos-standard-strategy", PaymentStrategy::Standard),
    ("creocore-strategy", PaymentStrategy::Standard),
    ("principal-interest-penalties-fees-order-strategy", PaymentStrategy::PrincipalFirst),
    ("interest-principal-penalties-fees-order-strategy", PaymentStrategy::InterestFirst),
    (
        "due-penalty-fee-interest-principal-in-advance-principal-penalty-fee-interest-strategy",
        PaymentStrategy::DueThenPrincipal,
    ),
    (
        "due-penalty-interest-principal-fee-in-advance-penalty-interest-principal-fee-strategy",
        PaymentStrategy::DueThenPenalties,
    ),
    ("early-repayment-strategy", PaymentStrategy::EarlyRepayment),
    ("heavensfamily-strategy", PaymentStrategy::HeavensFamily),
    ("rbi-india-strategy", PaymentStrategy::RbiIndia),
];
const ADVANCED_STRATEGY: &str = "advanced-payment-allocation-strategy";

/// Apache Fineract's old numbers for the strategies, which its older clients still send.
pub const STRATEGY_NUMBERS: [(u16, &str); 7] = [
    (1, "mifos-standard-strategy"),
    (2, "heavensfamily-strategy"),
    (3, "creocore-strategy"),
    (4, "rbi-india-strategy"),
    (5, "principal-interest-penalties-fees-order-strategy"),
    (6, "interest-principal-penalties-fees-order-strategy"),
    (7, "early-repayment-strategy"),
];

pub fn strategies() -> impl Iterator<Item = &'static str> {
    STRATEGIES.into_iter().map(|(code, _)| code).chain([ADVANCED_STRATEGY])
}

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
    /// 0 a day, 1 a week, 2 a month, 3 a year, 4 the whole term.
    pub interest_rate_frequency_type: Option<u16>,
    /// 0 declining balance, 1 flat.
    pub interest_type: Option<u16>,
    /// 0 equal principal, 1 equal installments.
    pub amortization_type: Option<u16>,
    /// 0 daily, 1 the repayment period.
    pub interest_calculation_period_type: Option<u16>,
    pub grace_on_arrears_ageing: Option<u16>,
    /// Such as mifos-standard-strategy or advanced-payment-allocation-strategy.
    pub transaction_processing_strategy_code: Option<String>,
    /// HORIZONTAL or VERTICAL, for the advanced strategy.
    pub loan_schedule_processing_type: Option<Processing>,
    /// So many first installments have no principal.
    pub grace_on_principal_payment: Option<u16>,
    /// The interest of so many first installments is due later.
    pub grace_on_interest_payment: Option<u16>,
    /// So many first installments of a cumulative loan earn no interest.
    pub grace_on_interest_charged: Option<u16>,
    /// The last installment is due so many units of the repayment frequency after the start.
    pub fixed_length: Option<u16>,
    /// Due dates count from 1 the disbursement, 2 the application.
    pub repayment_start_date_type: Option<u16>,
    /// The most that a loan may still owe when it is closed by hand.
    pub in_arrears_tolerance: Option<Decimal>,
    pub allow_partial_period_interest_calculation: Option<bool>,
    pub interest_recognition_on_disbursement_date: Option<bool>,
    pub allow_full_term_for_tranche: Option<bool>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "UPPERCASE")]
pub enum Processing {
    Horizontal,
    Vertical,
}

impl LoanTerms {
    pub fn of(rules: &ProductRules) -> Self {
        Self::under(rules, rules.frequency, rules.method, rules.clauses)
    }

    /// All that it has been given, with its rate for a year.
    pub fn of_loan(loan: &Loan) -> Self {
        let (terms, major) = (loan.terms(), |amount| loan.currency().major(amount));
        let particulars = &loan.record().particulars;
        Self {
            principal: Some(major(particulars.application.map_or(terms.principal, |application| application.proposed))),
            number_of_repayments: Some(terms.repayments),
            interest_rate_per_period: Some(terms.annual_rate_percent),
            interest_rate_frequency_type: Some(3),
            fixed_length: terms.clauses.fixed_length,
            in_arrears_tolerance: particulars.overrides.tolerance.map(major),
            ..Self::under(&loan.product().rules, terms.frequency, terms.method, terms.clauses)
        }
    }

    fn under(rules: &ProductRules, frequency: Frequency, method: Method, clauses: Clauses) -> Self {
        let (unit, every) = frequency.code();
        let strategy = STRATEGIES.iter().find(|known| known.1 == clauses.strategy && rules.allocations.is_empty());
        Self {
            repayment_every: Some(every),
            repayment_frequency_type: Some(unit),
            interest_type: code_of(method.interest, &INTEREST_TYPES),
            amortization_type: code_of(method.amortization, &AMORTIZATIONS),
            interest_calculation_period_type: code_of(method.interest_period, &INTEREST_PERIODS),
            grace_on_arrears_ageing: Some(method.grace_days),
            transaction_processing_strategy_code: Some(strategy.map_or(ADVANCED_STRATEGY, |known| known.0).into()),
            grace_on_principal_payment: Some(clauses.grace.principal),
            grace_on_interest_payment: Some(clauses.grace.interest_payment),
            grace_on_interest_charged: Some(clauses.grace.interest_charged),
            repayment_start_date_type: Some(1 + u16::from(clauses.counts_from_submission)),
            in_arrears_tolerance: Some(rules.tolerance),
            allow_partial_period_interest_calculation: Some(clauses.has_partial_periods),
            interest_recognition_on_disbursement_date: Some(clauses.earns_on_disbursement_day),
            allow_full_term_for_tranche: Some(clauses.has_full_term_tranches),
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

    /// Those that are given, in place of these.
    pub fn clauses(&self, others: Clauses) -> Result<Clauses, Refusal> {
        let start = self.repayment_start_date_type.filter(|&code| code != 0);
        let start = start.map(|code| choose("repaymentStartDateType", code, &[(1, false), (2, true)])).transpose()?;
        Ok(Clauses {
            grace: Grace {
                principal: self.grace_on_principal_payment.unwrap_or(others.grace.principal),
                interest_payment: self.grace_on_interest_payment.unwrap_or(others.grace.interest_payment),
                interest_charged: self.grace_on_interest_charged.unwrap_or(others.grace.interest_charged),
            },
            fixed_length: self.fixed_length.or(others.fixed_length).filter(|&length| length > 0),
            counts_from_submission: start.unwrap_or(others.counts_from_submission),
            strategy: self.strategy()?.unwrap_or(others.strategy),
            earns_on_disbursement_day: self
                .interest_recognition_on_disbursement_date
                .unwrap_or(others.earns_on_disbursement_day),
            has_partial_periods: self.allow_partial_period_interest_calculation.unwrap_or(others.has_partial_periods),
            has_full_term_tranches: self.allow_full_term_for_tranche.unwrap_or(others.has_full_term_tranches),
            ..others
        })
    }

    pub fn frequency(&self, otherwise: Frequency) -> Result<Frequency, Refusal> {
        let (unit, every) = otherwise.code();
        let frequency =
            Frequency::from_code(self.repayment_frequency_type.unwrap_or(unit), self.repayment_every.unwrap_or(every));
        frequency.ok_or_else(|| Refusal::invalid("repaymentFrequencyType", "must lie between 0 and 3"))
    }

    pub fn annual_rate(&self, product: &Self) -> Result<Option<Decimal>, Refusal> {
        let (periods, unit) = (self.rate_periods(product)?, |terms: &Self| terms.interest_rate_frequency_type);
        let has_other_unit = unit(self).is_some_and(|own| own != unit(product).unwrap_or(3));
        match self.interest_rate_per_period {
            None if product.interest_rate_per_period.is_some() && has_other_unit => {
                Err(Refusal::invalid("interestRatePerPeriod", "must be given, since its unit is not the product's"))
            }
            own => Ok(own.or(product.interest_rate_per_period).map(|rate| annual(rate, periods))),
        }
    }

    /// How many of the rate's periods make a year.
    pub fn rate_periods(&self, product: &Self) -> Result<Decimal, Refusal> {
        let unit = self.interest_rate_frequency_type.or(product.interest_rate_frequency_type).unwrap_or(3);
        if let Some(periods) = choose("interestRateFrequencyType", unit, &RATE_PERIODS_A_YEAR)? {
            return Ok(periods.into());
        }
        let (unit, every) = self.frequency(product.frequency(Frequency::MONTHLY)?)?.code();
        let repayments = self.number_of_repayments.or(product.number_of_repayments);
        let units = u32::from(every) * u32::from(repayments.ok_or_else(|| Refusal::missing("numberOfRepayments"))?);
        Ok(Decimal::from([365, 52, 12][usize::from(unit)]) / Decimal::from(units.max(1)))
    }

    /// Whether the strategy is the one with the product's own allocation, if one is named.
    pub fn is_advanced(&self) -> Option<bool> {
        self.transaction_processing_strategy_code.as_ref().map(|code| code == ADVANCED_STRATEGY)
    }

    fn strategy(&self) -> Result<Option<PaymentStrategy>, Refusal> {
        let Some(code) = self.transaction_processing_strategy_code.as_deref() else { return Ok(None) };
        match STRATEGIES.iter().find(|(known, _)| *known == code) {
            Some(&(_, strategy)) => Ok(Some(strategy)),
            None if code == ADVANCED_STRATEGY => Ok(Some(PaymentStrategy::Standard)),
            None => {
                let known = STRATEGIES.map(|(known, _)| known).join(", ");
                let rule = format!("must be {known} or {ADVANCED_STRATEGY}; dayend does not support {}", quoted(code));
                Err(Refusal::invalid("transactionProcessingStrategyCode", rule))
            }
        }
    }
}

/// From the rate for one of so many periods a year.
pub fn annual(rate: Decimal, periods: Decimal) -> Decimal {
    let exact = rate.saturating_mul(periods);
    (if periods.is_integer() { exact } else { exact.round_dp(RATE_DECIMALS) }).normalize()
}
