use dayend_loans::Purpose::*;
use dayend_loans::*;

use crate::fixture::*;

/// 50.00 over the 91 days of a loan without interest.
fn with_fee() -> (Loan, TransactionId) {
    let mut loan = loan(terms(30_000, "0", 3, "2024-01-01"));
    let fee = loan.defer(DeferralKind::BuyDownFee, date("2024-01-01"), cents(5_000)).unwrap();
    (loan, fee)
}

fn income_through(loan: &mut Loan, day: &str) -> i64 {
    close_nightly_through(loan, day);
    -balance(loan, BuyDownIncome)
}

#[test]
fn a_fee_is_earned_evenly_until_maturity() {
    let (mut loan, _) = with_fee();
    let income = ["2024-01-01", "2024-01-30", "2024-01-31", "2024-03-30", "2024-03-31"]
        .map(|day| income_through(&mut loan, day));
    assert_eq!(income, [55, 1_648, 1_703, 4_945, 5_000]);
}

#[test]
fn an_adjustment_spreads_the_rest_or_takes_an_excess_back() {
    let adjusted_by = |amount| {
        let (mut loan, fee) = with_fee();
        close_nightly_through(&mut loan, "2024-01-31");
        let adjustment = loan.at(date("2024-02-01")).adjust_deferral(
            DeferralKind::BuyDownFee,
            fee,
            date("2024-02-01"),
            cents(amount),
        )?;
        assert!(loan.clone().reverse(fee).unwrap_err().to_string().contains("reverse those first"));
        let adjusted = income_through(&mut loan, "2024-02-01");
        loan.at(date("2024-02-02")).reverse(adjustment)?;
        Ok::<_, LoanError>([adjusted, income_through(&mut loan, "2024-02-02")])
    };
    // Of the 32.97 left, 22.97 remain for 60 days.
    assert_eq!(adjusted_by(1_000), Ok([1_742, 1_813]));
    assert_eq!(adjusted_by(4_000), Ok([1_000, 1_813]));
    assert!(adjusted_by(5_001).unwrap_err().to_string().contains("the 50.00 that remain"));
}

#[test]
fn the_rest_is_income_at_a_pay_off_and_set_against_a_loss() {
    let ended_by = |end: fn(&mut Loan, BusinessDate) -> Result<TransactionId, LoanError>, undone| {
        let (mut loan, _) = with_fee();
        close_nightly_through(&mut loan, "2024-01-30");
        let id = end(loan.at(date("2024-01-31")), date("2024-01-31")).unwrap();
        if undone {
            loan.reverse(id).unwrap();
        }
        [BuyDownIncome, DeferredIncome, CreditLoss, WriteOffs].map(|purpose| balance(&loan, purpose))
    };
    let pay_off = |loan: &mut Loan, on| loan.pay(TransactionKind::Repayment, on, cents(30_000));
    assert_eq!([ended_by(pay_off, false), ended_by(pay_off, true)], [[-5_000, 0, 0, 0]; 2]);
    assert_eq!(ended_by(Loan::charge_off, false), [-1_703, 0, 26_703, 0]);
    assert_eq!(ended_by(Loan::charge_off, true), [-1_703, -3_297, 0, 0]);
    assert_eq!(ended_by(Loan::write_off, false), [-1_648, 0, 0, 26_648]);
    assert_eq!(ended_by(Loan::write_off, true), [-1_648, -3_352, 0, 0]);
}

#[test]
fn a_reversed_fee_gives_its_income_back() {
    let (mut loan, fee) = with_fee();
    close_nightly_through(&mut loan, "2024-01-30");
    loan.at(date("2024-01-31")).reverse(fee).unwrap();
    close_through(&mut loan, date("2024-01-31"));
    assert_eq!(balances(&loan), [(FundSource, -30_000), (Portfolio, 30_000)]);
}

#[test]
fn an_adjustment_names_a_standing_fee_and_may_take_all_of_it_from_its_first_day() {
    let (mut loan, first) = with_fee();
    let second = loan.at(date("2024-01-05")).defer(DeferralKind::BuyDownFee, date("2024-01-05"), cents(700)).unwrap();
    assert!(
        loan.adjust_deferral(DeferralKind::BuyDownFee, second, date("2024-01-04"), cents(1))
            .unwrap_err()
            .to_string()
            .contains("before the fee")
    );
    loan.adjust_deferral(DeferralKind::BuyDownFee, second, date("2024-01-05"), cents(700)).unwrap();
    assert_eq!(Vec::from_iter(loan.deferrals().iter().map(Deferral::adjusted)), [cents(0), cents(700)]);
    loan.reverse(first).unwrap();
    assert!(
        loan.adjust_deferral(DeferralKind::BuyDownFee, first, date("2024-01-05"), cents(1))
            .unwrap_err()
            .to_string()
            .contains("no buy down fee")
    );
}

#[test]
fn a_night_asks_to_store_the_schedule_only_for_a_second_fee() {
    let is_stored = |loan: &Loan| {
        let mut read = Loan::restore(loan.record().clone(), loan.product().clone());
        close_through(&mut read, date("2024-01-02"));
        read.changes().schedule_changed
    };
    let (mut loan, _) = with_fee();
    assert!(!is_stored(&loan));
    loan.defer(DeferralKind::BuyDownFee, date("2024-01-01"), cents(9_100)).unwrap();
    assert!(is_stored(&loan));
}

#[test]
fn undoing_a_write_off_leaves_what_the_charge_off_before_it_has_recognized() {
    let (mut loan, _) = with_fee();
    close_nightly_through(&mut loan, "2024-01-30");
    loan.at(date("2024-01-31")).charge_off(date("2024-01-31")).unwrap();
    let charged_off = balances(&loan);
    let write_off = loan.write_off(date("2024-01-31")).unwrap();
    loan.reverse(write_off).unwrap();
    assert_eq!(balances(&loan), charged_off);
}

#[test]
fn a_change_of_a_fee_on_a_lost_or_repaid_loan_is_booked_at_once() {
    let (mut lost, fee) = with_fee();
    let mut repaid = lost.clone();
    lost.charge_off(date("2024-01-01")).unwrap();
    pay(&mut repaid, "2024-01-01", 30_000);
    for loan in [&mut lost, &mut repaid] {
        loan.adjust_deferral(DeferralKind::BuyDownFee, fee, date("2024-01-01"), cents(1_000)).unwrap();
        assert_sound(loan);
    }
    // The day of the charge-off has earned 0.55.
    assert_eq!([balance(&lost, CreditLoss), balance(&repaid, BuyDownIncome)], [30_000 - 3_945, -4_000]);
}

#[test]
fn adjustments_count_in_the_order_of_their_dates() {
    let income = |dates: [&str; 2]| {
        let (mut loan, fee) = with_fee();
        for on in dates {
            loan.at(date("2024-02-01")).adjust_deferral(DeferralKind::BuyDownFee, fee, date(on), cents(1_000)).unwrap();
        }
        income_through(&mut loan, "2024-02-01")
    };
    // 10 of 91 days of 50.00, 21 of 81 days of the 34.51 left, and 1 of 60 days of the 15.56 left.
    assert_eq!([income(["2024-01-11", "2024-02-01"]), income(["2024-02-01", "2024-01-11"])], [1_470; 2]);
}

#[test]
fn what_one_fee_gives_back_is_set_off_against_what_another_earns() {
    let (mut loan, first) = with_fee();
    loan.defer(DeferralKind::BuyDownFee, date("2024-01-01"), cents(9_100)).unwrap();
    close_through(&mut loan, date("2024-01-01"));
    loan.at(date("2024-01-02")).reverse(first).unwrap();
    close_through(&mut loan, date("2024-01-02"));
    let night = loan.changes().transactions.last().unwrap();
    assert_eq!([night.parts.fees, night.offset], [cents(45), cents(55)]);
}
