use rust_decimal::Decimal;

use super::day_count::{DayCount, by_year};
use super::digits::Digits;
use crate::{BusinessDate, Edition, InstallmentRounding, LoanError, Money, ScheduleType, Terms, Ties};

/// The time from one due date to the next, and what a balance earns in it.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Period {
    pub(crate) starts_on: BusinessDate,
    pub(crate) due_on: BusinessDate,
    annual_rate_percent: Decimal,
    count: DayCount,
    /// The rate for all of it, as a fraction, so that interest is rounded only once.
    rate: (Decimal, i64),
    has_19_digits: bool,
    rounds_each_piece: bool,
    ties: Ties,
}

/// Some days of a period, on which the balance and the rate stay the same.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Piece {
    pub(crate) from: BusinessDate,
    pub(crate) to: BusinessDate,
    pub(crate) balance: Money,
    /// In percent a year, if it is not the agreed one.
    pub(crate) rate: Option<Decimal>,
}

impl Period {
    pub(crate) fn new(terms: &Terms, starts_on: BusinessDate, due_on: BusinessDate) -> Self {
        Self::counted(terms, starts_on, due_on, DayCount::of(terms, starts_on, due_on))
    }

    /// One whose due date was moved.
    pub(crate) fn stretched(terms: &Terms, starts_on: BusinessDate, due_on: BusinessDate) -> Self {
        Self::counted(terms, starts_on, due_on, DayCount::stretched(terms, starts_on, due_on))
    }

    fn counted(terms: &Terms, starts_on: BusinessDate, due_on: BusinessDate, count: DayCount) -> Self {
        let (share, year) = count.share(starts_on, due_on);
        // Such a contract does not come from Apache Fineract's arithmetic, so its ties are exact ones.
        let is_priced_elsewhere = terms.installment.is_some() || terms.method.rounding == InstallmentRounding::Up;
        Self {
            starts_on,
            due_on,
            annual_rate_percent: terms.annual_rate_percent,
            count,
            rate: (terms.annual_rate_percent.saturating_mul(share.into()), year * 100),
            has_19_digits: terms.method.schedule == ScheduleType::Progressive
                && terms.edition != Edition::First
                && !is_priced_elsewhere,
            rounds_each_piece: terms.method.schedule == ScheduleType::Cumulative,
            ties: terms.clauses.ties,
        }
    }

    /// A progressive loan measures a last period whose date has moved.
    pub(crate) fn all_of(terms: &Terms, due_dates: &[BusinessDate]) -> Vec<Self> {
        let (mut starts_on, moved) =
            (terms.starts_on(), due_dates.len().checked_sub(1).filter(|_| ends_off_the_grid(terms, due_dates)));
        let period = |(index, &due_on)| {
            let measure = if Some(index) == moved { Self::stretched } else { Self::new };
            measure(terms, std::mem::replace(&mut starts_on, due_on), due_on)
        };
        due_dates.iter().enumerate().map(period).collect()
    }

    pub(crate) fn rate(&self) -> Decimal {
        self.rate.0 / Decimal::from(self.rate.1)
    }

    /// The sum of the pieces' interest. A progressive loan rounds it once.
    pub(crate) fn interest_on(&self, pieces: &[Piece]) -> Result<Money, LoanError> {
        if self.rounds_each_piece && pieces.len() > 1 {
            return pieces.chunks(1).map(|piece| self.interest_on(piece)).sum();
        }
        let balance_days =
            pieces.iter().map(|piece| i128::from(piece.balance.minor()) * i128::from(piece.to - piece.from));
        let days = i64::from((self.due_on - self.starts_on).max(1));
        let exact = Money::rounded_fraction(balance_days.sum(), self.rate.0, self.rate.1 * days, self.ties)?;
        // Exact arithmetic is far quicker. It gives the same, unless there is a tie or the pieces' rates differ.
        let is_uniform =
            !matches!(self.count, DayCount::AcrossYears(_)) || pieces.iter().all(|piece| piece.from == self.starts_on);
        let is_as_agreed = pieces.iter().all(|piece| piece.rate.is_none());
        if is_as_agreed && (!self.has_19_digits || (is_uniform && !exact.is_near_a_tie)) {
            return Ok(exact.amount);
        }
        let earned = |&Piece { from, to, balance, rate }: &Piece| {
            let factor = self.factor_from(from, rate.unwrap_or(self.annual_rate_percent));
            Digits::from(balance.minor()).times(factor).over(self.due_on - from).times(to - from)
        };
        let sum = pieces.iter().filter(|piece| piece.from < piece.to).map(earned).fold(Digits::from(0), Digits::plus);
        Money::round(sum.value().ok_or(LoanError::AmountTooLarge)?, self.ties)
    }

    /// The rate for the days from `from` to the due date. The order of the operations counts.
    fn factor_from(&self, from: BusinessDate, annual_rate_percent: Decimal) -> Digits {
        let (rate, days) = (Digits::from(annual_rate_percent).over(100), self.due_on - from);
        let factor = match self.count {
            DayCount::Units(units, year) => {
                rate.times(Digits::from(units).over(year)).times(days).over(self.due_on - self.starts_on)
            }
            DayCount::Days(year) => rate.times(Digits::from(days).over(year)),
            DayCount::AcrossYears(lag) => {
                let shares = by_year(from - lag, self.due_on - lag).map(|(days, year)| Digits::from(days).over(year));
                rate.times(shares.fold(Digits::from(0), Digits::plus))
            }
        };
        factor.as_factor()
    }
}

pub(crate) fn ends_off_the_grid(terms: &Terms, due_dates: &[BusinessDate]) -> bool {
    terms.is_progressive() && due_dates.last().is_some_and(|&last| last != terms.grid_date(due_dates.len() as u16 - 1))
}
