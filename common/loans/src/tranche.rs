//! Paying a loan out in several parts.

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{BusinessDate, LoanError, Money, Price, Terms, TransactionId};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Tranche {
    /// No other tranche of the loan has it.
    pub number: u16,
    pub expected_on: BusinessDate,
    pub amount: Money,
    /// When it was paid out, and the first id of its transaction.
    pub paid: Option<(BusinessDate, TransactionId)>,
}

impl Tranche {
    pub(crate) const MOST: u16 = 1_000;

    /// The day on which it was paid out, or is expected to be.
    pub fn date(&self) -> BusinessDate {
        self.paid.map_or(self.expected_on, |(on, _)| on)
    }

    pub fn is_open(&self) -> bool {
        self.paid.is_none()
    }
}

/// One line of a plan of disbursements.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct PlannedTranche {
    /// Of the tranche that it keeps or changes.
    pub number: Option<u16>,
    pub expected_on: BusinessDate,
    pub amount: Money,
}

/// A charge that each tranche gets, those that are added later too.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct TrancheFee {
    pub definition: i32,
    pub price: Price,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct TrancheRules {
    pub most: u16,
    /// Whether an application must list them. Otherwise each disbursement makes its own.
    pub are_planned: bool,
    /// The most that the scheduled balance may be with a new one, in major units.
    pub most_outstanding: Option<Decimal>,
}

/// How much more than was applied for may be approved and paid out.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub enum Allowance {
    Percent(u32),
    /// In major units.
    Flat(u32),
}

impl Allowance {
    pub(crate) fn on_top_of(self, applied_for: Money, terms: &Terms) -> Result<Money, LoanError> {
        let more = match self {
            Self::Percent(percent) => applied_for.times(percent.into(), 100, terms.clauses.ties)?,
            Self::Flat(amount) => terms.currency.round(amount.into())?,
        };
        (applied_for + more).within_limit()
    }
}
