//! What stands against a change, and the code by which a program knows it.

use std::borrow::Cow;

use chrono::NaiveDate;
use rust_decimal::Decimal;

use crate::{LoanStatus, TransactionKind};

/// Amounts are in major units.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Objection {
    #[error("is {}, and must be {} for this", .status.name(), either(.allowed))]
    WrongStatus { status: LoanStatus, allowed: &'static [LoanStatus] },
    #[error("has no application")]
    NoApplication,
    #[error("has been paid out once, so its application cannot change; reject it, and make a new one")]
    HasHistory,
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
    #[error("needs a progressive schedule")]
    NotProgressive,
    #[error("{0} lies in no period of the schedule")]
    OutsideTheSchedule(NaiveDate),
    #[error("{0} is no due date")]
    NoDueDate(NaiveDate),
    #[error("must be at most {0} for this number of repayments")]
    GraceTooLong(u16),
    #[error("needs a product with allocations of its own")]
    FixedLengthNeedsAllocations,
    #[error("needs a loan without interest")]
    FixedLengthWithInterest,
    #[error("must end after {0}, where the last period starts")]
    FixedLengthTooShort(NaiveDate),
    #[error("still owes {0}, which is more than its tolerance")]
    MoreThanTolerated(Decimal),
    #[error("needs a progressive schedule")]
    FullTermNeedsProgressive,
    #[error("needs a product with several disbursements")]
    FullTermNeedsTranches,
    #[error("needs partial periods on a cumulative schedule with interest per repayment period")]
    TranchesNeedPartialPeriods,
    #[error("is required by the product")]
    PlanIsRequired,
    #[error("is not allowed by the product")]
    PlanIsNotAllowed,
    #[error("has more than the {0} tranches that the product allows")]
    TooManyTranches(u16),
    #[error("must start on the expected date of disbursement, {0}")]
    PlanStartsElsewhere(NaiveDate),
    #[error("must be in the order of its dates")]
    PlanIsUnordered,
    #[error("must not add up to more than {0}")]
    PlanIsTooLarge(Decimal),
    #[error("must keep each tranche that is paid out as it is")]
    TrancheIsPaid,
    #[error("has no tranche left to pay out")]
    NoTrancheLeft,
    #[error("needs a tranche that is not paid out yet")]
    NoOpenTranche,
    #[error("must not exceed {0}, with the tranches that are paid out or expected")]
    MoreThanIsLeft(Decimal),
    #[error("must not exceed {0}, with what the product allows on top of the amount applied for")]
    MoreThanTheCeiling(Decimal),
    #[error("would raise the scheduled balance above its limit of {0}")]
    MoreThanMayBeOutstanding(Decimal),
    #[error("must not be less than the {0} that are paid out or expected")]
    LessThanCommitted(Decimal),
    #[error("has only one disbursement; undo the disbursal instead")]
    HasOneDisbursement,
    #[error("has a transaction on {0}, after its last disbursement; reverse that first")]
    ServicedSinceTranche(NaiveDate),
    #[error("needs a progressive schedule and a product with allocations of its own")]
    NeedsAllocations,
    #[error("needs a progressive schedule and a product with allocations of its own")]
    BehaviourNeedsAllocations,
    #[error("is a {}, which cannot be charged back", .0.name())]
    NoChargeback(TransactionKind),
    #[error("must not exceed the {0} of the payment that are not charged back yet")]
    MoreThanWasPaid(Decimal),
    #[error("has a chargeback, and so cannot be reversed")]
    IsChargedBack,
    #[error("is a {}, and no merchant's or payout refund", .0.name())]
    NoPurchaseRefund(TransactionKind),
    #[error("is a kind of refund for which the product refunds no interest")]
    NoInterestRefunds,
    #[error("has an interest refund already")]
    InterestIsRefunded,
    #[error("must not exceed the {0} of interest that are unpaid")]
    MoreThanUnpaidInterest(Decimal),
    #[error("{date} is before {added_on}, when a charge was added that is still unpaid")]
    BeforeUnpaidCharge { date: NaiveDate, added_on: NaiveDate },
    #[error("is terminated")]
    Terminated,
    #[error("has a later transaction on {0}; reverse that first")]
    ServicedSince(NaiveDate),
    #[error("needs a product that capitalizes income")]
    NoCapitalization,
    #[error("needs a progressive schedule")]
    CapitalizationNeedsProgressive,
    #[error("must not exceed the {0} that are left of the approved amount")]
    MoreThanCanBeCapitalized(Decimal),
    #[error("{0}")]
    NoTransfer(&'static str),
    #[error("is {}, and must be active for this", .0.name())]
    NotReschedulable(LoanStatus),
    #[error("must make one change at a time on a progressive schedule")]
    OneChangeAtATime,
    #[error("can give a grace or an installment only on a cumulative schedule")]
    NeedsCumulative,
    #[error("is the date of an installment that is paid")]
    InstallmentIsPaid,
    #[error("has tranches that are not paid out yet")]
    ExpectsTranches,
    #[error("lies in or before a period that has late fees")]
    HasLateFees,
    #[error("cannot be given to a cumulative loan without interest")]
    FromRateOfZero,
    #[error("must not be before {0}")]
    DueDateIsEarlier(NaiveDate),
    #[error("is {}, and must be active for this", .0.name())]
    NotPausable(LoanStatus),
    #[error("bears no interest")]
    BearsNoInterest,
    #[error("must recalculate its interest for this")]
    NeedsRecalculation,
    #[error("is no pause of this loan's interest")]
    NoInterestPause,
    #[error("must not be before the application on {0}")]
    PauseBeforeStart(NaiveDate),
    #[error("must not be after maturity on {0}")]
    PauseAfterMaturity(NaiveDate),
    #[error("must not be before the start")]
    PauseEndsFirst,
    #[error("overlaps the pause from {starts_on} to {last_day}")]
    InterestPausesOverlap { starts_on: NaiveDate, last_day: NaiveDate },
    #[error("owes no principal")]
    NothingToReAge,
    #[error("must be the {0} that would move")]
    ReAgesAnotherAmount(Decimal),
    #[error("has no installment left after {0}; re-age it instead")]
    ReAmortizesAfterMaturity(NaiveDate),
    #[error("has no overdue principal")]
    NothingOverdue,
    #[error("has a re-amortization that handles the interest otherwise")]
    ReAmortizedOtherwise,
    #[error("{rule}")]
    NoRestructuring { kind: TransactionKind, code: &'static str, rule: &'static str },
    #[error("has had a {} today", .0.name())]
    RestructuredToday(TransactionKind),
}

fn either(statuses: &[LoanStatus]) -> String {
    Vec::from_iter(statuses.iter().map(|status| status.name())).join(" or ")
}

impl Objection {
    /// Whether it is about the values that were asked for, whatever the state of the loan.
    pub fn is_about_the_request(&self) -> bool {
        use Objection::*;
        matches!(
            self,
            GraceTooLong(_)
                | FullTermNeedsProgressive
                | FullTermNeedsTranches
                | TranchesNeedPartialPeriods
                | PlanStartsElsewhere(_)
                | PlanIsNotAllowed
                | PlanIsUnordered
                | PlanIsTooLarge(_)
                | NoTrancheLeft
                | NeedsAllocations
                | BehaviourNeedsAllocations
                | OutsideTheSchedule(_)
                | NoCapitalization
                | CapitalizationNeedsProgressive
                | MoreThanCanBeCapitalized(_)
                | NotReschedulable(_)
                | OneChangeAtATime
                | NeedsCumulative
                | InstallmentIsPaid
                | ExpectsTranches
                | HasLateFees
                | FromRateOfZero
                | DueDateIsEarlier(_)
        )
    }

    /// Apache Fineract's, where it has one, without its `error.msg.`.
    pub fn code(&self) -> Cow<'static, str> {
        Cow::Borrowed(match self {
            Self::NothingToUndo(TransactionKind::ReAge) => "loan.reage.reaging.transaction.missing",
            Self::NothingToUndo(TransactionKind::ReAmortize) => "loan.reamortize.reamortization.transaction.missing",
            Self::WrongStatus { .. } | Self::NoApplication | Self::HasHistory => "loan.invalid.status",
            Self::ChargedOff => "loan.is.charged.off",
            Self::InTheFuture { .. } => "loan.cannot.be.a.future.date",
            Self::BeforeDisbursement { .. } => "loan.cannot.be.before.first.disbursement.date",
            Self::BeforePreviousStep { .. } => "loan.cannot.be.before.previous.step",
            Self::BeforeLastTransaction { .. } | Self::BeforeUnpaidCharge { .. } => {
                "loan.cannot.be.before.last.transaction.date"
            }
            Self::MoreThanAppliedFor(_) | Self::MoreThanApproved(_) => "loan.amount.too.large",
            Self::MoreThanOverpaid(_) => "loan.invalid.amount",
            Self::NothingToUndo(_) | Self::NotStanding | Self::NoSuchDeferral(_) => "loan.transaction.not.found",
            Self::Irreversible(_) => "loan.cannot.be.reversed",
            Self::ChargeIsSettled => "loan.charge.already.paid",
            Self::AlreadyDisbursed => "loan.charge.due.at.disbursement.and.loan.is.disbursed",
            Self::ShareOfMovingInstallment => "loan.installment.loancharge.not.allowed",
            Self::NotAdjustable(_) => "loan.charge.adjustment.invalid.status",
            Self::MoreThanCharged(_) => "loan.charge.adjustment.invalid.amount",
            Self::WaivedAgain => "loan.charge.waived.again",
            Self::MoreThanWrittenOff(_) => "loan.transaction.amount.cannot.be.greater.than.total.written.off",
            Self::HasRecoveries => "loan.has.recovery.payments",
            Self::PausesOverlap { .. } => "loan.delinquency.action.overlapping",
            Self::NotToday(_) => "loan.delinquency.action.invalid.start.date",
            Self::NotPaused => "loan.delinquency.action.resume.should.be.on.pause",
            Self::NoBuyDownFees => "loan.buy.down.fee.not.enabled",
            Self::BeforeDeferral { .. } => "loan.cannot.be.before.buy.down.fee.date",
            Self::MoreThanIsDeferred(_) => "loan.cannot.be.more.than.remaining.amount",
            Self::DeferralIsAdjusted => "loan.buy.down.fee.has.adjustments",
            Self::NotProgressive => "loan.must.be.progressive",
            Self::OutsideTheSchedule(_) | Self::NoDueDate(_) => "loan.repayment.schedule.installment.does.not.exist",
            Self::GraceTooLong(_) => "loan.grace.mustBeLessThan.numberOfRepayments",
            Self::FixedLengthNeedsAllocations => "fixed.length.only.supported.for.advanced.payment.allocation",
            Self::FixedLengthWithInterest => "fixed.length.only.supported.for.zero.interest",
            Self::FixedLengthTooShort(_) => "number.repayments.and.fixed.length.configuration.not.valid",
            Self::MoreThanTolerated(_) => "loan.has.money.outstanding",
            Self::FullTermNeedsProgressive => "loan.requires.progressive.schedule.type",
            Self::FullTermNeedsTranches => "loan.requires.multi.disburse.loan",
            Self::TranchesNeedPartialPeriods => "loan.not.supported.for.selected.interest.calculation.type",
            Self::PlanIsRequired => "disbursementData.required",
            Self::PlanIsNotAllowed => "disbursementData.not.allowed",
            Self::TooManyTranches(_) => "disbursementData.exceeding.max.tranche.count",
            Self::PlanStartsElsewhere(_) => "loan.first.disbursement.date.must.start.with.expected.disbursement.date",
            Self::PlanIsUnordered => "loan.disbursements.should.be.ordered.based.on.their.disbursement.dates",
            Self::PlanIsTooLarge(_) => {
                "loan.sum.of.multi.disburse.amounts.must.be.equal.to.or.lesser.than.approved.principal"
            }
            Self::TrancheIsPaid => "loan.tranche.is.disbursed",
            Self::NoTrancheLeft => "loan.disbursal.account.is.not.approve.not.disbursed.state",
            Self::NoOpenTranche => "loan.has.no.open.tranche",
            Self::MoreThanIsLeft(_) => "loan.disburse.amount.must.be.less.than.approved.principal",
            Self::MoreThanTheCeiling(_) => "loan.amount.can't.be.greater.than.maximum.applied.loan.amount.calculation",
            Self::MoreThanMayBeOutstanding(_) => "loanschedule.exceeding.max.outstanding.balance",
            Self::LessThanCommitted(_) => "loan.amount.less.than.disbursed.and.expected",
            Self::HasOneDisbursement => "loan.tranches.should.be.disbursed.more.than.one.to.undo.last.disbursal",
            Self::ServicedSinceTranche(_) => "cannot.undo.last.disbursal.after.repayments or waivers",
            Self::NeedsAllocations => "loan.supported.only.for.progressive.loan.schedule.handling",
            Self::BehaviourNeedsAllocations => "loan.supported.only.for.progressive.loan.charge.off.behaviour",
            Self::NoChargeback(_) | Self::MoreThanWasPaid(_) => "loan.chargeback.operation.not.allowed",
            Self::IsChargedBack => "loan.transaction.update.not.allowed",
            Self::NoPurchaseRefund(_) => "loan.transaction.not.refund.type",
            Self::NoInterestRefunds => "loan.transaction.interest.refund.not.supported",
            Self::InterestIsRefunded => "loan.transaction.interest.refund.already.exists",
            Self::MoreThanUnpaidInterest(_) => "loan.waive.interest.amount.exceeds.total.outstanding.interest",
            Self::Terminated => "loan.is.contract.terminated",
            Self::ServicedSince(_) => "loan.transaction.is.not.the.last",
            Self::NoCapitalization => "loan.income.capitalization.not.enabled",
            Self::CapitalizationNeedsProgressive => "loan.supported.only.for.progressive.loan.income.capitalization",
            Self::MoreThanCanBeCapitalized(_) => "loan.exceeds.approved.amount",
            Self::NoTransfer(_) => "external.asset.owner.initiate",
            Self::NotReschedulable(_) => "loan.is.not.active",
            Self::OneChangeAtATime => "loan.reschedule.multioperations.error.code",
            Self::NeedsCumulative => "loan.reschedule.selectedoperationnotsupported.error.code",
            Self::InstallmentIsPaid => "loan.repayment.schedule.installment.obligation.met",
            Self::ExpectsTranches => "loan.reschedule.tranche.multidisbursement.error.code",
            Self::HasLateFees => "loan.not.allowed.due.to.overdue.charges",
            Self::FromRateOfZero => "loan.reschedule.not.allowed.from.current.interest.rate.zero",
            Self::DueDateIsEarlier(_) => "loan.adjustedDueDate.before.rescheduleFromDate",
            Self::NotPausable(_) => "loan.must.be.active",
            Self::BearsNoInterest => "loan.must.be.interest.bearing",
            Self::NeedsRecalculation => "loan.must.have.recalculate.interest.enabled",
            Self::NoInterestPause => "loan.interest.pause.not.found",
            Self::PauseBeforeStart(_) => "interest.pause.start.date.before.loan.start.date",
            Self::PauseAfterMaturity(_) => "interest.pause.end.date.after.loan.maturity.date",
            Self::PauseEndsFirst => "interest.pause.end.date.before.start.date",
            Self::InterestPausesOverlap { .. } => "interest.pause.overlapping",
            Self::NothingToReAge => "loan.reage.no.outstanding.balance.to.reage",
            Self::ReAgesAnotherAmount(_) => "loan.reage.amount.not.match.with.calculated.reage.amount",
            Self::ReAmortizesAfterMaturity(_) => "loan.reamortize.cannot.be.submitted.after.maturity",
            Self::NothingOverdue => "loan.reamortize.no.overdue.amount",
            Self::ReAmortizedOtherwise => "loan.reamortize.reamortize.transaction.interest.handling.strategy.missmatch",
            Self::RestructuredToday(TransactionKind::ReAge) => "loan.reage.reage.transaction.already.present.for.today",
            Self::RestructuredToday(_) => "loan.reamortize.reamortize.transaction.already.present.for.today",
            Self::NoRestructuring { kind, code, .. } => {
                return format!("loan.{}.{code}", kind.command().to_lowercase()).into();
            }
        })
    }
}
