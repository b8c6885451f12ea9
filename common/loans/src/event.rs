use rust_decimal::Decimal;
use serde_json::{Map, Value};

use crate::{BusinessDate, LoanStatus, TransactionId, TransactionKind};

/// Something that other systems may want to know about a loan.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Event {
    RepaymentDue {
        installment: usize,
        due_on: BusinessDate,
        outstanding: Decimal,
    },
    RepaymentOverdue {
        installment: usize,
        due_on: BusinessDate,
        outstanding: Decimal,
    },
    InstallmentDue {
        installment: usize,
        due_on: BusinessDate,
        outstanding: Decimal,
        loan_outstanding: Decimal,
    },
    DelinquencyRangeChanged {
        range: Option<String>,
        delinquent_days: i32,
    },
    ChargeAdded {
        due_on: BusinessDate,
        amount: Decimal,
        penalty: bool,
    },
    /// It was worked out again. An amount of zero withdraws it.
    ChargeChanged {
        due_on: BusinessDate,
        amount: Decimal,
        previous_amount: Decimal,
        penalty: bool,
    },
    StatusChanged {
        status: LoanStatus,
    },
    TransactionPosted {
        transaction_id: TransactionId,
        kind: TransactionKind,
        date: BusinessDate,
        amount: Decimal,
    },
    TransactionReversed {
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
    /// The names of all but [`Self::Other`].
    pub const NAMES: [&str; 24] = [
        "LoanRepaymentDueBusinessEvent",
        "LoanRepaymentOverdueBusinessEvent",
        "LoanAccountCustomSnapshotBusinessEvent",
        "LoanDelinquencyRangeChangeBusinessEvent",
        "LoanAddChargeBusinessEvent",
        "LoanStatusChangedBusinessEvent",
        "LoanAdjustTransactionBusinessEvent",
        "LoanDisbursalTransactionBusinessEvent",
        "LoanTransactionMakeRepaymentPostBusinessEvent",
        "LoanTransactionDownPaymentPostBusinessEvent",
        "LoanTransactionMerchantIssuedRefundPostBusinessEvent",
        "LoanTransactionPayoutRefundPostBusinessEvent",
        "LoanTransactionGoodwillCreditPostBusinessEvent",
        "LoanCreditBalanceRefundPostBusinessEvent",
        "LoanWrittenOffPostBusinessEvent",
        "LoanWaiveChargeBusinessEvent",
        "LoanChargeOffPostBusinessEvent",
        "LoanAccrualTransactionCreatedBusinessEvent",
        "LoanAccrualAdjustmentTransactionBusinessEvent",
        "LoanBuyDownFeeTransactionCreatedBusinessEvent",
        "LoanBuyDownFeeAdjustmentTransactionCreatedBusinessEvent",
        "LoanBuyDownFeeAmortizationTransactionCreatedBusinessEvent",
        "LoanBuyDownFeeAmortizationAdjustmentTransactionCreatedBusinessEvent",
        "LoanUpdateChargeBusinessEvent",
    ];

    /// Apache Fineract's name for it.
    pub fn name(&self) -> &'static str {
        match self {
            Self::RepaymentDue { .. } => "LoanRepaymentDueBusinessEvent",
            Self::RepaymentOverdue { .. } => "LoanRepaymentOverdueBusinessEvent",
            Self::InstallmentDue { .. } => "LoanAccountCustomSnapshotBusinessEvent",
            Self::DelinquencyRangeChanged { .. } => "LoanDelinquencyRangeChangeBusinessEvent",
            Self::ChargeAdded { .. } => "LoanAddChargeBusinessEvent",
            Self::ChargeChanged { .. } => "LoanUpdateChargeBusinessEvent",
            Self::StatusChanged { .. } => "LoanStatusChangedBusinessEvent",
            Self::TransactionReversed { .. } => "LoanAdjustTransactionBusinessEvent",
            Self::TransactionPosted { kind, .. } => name_for(*kind),
            Self::Other { name, .. } => name,
        }
    }
}

fn name_for(kind: TransactionKind) -> &'static str {
    use TransactionKind::*;
    match kind {
        Disbursement => "LoanDisbursalTransactionBusinessEvent",
        Repayment | PaidBeforeImport => "LoanTransactionMakeRepaymentPostBusinessEvent",
        DownPayment => "LoanTransactionDownPaymentPostBusinessEvent",
        MerchantIssuedRefund => "LoanTransactionMerchantIssuedRefundPostBusinessEvent",
        PayoutRefund => "LoanTransactionPayoutRefundPostBusinessEvent",
        GoodwillCredit => "LoanTransactionGoodwillCreditPostBusinessEvent",
        CreditBalanceRefund => "LoanCreditBalanceRefundPostBusinessEvent",
        WriteOff | RemainderWriteOff => "LoanWrittenOffPostBusinessEvent",
        WaiveCharges => "LoanWaiveChargeBusinessEvent",
        ChargeOff => "LoanChargeOffPostBusinessEvent",
        Accrual => "LoanAccrualTransactionCreatedBusinessEvent",
        AccrualAdjustment | UnearnedRelease => "LoanAccrualAdjustmentTransactionBusinessEvent",
        BuyDownFee => "LoanBuyDownFeeTransactionCreatedBusinessEvent",
        BuyDownFeeAdjustment => "LoanBuyDownFeeAdjustmentTransactionCreatedBusinessEvent",
        BuyDownFeeAmortization => "LoanBuyDownFeeAmortizationTransactionCreatedBusinessEvent",
        BuyDownFeeAmortizationAdjustment => "LoanBuyDownFeeAmortizationAdjustmentTransactionCreatedBusinessEvent",
    }
}
