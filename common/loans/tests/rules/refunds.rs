//! Money that goes back, on 1,200.00 at 12% for three months from 1 January 2025, which is 408.03 a month.

use dayend_loans::Part::{Fees, Interest, Penalties, Principal};
use dayend_loans::Purpose::*;
use dayend_loans::TransactionKind::*;
use dayend_loans::*;

use crate::fixture::*;

fn three_months() -> Terms {
    terms(120_000, "12", 3, "2025-01-01")
}

fn advanced(terms: Terms) -> Loan {
    let product = product(|rules| {
        (rules.allocations, rules.refunds_interest_with) = (vec![Allocation::STANDARD], vec![MerchantIssuedRefund]);
        rules.chargeback_order = Some([Interest, Fees, Penalties, Principal]);
    });
    loan_of(product, terms).unwrap()
}

#[test]
fn a_chargeback_is_owed_with_the_next_installment_and_earns_from_its_day() {
    let mut loan = advanced(recalculating(three_months()));
    let payment = pay(&mut loan, "2025-02-01", 40_803);
    loan.at(date("2025-02-15")).charge_back(payment, cents(10_000)).unwrap();
    assert_eq!(posted(&loan, Chargeback), [(date("2025-02-15"), [8_800, 1_200, 0, 0])]);
    assert_eq!(principal_and_interest(&loan)[1..], [[48_755, 2_048], [40_442, 404]]);
    assert_eq!(
        (loan.past_due_days(date("2025-02-20")), loan.delinquent_amount(date("2025-02-20"))),
        (5, cents(10_000))
    );

    let most = Objection::MoreThanWasPaid("308.03".parse().unwrap());
    assert_eq!(objection(loan.clone().charge_back(payment, cents(30_804))), Some(most));
    assert_eq!(objection(loan.clone().reverse(payment)), Some(Objection::IsChargedBack));

    let owed = loan.pay_off_amount(date("2025-02-15")).unwrap().total();
    pay(&mut loan, "2025-02-15", owed.minor());
    assert_sound(&loan);
    assert_eq!(balances(&loan), [(FundSource, 1_602), (InterestIncome, -1_602)]);
}

#[test]
fn an_overpayment_covers_what_it_can_of_a_chargeback() {
    let mut loan = loan(cumulative(three_months()));
    let owed = loan.outstanding().total().minor();
    let payment = pay(&mut loan, "2025-02-01", owed + 3_000);
    loan.charge_back(payment, cents(2_000)).unwrap();
    assert_eq!((loan.state().status, loan.credited_in_all()), (LoanStatus::Overpaid, Parts::default()));
    loan.charge_back(payment, cents(5_000)).unwrap();
    assert_eq!(
        (loan.state().status, balance(&loan, Portfolio), balance(&loan, Overpayments)),
        (LoanStatus::Active, 4_000, 0)
    );
    assert_sound(&loan);
}

#[test]
fn a_refund_brings_back_the_interest_that_its_purchase_has_cost() {
    let (mut loan, on) = (advanced(recalculating(three_months())), date("2025-01-21"));
    let (refund, interest) = loan.at(on).pay_refunding(MerchantIssuedRefund, on, cents(30_000), None).unwrap();
    assert_eq!((loan.total_of(InterestRefund), balance(&loan, InterestIncome)), (cents(193), 193));
    assert_sound(&loan);
    assert_eq!(objection(loan.clone().reverse(interest.unwrap())), Some(Objection::Irreversible(InterestRefund)));
    assert_eq!(objection(loan.clone().refund_interest(refund, cents(1))), Some(Objection::InterestIsRefunded));
    loan.reverse(refund).unwrap();
    assert_eq!(balances(&loan), [(FundSource, -120_000), (Portfolio, 120_000)]);
}

#[test]
fn an_interest_refund_by_hand_keeps_its_amount_until_a_replay() {
    let (mut loan, on) = (advanced(recalculating(three_months())), date("2025-01-21"));
    let (refund, none) = loan.at(on).pay_refunding(MerchantIssuedRefund, on, cents(30_000), Some(false)).unwrap();
    loan.refund_interest(refund, cents(500)).unwrap();
    assert_eq!((none, loan.total_of(InterestRefund)), (None, cents(500)));
    let backdated = pay_late(&mut loan, "2025-01-21", "2025-01-20", 1);
    loan.reverse(backdated).unwrap();
    assert_eq!(loan.total_of(InterestRefund), cents(193));
}

#[test]
fn a_refund_on_the_day_of_the_disbursement_has_cost_nothing() {
    let (mut loan, on) = (advanced(recalculating(three_months())), date("2025-01-01"));
    assert_eq!(loan.pay_refunding(MerchantIssuedRefund, on, cents(30_000), None).unwrap().1, None);
}

#[test]
fn an_interest_payment_waiver_is_a_payment_out_of_income() {
    let (mut loan, on) = (loan(three_months()), date("2025-02-01"));
    loan.at(on).pay(InterestPaymentWaiver, on, cents(2_000)).unwrap();
    assert_eq!(
        (posted(&loan, InterestPaymentWaiver), balance(&loan, InterestIncome)),
        (vec![(on, [800, 1_200, 0, 0])], 2_000)
    );
    assert_sound(&loan);
}

#[test]
fn waived_interest_is_written_off_as_far_as_it_is_earned_and_the_rest_is_never_income() {
    let (mut loan, on) = (loan(cumulative(three_months())), date("2025-02-01"));
    close_nightly_through(&mut loan, "2025-02-01");
    let too_much = objection(loan.clone().at(on).waive_interest(on, cents(2_409)));
    assert_eq!(too_much, Some(Objection::MoreThanUnpaidInterest("24.08".parse().unwrap())));
    loan.at(on).waive_interest(on, cents(1_500)).unwrap();
    assert_eq!([0, 1, 2].map(|index| loan.interest_waived(index).minor()), [1_200, 300, 0]);
    close_through(&mut loan, date("2025-02-11"));
    assert_eq!((loan.state().interest_accrued, balance(&loan, WriteOffs)), (cents(1_200), 1_200));
    pay(&mut loan, "2025-02-12", 120_908);
    assert_eq!(balances(&loan), [(FundSource, 908), (InterestIncome, -2_108), (WriteOffs, 1_200)]);
    assert_sound(&loan);
}
