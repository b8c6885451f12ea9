//! Decimal arithmetic to 19 significant digits, as Apache Fineract does it. It decides a progressive loan's ties.

use rust_decimal::Decimal;
use rust_decimal::RoundingStrategy::MidpointNearestEven;

use crate::{LoanError, Money, Ties};

const DIGITS: u32 = 19;

pub(crate) fn share_of(amount: Money, days: i32, of_days: i32, ties: Ties) -> Result<Money, LoanError> {
    Money::round(Digits::from(days).over(of_days).times(amount.minor()).value().ok_or(LoanError::AmountTooLarge)?, ties)
}

/// Each operation rounds half-even. An overflow leaves nothing.
#[derive(Debug, Clone, Copy)]
pub(super) struct Digits(Option<Decimal>);

impl<T: Into<Decimal>> From<T> for Digits {
    fn from(value: T) -> Self {
        Self(Some(value.into()))
    }
}

impl Digits {
    pub(super) fn plus(self, other: impl Into<Self>) -> Self {
        self.combine(other.into(), Decimal::checked_add)
    }

    pub(super) fn times(self, other: impl Into<Self>) -> Self {
        self.combine(other.into(), Decimal::checked_mul)
    }

    pub(super) fn over(self, other: impl Into<Self>) -> Self {
        self.combine(other.into(), Decimal::checked_div)
    }

    /// A factor keeps 19 decimals, and so fewer digits.
    pub(super) fn as_factor(self) -> Self {
        Self(self.0.map(|value| value.round_dp_with_strategy(DIGITS, MidpointNearestEven)))
    }

    pub(super) fn value(self) -> Option<Decimal> {
        self.0
    }

    fn combine(self, other: Self, operation: fn(Decimal, Decimal) -> Option<Decimal>) -> Self {
        let round = |value: Decimal| {
            let digits = value.mantissa().unsigned_abs().checked_ilog10().map_or(0, |log| log + 1);
            let decimals = value.scale().saturating_sub(digits.saturating_sub(DIGITS));
            value.round_dp_with_strategy(decimals, MidpointNearestEven)
        };
        Self(self.0.zip(other.0).and_then(|(left, right)| operation(left, right)).map(round))
    }
}
