use rust_decimal::Decimal;
use serde::Serialize;

use crate::{BusinessDate, LoanStatus, TransactionId, TransactionKind};

/// Something that other systems may want to know about a loan. Its fields are the event's JSON payload.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[serde(untagged, rename_all_fields = "camelCase")]
#[non_exhaustive]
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
    StatusChanged {
        status: LoanStatus,
    },
    TransactionPosted {
        transaction_id: TransactionId,
        #[serde(rename = "type")]
        kind: TransactionKind,
        date: BusinessDate,
        amount: Decimal,
    },
    TransactionReversed {
        transaction_id: TransactionId,
    },
}

impl Event {
    /// Apache Fineract's name for it.
    pub fn name(&self) -> &'static str {
        match self {
            Self::RepaymentDue { .. } => "LoanRepaymentDueBusinessEvent",
            Self::RepaymentOverdue { .. } => "LoanRepaymentOverdueBusinessEvent",
            Self::InstallmentDue { .. } => "LoanAccountCustomSnapshotBusinessEvent",
            Self::DelinquencyRangeChanged { .. } => "LoanDelinquencyRangeChangeBusinessEvent",
            Self::ChargeAdded { .. } => "LoanAddChargeBusinessEvent",
            Self::StatusChanged { .. } => "LoanStatusChangedBusinessEvent",
            Self::TransactionReversed { .. } => "LoanAdjustTransactionBusinessEvent",
            Self::TransactionPosted { kind, .. } => name_for(*kind),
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
