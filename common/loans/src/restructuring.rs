//! Re-aging and re-amortization: what is asked for, and what it leaves in the schedule.

use crate::{BusinessDate, Frequency, InstallmentId, LoanError, Money, Ties, schedule};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Restructuring {
    /// All that is unpaid moves into a new run of installments.
    ReAge(ReAge),
    /// What is overdue is spread over the installments that are left.
    ReAmortize {
        /// Whether its interest is too, in equal shares. Otherwise that is carried over.
        splits_interest: bool,
    },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ReAge {
    pub first_due_on: BusinessDate,
    pub installments: u16,
    pub frequency: Frequency,
    pub interest: ReAgeInterest,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ReAgeInterest {
    /// It is earned as before.
    RunsOn,
    /// It stops. What is earned so far is split evenly.
    Earned,
    /// It stops. All that the old schedule had is split evenly.
    Full,
}

/// The dates of a loan that has been re-aged.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Grid {
    pub first_due_on: BusinessDate,
    pub frequency: Frequency,
    /// The first installment on it.
    pub from: InstallmentId,
    /// The number of the re-age's first transaction.
    pub entered_as: i32,
    /// Whether the interest has stopped for good, whatever rate is agreed later.
    pub is_frozen: bool,
}

/// Interest that an installment owes whatever the balance.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct FixedInterest {
    pub installment: InstallmentId,
    pub amount: Money,
    /// Whether it takes the place of the interest that the periods before it would carry over.
    pub starts_afresh: bool,
}

/// A part of a charge that stands in another installment than that of its date.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ChargePortion {
    pub charge: usize,
    pub installment: InstallmentId,
    pub amount: Money,
}

impl FixedInterest {
    /// It is earned evenly over its period.
    #[inline]
    pub(crate) fn earned_by(
        self,
        day: BusinessDate,
        starts_on: BusinessDate,
        due_on: BusinessDate,
        ties: Ties,
    ) -> Result<Money, LoanError> {
        match day {
            _ if day >= due_on || self.amount.is_zero() => Ok(self.amount),
            _ => schedule::share_of(self.amount, (day - starts_on).max(0), (due_on - starts_on).max(1), ties),
        }
    }
}
