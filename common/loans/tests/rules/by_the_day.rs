//! The rules that work period by period, against a reckoning of one day after the other.

use dayend_loans::TransactionKind::Repayment;
use dayend_loans::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rust_decimal::Decimal;

use crate::fixture::*;

fn any_rule() -> impl Strategy<Value = InAdvance> {
    use InAdvance::*;
    prop::sample::select(vec![NextInstallment, LastInstallment, NextLastInstallment, Reamortization])
}

/// The principal that is really outstanding after a day.
fn balance_after(loan: &Loan, day: BusinessDate) -> i64 {
    let standing = loan.serviced().iter().filter(|transaction| transaction.dated_on <= day);
    (loan.terms().principal + standing.filter_map(Transaction::principal_change).sum()).minor()
}

fn interest_by_the_day(loan: &Loan, until: BusinessDate) -> Decimal {
    let start = loan.terms().disbursed_on;
    let balance_days: i64 = (0..until - start).map(|days| balance_after(loan, start + days)).sum();
    Decimal::from(balance_days) * loan.terms().annual_rate_percent / Decimal::from(36_500)
}

fn is_near(amount: i64, exact: Decimal, roundings: i64) -> bool {
    (Decimal::from(amount) - exact).abs() * Decimal::TWO <= roundings.into()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(365), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_loan_that_recalculates_pays_the_interest_of_its_daily_balances(
        principal in 100_000..9_000_000_i64,
        rate in 1..40_u8,
        in_advance in any_rule(),
        payments in prop::collection::btree_map(1..150, 1..22_i64, 0..5),
        pay_off_after in 0..30,
    ) {
        let mut terms = terms(principal, &rate.to_string(), 6, "2025-01-10");
        (terms.method.days_in_month, terms.method.days_in_year) = (DaysInMonth::Actual, DaysInYear::Of365);
        terms.method.recalculates = true;
        let (start, allocation) = (terms.disbursed_on, Allocation { in_advance, ..Allocation::STANDARD });
        let mut loan = loan_of(product(|rules| rules.allocations.push(allocation)), terms).unwrap();
        let ordinary = loan.installments()[0].due.total();
        for (&days, percent) in &payments {
            close_through(&mut loan, start + (days - 1));
            loan.at(start + days).pay(Repayment, start + days, cents(principal * percent / 100)).unwrap();
            let unpaid = Vec::from_iter(loan.installments().iter().filter(|installment| !installment.is_paid()));
            prop_assert!(unpaid.iter().rev().skip(1).all(|installment| installment.due.total() <= ordinary));
            assert_sound(&loan);
        }
        let last_day = start + (payments.keys().max().unwrap_or(&1) + pay_off_after);
        close_through(&mut loan, last_day);
        let earned = interest_by_the_day(&loan, last_day);
        prop_assert!(is_near(loan.state().interest_accrued.minor(), earned, 6), "{:?} for {earned}", loan.state());

        let owed = loan.pay_off_amount(last_day).unwrap();
        prop_assert_eq!(owed.principal.minor(), balance_after(&loan, last_day));
        loan.at(last_day).pay(Repayment, last_day, owed.total()).unwrap();
        prop_assert_eq!(loan.state().status, LoanStatus::Closed);
        prop_assert!(is_near(loan.scheduled().interest.minor(), earned, 6), "{:?} for {earned}", loan.scheduled());
    }

    #[test]
    fn each_day_earns_its_share_of_what_is_left_of_a_buy_down_fee(
        fee in 10_000..900_000_i64,
        starts_after in 0..20,
        cuts in prop::collection::btree_map(20..85, 1..30_i64, 0..4),
    ) {
        let mut loan = loan(terms(30_000, "0", 3, "2024-01-01"));
        let (start, maturity) = (loan.terms().disbursed_on, loan.maturity());
        let id = loan.at(start + starts_after).defer(DeferralKind::BuyDownFee, start + starts_after, cents(fee)).unwrap();
        let (mut net, mut earned) = (Decimal::from(fee), Decimal::ZERO);
        for days in starts_after..maturity - start {
            let day = start + days;
            if let Some(cut) = cuts.get(&days).map(|percent| fee * percent / 100) {
                loan.at(day).adjust_deferral(DeferralKind::BuyDownFee, id, day, cents(cut)).unwrap();
                net -= Decimal::from(cut);
            }
            earned = net.min(earned + (net - earned) / Decimal::from(maturity - day));
            close_through(&mut loan, day);
            prop_assert!(is_near(-balance(&loan, Purpose::BuyDownIncome), earned, 2), "{earned} through {day}");
        }
    }
}
