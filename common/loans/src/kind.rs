//! The kinds of transaction, with all that tells them apart but their accounts.

use serde::{Deserialize, Serialize};
use strum::{FromRepr, IntoStaticStr, VariantArray};
use utoipa::ToSchema;

/// The numbers are stored, and so are the names of payments. The numbers below 100 are Apache Fineract's.
#[derive(
    Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema, FromRepr, IntoStaticStr, VariantArray,
)]
#[serde(rename_all = "camelCase")]
#[strum(serialize_all = "SCREAMING_SNAKE_CASE")]
#[repr(i16)]
pub enum TransactionKind {
    Disbursement = 1,
    Repayment = 2,
    /// What was not earned yet stands as its offset.
    WaiveInterest = 4,
    /// The fees that are due at the disbursement.
    RepaymentAtDisbursement = 5,
    WriteOff = 6,
    /// What is received after a write-off. Its amount stands as its principal.
    RecoveryRepayment = 8,
    WaiveCharges = 9,
    Accrual = 10,
    CreditBalanceRefund = 20,
    MerchantIssuedRefund = 21,
    PayoutRefund = 22,
    GoodwillCredit = 23,
    /// A part of a payment that is taken back, and owed again.
    Chargeback = 25,
    /// A credit out of the income from a fee.
    ChargeAdjustment = 26,
    ChargeOff = 27,
    DownPayment = 28,
    /// It shows what has moved into a new run of installments, and books nothing.
    ReAge = 29,
    /// It shows what has been spread over the later installments, and books nothing.
    ReAmortize = 30,
    /// A payment that the lender makes out of its interest income.
    InterestPaymentWaiver = 31,
    /// A statement line of what an installment has charged. It books nothing.
    AccrualActivity = 32,
    /// The interest that a refunded purchase has cost.
    InterestRefund = 33,
    AccrualAdjustment = 34,
    /// A fee that is added to the principal.
    CapitalizedIncome = 35,
    CapitalizedIncomeAmortization = 36,
    /// A payment out of the deferred income.
    CapitalizedIncomeAdjustment = 37,
    /// It shows what is due at once, and books nothing.
    ContractTermination = 38,
    CapitalizedIncomeAmortizationAdjustment = 39,
    BuyDownFee = 40,
    BuyDownFeeAdjustment = 41,
    BuyDownFeeAmortization = 42,
    BuyDownFeeAmortizationAdjustment = 43,
    /// A disbursement after the first. What an overpayment pays of it at once is taken off its parts.
    Tranche = 101,
    /// All that was received before the loan was imported, applied as on-time installments.
    PaidBeforeImport = 102,
    /// A rest so small that the loan counts as repaid.
    RemainderWriteOff = 106,
    /// A charge-off or write-off also takes income from the receivables that was never accrued. When the loan ends,
    /// this gives that back, so that they come to zero.
    UnearnedRelease = 110,
    /// What passes to another owner. Its entry takes that off each account, and puts it back.
    OwnerTransfer = 111,
    /// What an overpayment has paid of a fee that was capitalized later.
    OverpaymentUsed = 112,
    /// What an imported loan stood at on the cut-over. Its entry opens the loan's accounts.
    Opening = 120,
    /// A credit out of the income from a penalty.
    PenaltyAdjustment = 126,
}

/// The permissions to post a kind and to reverse it, which are also the tasks that may need approval.
#[derive(Debug, Clone, Copy)]
pub struct Tasks {
    pub posting: &'static str,
    pub reversing: &'static str,
}

impl TransactionKind {
    pub fn code(self) -> i16 {
        self as i16
    }

    pub fn from_code(code: i64) -> Option<Self> {
        Self::from_repr(code.try_into().ok()?)
    }

    /// For people, such as `goodwill credit`.
    pub fn name(self) -> &'static str {
        self.names().0
    }

    /// Such as `GOODWILL_CREDIT`.
    pub fn constant(self) -> &'static str {
        self.into()
    }

    /// Such as `goodwillCredit`, which is also its name in JSON.
    pub fn command(self) -> String {
        serde_json::json!(self).as_str().unwrap_or_default().to_owned()
    }

    /// Of the event that tells of one.
    pub(crate) fn event_name(self) -> &'static str {
        self.names().1
    }

    fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Disbursement => ("disbursement", "LoanDisbursalTransactionBusinessEvent"),
            Self::Repayment => ("repayment", "LoanTransactionMakeRepaymentPostBusinessEvent"),
            Self::Tranche => ("tranche", Self::Disbursement.event_name()),
            Self::Chargeback => ("chargeback", "LoanChargebackTransactionBusinessEvent"),
            Self::InterestRefund => ("interest refund", "LoanTransactionInterestRefundPostBusinessEvent"),
            Self::InterestPaymentWaiver => {
                ("interest payment waiver", "LoanTransactionInterestPaymentWaiverPostBusinessEvent")
            }
            Self::WaiveInterest => ("interest waiver", "LoanWaiveInterestBusinessEvent"),
            Self::ContractTermination => {
                ("contract termination", "LoanTransactionContractTerminationPostBusinessEvent")
            }
            Self::PaidBeforeImport => ("paid before import", Self::Repayment.event_name()),
            Self::DownPayment => ("down payment", "LoanTransactionDownPaymentPostBusinessEvent"),
            Self::MerchantIssuedRefund => ("merchant refund", "LoanTransactionMerchantIssuedRefundPostBusinessEvent"),
            Self::PayoutRefund => ("payout refund", "LoanTransactionPayoutRefundPostBusinessEvent"),
            Self::GoodwillCredit => ("goodwill credit", "LoanTransactionGoodwillCreditPostBusinessEvent"),
            Self::CreditBalanceRefund => ("credit balance refund", "LoanCreditBalanceRefundPostBusinessEvent"),
            Self::WriteOff => ("write-off", "LoanWrittenOffPostBusinessEvent"),
            Self::RemainderWriteOff => ("remainder write-off", Self::WriteOff.event_name()),
            Self::WaiveCharges => ("waiver", "LoanWaiveChargeBusinessEvent"),
            Self::RepaymentAtDisbursement => {
                ("fees at disbursement", "LoanTransactionRepaymentAtDisbursementPostBusinessEvent")
            }
            Self::RecoveryRepayment => ("recovery payment", "LoanTransactionRecoveryPaymentPostBusinessEvent"),
            Self::ChargeAdjustment => ("fee adjustment", "LoanChargeAdjustmentPostBusinessEvent"),
            Self::PenaltyAdjustment => ("penalty adjustment", Self::ChargeAdjustment.event_name()),
            Self::ChargeOff => ("charge-off", "LoanChargeOffPostBusinessEvent"),
            Self::Accrual => ("accrual", "LoanAccrualTransactionCreatedBusinessEvent"),
            Self::AccrualAdjustment => ("accrual adjustment", "LoanAccrualAdjustmentTransactionBusinessEvent"),
            Self::UnearnedRelease => ("release of unearned income", Self::AccrualAdjustment.event_name()),
            Self::OverpaymentUsed => ("use of an overpayment", Self::Repayment.event_name()),
            Self::Opening => ("opening balance", Self::Disbursement.event_name()),
            Self::ReAge => ("re-age", "LoanReAgeTransactionBusinessEvent"),
            Self::ReAmortize => ("re-amortization", "LoanReAmortizeTransactionBusinessEvent"),
            Self::AccrualActivity => ("accrual activity", "LoanTransactionAccrualActivityPostBusinessEvent"),
            Self::OwnerTransfer => ("change of owner", "LoanOwnershipTransferBusinessEvent"),
            Self::CapitalizedIncome => ("capitalized income", "LoanCapitalizedIncomeTransactionCreatedBusinessEvent"),
            Self::CapitalizedIncomeAdjustment => {
                ("capitalized income adjustment", "LoanCapitalizedIncomeAdjustmentTransactionCreatedBusinessEvent")
            }
            Self::CapitalizedIncomeAmortization => {
                ("capitalized income amortization", "LoanCapitalizedIncomeAmortizationTransactionCreatedBusinessEvent")
            }
            Self::CapitalizedIncomeAmortizationAdjustment => (
                "capitalized income amortization adjustment",
                "LoanCapitalizedIncomeAmortizationAdjustmentTransactionCreatedBusinessEvent",
            ),
            Self::BuyDownFee => ("buy down fee", "LoanBuyDownFeeTransactionCreatedBusinessEvent"),
            Self::BuyDownFeeAdjustment => {
                ("buy down fee adjustment", "LoanBuyDownFeeAdjustmentTransactionCreatedBusinessEvent")
            }
            Self::BuyDownFeeAmortization => {
                ("buy down fee amortization", "LoanBuyDownFeeAmortizationTransactionCreatedBusinessEvent")
            }
            Self::BuyDownFeeAmortizationAdjustment => (
                "buy down fee amortization adjustment",
                "LoanBuyDownFeeAmortizationAdjustmentTransactionCreatedBusinessEvent",
            ),
        }
    }

    /// Nothing for a kind that the loan rules derive from the others.
    pub fn tasks(self) -> Option<Tasks> {
        const ADJUST: &str = "ADJUST_LOAN";
        let (posting, reversing) = match self {
            Self::Disbursement => ("DISBURSE_LOAN", "DISBURSALUNDO_LOAN"),
            Self::Tranche => ("DISBURSE_LOAN", "DISBURSALLASTUNDO_LOAN"),
            Self::Chargeback => ("CHARGEBACK_LOAN", ADJUST),
            Self::InterestPaymentWaiver => ("INTERESTPAYMENTWAIVER_LOAN", ADJUST),
            Self::WaiveInterest => ("WAIVEINTERESTPORTION_LOAN", ADJUST),
            Self::ContractTermination => ("CONTRACT_TERMINATION_LOAN", "CONTRACT_TERMINATION_UNDO_LOAN"),
            Self::ChargeOff => ("CHARGEOFF_LOAN", "UNDOCHARGEOFF_LOAN"),
            Self::WriteOff | Self::RemainderWriteOff => ("WRITEOFF_LOAN", "UNDOWRITEOFF_LOAN"),
            Self::Repayment | Self::PaidBeforeImport => ("REPAYMENT_LOAN", ADJUST),
            Self::DownPayment => ("DOWNPAYMENT_LOAN", ADJUST),
            Self::GoodwillCredit => ("GOODWILLCREDIT_LOAN", ADJUST),
            Self::MerchantIssuedRefund => ("MERCHANTISSUEDREFUND_LOAN", ADJUST),
            Self::PayoutRefund => ("PAYOUTREFUND_LOAN", ADJUST),
            Self::CreditBalanceRefund => ("CREDITBALANCEREFUND_LOAN", ADJUST),
            Self::WaiveCharges => ("WAIVE_LOANCHARGE", "UNDO_WAIVECHARGE"),
            Self::ChargeAdjustment | Self::PenaltyAdjustment => ("ADJUSTMENT_LOANCHARGE", ADJUST),
            Self::RecoveryRepayment => ("RECOVERYPAYMENT_LOAN", ADJUST),
            Self::BuyDownFee => ("BUYDOWNFEE_LOAN", ADJUST),
            Self::BuyDownFeeAdjustment => ("BUYDOWNFEEADJUSTMENT_LOAN", ADJUST),
            Self::CapitalizedIncome => ("CAPITALIZEDINCOME_LOAN", ADJUST),
            Self::CapitalizedIncomeAdjustment => ("CAPITALIZEDINCOMEADJUSTMENT_LOAN", ADJUST),
            Self::ReAge => ("REAGE_LOAN", "UNDO_REAGE_LOAN"),
            Self::ReAmortize => ("REAMORTIZE_LOAN", "UNDO_REAMORTIZE_LOAN"),
            Self::Accrual
            | Self::AccrualActivity
            | Self::OwnerTransfer
            | Self::OverpaymentUsed
            | Self::Opening
            | Self::CapitalizedIncomeAmortization
            | Self::CapitalizedIncomeAmortizationAdjustment
            | Self::InterestRefund
            | Self::RepaymentAtDisbursement
            | Self::AccrualAdjustment
            | Self::BuyDownFeeAmortization
            | Self::BuyDownFeeAmortizationAdjustment
            | Self::UnearnedRelease => return None,
        };
        Some(Tasks { posting, reversing })
    }

    /// Whether it is allocated to the installments.
    pub fn is_payment(self) -> bool {
        use TransactionKind::*;
        self.is_payable()
            || matches!(self, PaidBeforeImport | InterestRefund | CapitalizedIncomeAdjustment)
            || self.is_charge_adjustment()
    }

    /// The payments that someone can post.
    pub fn payable() -> impl Iterator<Item = Self> {
        Self::VARIANTS.iter().copied().filter(|kind| kind.is_payable())
    }

    pub fn is_payable(self) -> bool {
        use TransactionKind::*;
        matches!(self, Repayment | DownPayment | GoodwillCredit | InterestPaymentWaiver) || self.is_purchase_refund()
    }

    pub fn is_purchase_refund(self) -> bool {
        matches!(self, Self::MerchantIssuedRefund | Self::PayoutRefund)
    }

    pub fn is_disbursement(self) -> bool {
        matches!(self, Self::Disbursement | Self::Tranche)
    }

    /// Whether it adds to the principal after the first disbursement, which an overpayment covers as far as it goes.
    pub(crate) fn takes_overpayment(self) -> bool {
        matches!(self, Self::CreditBalanceRefund | Self::Chargeback | Self::Tranche | Self::CapitalizedIncome)
    }

    pub(crate) fn is_waiver(self) -> bool {
        matches!(self, Self::WaiveCharges | Self::WaiveInterest)
    }

    pub(crate) fn is_accrual(self) -> bool {
        matches!(self, Self::Accrual | Self::AccrualAdjustment)
    }

    /// Whether the loan earns nothing after it.
    pub(crate) fn stops_income(self) -> bool {
        matches!(self, Self::ChargeOff | Self::ContractTermination)
    }

    /// Whether a replay finds its amount, and drops it if that is nothing.
    pub(crate) fn is_derived(self) -> bool {
        self.takes_what_is_owed() || self.restructures() || matches!(self, Self::InterestRefund | Self::WaiveInterest)
    }

    pub(crate) fn restructures(self) -> bool {
        matches!(self, Self::ReAge | Self::ReAmortize)
    }

    /// Whether it takes income back.
    pub fn lowers_income(self) -> bool {
        use TransactionKind::*;
        matches!(self, AccrualAdjustment | BuyDownFeeAmortizationAdjustment | CapitalizedIncomeAmortizationAdjustment)
    }

    pub(crate) fn is_charge_adjustment(self) -> bool {
        matches!(self, Self::ChargeAdjustment | Self::PenaltyAdjustment)
    }

    pub(crate) fn is_write_off(self) -> bool {
        matches!(self, Self::WriteOff | Self::RemainderWriteOff)
    }

    pub(crate) fn takes_what_is_owed(self) -> bool {
        self.is_write_off() || self.stops_income()
    }

    /// Whether its split follows from what came before it.
    pub(crate) fn is_replayed(self) -> bool {
        self.is_payment() || self.is_derived() || self.takes_overpayment()
    }
}
