//! A payment on 900.00 at 12% from 10 March, with a fee of 10.00 due on 15 March and a penalty of 20.00 on 5 April.

use dayend_loans::PaymentStrategy::*;
use dayend_loans::*;

use crate::fixture::*;

fn charged(mut loan: Loan) -> Loan {
    loan.add_charge(Charge::new(ChargeKind::Fee, date("2025-03-15"), cents(1_000))).unwrap();
    loan.add_charge(Charge::new(ChargeKind::Penalty, date("2025-04-05"), cents(2_000))).unwrap();
    loan
}

fn by(strategy: PaymentStrategy) -> Loan {
    let mut terms = cumulative(terms(90_000, "12", 4, "2025-03-10"));
    terms.clauses.strategy = strategy;
    charged(loan(terms))
}

fn split_of(mut loan: Loan, on: &str, amount: i64) -> [i64; 4] {
    pay(&mut loan, on, amount);
    assert_sound(&loan);
    posted(&loan, TransactionKind::Repayment)[0].1
}

#[test]
fn each_strategy_has_its_order_for_what_is_due_and_for_what_is_not() {
    for (strategy, when_due, in_advance) in [
        (Standard, [19_600, 900, 1_000, 2_000], [0, 0, 500, 2_000]),
        (PrincipalFirst, [22_165, 900, 0, 435], [2_500, 0, 0, 0]),
        (InterestFirst, [22_165, 900, 0, 435], [1_600, 900, 0, 0]),
        (DueThenPrincipal, [19_600, 900, 1_000, 2_000], [1_500, 0, 1_000, 0]),
        (DueThenPenalties, [20_600, 900, 0, 2_000], [0, 0, 1_000, 1_500]),
        (EarlyRepayment, [22_165, 900, 0, 435], [2_500, 0, 0, 0]),
        (HeavensFamily, [22_165, 900, 435, 0], [2_500, 0, 0, 0]),
        (RbiIndia, [19_600, 900, 1_000, 2_000], [0, 0, 500, 2_000]),
    ] {
        assert_eq!(split_of(by(strategy), "2025-04-10", 23_500), when_due, "{strategy:?}");
        assert_eq!(split_of(by(strategy), "2025-03-20", 2_500), in_advance, "{strategy:?}");
    }
}

#[test]
fn a_late_payment_may_take_all_interest_that_is_due_before_any_principal() {
    assert_eq!(split_of(by(RbiIndia), "2025-05-11", 10_000), [5_422, 1_578, 1_000, 2_000]);
}

#[test]
fn an_early_repayment_goes_to_the_principal_of_later_installments() {
    assert_eq!(split_of(by(EarlyRepayment), "2025-03-20", 50_000), [50_000, 0, 0, 0]);
}

#[test]
fn principal_that_is_paid_before_its_period_may_take_its_interest_away() {
    let (mut loan, on) = (by(HeavensFamily), date("2025-04-20"));
    let owed = loan.pay_off_amount(on).unwrap();
    assert_eq!(split(owed), [90_000, 1_578, 1_000, 2_000]);
    pay(&mut loan, "2025-04-20", owed.total().minor());
    assert_eq!((loan.state().status, loan.state().interest_accrued), (LoanStatus::Closed, cents(1_578)));
    assert_sound(&loan);
}

#[test]
fn a_vertical_allocation_takes_each_slot_through_all_installments() {
    let slots = std::array::from_fn(|place| Slot {
        timing: Timing::ALL[place / 4],
        part: Allocation::STANDARD.stages[0].order[place % 4],
    });
    let product =
        product(|rules| (rules.allocations, rules.vertical_orders) = (vec![Allocation::STANDARD], vec![slots]));
    let loan = charged(loan_of(product, terms(90_000, "12", 4, "2025-03-10")).unwrap());
    assert_eq!(split_of(loan, "2025-05-11", 10_000), [5_422, 1_578, 1_000, 2_000]);
}
