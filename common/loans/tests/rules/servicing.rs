//! Random histories of payments, refunds, reversals, waivers and buy down fees.

use std::sync::Arc;

use dayend_loans::TransactionKind::*;
use dayend_loans::*;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::fixture::*;

const START: &str = "2024-01-01";

fn new_loan(terms: Terms, in_advance: InAdvance) -> Loan {
    let mut product = Product::clone(loan(terms.clone()).product());
    product.rules.allocations = vec![Allocation { in_advance, ..Allocation::STANDARD }];
    product.rules.buy_down = Some(BuyDownRules { income: Part::Interest, paid_by_merchant: true });
    Loan::disbursed(LoanId(7), Arc::new(product), terms, date(START)).unwrap()
}

fn recalculating(repayments: u16) -> Loan {
    let mut terms = terms(10_000, "7", repayments, START);
    terms.method.recalculates = true;
    new_loan(terms, InAdvance::NextInstallment)
}

fn balance(loan: &Loan, purpose: Purpose) -> Money {
    let entries = loan.changes().transactions.iter().map(|t| JournalEntry::new(&ACCOUNTS, t.movement()));
    entries
        .flat_map(|entry| entry.lines().to_vec())
        .filter(|line| line.account == ACCOUNTS[purpose])
        .map(|line| line.amount)
        .sum()
}

fn assert_sound(loan: &Loan) {
    let total = |t: &Transaction| audit::KindTotal { movement: t.movement(), count: 1, amount: t.amount() };
    let journal = ACCOUNTS.iter().map(|(purpose, id)| (*id, "EUR".to_owned(), balance(loan, purpose))).collect();
    let evidence = audit::Evidence { kinds: loan.changes().transactions.iter().map(total).collect(), journal };
    assert_eq!(audit::examine(loan, &evidence), []);
    assert!(loan.installments().iter().all(|i| split(i.outstanding()).iter().all(|&part| part >= 0)));
}

/// Does one thing, or nothing if the loan refuses it.
fn act(loan: &mut Loan, today: BusinessDate, (action, days_back, percent): (u8, i32, i64)) {
    let (on, amount) =
        ((today - days_back).max(date(START)), cents(1 + loan.terms().principal.minor() * percent / 100));
    let mut changed = loan.clone();
    let earlier =
        loan.changes().transactions.iter().filter(|t| t.is_servicing()).nth(percent as usize % 4).map(|t| t.id);
    let fee = loan.buy_down_fees().first().map(|fee| fee.transaction);
    changed.at(today);
    let result = match action {
        0..=3 => changed
            .pay([Repayment, Repayment, GoodwillCredit, MerchantIssuedRefund][usize::from(action)], on, amount)
            .map(drop),
        4 => changed.add_charge(Charge::new(ChargeKind::Fee, on, amount)).map(drop),
        5 => changed.waive_charge(0).map(drop),
        6 => changed.refund_overpayment(today, loan.record().ledger.overpaid).map(drop),
        7 => earlier.map_or(Ok(()), |id| changed.reverse(id).map(drop)),
        8 => changed.add_buy_down_fee(on, amount).map(drop),
        9 => fee.map_or(Ok(()), |fee| changed.adjust_buy_down_fee(fee, today, amount).map(drop)),
        10 => changed.charge_off(today).map(drop),
        _ => changed.undo(ChargeOff).map(drop),
    };
    if result.is_ok() {
        *loan = changed;
    }
}

prop_compose! {
    /// A loan with a past, and the business date.
    fn any_story()(
        (principal, repayments, recalculates) in (1_000..10_000_000_i64, 1..7_u16, any::<bool>()),
        down_payment in select(vec![None, Some(2_500)]),
        in_advance in select(vec![InAdvance::NextInstallment, InAdvance::LastInstallment, InAdvance::NextLastInstallment, InAdvance::Reamortization]),
        actions in prop::collection::vec((0..30_i32, (0..12_u8, prop_oneof![Just(0), 0..40], 0..70_i64)), 0..10),
    ) -> (Loan, BusinessDate) {
        let mut terms = terms(principal, "26", repayments, START);
        (terms.method.recalculates, terms.method.down_payment_basis_points) = (recalculates, down_payment);
        let (mut loan, mut today) = (new_loan(terms, in_advance), date(START));
        for (nights, action) in actions {
            today = today + nights;
            close_through(&mut loan, today - 1);
            act(&mut loan, today, action);
        }
        (loan, today)
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1_000, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_pay_off_leaves_nothing_receivable_or_deferred((mut loan, today) in any_story()) {
        assert_sound(&loan);
        let _ = loan.at(today).undo(ChargeOff);
        let owed = loan.pay_off_amount(today).unwrap().total();
        if owed.is_positive() {
            loan.pay(Repayment, today, owed).unwrap();
            prop_assert_eq!(loan.state().status, LoanStatus::Closed);
        }
        assert_sound(&loan);
        for purpose in [Purpose::Portfolio, Purpose::InterestReceivable, Purpose::FeesReceivable, Purpose::DeferredIncome] {
            prop_assert_eq!(balance(&loan, purpose), Money::ZERO, "{:?}", purpose);
        }
    }

    #[test]
    fn a_payment_and_its_reversal_leave_the_balances((mut loan, today) in any_story(), days_back in 0..40_i32) {
        let mut untouched = loan.clone();
        // A payment of nothing but a cent, reversed, brings both up to the same day.
        for (loan, amount) in [(&mut loan, 70_000), (&mut untouched, 1)] {
            let id = loan.at(today).pay(Repayment, (today - days_back).max(date(START)), cents(amount)).unwrap();
            loan.reverse(id).unwrap();
        }
        prop_assert_eq!(loan.installments(), untouched.installments());
        prop_assert_eq!(balance(&loan, Purpose::Portfolio), balance(&untouched, Purpose::Portfolio));
        assert_sound(&loan);
    }
}

#[test]
fn paying_early_lowers_the_interest_and_paying_late_raises_it() {
    let interest_after = |on| {
        let mut loan = recalculating(6);
        pay(&mut loan, on, 1_701);
        loan.installments().iter().map(|installment| installment.due.interest.minor()).collect::<Vec<_>>()
    };
    assert_eq!(interest_after("2024-02-01"), [58, 49, 39, 29, 20, 10]);
    assert_eq!(interest_after("2024-01-15"), [26, 76, 39, 29, 20, 10]);
    assert_eq!(interest_after("2024-02-15"), [58, 53, 39, 29, 20, 10]);
}

#[test]
fn a_buy_down_fee_is_earned_evenly_and_leaves_the_schedule_alone() {
    let mut loan = recalculating(3);
    loan.add_buy_down_fee(date(START), cents(5_000)).unwrap();
    let amortized = ["2024-01-01", "2024-01-30", "2024-01-31"].map(|day| {
        close_through(&mut loan, date(day));
        loan.buy_down_fees()[0].amortized.minor()
    });
    assert_eq!(amortized, [55, 1_648, 1_703]);
    assert_eq!(loan.installments(), recalculating(3).installments());
}

#[test]
fn nights_before_a_payment_accrue_as_if_it_had_not_come_yet() {
    let (mut paid, mut paid_off, mut unpaid) = (recalculating(6), recalculating(6), recalculating(6));
    for loan in [&mut paid, &mut paid_off, &mut unpaid] {
        close_through(loan, date(START));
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
