//! 900.00 at 12% for four months from 10 March. It has paid 10 April and missed 10 May, and today is 20 May.

use dayend_loans::ReAgeInterest::*;
use dayend_loans::*;

use crate::fixture::*;

fn in_arrears() -> Loan {
    let mut loan = loan(recalculating(terms(90_000, "12", 4, "2025-03-10")));
    close_nightly_through(&mut loan, "2025-04-09");
    pay(&mut loan, "2025-04-10", 23_065);
    close_through(&mut loan, date("2025-05-19"));
    loan.at(date("2025-05-20"));
    loan
}

fn from_june(interest: ReAgeInterest) -> ReAge {
    ReAge { first_due_on: date("2025-06-01"), installments: 3, frequency: Frequency::MONTHLY, interest }
}

#[test]
fn a_re_age_moves_all_that_is_unpaid_into_new_installments() {
    let expected = [
        (RunsOn, 897, [[22_068, 1_160], [22_770, 458], [22_997, 230]]),
        (Earned, 897, [[22_612, 299], [22_612, 299], [22_611, 299]]),
        (Full, 1_434, [[22_612, 478], [22_612, 478], [22_611, 478]]),
    ];
    for (interest, moved, installments) in expected {
        let mut loan = in_arrears();
        let before = balances(&loan);
        loan.re_age(from_june(interest), None).unwrap();
        assert_eq!(posted(&loan, TransactionKind::ReAge), [(date("2025-05-20"), [67_835, moved, 0, 0])]);
        assert_eq!(principal_and_interest(&loan)[1..], [&[[0, 0]; 2][..], &installments].concat());
        assert_eq!((balances(&loan), loan.state().range), (before, None));
        close_through(&mut loan, date("2025-06-01"));
        assert_sound(&loan);
    }
}

#[test]
fn a_re_amortization_spreads_what_is_overdue() {
    for (splits_interest, later) in
        [(false, [[33_411, 1_356], [34_424, 344]]), (true, [[33_749, 1_017], [34_086, 680]])]
    {
        let mut loan = in_arrears();
        loan.re_amortize(splits_interest).unwrap();
        assert_eq!(posted(&loan, TransactionKind::ReAmortize), [(date("2025-05-20"), [22_387, 678, 0, 0])]);
        assert_eq!(principal_and_interest(&loan)[1..], [[0, 0], later[0], later[1]]);
        assert_sound(&loan);
    }
}

#[test]
fn undoing_either_brings_the_arrears_back() {
    let (untouched, mut loan) = (in_arrears(), in_arrears());
    loan.re_age(from_june(Full), None).unwrap();
    loan.undo(TransactionKind::ReAge).unwrap();
    loan.re_amortize(true).unwrap();
    loan.undo(TransactionKind::ReAmortize).unwrap();
    assert_eq!((loan.installments(), loan.state().range), (untouched.installments(), untouched.state().range));
}

#[test]
fn a_later_tranche_of_a_loan_without_interest_is_divided_evenly() {
    let mut loan = loan_in_tranches(terms(10_000, "0", 6, "2024-01-01"), |_| {});
    pay(&mut loan, "2024-02-01", 1_667);
    loan.at(date("2024-03-15")).re_amortize(false).unwrap();
    lend(&mut loan, "2024-04-15", 10_000);
    assert!(loan.installments().iter().map(|one| one.due.principal.minor()).eq([1_667, 0, 2_084, 5_417, 5_417, 5_415]));
    assert_sound(&loan);
}

#[test]
fn a_second_re_age_keeps_a_charge_whole_that_the_first_has_split() {
    let mut loan = in_arrears();
    loan.add_charge(Charge::new(ChargeKind::Fee, date("2025-05-20"), cents(1_000))).unwrap();
    loan.re_age(from_june(Earned), None).unwrap();
    loan.at(date("2025-05-21")).re_age(ReAge { installments: 2, ..from_june(Earned) }, None).unwrap();
    loan.reschedule(date("2025-07-01"), &[TermsChange::ExtraTerms(1)]).unwrap();
    assert_eq!((loan.outstanding().fees, loan.scheduled().fees), (cents(1_000), cents(1_000)));
}

#[test]
fn what_does_not_fit_is_refused() {
    let (mut loan, kind) = (in_arrears(), TransactionKind::ReAge);
    let another_amount = objection(loan.clone().re_age(from_june(Earned), Some(cents(67_835))));
    assert_eq!(another_amount, Some(Objection::ReAgesAnotherAmount("687.32".parse().unwrap())));
    loan.re_age(from_june(RunsOn), None).unwrap();
    assert_eq!(objection(loan.clone().re_age(from_june(Full), None)), Some(Objection::RestructuredToday(kind)));
    assert_eq!(objection(loan.re_amortize(false)), Some(Objection::NothingOverdue));
}
