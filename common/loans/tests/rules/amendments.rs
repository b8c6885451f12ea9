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
    loan.amend(date(on), change).unwrap();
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
    loan.amend(date("2025-04-21"), Rate(6.into())).unwrap();
    assert!(loan.installments()[..3].iter().map(|one| one.due.total().minor()).eq([23_066, 22_876, 22_876]));
}

#[test]
fn a_moved_due_date_keeps_the_rate_that_changed_in_its_period() {
    let mut loan = amended("2025-04-21", Rate(6.into()));
    loan.amend(date("2025-05-10"), DueDate(date("2025-05-25"))).unwrap();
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
    let loan = amended("2025-04-21", InterestPause(date("2025-04-30")));
    assert_eq!(principal_and_interest(&loan), [FIRST, [22_613, 452], [22_613, 452], [22_609, 226]]);
}

#[test]
fn a_backdated_change_comes_to_the_same_as_one_in_time() {
    let (mut in_time, mut late) = (amended("2025-04-21", Rate(6.into())), lent());
    for loan in [&mut in_time, &mut late] {
        close_nightly_through(loan, "2025-05-09");
        pay(loan, "2025-05-10", 45_941);
        close_through(loan, date("2025-05-19"));
    }
    late.at(date("2025-05-20")).amend(date("2025-04-21"), Rate(6.into())).unwrap();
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
    loan.amend(date("2025-05-10"), ExtraTerms(1)).unwrap();
    assert_sound(&loan);
    let fees = Vec::from_iter(loan.installments().iter().map(|one| (one.id.0, one.due.fees.minor())));
    assert_eq!(fees, [(0, 0), (1, 0), (2, 0), (3, 0), (4, 800)]);
}

#[test]
fn a_pay_off_does_not_pay_for_a_change_that_is_still_to_come() {
    let (mut loan, today) = (lent(), lent().terms().disbursed_on + 10);
    let before = loan.pay_off_amount(today).unwrap();
    loan.at(today).amend(today + 5, Rate(40.into())).unwrap();
    assert_eq!(loan.pay_off_amount(today).unwrap(), before);
    loan.pay(TransactionKind::Repayment, today, before.total()).unwrap();
    assert_eq!(loan.state().status, LoanStatus::Closed);
}

#[test]
fn a_change_that_does_not_fit_is_refused() {
    let (odd, past) = (date("2025-05-11"), date("2025-07-11"));
    assert_eq!(objection(lent().amend(odd, DueDate(past))), Some(Objection::NoDueDate(odd.calendar())));
    assert_eq!(objection(lent().amend(past, Rate(1.into()))), Some(Objection::OutsideTheSchedule(past.calendar())));
    let mut flat = loan(cumulative_flat(terms(90_000, "12", 4, "2025-03-10")));
    assert_eq!(objection(flat.amend(odd, ExtraTerms(1))), Some(Objection::NotProgressive));
    let due = date("2025-05-10");
    for senseless in [Rate((-1).into()), DueDate(due), ExtraTerms(0), ExtraTerms(u16::MAX), InterestPause(due - 1)] {
        assert!(matches!(lent().amend(due, senseless), Err(LoanError::Invalid { .. })), "{senseless:?}");
    }
}
