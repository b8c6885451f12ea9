use std::fmt;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::LoanError;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, ToSchema)]
pub struct LoanId(pub i64);

impl LoanId {
    /// It stands where something is about no one loan.
    pub const NONE: Self = Self(0);
}

impl fmt::Display for LoanId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The loan's id followed by six digits that count its transactions. It needs no sequence in the database, and a
/// night that is interrupted posts under the same ids as one that is not.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, ToSchema)]
pub struct TransactionId(pub i64);

impl TransactionId {
    pub const PER_LOAN: i64 = 1_000_000;

    pub fn new(loan: LoanId, number: i32) -> Result<Self, LoanError> {
        if i64::from(number) >= Self::PER_LOAN {
            return Err(LoanError::TooMany { what: "transactions", limit: Self::PER_LOAN as usize - 1 });
        }
        Ok(Self(loan.0 * Self::PER_LOAN + i64::from(number)))
    }

    pub fn loan(self) -> LoanId {
        LoanId(self.0 / Self::PER_LOAN)
    }

    pub fn number(self) -> i32 {
        (self.0 % Self::PER_LOAN) as i32
    }

    /// All ids that a loan's transactions can have.
    pub fn range_of(loan: LoanId) -> RangeInclusive<i64> {
        loan.0 * Self::PER_LOAN..=(loan.0 + 1) * Self::PER_LOAN - 1
    }
}

/// Names an installment of one loan, whatever becomes of its date and of its place in the schedule.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct InstallmentId(pub u16);

impl InstallmentId {
    /// The one that holds what falls due after maturity.
    pub const AFTER_MATURITY: Self = Self(u16::MAX);
    const LATER_DOWN_PAYMENTS: u16 = 1 << 15;
    /// For those that extra terms and tranches may add later.
    const SPARE: u16 = 8_000;

    pub(crate) fn of_down_payment(tranche: u16) -> Self {
        Self(Self::LATER_DOWN_PAYMENTS + tranche)
    }

    /// Whether so many regular ones can be numbered from here on.
    pub(crate) fn has_room_for(self, count: u16) -> bool {
        self.0.saturating_add(count) < Self::LATER_DOWN_PAYMENTS - Self::SPARE
    }

    /// Whether it is the down payment of a tranche after the first. It stands among the others by its date.
    #[inline]
    pub fn is_later_down_payment(self) -> bool {
        (Self::LATER_DOWN_PAYMENTS..u16::MAX).contains(&self.0)
    }
}
