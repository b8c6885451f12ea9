use rust_decimal::Decimal;

use crate::{BusinessDate, DaysInMonth, DaysInYear, Frequency, InterestPeriod, LoanError, Money, Terms};

/// The time from one due date to the next. Its rate is kept as a fraction, so that interest is rounded only once.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Period {
    pub(crate) due_on: BusinessDate,
    days: i32,
    rate_numerator: Decimal,
    rate_denominator: i64,
}

impl Period {
    pub(crate) fn new(terms: &Terms, starts_on: BusinessDate, due_on: BusinessDate) -> Self {
        let (share, year) = share_of_year(terms, starts_on, due_on);
        Self {
            due_on,
            days: due_on - starts_on,
            rate_numerator: terms.annual_rate_percent.saturating_mul(share.into()),
            rate_denominator: year * 100,
        }
    }

    pub(crate) fn all_of(terms: &Terms) -> Vec<Self> {
        let mut starts_on = terms.disbursed_on;
        let period = |due_on| Self::new(terms, std::mem::replace(&mut starts_on, due_on), due_on);
        (0..terms.repayments).map(|index| terms.due_on(index)).map(period).collect()
    }

    pub(crate) fn rate(&self) -> Decimal {
        self.rate_numerator / Decimal::from(self.rate_denominator)
    }

    pub(crate) fn interest(&self, balance: Money) -> Result<Money, LoanError> {
        balance.times(self.rate_numerator, self.rate_denominator)
    }

    /// The interest on a balance that changes: `balance_days` is the sum of each day's.
    pub(crate) fn interest_on(&self, balance_days: i128) -> Result<Money, LoanError> {
        Money::fraction_of(balance_days, self.rate_numerator, self.rate_denominator * i64::from(self.days.max(1)))
    }

    /// The part of the unrounded interest that the period's first days earn.
    pub(crate) fn interest_after(&self, balance: Money, elapsed_days: i32) -> Result<Money, LoanError> {
        let numerator = self.rate_numerator.saturating_mul(elapsed_days.into());
        balance.times(numerator, self.rate_denominator * i64::from(self.days))
    }
}

/// The period's length as a numerator and the year's as its denominator.
fn share_of_year(terms: &Terms, starts_on: BusinessDate, due_on: BusinessDate) -> (i64, i64) {
    let method = &terms.method;
    let equal_months =
        method.days_in_month == DaysInMonth::Thirty || method.interest_period == InterestPeriod::PerRepayment;
    if let (Frequency::Months(months), true) = (terms.frequency, equal_months) {
        let irregular = terms.irregular_first_due_on() == Some(due_on);
        return if irregular { (starts_on.thirty_day_months_until(due_on).into(), 360) } else { (months.into(), 12) };
    }
    let days = i64::from(due_on - starts_on);
    match method.days_in_year {
        DaysInYear::Of360 => (days, 360),
        DaysInYear::Of364 => (days, 364),
        DaysInYear::Of365 => (days, 365),
        DaysInYear::Actual => share_of_actual_years(starts_on, due_on),
    }
}

fn share_of_actual_years(starts_on: BusinessDate, due_on: BusinessDate) -> (i64, i64) {
    const BOTH_YEARS: i64 = 365 * 366;
    let (mut share, mut counted_through) = (0, starts_on);
    while counted_through < due_on {
        let piece_end = (counted_through + 1).year_end().min(due_on);
        share += i64::from(piece_end - counted_through) * (BOTH_YEARS / i64::from(piece_end.days_in_year()));
        counted_through = piece_end;
    }
    (share, BOTH_YEARS)
}
