use crate::{BusinessDate, Money};

/// Why a loan refused its terms or a change.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LoanError {
    /// A value that no loan would take.
    #[error("{field} {rule}")]
    Invalid { field: &'static str, rule: String },
    /// A change that this loan does not allow now. The code is Apache Fineract's, where it has one.
    #[error("{field} {rule}")]
    Refused { code: &'static str, field: &'static str, rule: String },
    #[error("an amount exceeds the limit of {} minor units", Money::LIMIT.minor())]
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

    pub(crate) fn refused(code: &'static str, field: &'static str, rule: impl Into<String>) -> Self {
        Self::Refused { code, field, rule: rule.into() }
    }

    pub(crate) fn before_disbursement(field: &'static str, date: BusinessDate, disbursed_on: BusinessDate) -> Self {
        Self::refused(
            "cannot.be.before.first.disbursement.date",
            field,
            format!("{date} is before the disbursement on {disbursed_on}"),
        )
    }

    pub(crate) fn in_the_future(field: &'static str, date: BusinessDate, today: BusinessDate) -> Self {
        Self::refused("cannot.be.a.future.date", field, format!("{date} is after the business date {today}"))
    }
}
