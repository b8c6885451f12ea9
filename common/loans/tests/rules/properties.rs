use dayend_loans::Purpose::*;
use dayend_loans::TransactionKind::{Accrual, AccrualAdjustment, BuyDownFeeAdjustment, RemainderWriteOff, Repayment};
use dayend_loans::*;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::fixture::*;
use crate::stories::*;

/// All that is not merely the record of how it came about.
fn standing(loan: &Loan) -> impl PartialEq + std::fmt::Debug {
    let mut fees = fees(loan);
    fees.sort_unstable();
    let row = |one: &Installment| {
        (
            one.due_on.to_string(),
            [one.due, one.paid, one.forgiven].map(split),
            one.settled_on,
            [one.paid_in_advance, one.paid_late],
        )
    };
    (balances(loan), loan.state().status, Vec::from_iter(loan.installments().iter().map(row)), fees)
}

/// Without its step, the schedule of a loan that recalculates shows the day of its last payment.
fn keeps_up(chain: &Chain, loan: &Loan) -> bool {
    !loan.terms().method.recalculates || chain.steps.iter().any(|step| step.name.ends_with("RECALCULATION"))
}

/// A tranche changes the past installments of a cumulative loan. One that it makes overdue gets its late fee in the
/// night after the tranche is entered, whatever the tranche's date.
fn replans_with_late_fees(loan: &Loan) -> bool {
    let is_cumulative = loan.terms().method.schedule == ScheduleType::Cumulative;
    is_cumulative && !loan.tranches().is_empty() && !loan.product().rules.overdue_charges.is_empty()
}

/// A percentage that came to nothing in its night has left no fee to be worked out again.
fn has_tiny_late_fees(loan: &Loan) -> bool {
    let is_a_share = |fee: &OverdueCharge| !matches!(fee.amount, ChargeAmount::Flat(_));
    loan.terms().principal < cents(10_000) && loan.product().rules.overdue_charges.iter().any(is_a_share)
}

fn seed() -> u64 {
    std::env::var("DAYEND_TEST_SEED").map_or(20_180_302, |seed| seed.parse().unwrap())
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(seed()), failure_persistence: None, max_global_rejects: 100_000, ..ProptestConfig::default() })]

    #[test]
    fn a_schedule_repays_its_principal_in_the_agreed_installments(terms in any_terms(360)) {
        let loan = loan(terms.clone());
        prop_assert_eq!(loan.scheduled().principal, terms.principal);
        prop_assert_eq!(loan.installments().len(), usize::from(terms.repayments));
        prop_assert!(loan.installments().iter().all(|i| split(i.due).iter().all(|&part| part >= 0)));
        prop_assert!(loan.installments().is_sorted_by(|earlier, later| earlier.due_on < later.due_on));
        prop_assert!(!terms.annual_rate_percent.is_zero() || loan.scheduled().interest.is_zero());
        if terms.principal.minor() >= terms.repayments.into() {
            prop_assert!(loan.installments().iter().all(|installment| installment.due.total().is_positive()));
        }
    }

    #[test]
    fn the_accruals_of_a_life_equal_its_interest(terms in any_terms(12)) {
        let mut loan = loan(terms);
        let maturity = loan.maturity();
        close_nightly_through(&mut loan, &(maturity + 3).to_string());
        let accruals = posted(&loan, Accrual);
        prop_assert_eq!(accruals.iter().map(|(_, split)| split[1]).sum::<i64>(), loan.scheduled().interest.minor());
        prop_assert!(accruals.iter().all(|(on, split)| *on <= maturity && split[1] > 0));
        prop_assert_eq!(posted(&loan, AccrualAdjustment), []);
    }

    #[test]
    fn a_late_first_close_earns_what_the_nights_would(terms in any_terms(8), days in 0..300) {
        let (mut nightly, mut at_once) = (loan(terms.clone()), loan(terms.clone()));
        let target = terms.disbursed_on + days;
        close_nightly_through(&mut nightly, &target.to_string());
        close_through(&mut at_once, target);
        prop_assert_eq!(balances(&nightly), balances(&at_once));
    }

    #[test]
    fn a_loan_that_ends_leaves_nothing_receivable_or_deferred(story in any_story(), is_written_off in any::<bool>()) {
        let Story { mut loan, today, .. } = story;
        assert_sound(&loan);
        if loan.state().status == LoanStatus::Active && is_written_off {
            loan.at(today).write_off(today).unwrap();
        } else if loan.state().status == LoanStatus::Active {
            let owed = loan.pay_off_amount(today).unwrap().total();
            loan.at(today).pay(Repayment, today, owed).unwrap();
            prop_assert_eq!(loan.state().status, LoanStatus::Closed, "{:?} left {:?}", owed, split(loan.outstanding()));
        }
        assert_sound(&loan);
        for purpose in [Portfolio, InterestReceivable, FeesReceivable, PenaltiesReceivable, DeferredIncome] {
            prop_assert_eq!(balance(&loan, purpose), 0, "{:?}", purpose);
        }
    }

    #[test]
    fn the_buy_down_fees_are_what_was_posted(story in any_story()) {
        let sum = |part: fn(&Deferral) -> Money| story.loan.deferrals_of(DeferralKind::BuyDownFee).map(part).sum::<Money>().minor();
        let posted = |kind| posted(&story.loan, kind).iter().map(|(_, split)| split[2]).sum::<i64>();
        let financed: Money = story.loan.deferrals_of(DeferralKind::CapitalizedIncome).map(Deferral::not_yet_amortized).sum();
        let deferred = -balance(&story.loan, DeferredIncome) - financed.minor();
        let accounted_for = sum(|fee| fee.charged_off) - balance(&story.loan, BuyDownIncome) + deferred;
        prop_assert_eq!(posted(TransactionKind::BuyDownFee) - posted(BuyDownFeeAdjustment), accounted_for);
    }

    #[test]
    fn a_buy_down_fee_never_changes_the_schedule(story in any_story(), fee in 1..900_000_i64, nights in 0..60, payment in any_payment(50)) {
        let Story { loan: mut plain, chain, today } = story;
        let mut with_fee = plain.clone();
        prop_assume!(with_fee.at(today).defer(DeferralKind::BuyDownFee, today, cents(fee)).is_ok());
        for loan in [&mut plain, &mut with_fee] {
            chain.close_through(loan, today + (nights - 1));
            act(loan, today + nights, (0, 0, payment));
        }
        prop_assert_eq!(plain.installments(), with_fee.installments());
    }

    #[test]
    fn catching_up_posts_what_the_nights_would(story in any_story(), days in 1..90) {
        let Story { mut loan, chain, today } = story;
        // Each night starts from what the one before stored.
        let (mut ledger, mut record) = (loan.changes().transactions.clone(), loan.record().clone());
        for night in 0..days {
            let mut nightly = Loan::restore(record, loan.product().clone()).with_history(ledger.clone());
            chain.close_through(&mut nightly, today + night);
            ledger.extend(nightly.changes().transactions.iter().cloned());
            record = nightly.record().clone();
        }
        chain.close_through(&mut loan, today + (days - 1));
        prop_assert_eq!(loan.changes().transactions.iter().zip(&ledger).find(|(one, other)| one != other), None);
        prop_assert_eq!(loan.changes().transactions.len(), ledger.len());
        prop_assert_eq!(loan.record(), &record);
    }

    #[test]
    fn a_loan_that_is_paid_while_it_is_behind_comes_to_the_same(
        loan in any_loan(),
        chain in any_chain(),
        payments in prop::collection::btree_map(1..90, any_movement(25), 1..4),
        days_after in 0..5,
    ) {
        prop_assume!(keeps_up(&chain, &loan) && !replans_with_late_fees(&loan));
        let (start, mut nightly, mut behind) = (loan.terms().disbursed_on, loan.clone(), loan);
        for (&day, payment) in &payments {
            chain.close_through(&mut nightly, start + (day - 1));
            for loan in [&mut nightly, &mut behind] {
                // A night may have charged the loan off, and it then takes no tranche.
                prop_assume!(payment.kind != TransactionKind::Tranche || loan.record().ledger.charged_off_on.is_none());
                payment.post(loan, start + day, start + day).unwrap();
            }
        }
        // One that has ended takes part in no close.
        prop_assume!(behind.state().status == LoanStatus::Active);
        // The accruals follow a tranche with the next night.
        let days_after = days_after + i32::from(behind.tranches().len() > 1);
        let target = start + (payments.keys().max().unwrap() + days_after - 1);
        for loan in [&mut nightly, &mut behind] {
            chain.close_through(loan, target);
            assert_sound(loan); }
        // A night decides on a small rest by what is owed, which on a cumulative loan includes its later tranches.
        let has_written_off = |loan: &Loan| loan.changes().transactions.iter().any(|one| one.kind == RemainderWriteOff);
        prop_assume!(behind.tranches().len() < 2 || !(has_written_off(&nightly) || has_written_off(&behind)));
        prop_assert_eq!(standing(&nightly), standing(&behind));
    }

    #[test]
    fn a_transaction_and_its_reversal_leave_every_account_as_it_was(story in any_story(), days_back in 0..40_i32, payment in any_payment(130)) {
        let Story { mut loan, today, chain } = story;
        prop_assume!(keeps_up(&chain, &loan));
        let (mut untouched, on) = (loan.clone(), (today - days_back).max(loan.terms().disbursed_on));
        let Ok(id) = payment.post(&mut loan, today, on) else { return Err(TestCaseError::reject("it is written off")) };
        // A decision is not made again by a reversal, and what a pay-off has recognized of a buy down fee stays.
        let has_dropped = loan.changes().deeds[untouched.changes().deeds.len()..].iter().any(|deed| matches!(deed, Deed::Reversed(..)));
        prop_assume!(!has_dropped && posted(&untouched, RemainderWriteOff).is_empty());
        // A replay gives an interest refund that was made by hand its own amount.
        prop_assume!(untouched.serviced().iter().all(|one| (one.kind, one.amount()) != (TransactionKind::InterestRefund, cents(1))));
        prop_assume!(loan.deferrals() == untouched.deferrals());
        // A cumulative loan that a charge has reopened keeps the income of its pay-off only until a reversal.
        prop_assume!(untouched.terms().method.schedule == ScheduleType::Progressive || untouched.record().particulars.rest_accrued_on.is_none());
        // What is posted anew goes to the loss account that the mark of fraud names now.
        let is_fraud = untouched.record().particulars.is_fraud;
        let other_loss = if is_fraud { Treatment::ChargedOff } else { Treatment::Fraud };
        prop_assume!(untouched.changes().transactions.iter().all(|transaction| transaction.treatment != other_loss));
        loan.reverse(id).unwrap();
        assert_sound(&loan);
        // A progressive loan that has reopened takes its accruals back in the night after that of its pay-off.
        let accruing = Chain { steps: Chain::standard().steps, ..chain };
        [&mut loan, &mut untouched].into_iter().for_each(|loan| accruing.close_through(loan, today + 1));
        prop_assert_eq!(standing(&loan), standing(&untouched));
    }

    #[test]
    fn the_order_in_which_dated_payments_and_tranches_arrive_changes_no_balance(
        loan in any_loan(),
        payments in prop::collection::btree_map(1..100, (any_movement(25), 0..40), 1..5),
    ) {
        prop_assume!(!replans_with_late_fees(&loan) && !has_tiny_late_fees(&loan));
        let (start, end) = (loan.terms().disbursed_on, 140);
        let live = |delay: fn(i32) -> i32| {
            let mut loan = loan.clone();
            for today in 1..=end {
                close_through(&mut loan, start + (today - 1));
                for (&day, (payment, _)) in payments.iter().filter(|(day, (_, late_by))| *day + delay(*late_by) == today) {
                    payment.post(&mut loan, start + today, start + day).unwrap();
                }
            }
            close_through(&mut loan, start + end);
            loan
        };
        let (on_time, delayed) = (live(|_| 0), live(|days| days));
        assert_sound(&delayed);
        prop_assert_eq!(standing(&on_time), standing(&delayed));
    }

    #[test]
    fn a_new_rate_a_pause_or_a_financed_fee_that_arrives_late_comes_to_the_same(
        loan in any_loan().prop_filter("cumulative", |loan| loan.terms().method.schedule == ScheduleType::Progressive),
        payments in prop::collection::btree_map(1..100, any_payment(20), 0..4),
        (action, day, late_by, size) in (select(vec![16, 18, 40]), 1..60, 1..40, any_payment(40)),
    ) {
        // Late fees refuse a new rate, and none is charged afterwards for a night that found nothing overdue.
        prop_assume!(loan.product().rules.overdue_charges.is_empty() || (action == 18 && !has_tiny_late_fees(&loan)));
        // Transactions of one day count in the order of their entry.
        prop_assume!(action != 40 || !payments.contains_key(&day));
        let (start, end) = (loan.terms().disbursed_on, 110);
        let live = |entered: i32| {
            let mut loan = loan.clone();
            for today in 1..=end {
                close_through(&mut loan, start + (today - 1));
                if today == entered {
                    relieve_or_sell(loan.at(start + today), (start + today, start + day), action, size).ok()?;
                }
                payments.get(&today).map(|payment| payment.post(&mut loan, start + today, start + today).unwrap());
            }
            close_through(&mut loan, start + end);
            Some(loan)
        };
        let Some((on_time, delayed)) = live(day).zip(live(day + late_by)) else { return Err(TestCaseError::reject("refused")) };
        assert_sound(&delayed);
        prop_assert_eq!(standing(&on_time), standing(&delayed));
    }
}
