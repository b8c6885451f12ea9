use crate::Objection;

/// The most that a loan may owe or be paid. It leaves room to add thousands of such amounts.
pub(crate) const MOST_MINOR_UNITS: i64 = 1_000_000_000_000_000;

/// Why a loan refused its terms or a change. `field` names the value that is to blame.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum LoanError {
    /// A value that no loan would take.
    #[error("{field} {rule}")]
    Invalid { field: &'static str, rule: String },
    /// A change that this loan does not allow now.
    #[error("{field} {objection}")]
    Refused { field: &'static str, objection: Objection },
    #[error("an amount exceeds the limit of {MOST_MINOR_UNITS} minor units")]
    AmountTooLarge,
    #[error("the loan has reached its limit of {limit} {what}")]
    TooMany { what: &'static str, limit: usize },
    /// The change replays transactions. Supply them with [`Loan::with_history`](crate::Loan::with_history).
    #[error("the loan's history must be loaded to replay it")]
    HistoryNotLoaded,
}

impl LoanError {
    pub(crate) fn invalid(field: &'static str, rule: impl Into<String>) -> Self {
        Self::Invalid { field, rule: rule.into() }
    }
}

impl Objection {
    pub(crate) fn to(self, field: &'static str) -> LoanError {
        LoanError::Refused { field, objection: self }
    }
}
