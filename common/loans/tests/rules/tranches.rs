//! 900.00 at 12% for four months from 10 March, and 300.00 more on 25 April.

use dayend_loans::Purpose::*;
use dayend_loans::TransactionKind::{DownPayment, Repayment, RepaymentAtDisbursement};
use dayend_loans::*;

use crate::fixture::*;

fn four_months() -> Terms {
    terms(90_000, "12", 4, "2025-03-10")
}

fn with_more(terms: Terms) -> Loan {
    let mut loan = loan_in_tranches(terms, |rules| rules.collects_down_payment = true);
    lend(&mut loan, "2025-04-25", 30_000);
    assert_sound(&loan);
    loan
}

fn line(on: &str, amount: i64) -> PlannedTranche {
    PlannedTranche { number: None, expected_on: date(on), amount: cents(amount) }
}

fn applied_for(terms: Terms, tranches: &[PlannedTranche]) -> Result<Loan, LoanError> {
    let product =
        product(|rules| rules.tranches = Some(TrancheRules { most: 3, are_planned: true, most_outstanding: None }));
    let (on, terms) = (terms.disbursed_on, Terms { principal: cents(150_000), ..terms });
    Loan::submit(LoanId(7), product, terms, Submission { tranches: tranches.to_vec(), ..on.into() }, on)
}

fn planned(terms: Terms) -> Loan {
    let mut loan = applied_for(terms, &[line("2025-03-10", 90_000), line("2025-04-25", 30_000)]).unwrap();
    loan.approve(date("2025-03-10"), None, None).unwrap();
    loan
}

#[test]
fn a_progressive_loan_levels_from_the_period_of_the_tranche() {
    let loan = with_more(four_months());
    assert_eq!(principal_and_interest(&loan), [[22_165, 900], [32_387, 828], [32_561, 654], [32_887, 329]]);
    assert_eq!(balance(&loan, Portfolio), 120_000);
}

#[test]
fn a_tranche_may_have_a_full_term_of_its_own() {
    let mut terms = four_months();
    terms.clauses.has_full_term_tranches = true;
    let expected = [[22_165, 900], [29_887, 828], [30_036, 679], [30_336, 379], [7_576, 76]];
    assert_eq!(principal_and_interest(&with_more(terms)), expected);
}

#[test]
fn nights_that_are_caught_up_after_a_tranche_leave_its_last_installment_open() {
    let mut terms = recalculating(terms(113, "67.36", 6, "2024-01-31"));
    (terms.frequency, terms.clauses.has_full_term_tranches) = (Frequency::Weeks(2), true);
    (terms.method.days_in_month, terms.method.days_in_year) = (DaysInMonth::Actual, DaysInYear::Actual);
    terms.method.interest_period = InterestPeriod::PerRepayment;
    let [nightly, behind] = ["2024-03-17", "2024-01-31"].map(|closed_through| {
        let mut loan = loan_in_tranches(terms.clone(), |_| {});
        close_nightly_through(&mut loan, closed_through);
        lend(&mut loan, "2024-03-18", 16);
        close_through(&mut loan, date("2024-03-18"));
        principal_and_interest(&loan)
    });
    assert_eq!(behind, nightly);
    assert_eq!(behind.last(), Some(&[2, 0]));
}

#[test]
fn a_cumulative_loan_is_planned_anew_as_a_whole() {
    let mut terms = cumulative(four_months());
    terms.method.interest_period = InterestPeriod::PerRepayment;
    assert_eq!(principal_and_interest(&with_more(terms)), [[29_854, 900], [30_002, 752], [30_153, 601], [29_991, 300]]);
}

#[test]
fn a_tranche_after_maturity_is_due_at_once_or_at_the_end_of_its_period() {
    for (terms, due_on) in [(four_months(), "2025-08-20"), (cumulative(four_months()), "2025-09-10")] {
        let mut loan = loan_in_tranches(terms, |_| {});
        lend(&mut loan, "2025-08-20", 30_000);
        assert_sound(&loan);
        assert_eq!(loan.installments().last().unwrap().due_on, date(due_on));
    }
}

#[test]
fn each_tranche_has_a_down_payment_which_is_allocated_like_any_payment() {
    let mut terms = four_months();
    terms.method.down_payment_basis_points = Some(2_500);
    let loan = with_more(terms);
    assert_eq!(
        posted(&loan, DownPayment),
        [(date("2025-03-10"), [22_500, 0, 0, 0]), (date("2025-04-25"), [6_825, 675, 0, 0])]
    );
    let down_payments = (0..6).filter(|&index| loan.is_down_payment(index));
    assert!(
        down_payments
            .map(|index| (index, loan.installments()[index].due.total().minor()))
            .eq([(0, 22_500), (2, 7_500)])
    );
}

#[test]
fn an_overpayment_pays_the_new_installments_at_once() {
    let mut loan = loan_in_tranches(four_months(), |_| {});
    pay(&mut loan, "2025-04-20", 100_000);
    lend(&mut loan, "2025-04-25", 30_000);
    assert_sound(&loan);
    assert_eq!((loan.state().status, balance(&loan, Overpayments)), (LoanStatus::Active, 0));
    assert_eq!(loan.outstanding().total(), loan.scheduled().total() - cents(100_000));
}

#[test]
fn a_tranche_before_the_first_moves_every_due_date() {
    let (mut loan, today) = (planned(four_months()), date("2025-04-25"));
    loan.at(today).disburse(today, Some(cents(30_000))).unwrap();
    loan.disburse(date("2025-03-10"), None).unwrap();
    assert_sound(&loan);
    assert_eq!(loan.installments(), with_more(four_months()).installments());
}

#[test]
fn a_schedule_counts_what_is_expected_only_until_the_first_disbursement() {
    let mut loan = planned(four_months());
    assert_eq!(principal_and_interest(&loan), principal_and_interest(&with_more(four_months())));
    loan.disburse(date("2025-03-10"), None).unwrap();
    assert_eq!((loan.scheduled().principal, loan.expected()), (cents(90_000), cents(30_000)));
}

#[test]
fn a_cumulative_loan_shows_what_is_expected_but_does_not_owe_it() {
    let mut loan = planned(cumulative(four_months()));
    loan.disburse(date("2025-03-10"), None).unwrap();
    let shown: Money = loan.installments_as_shown().unwrap().iter().map(|one| one.due.principal).sum();
    assert_eq!((shown, loan.outstanding().principal), (cents(120_000), cents(90_000)));
    assert_sound(&loan);
}

#[test]
fn undoing_the_last_tranche_takes_its_fee_and_the_payments_of_its_day_along() {
    let (mut loan, percent) = (planned(four_months()), |percent: i32| ChargeAmount::PercentOfPrincipal(percent.into()));
    loan.order_charge(order(ChargeTime::PerTranche(percent(2).into()), percent(1))).unwrap();
    loan.disburse(date("2025-03-10"), None).unwrap();
    let before = (balances(&loan), loan.installments().to_vec());
    lend(&mut loan, "2025-04-25", 20_000);
    pay(&mut loan, "2025-04-25", 5_000);
    assert_eq!(Vec::from_iter(posted(&loan, RepaymentAtDisbursement).iter().map(|paid| paid.1[2])), [900, 200]);

    let mut paid_later = loan.clone();
    pay(&mut paid_later, "2025-04-26", 1);
    let later = Objection::ServicedSinceTranche(date("2025-04-26").calendar());
    assert_eq!(objection(paid_later.undo_last_disbursement(all_of(&paid_later))), Some(later));

    loan.undo_last_disbursement(all_of(&loan)).unwrap();
    assert_sound(&loan);
    assert_eq!(((balances(&loan), loan.installments().to_vec()), posted(&loan, Repayment)), (before, vec![]));
    assert_eq!(objection(loan.clone().undo_last_disbursement(all_of(&loan))), Some(Objection::HasOneDisbursement));

    let kept = PlannedTranche { number: Some(0), ..line("2025-03-10", 90_000) };
    loan.change_tranches(&[kept, line("2025-05-01", 10_000)]).unwrap();
    assert_eq!(fees(&loan), [(date("2025-03-10"), 900), (date("2025-05-01"), 200)]);
}

#[test]
fn a_plan_that_does_not_fit_is_refused() {
    let (first, major) = (line("2025-03-10", 90_000), |minor| four_months().currency.major(cents(minor)));
    for (plan, expected) in [
        (&[][..], Objection::PlanIsRequired),
        (&[first; 4], Objection::TooManyTranches(3)),
        (&[line("2025-03-11", 1)], Objection::PlanStartsElsewhere(date("2025-03-10").calendar())),
        (&[first, line("2025-05-01", 1), line("2025-04-01", 1)], Objection::PlanIsUnordered),
        (&[first; 2], Objection::PlanIsTooLarge(major(150_000))),
    ] {
        assert_eq!(objection(applied_for(four_months(), plan)), Some(expected));
    }
    let mut loan = planned(four_months());
    assert_eq!(
        objection(loan.clone().disburse(date("2025-03-10"), Some(cents(120_001)))),
        Some(Objection::MoreThanIsLeft(major(120_000)))
    );
    assert_eq!(
        objection(loan.clone().change_approved_amount(cents(119_999))),
        Some(Objection::LessThanCommitted(major(120_000)))
    );
    loan.disburse(date("2025-03-10"), None).unwrap();
    assert_eq!(objection(loan.clone().change_tranches(&[first])), Some(Objection::TrancheIsPaid));
    lend(&mut loan, "2025-04-25", 30_000);
    assert_eq!(objection(loan.disburse(date("2025-04-25"), Some(cents(1)))), Some(Objection::NoTrancheLeft));
}

#[test]
fn the_scheduled_balance_with_a_tranche_stays_within_its_limit() {
    let limited = TrancheRules { most_outstanding: Some(1_000.into()), ..ON_DEMAND.unwrap() };
    let (mut loan, on) = (loan_in_tranches(four_months(), |rules| rules.tranches = Some(limited)), date("2025-04-25"));
    let refused = objection(loan.clone().at(on).disburse(on, Some(cents(32_166))));
    assert_eq!(refused, Some(Objection::MoreThanMayBeOutstanding(1_000.into())));
    lend(&mut loan, "2025-04-25", 32_165);
}
