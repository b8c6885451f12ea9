//! Changes of terms, on 900.00 at 12% for four months, which is 230.65 a month.

use dayend_loans::TermsChange::*;
use dayend_loans::*;

use crate::fixture::*;

const FIRST: [i64; 2] = [22_165, 900];

fn lent() -> Loan {
    let mut loan = loan(terms(90_000, "12", 4, "2025-03-10"));
    loan.at(date("2025-04-25"));
    loan
}

fn amended(on: &str, change: TermsChange) -> Loan {
    let mut loan = lent();
    loan.reschedule(date(on), &[change]).unwrap();
    assert_sound(&loan);
    loan
}

#[test]
fn a_new_rate_counts_from_its_day_and_levels_the_rest() {
    let loan = amended("2025-04-21", Rate(6.into()));
    assert_eq!(principal_and_interest(&loan), [FIRST, [22_424, 452], [22_649, 227], [22_762, 114]]);
}

/// Nothing evens such an installment out afterwards. 678.34 is left after the first.
fn rounded_up() -> Loan {
    let mut terms = terms(90_000, "12", 4, "2025-03-10");
    terms.method.rounding = InstallmentRounding::Up;
    loan(terms)
}

#[test]
fn the_new_installment_is_the_annuity_of_the_rest_and_the_tranche() {
    let mut loan = loan_in_tranches(rounded_up().terms().clone(), |_| {});
    lend(&mut loan, "2025-04-10", 30_000);
    assert_eq!(loan.installments()[1].due.total(), cents(33_266));
}

#[test]
fn the_new_installment_prices_each_day_of_the_running_period_at_its_own_rate() {
    let mut loan = rounded_up();
    loan.reschedule(date("2025-04-21"), &[Rate(6.into())]).unwrap();
    assert!(loan.installments()[..3].iter().map(|one| one.due.total().minor()).eq([23_066, 22_876, 22_876]));
}

#[test]
fn a_moved_due_date_keeps_the_rate_that_changed_in_its_period() {
    let mut loan = amended("2025-04-21", Rate(6.into()));
    loan.reschedule(date("2025-05-10"), &[DueDate(date("2025-05-25"))]).unwrap();
    let [principal, interest] = principal_and_interest(&loan)[3];
    assert_eq!(interest, (principal + 100) / 200);
}

#[test]
fn a_later_due_date_keeps_the_installment_and_the_ids() {
    let loan = amended("2025-05-10", DueDate(date("2025-05-25")));
    assert_eq!(principal_and_interest(&loan), [FIRST, [22_058, 1_007], [22_607, 458], [23_170, 232]]);
    let dates = ["2025-04-10", "2025-05-25", "2025-06-25", "2025-07-25"].map(date);
    assert!(loan.installments().iter().map(|one| (one.id, one.due_on)).eq((0..).map(InstallmentId).zip(dates)));
}

#[test]
fn extra_terms_spread_the_rest() {
    let loan = amended("2025-05-10", ExtraTerms(2));
    let rest = [[13_298, 678], [13_431, 545], [13_565, 411], [13_701, 275], [13_840, 138]];
    assert_eq!(principal_and_interest(&loan), [&[FIRST], &rest[..]].concat());
    assert_eq!(loan.maturity(), date("2025-09-10"));
}

#[test]
fn a_pause_earns_nothing_and_lowers_the_last_installment() {
    let mut loan = loan(recalculating(terms(90_000, "12", 4, "2025-03-10")));
    let (before, first_day) = (loan.installments().to_vec(), date("2025-04-21"));
    let pause = loan.pause_interest(first_day, date("2025-04-30")).unwrap();
    assert_eq!(principal_and_interest(&loan), [FIRST, [22_613, 452], [22_613, 452], [22_609, 226]]);
    let overlap = objection(loan.clone().pause_interest(date("2025-04-30"), date("2025-05-02")));
    assert!(matches!(overlap, Some(Objection::InterestPausesOverlap { .. })));
    loan.change_interest_pause(pause, first_day, date("2025-04-25")).unwrap();
    assert_eq!(principal_and_interest(&loan)[1], [22_500, 565]);
    loan.delete_interest_pause(pause).unwrap();
    assert_eq!(loan.installments(), before);
    assert_eq!(objection(lent().pause_interest(first_day, first_day)), Some(Objection::NeedsRecalculation));
}

#[test]
fn a_backdated_change_comes_to_the_same_as_one_in_time() {
    let (mut in_time, mut late) = (amended("2025-04-21", Rate(6.into())), lent());
    for loan in [&mut in_time, &mut late] {
        close_nightly_through(loan, "2025-05-09");
        pay(loan, "2025-05-10", 45_941);
        close_through(loan, date("2025-05-19"));
    }
    late.at(date("2025-05-20")).reschedule(date("2025-04-21"), &[Rate(6.into())]).unwrap();
    for loan in [&mut in_time, &mut late] {
        close_through(loan, date("2025-05-20"));
        assert_sound(loan);
    }
    assert_eq!((balances(&late), late.installments()), (balances(&in_time), in_time.installments()));
}

#[test]
fn a_charge_after_maturity_joins_the_period_that_comes_to_hold_it() {
    let mut loan = lent();
    loan.add_charge(Charge::new(ChargeKind::Fee, date("2025-07-20"), cents(800))).unwrap();
    assert_eq!(loan.installments()[4].id, InstallmentId::AFTER_MATURITY);
    loan.reschedule(date("2025-05-10"), &[ExtraTerms(1)]).unwrap();
    assert_sound(&loan);
    let fees = Vec::from_iter(loan.installments().iter().map(|one| (one.id.0, one.due.fees.minor())));
    assert_eq!(fees, [(0, 0), (1, 0), (2, 0), (3, 0), (4, 800)]);
}

#[test]
fn a_pay_off_does_not_pay_for_a_change_that_is_still_to_come() {
    let (mut loan, today) = (lent(), lent().terms().disbursed_on + 10);
    let before = loan.pay_off_amount(today).unwrap();
    loan.at(today).reschedule(today + 5, &[Rate(40.into())]).unwrap();
    assert_eq!(loan.pay_off_amount(today).unwrap(), before);
    loan.pay(TransactionKind::Repayment, today, before.total()).unwrap();
    assert_eq!(loan.state().status, LoanStatus::Closed);
}

#[test]
fn a_change_that_does_not_fit_is_refused() {
    let (odd, due, past) = (date("2025-05-11"), date("2025-05-10"), date("2025-07-11"));
    let refused = |from, changes: &[TermsChange]| objection(lent().reschedule(from, changes));
    assert_eq!(refused(odd, &[DueDate(past)]), Some(Objection::NoDueDate(odd.calendar())));
    assert_eq!(refused(past, &[Rate(1.into())]), Some(Objection::OutsideTheSchedule(past.calendar())));
    assert_eq!(refused(due, &[DueDate(due - 1)]), Some(Objection::DueDateIsEarlier(due.calendar())));
    assert_eq!(refused(due, &[ExtraTerms(1), Rate(1.into())]), Some(Objection::OneChangeAtATime));
    assert_eq!(refused(due, &[PrincipalGrace(1)]), Some(Objection::NeedsCumulative));
    for senseless in [Rate((-1).into()), ExtraTerms(0), ExtraTerms(u16::MAX), InterestPause(due)] {
        assert!(matches!(lent().reschedule(due, &[senseless]), Err(LoanError::Invalid { .. })), "{senseless:?}");
    }
}

fn cumulative_with(changes: &[TermsChange]) -> Vec<[i64; 2]> {
    let mut loan = loan(cumulative(terms(90_000, "12", 4, "2025-03-10")));
    loan.reschedule(date("2025-05-10"), changes).unwrap();
    assert_sound(&loan);
    assert_eq!(principal_and_interest(&loan)[0], FIRST);
    principal_and_interest(&loan).split_off(1)
}

/// 678.35 is left after the first installment. Its annuity at 1% over four months is 173.85, and at 0.5% over three 228.38.
#[test]
fn a_cumulative_loan_is_laid_out_anew_from_the_installment_that_is_named() {
    assert_eq!(cumulative_with(&[ExtraTerms(1)]), [[16_707, 678], [16_874, 511], [17_042, 343], [17_212, 172]]);
    assert_eq!(cumulative_with(&[Rate(6.into())]), [[22_499, 339], [22_611, 227], [22_725, 114]]);
    assert_eq!(cumulative_with(&[PrincipalGrace(1)]), [[0, 678], [22_387, 678], [22_611, 454], [22_837, 228]]);
    assert_eq!(cumulative_with(&[InterestGrace(1)]), [[22_387, 0], [22_611, 1_132], [22_837, 228]]);
    assert_eq!(cumulative_with(&[Installment(cents(10_000), date("2025-05-10"))])[0], [9_322, 678]);
}

#[test]
fn a_measure_for_many_loans_changes_each_once() {
    let from = date("2025-05-01");
    let measures = [Measure::Rate { from, rate: 6.into() }, Measure::Holiday { from, until: date("2025-06-15") }];
    for terms in [lent().terms().clone(), cumulative(lent().terms().clone())] {
        let mut loan = loan(terms);
        for measure in measures {
            assert_eq!([loan.take_measure(measure), loan.take_measure(measure)], [Ok(true), Ok(false)]);
        }
        let dates = ["2025-04-10", "2025-07-10", "2025-08-10", "2025-09-10"].map(date);
        assert!(loan.installments().iter().map(|one| one.due_on).eq(dates));
        assert_eq!(loan.annual_rate(), 6.into());
        assert_sound(&loan);
    }
}
