use chrono::NaiveDate;
use rust_decimal::Decimal;

use crate::{LoanStatus, TransactionKind};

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

/// What stands against a change. Amounts are in major units.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Objection {
    #[error("is {}, and must be {} for this", .status.name(), either(.allowed))]
    WrongStatus { status: LoanStatus, allowed: &'static [LoanStatus] },
    #[error("has no application")]
    NoApplication,
    #[error("is charged off")]
    ChargedOff,
    #[error("{date} is after the business date {today}")]
    InTheFuture { date: NaiveDate, today: NaiveDate },
    #[error("{date} is before the disbursement on {disbursed_on}")]
    BeforeDisbursement { date: NaiveDate, disbursed_on: NaiveDate },
    #[error("{date} must not be before {earliest}")]
    BeforePreviousStep { date: NaiveDate, earliest: NaiveDate },
    #[error("{date} is before the last transaction on {last}")]
    BeforeLastTransaction { date: NaiveDate, last: NaiveDate },
    #[error("must not exceed the {0} applied for")]
    MoreThanAppliedFor(Decimal),
    #[error("must not exceed the {0} approved")]
    MoreThanApproved(Decimal),
    #[error("must not exceed the {0} overpaid")]
    MoreThanOverpaid(Decimal),
    #[error("has no {}", .0.name())]
    NothingToUndo(TransactionKind),
    #[error("is reversed already, or is none that can be")]
    NotStanding,
    #[error("is a {}, which cannot be reversed", .0.name())]
    Irreversible(TransactionKind),
    #[error("is paid or waived already")]
    ChargeIsSettled,
    #[error("is due at the disbursement, and the loan is paid out already")]
    AlreadyDisbursed,
    #[error("is a percentage of each installment, which a loan that recalculates interest cannot have")]
    ShareOfMovingInstallment,
    #[error("is {}, and must be active, closed or overpaid for this", .0.name())]
    NotAdjustable(LoanStatus),
    #[error("must not exceed the {0} of the charge that are not adjusted yet")]
    MoreThanCharged(Decimal),
    #[error("has a later waiver of the same charge; undo that first")]
    WaivedAgain,
    #[error("must not exceed the {0} that are written off and not recovered")]
    MoreThanWrittenOff(Decimal),
    #[error("has recovery payments; reverse those first")]
    HasRecoveries,
    #[error("overlaps the pause from {starts_on} to {last_day}")]
    PausesOverlap { starts_on: NaiveDate, last_day: NaiveDate },
    #[error("must be the business date {0}")]
    NotToday(NaiveDate),
    #[error("is not paused")]
    NotPaused,
    #[error("needs a product that has buy down fees enabled")]
    NoBuyDownFees,
    #[error("is no {} of this loan", .0.name())]
    NoSuchDeferral(TransactionKind),
    #[error("{date} is before the fee of {dated_on}")]
    BeforeDeferral { date: NaiveDate, dated_on: NaiveDate },
    #[error("must not exceed the {0} that remain of the fee")]
    MoreThanIsDeferred(Decimal),
    #[error("is a fee with adjustments; reverse those first")]
    DeferralIsAdjusted,
    #[error("needs a progressive schedule with declining interest and equal installments")]
    CannotBeLevelled,
    #[error("has a down payment, and so takes only one disbursement")]
    HasDownPayment,
    #[error("{0} lies in no period of the schedule")]
    OutsideTheSchedule(NaiveDate),
    #[error("{0} is no due date")]
    NoDueDate(NaiveDate),
}

fn either(statuses: &[LoanStatus]) -> String {
    Vec::from_iter(statuses.iter().map(|status| status.name())).join(" or ")
}

impl Objection {
    pub(crate) fn to(self, field: &'static str) -> LoanError {
        LoanError::Refused { field, objection: self }
    }

    /// Apache Fineract's, where it has one.
    pub fn code(&self) -> &'static str {
        match self {
            Self::WrongStatus { .. } | Self::NoApplication => "invalid.status",
            Self::ChargedOff => "is.charged.off",
            Self::InTheFuture { .. } => "cannot.be.a.future.date",
            Self::BeforeDisbursement { .. } => "cannot.be.before.first.disbursement.date",
            Self::BeforePreviousStep { .. } => "cannot.be.before.previous.step",
            Self::BeforeLastTransaction { .. } => "cannot.be.before.last.transaction.date",
            Self::MoreThanAppliedFor(_) | Self::MoreThanApproved(_) => "amount.too.large",
            Self::MoreThanOverpaid(_) => "invalid.amount",
            Self::NothingToUndo(_) | Self::NotStanding | Self::NoSuchDeferral(_) => "transaction.not.found",
            Self::Irreversible(_) => "cannot.be.reversed",
            Self::ChargeIsSettled => "charge.already.paid",
            Self::AlreadyDisbursed => "charge.due.at.disbursement.and.loan.is.disbursed",
            Self::ShareOfMovingInstallment => "installment.loancharge.not.allowed",
            Self::NotAdjustable(_) => "charge.adjustment.invalid.status",
            Self::MoreThanCharged(_) => "charge.adjustment.invalid.amount",
            Self::WaivedAgain => "charge.waived.again",
            Self::MoreThanWrittenOff(_) => "transaction.amount.cannot.be.greater.than.total.written.off",
            Self::HasRecoveries => "has.recovery.payments",
            Self::PausesOverlap { .. } => "delinquency.action.overlapping",
            Self::NotToday(_) => "delinquency.action.invalid.start.date",
            Self::NotPaused => "delinquency.action.resume.should.be.on.pause",
            Self::NoBuyDownFees => "buy.down.fee.not.enabled",
            Self::BeforeDeferral { .. } => "cannot.be.before.buy.down.fee.date",
            Self::MoreThanIsDeferred(_) => "cannot.be.more.than.remaining.amount",
            Self::DeferralIsAdjusted => "buy.down.fee.has.adjustments",
            Self::CannotBeLevelled => "must.be.progressive",
            Self::HasDownPayment => "has.down.payment",
            Self::OutsideTheSchedule(_) | Self::NoDueDate(_) => "repayment.schedule.installment.does.not.exist",
        }
    }
}
