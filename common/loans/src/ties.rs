//! What becomes of exactly half a minor unit.

use rust_decimal::{Decimal, RoundingStrategy};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Ties {
    #[default]
    ToEven,
    /// Away from zero.
    Up,
    Down,
}

impl Ties {
    /// By the number of Java's rounding mode, which Apache Fineract is set with.
    pub fn from_code(code: u32) -> Option<Self> {
        match code {
            4 => Some(Self::Up),
            5 => Some(Self::Down),
            6 => Some(Self::ToEven),
            _ => None,
        }
    }

    pub(crate) fn round(self, value: Decimal) -> Decimal {
        let strategy = match self {
            Self::ToEven => RoundingStrategy::MidpointNearestEven,
            Self::Up => RoundingStrategy::MidpointAwayFromZero,
            Self::Down => RoundingStrategy::MidpointTowardZero,
        };
        value.round_dp_with_strategy(0, strategy)
    }

    /// Whether a half above `floor` goes to the next whole number.
    pub(crate) fn raises(self, floor: i128) -> bool {
        match self {
            Self::ToEven => floor % 2 != 0,
            Self::Up => floor >= 0,
            Self::Down => floor < 0,
        }
    }
}
