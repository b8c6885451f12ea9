//! Random histories of payments, refunds, reversals, waivers and buy down fees.

use std::sync::Arc;

use dayend_loans::Purpose::*;
use dayend_loans::TransactionKind::*;
use dayend_loans::*;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::fixture::*;

const START: &str = "2024-01-01";

fn new_loan(terms: Terms, in_advance: Option<InAdvance>) -> Loan {
    let mut product = Product::clone(loan(terms.clone()).product());
    product.rules.allocations =
        Vec::from_iter(in_advance.map(|in_advance| Allocation { in_advance, ..Allocation::STANDARD }));
    // Odd principals only, so that the worked examples have none.
    let late_fee = OverdueCharge { id: 1, amount: ChargeAmount::PercentOfInstallment(2.into()), repeats: None };
    product.rules.overdue_charges.extend(Some(late_fee).filter(|_| terms.principal.minor() % 2 == 1));
    product.rules.buy_down = Some(BuyDownRules { income: Part::Interest, paid_by_merchant: true });
    Loan::disbursed(LoanId(7), Arc::new(product), terms, date(START)).unwrap()
}

fn recalculating(repayments: u16) -> Loan {
    let mut terms = terms(10_000, "7", repayments, START);
    terms.method.recalculates = true;
    new_loan(terms, Some(InAdvance::NextInstallment))
}

fn balance(loan: &Loan, purpose: Purpose) -> Money {
    let entries = loan.changes().transactions.iter().map(|t| JournalEntry::new(&ACCOUNTS, t.movement()));
    entries
        .flat_map(|entry| Vec::from_iter(entry.lines()))
        .filter(|(account, _)| *account == ACCOUNTS[purpose])
        .map(|(_, amount)| amount)
        .sum()
}

fn assert_sound(loan: &Loan) {
    let total = |t: &Transaction| audit::KindTotal { movement: t.movement(), count: 1, amount: t.amount() };
    let journal = ACCOUNTS.iter().map(|(purpose, id)| (*id, "EUR".to_owned(), balance(loan, purpose))).collect();
    let evidence = audit::Evidence { kinds: loan.changes().transactions.iter().map(total).collect(), journal };
    assert_eq!(audit::examine(loan, &evidence), []);
    assert_eq!(evidence.journal.iter().map(|(.., balance)| *balance).sum::<Money>(), Money::ZERO);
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
        11 => changed.undo(ChargeOff).map(drop),
        12 if percent < 25 => changed.write_off(today).map(drop),
        12 => changed.mark_as_fraud(percent % 2 == 0),
        13 => changed.undo(WriteOff).map(drop),
        14 => changed.add_charge(Charge::new(ChargeKind::Penalty, today + days_back * 5, amount)).map(drop),
        _ => changed.pause_delinquency(on, on + 10).map(drop),
    };
    if result.is_ok() {
        *loan = changed;
    }
}

prop_compose! {
    /// A loan with a past, and the business date.
    fn any_story()(
        (principal, repayments, recalculates) in (1_000..10_000_000_i64, 1..7_u16, any::<bool>()),
        (is_cumulative, is_standard) in (prop::bool::weighted(0.2), prop::bool::weighted(0.3)),
        down_payment in select(vec![None, Some(2_500)]),
        in_advance in select(vec![InAdvance::NextInstallment, InAdvance::LastInstallment, InAdvance::NextLastInstallment, InAdvance::Reamortization]),
        actions in prop::collection::vec((0..30_i32, (0..16_u8, prop_oneof![Just(0), 0..40], 0..70_i64)), 0..14),
    ) -> (Loan, BusinessDate) {
        let mut terms = terms(principal, "26", repayments, START);
        (terms.method.recalculates, terms.method.down_payment_basis_points) = (recalculates, down_payment);
        if is_cumulative && !recalculates {
            terms = cumulative_flat(terms);
        }
        let (mut loan, mut today) = (new_loan(terms, Some(in_advance).filter(|_| !is_standard)), date(START));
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
    fn a_closed_loan_leaves_nothing_receivable_or_deferred((mut loan, today) in any_story(), is_written_off in any::<bool>()) {
        assert_sound(&loan);
        if loan.state().status == LoanStatus::Active && is_written_off {
            loan.at(today).write_off(today).unwrap();
        } else if loan.state().status == LoanStatus::Active {
            let owed = loan.pay_off_amount(today).unwrap().total();
            loan.at(today).pay(Repayment, today, owed).unwrap();
            prop_assert_eq!(loan.state().status, LoanStatus::Closed);
        }
        assert_sound(&loan);
        for purpose in [Portfolio, InterestReceivable, FeesReceivable, PenaltiesReceivable, DeferredIncome] {
            prop_assert_eq!(balance(&loan, purpose), Money::ZERO, "{:?}", purpose);
        }
    }

    #[test]
    fn the_parts_of_the_buy_down_fees_are_what_the_journal_holds((loan, _) in any_story()) {
        let sum = |part: fn(&dayend_loans::BuyDownFee) -> Money| loan.buy_down_fees().iter().map(part).sum::<Money>();
        let posted = |kind| cents(posted(&loan, kind).iter().map(|(_, split)| split[1]).sum());
        let (amortized, deferred) = (-balance(&loan, BuyDownIncome), -balance(&loan, DeferredIncome));
        prop_assert_eq!(sum(|fee| fee.amortized), amortized);
        prop_assert_eq!(sum(|fee| fee.not_yet_amortized()), deferred);
        prop_assert_eq!(posted(TransactionKind::BuyDownFee), amortized + deferred + posted(BuyDownFeeAdjustment) + sum(|fee| fee.charged_off));
    }

    #[test]
    fn a_buy_down_fee_never_changes_the_schedule((mut plain, today) in any_story(), fee in 1..900_000_i64, nights in 0..60) {
        let mut with_fee = plain.clone();
        if with_fee.at(today).add_buy_down_fee(today, cents(fee)).is_ok() {
            for loan in [&mut plain, &mut with_fee] {
                close_through(loan, today + (nights - 1));
                act(loan, today + nights, (0, 0, 20));
            }
        }
        prop_assert_eq!(plain.installments(), with_fee.installments());
    }

    #[test]
    fn a_payment_and_its_reversal_leave_the_balances((mut loan, today) in any_story(), days_back in 0..40_i32, amount in 1..9_000_000_i64) {
        let before = loan.clone();
        let Ok(id) = loan.at(today).pay(Repayment, (today - days_back).max(date(START)), cents(amount)) else { return Ok(()) };
        loan.reverse(id).unwrap();
        prop_assert_eq!(loan.installments(), before.installments());
        prop_assert_eq!(loan.state().status, before.state().status);
        for purpose in [Portfolio, FundSource, Overpayments, Recoveries] {
            prop_assert_eq!(balance(&loan, purpose), balance(&before, purpose), "{:?}", purpose);
        }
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
