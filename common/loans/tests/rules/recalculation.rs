//! Interest that follows the balance, and where money in advance goes.

use dayend_loans::TransactionKind::{Accrual, AccrualAdjustment, Repayment};
use dayend_loans::*;

use crate::fixture::*;

fn recalculating(mut terms: Terms, in_advance: InAdvance) -> Loan {
    terms.method.recalculates = true;
    loan_of(product(|rules| rules.allocations.push(Allocation { in_advance, ..Allocation::STANDARD })), terms).unwrap()
}

/// 17.01 a month.
fn small(in_advance: InAdvance) -> Loan {
    recalculating(terms(10_000, "7", 6, "2024-01-01"), in_advance)
}

fn amounts(loan: &Loan) -> Vec<(i64, i64)> {
    loan.installments().iter().map(|i| (i.due.principal.minor(), i.due.interest.minor())).collect()
}

#[test]
fn paying_early_lowers_the_interest_and_paying_late_raises_it() {
    let interest_after = |on| {
        let mut loan = small(InAdvance::NextInstallment);
        pay(&mut loan, on, 1_701);
        Vec::from_iter(amounts(&loan).into_iter().map(|(_, interest)| interest))
    };
    assert_eq!(interest_after("2024-02-01"), [58, 49, 39, 29, 20, 10]);
    assert_eq!(interest_after("2024-01-15"), [26, 76, 39, 29, 20, 10]);
    assert_eq!(interest_after("2024-02-15"), [58, 53, 39, 29, 20, 10]);
}

#[test]
fn interest_carries_over_a_prepaid_installment_and_overdue_principal_earns() {
    let planned = || recalculating(terms(90_000, "12", 4, "2025-03-10"), InAdvance::NextInstallment);
    let (mut prepaid, mut overdue) = (planned(), planned());
    pay(&mut prepaid, "2025-03-20", 30_000);
    close_nightly_through(&mut overdue, "2025-04-24");
    assert_eq!(amounts(&planned()), [(22_165, 900), (22_387, 678), (22_611, 454), (22_837, 228)]);
    assert_eq!(amounts(&prepaid), [(22_775, 290), (22_053, 1_012), (22_613, 452), (22_559, 226)]);
    assert_eq!(amounts(&overdue), [(22_165, 900), (22_276, 789), (22_609, 456), (22_950, 230)]);
    assert_eq!(split(planned().pay_off_amount(date("2025-03-20")).unwrap()), [90_000, 290, 0, 0]);
}

#[test]
fn money_in_advance_goes_where_the_product_says() {
    let paid = |in_advance, on| {
        let mut loan = small(in_advance);
        pay(&mut loan, on, 4_000);
        Vec::from_iter(loan.installments().iter().map(|installment| installment.paid.total().minor()))
    };
    assert_eq!(paid(InAdvance::NextInstallment, "2024-02-01"), [1_701, 1_701, 598, 0, 0, 0]);
    assert_eq!(paid(InAdvance::LastInstallment, "2024-02-01"), [1_701, 0, 0, 0, 598, 1_701]);
    assert_eq!(paid(InAdvance::Reamortization, "2024-02-01"), [1_701, 460, 460, 460, 460, 459]);
    // On a due date, the running installment is the one that starts.
    assert_eq!(paid(InAdvance::NextLastInstallment, "2024-02-01"), [1_701, 1_701, 0, 0, 0, 598]);
    assert_eq!(paid(InAdvance::NextLastInstallment, "2024-01-31"), [1_701, 0, 0, 0, 598, 1_701]);
}

#[test]
fn each_piece_of_a_period_that_crosses_a_year_has_its_own_rate() {
    let mut terms = terms(100_000_000, "10", 1, "2023-12-15");
    (terms.method.days_in_month, terms.method.days_in_year) = (DaysInMonth::Actual, DaysInYear::Actual);
    let mut loan = recalculating(terms, InAdvance::NextInstallment);
    pay(&mut loan, "2024-01-05", 50_574_582);
    // 21 of 31 days at the whole period's rate, and then 500,000.00 for 10 days of 366.
    assert_eq!(loan.scheduled().interest, cents(574_582 + 136_612));
}

#[test]
fn nights_before_a_payment_accrue_as_if_it_had_not_come_yet() {
    let [mut paid, mut paid_off, mut unpaid] = [(); 3].map(|()| small(InAdvance::NextInstallment));
    for loan in [&mut paid, &mut paid_off, &mut unpaid] {
        close_through(loan, date("2024-01-01"));
    }
    pay(&mut paid, "2024-01-15", 1_701);
    let id = paid_off.at(date("2024-01-15")).pay(Repayment, date("2024-01-15"), cents(10_026)).unwrap();
    paid_off.reverse(id).unwrap();
    for loan in [&mut paid, &mut paid_off, &mut unpaid] {
        close_through(loan, date("2024-01-15"));
    }
    assert_eq!(posted(&paid, Accrual), posted(&unpaid, Accrual));
    assert_eq!((posted(&paid_off, AccrualAdjustment), paid_off.state().interest_accrued), (vec![], cents(26)));
}

#[test]
fn a_refund_that_becomes_principal_is_due_with_the_running_installment_and_earns() {
    let refunded_on = |on| {
        let mut loan = small(InAdvance::NextInstallment);
        let bounces = pay(&mut loan, "2024-01-01", 12_000);
        loan.at(date(on)).refund_overpayment(date(on), cents(2_000)).unwrap();
        loan.reverse(bounces).unwrap();
        assert_sound(&loan);
        (Vec::from_iter((0..3).map(|index| loan.credited(index).principal.minor())), amounts(&loan)[0])
    };
    // 20.00 more for 16 of 31 days earn 0.06.
    assert_eq!(refunded_on("2024-01-16"), (vec![2_000, 0, 0], (3_637, 64)));
    assert_eq!(refunded_on("2024-02-01"), (vec![0, 2_000, 0], (1_643, 58)));
}

#[test]
fn a_payment_before_maturity_lets_the_nights_accrue_again() {
    let accrued_after = |on| {
        let mut loan = small(InAdvance::NextInstallment);
        close_nightly_through(&mut loan, "2024-07-05");
        pay_late(&mut loan, "2024-07-06", on, 5_000);
        close_through(&mut loan, date("2024-07-06"));
        (loan.state().interest_accrued.minor(), loan.scheduled().interest.minor())
    };
    // Six months of 0.58, or the last three on about half of the principal.
    assert_eq!([accrued_after("2024-07-02"), accrued_after("2024-04-01")], [(348, 348), (264, 264)]);
}

#[test]
fn a_pay_off_on_the_day_of_the_disbursement_takes_no_interest_and_none_can_be_earlier() {
    let loan = small(InAdvance::NextInstallment);
    assert_eq!(split(loan.pay_off_amount(date("2024-01-01")).unwrap()), [10_000, 0, 0, 0]);
    assert!(loan.pay_off_amount(date("2023-12-31")).unwrap_err().to_string().contains("before the disbursement"));
}

#[test]
fn only_a_loan_that_recalculates_keeps_track_of_early_principal() {
    let [plain, recalculating] =
        [loan(terms(10_000, "7", 6, "2024-01-01")), small(InAdvance::NextInstallment)].map(|mut loan| {
            pay(&mut loan, "2024-01-01", 1_000);
            loan.record().ledger.timeline.turns().to_vec()
        });
    assert_eq!(
        (plain, recalculating),
        (
            vec![],
            vec![(date("2024-01-01"), Turn::Shift(cents(-1_000))), (date("2024-02-01"), Turn::Shift(cents(1_000)))]
        )
    );
}

#[test]
fn a_refund_that_became_principal_of_a_later_installment_is_repaid_once() {
    let mut loan = small(InAdvance::LastInstallment);
    let bounces = pay(&mut loan, "2024-01-01", 12_000);
    loan.at(date("2024-06-15")).refund_overpayment(date("2024-06-15"), cents(2_000)).unwrap();
    loan.reverse(bounces).unwrap();
    pay(&mut loan, "2024-06-16", 11_000);
    assert_sound(&loan);
    let owed = loan.pay_off_amount(date("2024-06-17")).unwrap();
    pay(&mut loan, "2024-06-17", owed.total().minor());
    assert_eq!((loan.state().status, loan.scheduled().principal), (LoanStatus::Closed, cents(12_000)));
}

#[test]
fn a_rest_that_was_given_up_is_not_asked_for_again_when_a_refund_reopens_the_loan() {
    let mut loan = small(InAdvance::NextInstallment);
    pay(&mut loan, "2024-01-01", 9_990);
    Chain::with_optional_steps(500_000, 0).close_through(&mut loan, date("2024-01-02"));
    assert_eq!(posted(&loan, TransactionKind::RemainderWriteOff).len(), 1);
    let bounces = pay(&mut loan, "2024-01-10", 3_000);
    loan.refund_overpayment(date("2024-01-10"), cents(3_000)).unwrap();
    loan.reverse(bounces).unwrap();
    assert_sound(&loan);
    assert_eq!(split(loan.pay_off_amount(date("2024-01-10")).unwrap()), [3_000, 0, 0, 0]);
}

#[test]
fn the_future_installments_together_take_no_more_than_the_principal() {
    use InAdvance::*;
    for in_advance in [NextInstallment, LastInstallment, NextLastInstallment, Reamortization] {
        let mut loan = small(in_advance);
        pay(&mut loan, "2024-01-01", 10_100);
        assert_sound(&loan);
        assert_eq!((loan.scheduled().principal, loan.record().ledger.overpaid), (cents(10_000), cents(100)));
    }
}

#[test]
fn a_second_payment_fills_the_installment_up_and_goes_on_to_the_next() {
    let mut loan = small(InAdvance::NextInstallment);
    pay(&mut loan, "2024-02-01", 1_000);
    pay(&mut loan, "2024-02-01", 1_000);
    assert!(loan.installments()[..2].iter().map(|one| one.paid.total().minor()).eq([1_701, 299]));
}

#[test]
fn a_few_cents_that_are_spread_over_the_installments_stay_as_many() {
    for amount in 1..20 {
        let mut loan = small(InAdvance::Reamortization);
        pay(&mut loan, "2024-01-01", amount);
        assert_eq!(posted(&loan, Repayment), [(date("2024-01-01"), [amount, 0, 0, 0])]);
    }
}
