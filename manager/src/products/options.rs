//! How a product calculates, as Apache Fineract spells it.

use dayend_loans::{
    AfterExcess, Clauses, DaysInMonth, DaysInYear, Frequency, InstallmentRounding, Method, ProductRules, Rest,
    ScheduleType,
};
use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::plumbing::Refusal;
use crate::plumbing::shapes::{choose, code_of};

const DAYS_IN_MONTH: [(u16, DaysInMonth); 2] = [(1, DaysInMonth::Actual), (30, DaysInMonth::Thirty)];
const DAYS_IN_YEAR: [(u16, DaysInYear); 4] =
    [(1, DaysInYear::Actual), (360, DaysInYear::Of360), (364, DaysInYear::Of364), (365, DaysInYear::Of365)];
const AFTER_EXCESS: [(u16, AfterExcess); 3] =
    [(1, AfterExcess::SkipNextPrincipal), (2, AfterExcess::EndSooner), (3, AfterExcess::LowerInstallments)];
const ADJUST_LAST_INSTALLMENT: u16 = 4;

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
    /// 1 the repayment period, 2 days, 3 weeks, 4 months.
    pub recalculation_rest_frequency_type: Option<u16>,
    /// So many of those.
    pub recalculation_rest_frequency_interval: Option<u16>,
    /// A pay-off takes interest until 1 its day, 2 the next rest.
    pub pre_closure_interest_calculation_strategy: Option<u16>,
    /// Progressive: 4 adjust the last unpaid installment. Cumulative: 1 skip the next principal, 2 end sooner,
    /// 3 lower the installments.
    pub reschedule_strategy_method: Option<u16>,
    pub disallow_interest_calculation_on_past_due: Option<bool>,
    pub days_in_year_custom_strategy: Option<LeapYears>,
    /// Whether a late fee stands although a payment that is entered later shows that it was not owed. True unless given.
    pub keep_late_fees: Option<bool>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "UPPERCASE")]
pub enum LoanScheduleType {
    #[default]
    Cumulative,
    Progressive,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub enum LeapYears {
    #[serde(rename = "FULL_LEAP_YEAR")]
    Whole,
    #[serde(rename = "FEB_29_PERIOD_ONLY")]
    LeapDayOnly,
}

impl ProductOptions {
    pub fn of(rules: &ProductRules) -> Self {
        let (method, clauses) = (rules.method, rules.clauses);
        let (rest, interval) = match clauses.rest {
            Rest::DueDates => (1, 1),
            Rest::Daily => (2, 1),
            Rest::Every(frequency) => (2 + u16::from(frequency.code().0), frequency.code().1),
        };
        let after_excess =
            code_of(clauses.after_excess, &AFTER_EXCESS).filter(|_| method.schedule == ScheduleType::Cumulative);
        let unless_usual = |code: u16, usual| Some(code).filter(|&code| code != usual && method.recalculates);
        Self {
            recalculation_rest_frequency_type: unless_usual(rest, 2),
            recalculation_rest_frequency_interval: unless_usual(interval, 1),
            pre_closure_interest_calculation_strategy: unless_usual(1 + u16::from(clauses.pays_off_at_rest), 1),
            reschedule_strategy_method: after_excess.filter(|_| method.recalculates),
            disallow_interest_calculation_on_past_due: Some(clauses.spares_overdue),
            days_in_year_custom_strategy: clauses.counts_leap_day_only.then_some(LeapYears::LeapDayOnly),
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

    pub fn clauses(&self) -> Result<Clauses, Refusal> {
        let counts_leap_day_only = self.days_in_year_custom_strategy == Some(LeapYears::LeapDayOnly);
        if !self.is_interest_recalculation_enabled {
            return Ok(Clauses { counts_leap_day_only, ..Clauses::default() });
        }
        let every = self.recalculation_rest_frequency_interval.unwrap_or(1);
        let rests = [
            (1, Rest::DueDates),
            (2, if every == 1 { Rest::Daily } else { Rest::Every(Frequency::Days(every)) }),
            (3, Rest::Every(Frequency::Weeks(every))),
            (4, Rest::Every(Frequency::Months(every))),
        ];
        let after_excess: &[_] = match self.loan_schedule_type {
            LoanScheduleType::Progressive => &[(ADJUST_LAST_INSTALLMENT, AfterExcess::default())],
            LoanScheduleType::Cumulative => &AFTER_EXCESS,
        };
        let (pay_off, excess) = (self.pre_closure_interest_calculation_strategy, self.reschedule_strategy_method);
        Ok(Clauses {
            rest: choose(
                "recalculationRestFrequencyType",
                self.recalculation_rest_frequency_type.unwrap_or(2),
                &rests,
            )?,
            pays_off_at_rest: choose(
                "preClosureInterestCalculationStrategy",
                pay_off.unwrap_or(1),
                &[(1, false), (2, true)],
            )?,
            after_excess: excess
                .map_or(Ok(AfterExcess::default()), |code| choose("rescheduleStrategyMethod", code, after_excess))?,
            spares_overdue: self.disallow_interest_calculation_on_past_due == Some(true),
            counts_leap_day_only,
            ..Clauses::default()
        })
    }

    pub fn method(&self) -> Result<Method, Refusal> {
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
                .then(|| basis_points(self.disbursed_amount_percentage_for_down_payment))
                .transpose()?,
            recalculates: self.is_interest_recalculation_enabled,
            ..Method::default()
        })
    }
}

/// Of a down payment.
pub fn basis_points(percent: Option<Decimal>) -> Result<u16, Refusal> {
    const FIELD: &str = "disbursedAmountPercentageForDownPayment";
    let points = percent.ok_or_else(|| Refusal::missing(FIELD))?.saturating_mul(Decimal::ONE_HUNDRED);
    let whole = points.to_u16().filter(|_| points.is_integer());
    whole.ok_or_else(|| Refusal::invalid(FIELD, "must lie between 0 and 100, with at most two decimals"))
}
