use std::ops::RangeInclusive;

use serde::Serialize;

use crate::{BusinessDate, LoanError, LoanId, Money, Parts};

/// The loan's id followed by six digits that count its transactions. It needs no sequence in the database, and a
/// night that is interrupted posts under the same ids as one that is not.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
pub struct TransactionId(pub i64);

impl TransactionId {
    pub const PER_LOAN: i64 = 1_000_000;

    pub(crate) fn new(loan: LoanId, number: i32) -> Result<Self, LoanError> {
        if i64::from(number) >= Self::PER_LOAN {
            return Err(LoanError::TooMany { what: "transactions", limit: Self::PER_LOAN as usize - 1 });
        }
        Ok(Self(loan.0 * Self::PER_LOAN + i64::from(number)))
    }

    /// All ids that a loan's transactions can have.
    pub fn range_of(loan: LoanId) -> RangeInclusive<i64> {
        loan.0 * Self::PER_LOAN..=(loan.0 + 1) * Self::PER_LOAN - 1
    }
}

/// The numbers are stored. Below 100 they are Apache Fineract's.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum TransactionKind {
    Disbursement = 1,
    Repayment = 2,
    Accrual = 10,
    AccrualAdjustment = 34,
    /// All that was received before the loan was imported, applied as on-time installments.
    PaidBeforeImport = 102,
}

impl TransactionKind {
    const ALL: [Self; 5] =
        [Self::Disbursement, Self::Repayment, Self::Accrual, Self::AccrualAdjustment, Self::PaidBeforeImport];

    pub fn code(self) -> i16 {
        self as i16
    }

    pub fn from_code(code: i64) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| i64::from(kind.code()) == code)
    }

    /// Whether a replay applies it again.
    pub fn is_payment(self) -> bool {
        matches!(self, Self::Repayment | Self::PaidBeforeImport)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Disbursement => "disbursement",
            Self::Repayment => "repayment",
            Self::Accrual => "accrual",
            Self::AccrualAdjustment => "accrual adjustment",
            Self::PaidBeforeImport => "paid before import",
        }
    }
}

/// A movement of money on a loan. None is ever changed: a reversal is a transaction with the opposite amounts.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Transaction {
    pub id: TransactionId,
    pub kind: TransactionKind,
    /// The day on which it counts.
    pub dated_on: BusinessDate,
    /// The business date on which it was posted, or the day being closed.
    pub booked_on: BusinessDate,
    pub parts: Parts,
    pub overpayment: Money,
    pub reverses: Option<TransactionId>,
    /// For a payment that a replay posted anew: its very first transaction.
    pub replaces: Option<TransactionId>,
    /// The position in the chain of the business step that posted it.
    pub step: Option<i16>,
}

impl Transaction {
    pub fn amount(&self) -> Money {
        self.parts.total() + self.overpayment
    }

    /// The id by which a payment is known through all its replays.
    pub fn original_id(&self) -> TransactionId {
        self.replaces.unwrap_or(self.id)
    }

    /// Drops reversals and what they reversed, and puts the rest in the order in which they count.
    pub fn keep_standing(transactions: &mut Vec<Self>) {
        let mut reversed: Vec<_> = transactions.iter().filter_map(|transaction| transaction.reverses).collect();
        reversed.sort_unstable();
        transactions.retain(|t| t.reverses.is_none() && reversed.binary_search(&t.id).is_err());
        transactions.sort_by_key(|transaction| (transaction.dated_on, transaction.original_id()));
    }
}
