//! Statement lines, on 1,200.00 at 12% for three months from 1 January, with a fee of 5.00 on 20 January.

use dayend_loans::TransactionKind::AccrualActivity;
use dayend_loans::*;

use crate::fixture::*;

fn lent() -> Loan {
    let terms = recalculating(terms(120_000, "12", 3, "2025-01-01"));
    let mut loan = loan_of(product(|rules| rules.posts_activity = true), terms).unwrap();
    loan.add_charge(Charge::new(ChargeKind::Fee, date("2025-01-20"), cents(500))).unwrap();
    close_nightly_through(&mut loan, "2025-01-31");
    loan
}

#[test]
fn they_follow_the_due_dates_a_pay_off_and_its_reversal() {
    let (mut loan, first) = (lent(), (date("2025-02-01"), [0, 1_200, 500, 0]));
    assert_eq!(posted(&loan, AccrualActivity), []);
    pay(&mut loan, "2025-02-01", 41_303);
    close_through(&mut loan, date("2025-02-14"));
    assert_eq!(posted(&loan, AccrualActivity), [first]);

    let pay_off = pay(&mut loan, "2025-02-15", 80_799);
    assert_eq!(posted(&loan, AccrualActivity), [first, (date("2025-02-15"), [0, 402, 0, 0])]);
    assert_sound(&loan);

    loan.at(date("2025-02-20")).reverse(pay_off).unwrap();
    assert_eq!(posted(&loan, AccrualActivity), [first]);
    close_through(&mut loan, date("2025-03-01"));
    assert_eq!(posted(&loan, AccrualActivity), [first, (date("2025-03-01"), [0, 804, 0, 0])]);
    assert_sound(&loan);
}

#[test]
fn one_is_replaced_when_a_backdated_payment_changes_its_installment_and_none_books_anything() {
    let mut loan = lent();
    close_through(&mut loan, date("2025-02-05"));
    let first = loan.record().particulars.activities[0].transaction;
    pay_late(&mut loan, "2025-02-06", "2025-01-11", 60_000);
    let [Activity { replaces, parts, .. }] = loan.record().particulars.activities[..] else { panic!() };
    assert_eq!((replaces, parts.interest), (Some(first), loan.installments()[0].due.interest));
    assert!(parts.interest < cents(1_200));
    let mut all = loan.changes().transactions.iter().filter(|one| one.kind == AccrualActivity);
    assert!(all.all(|activity| loan.entry_of(activity).transfers().is_empty()));
}
