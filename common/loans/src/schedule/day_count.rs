//! What share of a year a period is.

use crate::{BusinessDate, DaysInMonth, DaysInYear, Edition, Frequency, InterestPeriod, ScheduleType, Terms};

/// A multiple of the lengths of both kinds of year.
const BOTH_YEARS: i64 = 365 * 366;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum DayCount {
    /// So many units, of a year that has so many, however many days they take.
    Units(i64, i64),
    /// Its days, of a year of this length.
    Days(i64),
    /// Each day counts for the length of its own year, or of the one so many days before.
    AcrossYears(i32),
}

impl DayCount {
    pub(super) fn of(terms: &Terms, starts_on: BusinessDate, due_on: BusinessDate) -> Self {
        let (method, days) = (&terms.method, i64::from(due_on - starts_on));
        let is_regular = || terms.irregular_first_due_on() != Some(due_on);
        let thirty_day_months = |months: u16| match is_regular() {
            true => 30 * i64::from(months),
            false => starts_on.thirty_day_months_until(due_on).into(),
        };
        let is_per_repayment = method.interest_period == InterestPeriod::PerRepayment;
        let has_thirty_days = method.days_in_month == DaysInMonth::Thirty;
        let (is_cumulative, is_first_edition) =
            (method.schedule == ScheduleType::Cumulative, terms.edition == Edition::First);
        match terms.frequency {
            Frequency::Months(months) if is_per_repayment || (has_thirty_days && is_first_edition) => {
                return Self::Units(thirty_day_months(months), 360);
            }
            Frequency::Weeks(_) if is_per_repayment && !is_first_edition => return Self::Units(days, 7 * 52),
            _ => {}
        }
        let year = match method.days_in_year.length() {
            Some(length) => length,
            None if is_cumulative && !is_first_edition => 365,
            None if terms.clauses.counts_leap_day_only && !starts_on.has_leap_day_until(due_on) => 365,
            None if due_on > starts_on.year_end() => {
                return Self::AcrossYears(terms.clauses.earns_on_disbursement_day.into());
            }
            None => starts_on.days_in_year().into(),
        };
        match terms.frequency {
            Frequency::Months(months) if has_thirty_days && is_cumulative && months % 12 == 0 && is_regular() => {
                Self::Units((months / 12).into(), 1)
            }
            Frequency::Months(months) if has_thirty_days => Self::Units(thirty_day_months(months), year),
            _ if has_thirty_days => Self::Units(days, year),
            _ => Self::Days(year),
        }
    }

    /// Where months count alike: the whole ones from its start, and the days left over as a share of the next.
    pub(super) fn stretched(terms: &Terms, starts_on: BusinessDate, due_on: BusinessDate) -> Self {
        let regular = Self::of(terms, starts_on, due_on);
        let (Self::Units(_, year), Frequency::Months(_)) = (regular, terms.frequency) else { return regular };
        let months = (1..).take_while(|&months| starts_on.plus_months(months) <= due_on).last().unwrap_or(0);
        let (whole_until, next_until) = (starts_on.plus_months(months), starts_on.plus_months(months + 1));
        let (left_over, length) = (i64::from(due_on - whole_until), i64::from(next_until - whole_until));
        Self::Units(30 * (i64::from(months) * length + left_over), year * length)
    }

    /// As a numerator and a denominator.
    pub(super) fn share(self, starts_on: BusinessDate, due_on: BusinessDate) -> (i64, i64) {
        match self {
            Self::Units(units, year) => (units, year),
            Self::Days(year) => ((due_on - starts_on).into(), year),
            Self::AcrossYears(lag) => (
                by_year(starts_on - lag, due_on - lag).map(|(days, year)| days * (BOTH_YEARS / year)).sum(),
                BOTH_YEARS,
            ),
        }
    }
}

/// The days after `from` through `to` in each year, with that year's length.
pub(super) fn by_year(mut from: BusinessDate, to: BusinessDate) -> impl Iterator<Item = (i64, i64)> {
    std::iter::from_fn(move || {
        let end = (from < to).then(|| (from + 1).year_end().min(to))?;
        Some(((end - std::mem::replace(&mut from, end)).into(), end.days_in_year().into()))
    })
}

impl DaysInYear {
    pub(crate) fn length(self) -> Option<i64> {
        match self {
            Self::Actual => None,
            Self::Of360 => Some(360),
            Self::Of364 => Some(364),
            Self::Of365 => Some(365),
        }
    }
}
