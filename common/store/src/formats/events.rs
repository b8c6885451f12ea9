//! The payloads of the events that the loan rules raise. They are stored and sent as they stand here.

use dayend_loans::{
    BusinessDate, Currency, Event, OwnerTransfer, Part, TransactionKind, TransferReason, TransferRequest,
    TransferStatus,
};
use rust_decimal::Decimal;
use serde::Serialize;
use serde_json::{Map, Value};

twin! {
#[serde(rename_all = "camelCase")]
LoanStatus { Submitted, Approved, Active, Rejected, Closed, WrittenOff, Overpaid }
}

#[derive(Serialize)]
#[serde(untagged, rename_all_fields = "camelCase")]
pub(crate) enum LoanEvent<'a> {
    Reminder { installment: usize, due_on: BusinessDate, outstanding: Decimal },
    Snapshot { installment: usize, due_on: BusinessDate, outstanding: Decimal, loan_outstanding: Decimal },
    Range { range: Option<&'a str>, delinquent_days: i32 },
    Charge { due_on: BusinessDate, amount: Decimal, penalty: bool },
    ChangedCharge { due_on: BusinessDate, amount: Decimal, previous_amount: Decimal, penalty: bool },
    Status { status: LoanStatus },
    Transaction { transaction_id: i64, r#type: TransactionKind, date: BusinessDate, amount: Decimal },
    Reversal { transaction_id: i64 },
    Maturity { matures_on: BusinessDate },
    Amount { amount: Decimal },
    Pause { start_date: BusinessDate, end_date: BusinessDate },
    Transfer(Box<Transfer<'a>>),
    Other(&'a Map<String, Value>),
}

/// An event with the investor whose loan it is about.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct OwnedEvent<'a> {
    #[serde(flatten)]
    pub(crate) event: LoanEvent<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) external_owner_id: Option<&'a str>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Transfer<'a> {
    r#type: &'static str,
    transfer_status: &'static str,
    transfer_status_reason: Option<TransferReason>,
    transfer_external_id: &'a str,
    settlement_date: BusinessDate,
    owner_external_id: &'a str,
    previous_owner_external_id: Option<&'a str>,
    purchase_price_ratio: &'a str,
    /// Only one that is executed has these.
    principal: Option<Decimal>,
    interest: Option<Decimal>,
    fees: Option<Decimal>,
    penalties: Option<Decimal>,
    overpaid: Option<Decimal>,
}

impl<'a> Transfer<'a> {
    fn of(request: TransferRequest, outcome: &'a OwnerTransfer, currency: Currency) -> Self {
        let (deal, settled) = (&outcome.deal, outcome.settlement);
        let [principal, interest, fees, penalties] =
            Part::ALL.map(|part| settled.map(|one| currency.major(one.owed[part])));
        Self {
            r#type: match request {
                TransferRequest::Sale => "SALE",
                TransferRequest::IntermediarySale => "INTERMEDIARYSALE",
                TransferRequest::Buyback => "BUYBACK",
            },
            transfer_status: match outcome.status {
                TransferStatus::Declined => "DECLINED",
                TransferStatus::Cancelled => "CANCELLED",
                _ => "EXECUTED",
            },
            transfer_status_reason: outcome.reason,
            transfer_external_id: &deal.external_id,
            settlement_date: deal.settles_on,
            owner_external_id: &deal.owner,
            previous_owner_external_id: deal.previous_owner.as_deref(),
            purchase_price_ratio: &deal.price_ratio,
            principal,
            interest,
            fees,
            penalties,
            overpaid: settled.map(|one| currency.major(one.overpaid)),
        }
    }
}

impl<'a> From<&'a Event> for LoanEvent<'a> {
    fn from(event: &'a Event) -> Self {
        match *event {
            Event::RepaymentDue { installment, due_on, outstanding }
            | Event::RepaymentOverdue { installment, due_on, outstanding } => {
                Self::Reminder { installment, due_on, outstanding }
            }
            Event::InstallmentDue { installment, due_on, outstanding, loan_outstanding } => {
                Self::Snapshot { installment, due_on, outstanding, loan_outstanding }
            }
            Event::DelinquencyRangeChanged { ref range, delinquent_days } => {
                Self::Range { range: range.as_deref(), delinquent_days }
            }
            Event::ChargeAdded { due_on, amount, penalty } => Self::Charge { due_on, amount, penalty },
            Event::ChargeChanged { due_on, amount, previous_amount, penalty } => {
                Self::ChangedCharge { due_on, amount, previous_amount, penalty }
            }
            Event::StatusChanged { status } => Self::Status { status: status.into() },
            Event::TransactionPosted { transaction_id, kind, date, amount } => {
                Self::Transaction { transaction_id: transaction_id.0, r#type: kind, date, amount }
            }
            Event::TransactionReversed { transaction_id }
            | Event::TerminationUndone { transaction_id }
            | Event::ReAgeUndone { transaction_id }
            | Event::ReAgeReversed { transaction_id }
            | Event::ReAmortizationUndone { transaction_id }
            | Event::ReAmortizationReversed { transaction_id } => Self::Reversal { transaction_id: transaction_id.0 },
            Event::InterestPaused { first_day, last_day } | Event::InterestPauseDeleted { first_day, last_day } => {
                Self::Pause { start_date: first_day, end_date: last_day }
            }
            Event::OwnershipTransferred { request, ref outcome, currency } => {
                Self::Transfer(Box::new(Transfer::of(request, outcome, currency)))
            }
            Event::MovedForHoliday { matures_on }
            | Event::Rescheduled { matures_on }
            | Event::ReAged { matures_on }
            | Event::ReAmortized { matures_on } => Self::Maturity { matures_on },
            Event::TranchesChanged { amount }
            | Event::ApprovedAmountChanged { amount }
            | Event::BalanceChanged { amount }
            | Event::Snapshot { amount }
            | Event::LastDisbursementUndone { amount } => Self::Amount { amount },
            Event::Other { ref data, .. } => Self::Other(data),
        }
    }
}

#[cfg(test)]
mod tests {
    use dayend_loans::{LoanStatus, TransactionId};

    use super::*;
    use crate::formats::json;

    #[test]
    fn each_kind_of_transaction_keeps_its_number_and_name() {
        let released = "1 disbursement, 2 repayment, 6 writeOff, 9 waiveCharges, 10 accrual, 20 creditBalanceRefund, \
            5 repaymentAtDisbursement, 8 recoveryRepayment, 26 chargeAdjustment, 126 penaltyAdjustment, \
            21 merchantIssuedRefund, 22 payoutRefund, 23 goodwillCredit, 27 chargeOff, 28 downPayment, \
            34 accrualAdjustment, 40 buyDownFee, 41 buyDownFeeAdjustment, 42 buyDownFeeAmortization, \
            43 buyDownFeeAmortizationAdjustment, 102 paidBeforeImport, 106 remainderWriteOff, 110 unearnedRelease, \
            4 waiveInterest, 25 chargeback, 31 interestPaymentWaiver, 33 interestRefund, 38 contractTermination, 101 tranche, \
            29 reAge, 30 reAmortize, 32 accrualActivity, 35 capitalizedIncome, 36 capitalizedIncomeAmortization, \
            37 capitalizedIncomeAdjustment, 39 capitalizedIncomeAmortizationAdjustment, 111 ownerTransfer";
        for (code, name) in released.split(", ").map(|kind| kind.split_once(' ').unwrap()) {
            assert_eq!(serde_json::json!(TransactionKind::from_code(code.parse().unwrap())), name);
        }
    }

    #[test]
    fn each_payload_keeps_its_bytes() {
        let (due_on, amount, transaction_id) =
            ("2024-02-01".parse().unwrap(), Decimal::new(40_800, 2), TransactionId(7));
        let kind = TransactionKind::MerchantIssuedRefund;
        for (event, expected) in [
            (
                Event::RepaymentDue { installment: 1, due_on, outstanding: amount },
                r#""installment":1,"dueOn":"2024-02-01","outstanding":408.00"#,
            ),
            (
                Event::InstallmentDue { installment: 1, due_on, outstanding: amount, loan_outstanding: amount },
                r#""installment":1,"dueOn":"2024-02-01","outstanding":408.00,"loanOutstanding":408.00"#,
            ),
            (Event::DelinquencyRangeChanged { range: None, delinquent_days: 0 }, r#""range":null,"delinquentDays":0"#),
            (
                Event::ChargeAdded { due_on, amount, penalty: true },
                r#""dueOn":"2024-02-01","amount":408.00,"penalty":true"#,
            ),
            (
                Event::ChargeChanged { due_on, amount, previous_amount: amount, penalty: true },
                r#""dueOn":"2024-02-01","amount":408.00,"previousAmount":408.00,"penalty":true"#,
            ),
            (Event::StatusChanged { status: LoanStatus::WrittenOff }, r#""status":"writtenOff""#),
            (
                Event::TransactionPosted { transaction_id, kind, date: due_on, amount },
                r#""transactionId":7,"type":"merchantIssuedRefund","date":"2024-02-01","amount":408.00"#,
            ),
            (Event::TransactionReversed { transaction_id }, r#""transactionId":7"#),
        ] {
            assert_eq!(json::as_it_is(&LoanEvent::from(&event)).unwrap(), format!(r#"{{"format":1,{expected}}}"#));
        }
    }
}
