use crate::{BusinessDate, Money};

/// Why a loan refused its terms or a change.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LoanError {
    #[error("{field} {rule}")]
    Invalid { field: &'static str, rule: String },
    #[error("an amount exceeds the limit of {} minor units", Money::LIMIT.minor())]
    AmountTooLarge,
    #[error("the loan has reached its limit of {limit} {what}")]
    TooMany { what: &'static str, limit: usize },
    /// The change replays earlier payments. Supply them with [`Loan::with_payments`](crate::Loan::with_payments).
    #[error("the loan's payments must be loaded to replay them")]
    PaymentsNotLoaded,
}

impl LoanError {
    pub(crate) fn invalid(field: &'static str, rule: impl Into<String>) -> Self {
        Self::Invalid { field, rule: rule.into() }
    }

    pub(crate) fn before_disbursement(field: &'static str, date: BusinessDate, disbursed_on: BusinessDate) -> Self {
        Self::invalid(field, format!("{date} is before the disbursement on {disbursed_on}"))
    }

    pub(crate) fn in_the_future(field: &'static str, date: BusinessDate, today: BusinessDate) -> Self {
        Self::invalid(field, format!("{date} is after the business date {today}"))
    }
}
