//! The column `loan_schedule.packed`: a format byte, then terms, installments and charges in postcard's encoding.

mod v1;
mod v2;
mod v2_amended;
mod v2_charges;
mod values;

use dayend_loans::{LoanId, LoanRecord, LoanState, Money};

use crate::StoreError;

pub(crate) fn pack(record: &LoanRecord) -> Result<Vec<u8>, StoreError> {
    postcard::to_extend(&(v1::Loan::of(record), v2::Additions::of(record)), vec![2]).map_err(StoreError::unreadable)
}

/// `amortized` is the total of the buy down fees, which is stored with the state.
pub(crate) fn unpack(id: LoanId, state: LoanState, amortized: Money, bytes: &[u8]) -> Result<LoanRecord, StoreError> {
    let record = match bytes.split_first() {
        Some((1, body)) => {
            postcard::from_bytes::<v1::Loan>(body).ok().and_then(|loan| loan.into_record(id, state, amortized))
        }
        Some((2, body)) => postcard::from_bytes::<(v1::Loan, v2::Additions)>(body)
            .ok()
            .and_then(|(loan, additions)| additions.add_to(loan.into_record(id, state, amortized)?)),
        _ => return Err(StoreError::unreadable("the schedule's format is unknown to this version of dayend")),
    };
    record.ok_or_else(|| StoreError::unreadable("the schedule is damaged"))
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use dayend_loans::*;
    use rust_decimal::Decimal;

    use super::*;

    fn day(text: &str) -> BusinessDate {
        text.parse().unwrap()
    }

    /// Has an installment of each course.
    fn loan() -> Loan {
        let accounts = crate::standard::standard_accounts();
        let product = Product {
            id: ProductId(1),
            name: "test".into(),
            rules: ProductRules {
                buy_down: Some(BuyDownRules { income: Part::Fees, paid_by_merchant: true }),
                ..ProductRules::default()
            },
            ranges: vec![],
            accounts,
        };
        let terms = Terms {
            currency: Currency::from_iso("EUR").unwrap(),
            principal: Money::from_minor(100_000),
            annual_rate_percent: Decimal::new(1_200, 2),
            repayments: 4,
            frequency: Frequency::MONTHLY,
            disbursed_on: day("2024-06-01"),
            first_due_on: None,
            installment: None,
            method: Method::default(),
            edition: Edition::First,
        };
        let mut loan = Loan::disbursed(LoanId(1), Arc::new(product), terms, day("2024-06-01")).unwrap();
        for (on, amount) in [("2024-07-01", 25_628), ("2024-08-05", 25_628), ("2024-08-20", 1_000)] {
            loan.at(day(on)).pay(TransactionKind::Repayment, day(on), Money::from_minor(amount)).unwrap();
        }
        loan.add_charge(Charge::new(ChargeKind::Fee, day("2024-08-21"), Money::from_minor(500))).unwrap();
        loan.defer(DeferralKind::BuyDownFee, day("2024-06-01"), Money::from_minor(900)).unwrap();
        loan.pause_delinquency(day("2024-09-01"), day("2024-09-09")).unwrap();
        loan
    }

    fn record() -> LoanRecord {
        loan().record().clone()
    }

    const FORMAT_1: &[u8] = &[
        1, 3, 69, 85, 82, 2, 192, 154, 12, 224, 18, 2, 4, 2, 1, 198, 182, 2, 0, 0, 1, 0, 0, 0, 1, 1, 0, 0, 0, 0, 0, 4,
        60, 208, 15, 184, 144, 3, 1, 62, 235, 3, 0, 2, 8, 62, 241, 3, 0, 3, 232, 7, 0, 0, 232, 7, 232, 7, 0, 0, 0, 0,
        0, 208, 15, 0, 0, 60, 245, 3, 2, 0, 1, 0, 232, 183, 2, 232, 7, 0, 0, 0, 0, 230, 183, 2, 8, 4, 0, 0, 0, 0, 0, 0,
        0, 1, 0, 0, 1, 254, 183, 2, 142, 184, 2, 0, 0, 1, 142, 137, 122, 198, 182, 2, 136, 14, 0, 0, 0, 0, 0,
    ];

    /// What follows those bytes.
    const ADDED_IN_FORMAT_2: &[u8] = &[1, 1, 230, 183, 2, 1, 1, 2, 30, 1, 0, 0, 0, 0, 0, 196, 182, 2, 0, 1, 162, 1, 0];

    const AMENDED: &[u8] = &[
        2, 3, 69, 85, 82, 2, 192, 154, 12, 224, 18, 2, 4, 2, 1, 198, 182, 2, 0, 0, 1, 0, 0, 0, 1, 1, 0, 0, 0, 0, 0, 5,
        60, 208, 15, 184, 144, 3, 1, 62, 235, 3, 0, 2, 8, 80, 201, 3, 203, 96, 3, 232, 7, 0, 0, 232, 7, 232, 7, 0, 0,
        0, 0, 0, 208, 15, 0, 0, 60, 247, 4, 0, 0, 44, 207, 1, 1, 0, 1, 0, 232, 183, 2, 232, 7, 0, 0, 0, 0, 230, 183, 2,
        8, 5, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 1, 254, 183, 2, 142, 184, 2, 0, 0, 1, 142, 137, 122, 198, 182, 2, 136, 14,
        0, 0, 0, 0, 0, 0, 1, 230, 183, 2, 1, 0, 0, 0, 0, 196, 182, 2, 0, 1, 172, 1, 1, 4, 130, 183, 2, 232, 128, 3,
        208, 15, 192, 183, 2, 212, 132, 3, 228, 11, 254, 183, 2, 198, 136, 3, 242, 7, 186, 184, 2, 190, 140, 3, 252, 3,
        1, 240, 183, 2, 176, 109, 14, 4, 242, 183, 2, 0, 130, 1, 1, 16, 244, 183, 2, 3, 248, 183, 2, 16, 254, 183, 2,
        1, 144, 184, 2, 16, 128, 184, 2, 2, 1, 16, 2, 0, 184, 144, 3, 2, 236, 175, 2, 5, 192, 183, 2, 4, 240, 183, 2,
        0, 176, 109, 240, 183, 2, 1, 130, 1, 1, 242, 183, 2, 2, 248, 183, 2, 3,
    ];

    fn read(bytes: &[u8]) -> Result<LoanRecord, StoreError> {
        unpack(LoanId(1), record().state, Money::ZERO, bytes)
    }

    fn format_2() -> Vec<u8> {
        [&[2], &FORMAT_1[1..], ADDED_IN_FORMAT_2].concat()
    }

    #[test]
    fn format_1_stays_as_it_is() {
        let mut record = record();
        record.ledger.latest_on = None;
        record.posting_days = PostingDays { earlier: vec![], since: record.terms.disbursed_on, until: None };
        assert_eq!(read(FORMAT_1).unwrap(), record);
    }

    #[test]
    fn format_2_stays_as_it_is() {
        let mut record = record();
        record.terms.edition = Edition::Second;
        record.charges[0].origin = Origin::Share(ChargeAmount::PercentOfPrincipal(Decimal::new(15, 1)).into());
        assert_eq!(pack(&record).unwrap(), format_2());
        assert_eq!(read(&format_2()).unwrap(), record);

        record.charges[0].origin =
            Origin::Late { installment: InstallmentId(1), charged_on: record.ledger.latest_on, was_accrued: true };
        let late = pack(&record).unwrap();
        assert!(late.ends_with(&[&[1, 2, 1, 230, 183, 2, 1], &ADDED_IN_FORMAT_2[12..]].concat()), "{late:?}");
        assert_eq!(read(&late).unwrap(), record);
    }

    #[test]
    fn ordered_charges_and_their_reliefs_come_back_as_they_were() {
        let mut loan = loan();
        let caps = Caps { min: Some(Decimal::new(150, 2)), max: Some(Decimal::TEN) };
        let price = Price { amount: ChargeAmount::PercentOfInterest(Decimal::new(25, 0)), caps };
        let (kind, time, accrual) = (ChargeKind::Fee, ChargeTime::PerInstallment, ChargeAccrual::default());
        let order = ChargeOrder { kind, time, price, definition: 3, external_id: Some("fee-1".into()), accrual };
        let first = loan.order_charge(order).unwrap();
        loan.waive_charge(first + 3).unwrap();
        loan.adjust_charge(first, Money::from_minor(120)).unwrap();
        let mut record = loan.record().clone();
        (record.charges[0].origin, record.charges[0].accrues_early) = (Origin::AtDisbursement(price), true);
        assert_eq!(record.particulars.reliefs.len(), 2);
        assert_eq!(unpack(LoanId(1), record.state.clone(), Money::ZERO, &pack(&record).unwrap()).unwrap(), record);
    }

    #[test]
    fn tranches_and_amendments_stay_as_they_are() {
        let mut loan = loan();
        loan.at(day("2024-08-25")).disburse_more(day("2024-08-25"), Money::from_minor(7_000)).unwrap();
        loan.amend(day("2024-08-26"), TermsChange::Rate(Decimal::new(65, 1))).unwrap();
        loan.amend(day("2024-08-27"), TermsChange::InterestPause(day("2024-08-29"))).unwrap();
        loan.amend(day("2024-09-01"), TermsChange::DueDate(day("2024-09-10"))).unwrap();
        loan.amend(day("2024-09-02"), TermsChange::ExtraTerms(1)).unwrap();
        assert_eq!(pack(loan.record()).unwrap(), AMENDED);
        assert_eq!(&unpack(LoanId(1), loan.state().clone(), Money::ZERO, AMENDED).unwrap(), loan.record());
    }

    #[test]
    fn damaged_bytes_never_panic_and_cut_ones_are_refused() {
        for whole in [FORMAT_1.to_vec(), format_2(), AMENDED.to_vec()] {
            for position in 0..whole.len() {
                assert!(read(&whole[..position]).is_err());
                for byte in [0x00, 0x7f, 0xff] {
                    let mut damaged = whole.clone();
                    damaged[position] = byte;
                    let _ = read(&damaged);
                }
            }
        }
    }
}
