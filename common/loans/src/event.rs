use rust_decimal::Decimal;
use serde_json::{Map, Value};
use strum::{IntoStaticStr, VariantArray, VariantNames};

use crate::{BusinessDate, LoanStatus, TransactionId, TransactionKind};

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
