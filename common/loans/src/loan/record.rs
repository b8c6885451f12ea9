use std::fmt;

use serde::{Deserialize, Serialize};

use crate::{
    Arrears, BusinessDate, Charge, Event, Installment, Money, Parts, RangeChange, RangeId, Terms, Transaction,
};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct LoanId(pub i64);

impl fmt::Display for LoanId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A loan as it is stored, without its history.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct LoanRecord {
    pub id: LoanId,
    pub terms: Terms,
    pub installments: Vec<Installment>,
    pub charges: Vec<Charge>,
    pub overpaid: Money,
    pub state: LoanState,
}

/// The few figures that a night rewrites.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct LoanState {
    /// The stored version that this was read from. A write succeeds only if it still stands.
    pub version: i64,
    pub status: LoanStatus,
    pub closed_through: Option<BusinessDate>,
    /// How many transactions the loan has.
    pub transactions: i32,
    pub principal_outstanding: Money,
    pub interest_accrued: Money,
    pub range: Option<RangeId>,
    pub arrears: Arrears,
}

/// The numbers are stored, and are Apache Fineract's.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum LoanStatus {
    #[default]
    Active = 300,
    Closed = 600,
    Overpaid = 700,
}

impl LoanStatus {
    /// Loans with a code up to this one take part in a close.
    pub const LAST_OPEN_CODE: i16 = Self::Active as i16;

    pub(crate) fn of(outstanding: Parts, overpaid: Money) -> Self {
        match (outstanding.is_zero(), overpaid.is_zero()) {
            (false, _) => Self::Active,
            (true, true) => Self::Closed,
            (true, false) => Self::Overpaid,
        }
    }

    pub fn code(self) -> i16 {
        self as i16
    }

    pub fn from_code(code: i64) -> Option<Self> {
        [Self::Active, Self::Closed, Self::Overpaid].into_iter().find(|status| i64::from(status.code()) == code)
    }

    pub fn is_open(self) -> bool {
        self.code() <= Self::LAST_OPEN_CODE
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Active => "active",
            Self::Closed => "closed",
            Self::Overpaid => "overpaid",
        }
    }
}

/// What has to be stored beside the loan's state.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Changes {
    pub transactions: Vec<Transaction>,
    pub events: Vec<(BusinessDate, Event)>,
    pub range_changes: Vec<RangeChange>,
    /// Whether installments or charges changed. On most nights they do not.
    pub schedule_changed: bool,
}
