use rust_decimal::Decimal;
use serde_json::{Map, Value};
use strum::{IntoStaticStr, VariantArray, VariantNames};

use crate::{BusinessDate, Currency, LoanStatus, OwnerTransfer, TransactionId, TransactionKind, TransferRequest};

/// Something that other systems may want to know about a loan.
#[derive(Debug, Clone, PartialEq, Eq, IntoStaticStr, VariantNames)]
pub enum Event {
    #[strum(serialize = "LoanRepaymentDueBusinessEvent")]
    RepaymentDue {
        installment: usize,
        due_on: BusinessDate,
        outstanding: Decimal,
    },
    #[strum(serialize = "LoanRepaymentOverdueBusinessEvent")]
    RepaymentOverdue {
        installment: usize,
        due_on: BusinessDate,
        outstanding: Decimal,
    },
    #[strum(serialize = "LoanAccountCustomSnapshotBusinessEvent")]
    InstallmentDue {
        installment: usize,
        due_on: BusinessDate,
        outstanding: Decimal,
        loan_outstanding: Decimal,
    },
    #[strum(serialize = "LoanDelinquencyRangeChangeBusinessEvent")]
    DelinquencyRangeChanged {
        range: Option<String>,
        delinquent_days: i32,
    },
    #[strum(serialize = "LoanAddChargeBusinessEvent")]
    ChargeAdded {
        due_on: BusinessDate,
        amount: Decimal,
        penalty: bool,
    },
    /// It was worked out again. An amount of zero withdraws it.
    #[strum(serialize = "LoanUpdateChargeBusinessEvent")]
    ChargeChanged {
        due_on: BusinessDate,
        amount: Decimal,
        previous_amount: Decimal,
        penalty: bool,
    },
    #[strum(serialize = "LoanStatusChangedBusinessEvent")]
    StatusChanged {
        status: LoanStatus,
    },
    TransactionPosted {
        transaction_id: TransactionId,
        kind: TransactionKind,
        date: BusinessDate,
        amount: Decimal,
    },
    #[strum(serialize = "LoanAdjustTransactionBusinessEvent")]
    TransactionReversed {
        transaction_id: TransactionId,
    },
    #[strum(serialize = "LoanRescheduledDueHolidayBusinessEvent")]
    MovedForHoliday {
        matures_on: BusinessDate,
    },
    /// The amount is all that is still expected.
    #[strum(serialize = "LoanUpdateDisbursementDataBusinessEvent")]
    TranchesChanged {
        amount: Decimal,
    },
    #[strum(serialize = "LoanApprovedAmountChangedBusinessEvent")]
    ApprovedAmountChanged {
        amount: Decimal,
    },
    #[strum(serialize = "LoanUndoLastDisbursalBusinessEvent")]
    LastDisbursementUndone {
        amount: Decimal,
    },
    #[strum(serialize = "LoanUndoContractTerminationBusinessEvent")]
    TerminationUndone {
        transaction_id: TransactionId,
    },
    #[strum(serialize = "LoanRescheduledDueAdjustScheduleBusinessEvent")]
    Rescheduled {
        matures_on: BusinessDate,
    },
    /// The amount is all that is still to be paid.
    #[strum(serialize = "LoanBalanceChangedBusinessEvent")]
    BalanceChanged {
        amount: Decimal,
    },
    /// It was added or changed.
    #[strum(serialize = "LoanScheduleVariationsAddedBusinessEvent")]
    InterestPaused {
        first_day: BusinessDate,
        last_day: BusinessDate,
    },
    #[strum(serialize = "LoanScheduleVariationsDeletedBusinessEvent")]
    InterestPauseDeleted {
        first_day: BusinessDate,
        last_day: BusinessDate,
    },
    #[strum(serialize = "LoanReAgeBusinessEvent")]
    ReAged {
        matures_on: BusinessDate,
    },
    #[strum(serialize = "LoanUndoReAgeBusinessEvent")]
    ReAgeUndone {
        transaction_id: TransactionId,
    },
    #[strum(serialize = "LoanUndoReAgeTransactionBusinessEvent")]
    ReAgeReversed {
        transaction_id: TransactionId,
    },
    #[strum(serialize = "LoanReAmortizeBusinessEvent")]
    ReAmortized {
        matures_on: BusinessDate,
    },
    #[strum(serialize = "LoanUndoReAmortizeBusinessEvent")]
    ReAmortizationUndone {
        transaction_id: TransactionId,
    },
    #[strum(serialize = "LoanUndoReAmortizeTransactionBusinessEvent")]
    ReAmortizationReversed {
        transaction_id: TransactionId,
    },
    /// A request was settled, declined or cancelled.
    #[strum(serialize = "LoanOwnershipTransferBusinessEvent")]
    OwnershipTransferred {
        request: TransferRequest,
        outcome: Box<OwnerTransfer>,
        currency: Currency,
    },
    /// After a change of owner. The amount is all that is still to be paid.
    #[strum(serialize = "LoanAccountSnapshotBusinessEvent")]
    Snapshot {
        amount: Decimal,
    },
    /// About something that the loan rules do not know, such as a tag.
    Other {
        name: &'static str,
        data: Map<String, Value>,
    },
}

/// An event, with the day that it is booked to and the position of the business step that raised it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct RaisedEvent {
    pub on: BusinessDate,
    pub step: Option<i16>,
    /// The investor who owned the loan then.
    pub owner: Option<String>,
    pub event: Event,
}

impl Event {
    /// The names of all but [`Self::Other`]. Some come twice.
    pub fn names() -> impl Iterator<Item = &'static str> {
        let own = Self::VARIANTS.iter().copied().filter(|name| name.ends_with("BusinessEvent"));
        own.chain(TransactionKind::VARIANTS.iter().map(|kind| kind.event_name()))
    }

    /// Apache Fineract's name for it.
    pub fn name(&self) -> &'static str {
        match self {
            Self::TransactionPosted { kind, .. } => kind.event_name(),
            Self::Other { name, .. } => name,
            _ => self.into(),
        }
    }
}
