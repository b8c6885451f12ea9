//! The payloads of the events that the loan rules raise. They are stored and sent as they stand here.

use dayend_loans::{BusinessDate, Event, TransactionKind};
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
    Other(&'a Map<String, Value>),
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
            Event::TransactionReversed { transaction_id } | Event::TerminationUndone { transaction_id } => {
                Self::Reversal { transaction_id: transaction_id.0 }
            }
            Event::MovedForHoliday { matures_on } => Self::Maturity { matures_on },
            Event::TranchesChanged { amount }
            | Event::ApprovedAmountChanged { amount }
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
            4 waiveInterest, 25 chargeback, 31 interestPaymentWaiver, 33 interestRefund, 38 contractTermination, 101 tranche";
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
