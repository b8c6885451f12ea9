//! What a loan keeps of its move from another system.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{AccountId, BusinessDate, Money};

/// The other system has booked all that happened through the cut-over. The journal here starts with the balances.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Opening {
    /// The cut-over: the last day that the other system has closed.
    pub on: BusinessDate,
    /// So many of the first transactions only tell the history, and book nothing.
    pub transactions: i32,
    /// The late fees that are dated through this day were the other system's to charge.
    pub late_fees_through: BusinessDate,
    /// It takes the other side of each balance.
    pub account: AccountId,
    /// A credit is negative.
    pub balances: Vec<(AccountId, Money)>,
}

/// The other system's figures for a loan whose payments are not known one by one.
#[derive(Debug, Clone, Copy, Default)]
pub struct Balances {
    pub principal: Money,
    pub interest: Option<(Money, InterestBasis)>,
    pub fees: Money,
    pub penalties: Money,
    pub lateness: Lateness,
    /// With the fees and penalties.
    pub overdue: Option<Money>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Lateness {
    /// The principal outstanding tells.
    #[default]
    Unknown,
    Current,
    /// By at least one installment.
    Late,
    Since(BusinessDate),
}

/// Systems mean three different things by the interest that is outstanding.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema, strum::EnumString)]
#[serde(rename_all = "camelCase")]
#[strum(serialize_all = "lowercase")]
pub enum InterestBasis {
    /// What is earned and unpaid.
    #[default]
    Accrued,
    /// What has fallen due and is unpaid.
    Due,
    /// All that is unpaid of the schedule, future installments included.
    Scheduled,
}

/// What a loan's schedule has received, to come to its [`Balances`].
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Position {
    /// So many of the first installments are paid.
    pub paid: u16,
    /// The principal that they have repaid beyond their plan. It is negative if they have repaid less.
    pub prepaid: Money,
    /// Toward the next installment.
    pub principal: Money,
    /// Toward the next ones. If it is negative, the next installment owes so much more.
    pub interest: Money,
}
