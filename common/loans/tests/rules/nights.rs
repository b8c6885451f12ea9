use dayend_loans::TransactionKind::{Accrual, Repayment};
use dayend_loans::*;

use crate::fixture::*;

fn percent_of_installment() -> ChargeAmount {
    ChargeAmount::PercentOfInstallment("1.5".parse().unwrap())
}

#[test]
fn a_progressive_loan_accrues_its_unrounded_interest_by_the_day() {
    let mut loan = loan(terms(100_000, "7", 1, "2024-01-01"));
    close_nightly_through(&mut loan, "2024-01-10");
    let daily: Vec<_> = posted(&loan, Accrual).iter().map(|(_, split)| split[1]).collect();
    assert_eq!(daily, [19, 19, 18, 19, 19, 19, 19, 19, 18]);
}

#[test]
fn a_first_close_accrues_all_that_is_earned_in_one() {
    let mut terms = terms(10_000, "4", 3, "2024-12-23");
    terms.method.days_in_month = DaysInMonth::Actual;
    let mut loan = loan(terms);
    close_through(&mut loan, date("2025-03-22"));
    assert_eq!(posted(&loan, Accrual), [(date("2025-03-22"), [0, 67, 0, 0])]);
}

#[test]
fn a_cumulative_loan_accrues_by_installment() {
    let terms = cumulative_flat(terms(300_000, "12", 3, "2023-01-01"));
    let mut loan = loan_with_late_fee(terms, percent_of_installment(), None);
    close_through(&mut loan, date("2023-03-11"));
    let expected = [
        (date("2023-02-01"), [0, 3_000, 0, 1_545]),
        (date("2023-03-01"), [0, 3_000, 0, 1_545]),
        (date("2023-03-11"), [0, 968, 0, 0]),
    ];
    assert_eq!(posted(&loan, Accrual), expected);
}

#[test]
fn a_reopened_progressive_loan_takes_back_unearned_interest() {
    let mut loan = loan(terms(100_000, "12", 1, "2024-04-01"));
    pay(&mut loan, "2024-04-02", 101_000);
    loan.add_charge(Charge::new(ChargeKind::Fee, date("2024-04-20"), cents(500))).unwrap();
    close_through(&mut loan, date("2024-04-04"));
    assert_eq!(posted(&loan, TransactionKind::AccrualAdjustment), [(date("2024-04-04"), [0, 900, 0, 0])]);
}

#[test]
fn a_late_fee_waits_two_days_and_comes_once() {
    let terms = cumulative_flat(terms(300_000, "12", 3, "2023-01-01"));
    let mut loan = loan_with_late_fee(terms, percent_of_installment(), None);
    close_nightly_through(&mut loan, "2023-02-02");
    assert_eq!(fees(&loan), []);
    close_through(&mut loan, date("2023-02-03"));
    assert_eq!(fees(&loan), [(date("2023-02-01"), 1_545)]);
    close_through(&mut loan, date("2023-03-02"));
    assert_eq!(fees(&loan).len(), 1);
}

#[test]
fn a_late_fee_is_a_share_of_what_is_unpaid_and_replays_the_payment() {
    let terms = cumulative_flat(terms(300_000, "12", 3, "2023-01-01"));
    let mut loan = loan_with_late_fee(terms, percent_of_installment(), None);
    pay(&mut loan, "2023-02-02", 3_000);
    close_through(&mut loan, date("2023-02-03"));
    assert_eq!(fees(&loan), [(date("2023-02-01"), 1_500)]);
    assert_eq!(posted(&loan, Repayment), [(date("2023-02-02"), [0, 1_500, 0, 1_500])]);
}

#[test]
fn a_repeating_late_fee_stops_with_the_payment() {
    let flat = ChargeAmount::Flat(5.into());
    let mut loan = loan_with_late_fee(terms(100_000, "0", 2, "2023-01-01"), flat, Some(Frequency::Weeks(1)));
    close_nightly_through(&mut loan, "2023-02-17");
    pay(&mut loan, "2023-02-18", 50_500);
    close_through(&mut loan, date("2023-02-28"));
    assert_eq!(fees(&loan), ["2023-02-01", "2023-02-08", "2023-02-15"].map(|on| (date(on), 500)));
}

#[test]
fn delinquency_starts_after_the_grace_and_ends_with_the_payment() {
    let mut terms = Terms { frequency: Frequency::Days(30), ..terms(100_000, "0", 1, "2022-01-01") };
    terms.method.grace_days = 3;
    let mut loan = loan(terms);
    close_nightly_through(&mut loan, "2022-02-09");
    pay(&mut loan, "2022-02-10", 100_000);
    let changes: Vec<_> = loan.changes().range_changes.iter().map(|c| (c.changed_on, c.range)).collect();
    let expected =
        [(date("2022-02-04"), Some(RangeId(1))), (date("2022-02-07"), Some(RangeId(2))), (date("2022-02-10"), None)];
    assert_eq!(changes, expected);
}

#[test]
fn installments_are_classified_once_the_loan_is_past_its_grace() {
    let mut terms = Terms { frequency: Frequency::Days(2), ..terms(30_000, "0", 3, "2024-01-01") };
    terms.method.grace_days = 3;
    let mut loan = loan_of(product(|rules| rules.classifies_installments = true), terms).unwrap();
    close_nightly_through(&mut loan, "2024-01-05");
    assert_eq!(loan.record().particulars.installment_ranges, []);
    close_through(&mut loan, date("2024-01-07"));
    let expected = [(RangeId(2), cents(10_000)), (RangeId(1), cents(20_000))];
    assert_eq!(loan.record().particulars.installment_ranges, expected);
}

#[test]
fn arrears_hold_what_is_unpaid_at_the_end_of_the_day() {
    let mut loan = loan(cumulative_flat(terms(300_000, "12", 3, "2023-01-01")));
    close_nightly_through(&mut loan, "2023-01-31");
    assert_eq!(loan.state().arrears, Arrears::default());
    close_through(&mut loan, date("2023-03-01"));
    let arrears = loan.state().arrears;
    assert_eq!((split(arrears.overdue), arrears.since), ([200_000, 6_000, 0, 0], Some(date("2023-02-01"))));
}

#[test]
fn events_surround_an_unpaid_due_date_only() {
    let mut loan = loan(terms(100_000, "0", 2, "2023-01-01"));
    pay(&mut loan, "2023-01-02", 50_000);
    close_nightly_through(&mut loan, "2023-03-03");
    let events: Vec<_> = loan.changes().events.iter().map(|raised| (raised.on, raised.event.name())).collect();
    let expected = [
        (date("2023-01-02"), "LoanTransactionMakeRepaymentPostBusinessEvent"),
        (date("2023-02-28"), "LoanRepaymentDueBusinessEvent"),
        (date("2023-03-01"), "LoanDelinquencyRangeChangeBusinessEvent"),
        (date("2023-03-01"), "LoanAccountCustomSnapshotBusinessEvent"),
        (date("2023-03-02"), "LoanRepaymentOverdueBusinessEvent"),
    ];
    assert_eq!(events, expected);
}

#[test]
fn the_loan_of_the_manual_has_its_figures() {
    let mut terms = terms(120_000, "12", 3, "2024-01-01");
    terms.method.recalculates = true;
    let mut loan = loan_with_late_fee(terms, ChargeAmount::PercentOfInstallment(5.into()), None);
    loan.defer(DeferralKind::BuyDownFee, date("2024-01-01"), cents(5_000)).unwrap();
    close_nightly_through(&mut loan, "2024-02-04");

    assert_eq!(fees(&loan), [(date("2024-02-01"), 2_040)]);
    assert_eq!(split(loan.state().arrears.overdue), [39_603, 1_200, 0, 2_040]);
    assert_eq!(posted(&loan, Accrual)[1], (date("2024-01-03"), [0, 38, 0, 0]));
    assert_eq!(loan.deferrals()[0].amortized, cents(1_923));
    assert_eq!(loan.installments()[1].due.interest, cents(859));

    close_through(&mut loan, date("2024-02-05"));
    loan.charge_off(date("2024-02-05")).unwrap();
    assert_eq!(posted(&loan, TransactionKind::ChargeOff), [(date("2024-02-05"), [120_000, 2_464, 0, 2_040])]);
    assert_eq!(loan.deferrals()[0].charged_off, cents(3_022));
}

#[test]
fn only_a_night_before_a_payment_needs_the_history() {
    let mut loan = loan(terms(10_000, "0", 2, "2024-01-01"));
    pay(&mut loan, "2024-01-05", 1_000);
    let begin = |day| Loan::restore(loan.record().clone(), loan.product().clone()).begin_day(date(day));
    assert_eq!(["2024-01-04", "2024-01-05"].map(begin), [Err(LoanError::HistoryNotLoaded), Ok(())]);
}
