//! Losses, refunds, reversals and waivers, by worked examples.

use dayend_loans::Purpose::*;
use dayend_loans::TransactionKind::{Accrual, AccrualAdjustment, ChargeOff, RemainderWriteOff, Repayment, WriteOff};
use dayend_loans::*;

use crate::fixture::*;

/// 1,200.00 at 12% for three months: 408.03, 408.03 and 408.02, with 24.08 of interest.
fn plain_terms() -> Terms {
    terms(120_000, "12", 3, "2024-01-01")
}

fn closed_through(terms: Terms, day: &str) -> Loan {
    let mut loan = loan(terms);
    close_nightly_through(&mut loan, day);
    loan
}

fn refusal<T: std::fmt::Debug>(result: Result<T, LoanError>) -> String {
    result.unwrap_err().to_string()
}

#[test]
fn a_charge_off_accrues_to_its_day_and_later_payments_are_recoveries() {
    let mut loan = closed_through(plain_terms(), "2024-01-19");
    loan.at(date("2024-01-20")).charge_off(date("2024-01-20")).unwrap();
    close_through(&mut loan, date("2024-02-10"));
    pay(&mut loan, "2024-02-11", 10_000);
    let expected = [
        (FundSource, -110_000),
        (InterestReceivable, -1_673),
        (InterestIncome, -735),
        (Recoveries, -10_000),
        (ChargedOffInterest, 2_408),
        (CreditLoss, 120_000),
    ];
    assert_eq!(balances(&loan), expected);
    assert_eq!(refusal(loan.charge_off(date("2024-02-11"))), "loan is charged off");
}

#[test]
fn fraud_has_its_own_loss_account_and_undoing_restores_the_loan() {
    let mut loan = closed_through(plain_terms(), "2024-01-19");
    loan.at(date("2024-01-20")).mark_as_fraud(true).unwrap();
    loan.charge_off(date("2024-01-20")).unwrap();
    assert_eq!([balance(&loan, FraudLoss), balance(&loan, CreditLoss)], [120_000, 0]);
    loan.undo(ChargeOff).unwrap();
    let expected = [(FundSource, -120_000), (Portfolio, 120_000), (InterestReceivable, 735), (InterestIncome, -735)];
    assert_eq!(balances(&loan), expected);
    assert_eq!(refusal(loan.undo(ChargeOff)), "loan has no charge-off");
}

#[test]
fn a_pay_off_before_a_charge_off_drops_it() {
    let mut loan = closed_through(plain_terms(), "2024-01-19");
    loan.at(date("2024-01-20")).defer(DeferralKind::BuyDownFee, date("2024-01-01"), cents(910)).unwrap();
    loan.charge_off(date("2024-01-20")).unwrap();
    pay_late(&mut loan, "2024-01-20", "2024-01-10", 122_408);
    assert_eq!((posted(&loan, ChargeOff), loan.record().ledger.charged_off_on), (vec![], None));
    let expected = [(FundSource, 2_408), (InterestIncome, -2_408), (BuyDownIncome, -910), (BuyDownExpense, 910)];
    assert_eq!(balances(&loan), expected);
    assert!(loan.changes().deeds.contains(&Deed::Reversed(ChargeOff, cents(122_408))));
}

#[test]
fn a_payment_before_a_charge_off_changes_what_it_had_accrued() {
    let mut terms = terms(100_100, "33", 24, "2025-04-10");
    terms.method.recalculates = true;
    let mut loan = closed_through(terms, "2025-04-12");
    loan.at(date("2025-04-13")).charge_off(date("2025-04-13")).unwrap();
    pay_late(&mut loan, "2025-04-14", "2025-04-12", 25_000);
    assert_eq!(posted(&loan, AccrualAdjustment), [(date("2025-04-13"), [0, 22, 0, 0])]);
}

#[test]
fn a_write_off_gives_up_all_but_the_interest_that_was_never_earned() {
    let mut loan = closed_through(plain_terms(), "2024-01-19");
    pay(&mut loan, "2024-01-20", 20_000);
    assert!(refusal(loan.clone().write_off(date("2024-01-19"))).contains("before the last transaction"));
    loan.write_off(date("2024-01-20")).unwrap();
    assert_eq!(posted(&loan, WriteOff), [(date("2024-01-20"), [101_200, 1_208, 0, 0])]);
    assert_eq!(balances(&loan), [(FundSource, -100_000), (InterestIncome, -697), (WriteOffs, 100_697)]);
    assert!(refusal(loan.pay(Repayment, date("2024-01-20"), cents(1))).contains("is written off"));
    loan.undo(WriteOff).unwrap();
    assert_eq!((loan.state().status, balance(&loan, WriteOffs)), (LoanStatus::Active, 0));
}

#[test]
fn a_small_rest_is_written_off_only_while_it_is_small() {
    let (mut loan, chain) = (closed_through(plain_terms(), "2024-01-04"), Chain::with_optional_steps(3, 180));
    let payment = pay(&mut loan, "2024-01-05", 122_405);
    Chain::with_optional_steps(2, 180).close_through(&mut loan, date("2024-01-05"));
    assert_eq!(loan.state().status, LoanStatus::Active);
    chain.close_through(&mut loan, date("2024-01-06"));
    assert_eq!(posted(&loan, RemainderWriteOff), [(date("2024-01-06"), [3, 0, 0, 0])]);

    let mut settled = loan.clone();
    pay_late(&mut settled, "2024-01-07", "2024-01-05", 3);
    loan.at(date("2024-01-07")).reverse(payment).unwrap();
    assert_eq!([posted(&settled, RemainderWriteOff), posted(&loan, RemainderWriteOff)], [[], []]);
    assert_eq!((loan.state().status, loan.outstanding().total()), (LoanStatus::Active, cents(122_408)));
}

#[test]
fn a_reversed_pay_off_leaves_a_cumulative_loan_what_it_has_earned() {
    let mut terms = plain_terms();
    terms.method.schedule = ScheduleType::Cumulative;
    let mut loan = closed_through(terms, "2024-01-04");
    loan.at(date("2024-01-05")).add_charge(Charge::new(ChargeKind::Fee, date("2024-03-15"), cents(500))).unwrap();
    let pay_off = pay(&mut loan, "2024-01-05", 122_908);
    loan.reverse(pay_off).unwrap();
    assert_eq!([balance(&loan, InterestIncome), balance(&loan, FeeIncome)], [-116, -500]);
    close_through(&mut loan, date("2024-01-05"));
    assert_eq!([balance(&loan, InterestIncome), balance(&loan, FeeIncome)], [-155, 0]);
}

#[test]
fn a_cumulative_loan_that_a_charge_reopens_keeps_the_interest_that_is_paid() {
    let mut loan = closed_through(cumulative_flat(plain_terms()), "2024-01-04");
    pay(&mut loan, "2024-01-05", 123_600);
    loan.add_charge(Charge::new(ChargeKind::Fee, date("2024-05-01"), cents(500))).unwrap();
    close_through(&mut loan, date("2024-01-09"));
    assert_eq!((loan.state().status, balance(&loan, InterestIncome)), (LoanStatus::Active, -3_600));
}

#[test]
fn an_overpayment_is_refunded_and_becomes_principal_if_its_payment_bounces() {
    let mut loan = loan(terms(10_000, "0", 2, "2024-01-01"));
    pay(&mut loan, "2024-01-05", 9_000);
    let second = pay(&mut loan, "2024-01-06", 1_500);
    assert!(refusal(loan.clone().refund_overpayment(date("2024-01-06"), cents(501))).contains("the 5.00 overpaid"));
    loan.refund_overpayment(date("2024-01-06"), cents(500)).unwrap();
    assert_eq!((loan.state().status, balances(&loan)), (LoanStatus::Closed, vec![]));
    loan.reverse(second).unwrap();
    assert_eq!(balances(&loan), [(FundSource, -1_500), (Portfolio, 1_500)]);
    assert_eq!(Vec::from_iter(loan.installments().iter().map(|i| i.due.principal.minor())), [5_500, 5_000]);
    assert_sound(&loan);
}

#[test]
fn a_waiver_writes_off_only_what_was_booked_as_income() {
    let mut loan = loan(terms(10_000, "0", 1, "2024-01-01"));
    for due_on in ["2024-01-03", "2024-01-20"] {
        loan.add_charge(Charge::new(ChargeKind::Fee, date(due_on), cents(500))).unwrap();
    }
    close_nightly_through(&mut loan, "2024-01-04");
    pay(&mut loan, "2024-01-05", 200);
    assert_eq!(loan.charges_paid(), [cents(200), cents(0)]);
    loan.waive_charge(0).unwrap();
    loan.waive_charge(1).unwrap();
    close_through(&mut loan, date("2024-01-21"));
    assert_eq!(balances(&loan), [(FundSource, -9_800), (Portfolio, 10_000), (FeeIncome, -500), (WriteOffs, 300)]);
    assert_eq!(refusal(loan.waive_charge(0)), "charge is paid or waived already");
}

#[test]
fn each_kind_of_payment_has_its_accounts() {
    let paid_by = |kind| {
        let mut loan = closed_through(plain_terms(), "2024-02-01");
        loan.at(date("2024-02-02")).pay(kind, date("2024-02-02"), cents(5_000)).unwrap();
        [FundSource, Goodwill, GoodwillInterest, InterestReceivable].map(|purpose| balance(&loan, purpose))
    };
    assert_eq!(paid_by(TransactionKind::GoodwillCredit), [-120_000, 3_800, 1_200, 0]);
    assert_eq!(paid_by(TransactionKind::PayoutRefund), [-115_000, 0, 0, 0]);
    assert_eq!(
        refusal(loan(plain_terms()).pay(Accrual, date("2024-01-01"), cents(1))),
        "type must be a kind of payment"
    );
}

#[test]
fn a_pause_stops_the_count_of_delinquent_days_until_it_is_resumed() {
    let mut loan = closed_through(plain_terms(), "2024-02-03");
    loan.at(date("2024-02-04")).pause_delinquency(date("2024-02-04"), date("2024-03-10")).unwrap();
    assert!(refusal(loan.pause_delinquency(date("2024-03-09"), date("2024-03-12"))).contains("overlaps"));
    close_through(&mut loan, date("2024-02-19"));
    let today = date("2024-02-20");
    assert_eq!((loan.past_due_days(today), loan.delinquent_days(today), loan.state().range), (19, 3, Some(RangeId(1))));
    loan.at(today).resume_delinquency(today).unwrap();
    close_through(&mut loan, date("2024-02-21"));
    assert_eq!((loan.delinquent_days(today + 2), loan.state().range), (5, Some(RangeId(2))));
}

#[test]
fn a_refund_that_has_become_principal_counts_once_however_often_it_is_replayed() {
    let mut loan = loan(terms(10_000, "0", 2, "2024-01-01"));
    let bounces = pay(&mut loan, "2024-01-05", 10_500);
    loan.refund_overpayment(date("2024-01-05"), cents(500)).unwrap();
    loan.reverse(bounces).unwrap();
    pay_late(&mut loan, "2024-01-06", "2024-01-02", 1_000);
    assert_eq!(loan.outstanding().principal, cents(9_500));
    assert_sound(&loan);
}

#[test]
fn with_a_products_own_allocation_a_later_fee_leaves_a_written_off_rest_alone() {
    let mut loan = loan_of(product(|rules| rules.allocations.push(Allocation::STANDARD)), plain_terms()).unwrap();
    pay(&mut loan, "2024-01-05", 122_405);
    Chain::with_optional_steps(5, 180).close_through(&mut loan, date("2024-01-05"));
    loan.at(date("2024-01-08")).add_charge(Charge::new(ChargeKind::Fee, date("2024-01-08"), cents(500))).unwrap();
    assert_eq!((split(loan.outstanding()), balance(&loan, WriteOffs)), ([0, 0, 500, 0], 3));
}

#[test]
fn a_night_asks_to_store_the_schedule_only_when_it_accrues_a_charge() {
    let mut loan = loan(plain_terms());
    loan.add_charge(Charge::new(ChargeKind::Fee, date("2024-01-10"), cents(500))).unwrap();
    let is_stored = |day| {
        let mut read = Loan::restore(loan.record().clone(), loan.product().clone());
        close_through(&mut read, date(day));
        read.changes().schedule_changed
    };
    assert_eq!([is_stored("2024-01-09"), is_stored("2024-01-10")], [false, true]);
}

#[test]
fn a_backdated_charge_off_takes_the_charges_that_were_added_since() {
    let mut loan = loan_of(product(|rules| rules.allocations.push(Allocation::STANDARD)), plain_terms()).unwrap();
    loan.at(date("2024-01-10")).add_charge(Charge::new(ChargeKind::Fee, date("2024-01-10"), cents(500))).unwrap();
    loan.charge_off(date("2024-01-05")).unwrap();
    assert_eq!(posted(&loan, TransactionKind::ChargeOff)[0].1, [120_000, 2_408, 500, 0]);
}

#[test]
fn a_payment_that_is_posted_anew_is_still_known_by_its_first_id() {
    let mut loan = loan(plain_terms());
    let first = pay(&mut loan, "2024-01-20", 5_000);
    pay_late(&mut loan, "2024-01-21", "2024-01-10", 5_000);
    assert_eq!(loan.reverse(first).unwrap().replaces, Some(first));
}

#[test]
fn the_event_of_a_charge_says_whether_it_is_a_penalty() {
    let mut loan = loan(plain_terms());
    for kind in [ChargeKind::Fee, ChargeKind::Penalty] {
        loan.add_charge(Charge::new(kind, date("2024-01-10"), cents(500))).unwrap();
    }
    let events = loan.changes().events.iter();
    let said = events
        .filter_map(|raised| if let Event::ChargeAdded { penalty, .. } = raised.event { Some(penalty) } else { None });
    assert_eq!(Vec::from_iter(said), [false, true]);
}

#[test]
fn a_waived_fee_that_a_pay_off_had_accrued_is_not_taken_back_twice() {
    let mut loan = loan(terms(30_000, "0", 3, "2024-01-01"));
    loan.add_charge(Charge::new(ChargeKind::Fee, date("2024-03-01"), cents(700))).unwrap();
    let pay_off = pay(&mut loan, "2024-01-10", 30_700);
    loan.reverse(pay_off).unwrap();
    loan.waive_charge(0).unwrap();
    close_nightly_through(&mut loan, "2024-01-11");
    assert_sound(&loan);
    assert_eq!(balance(&loan, Purpose::FeesReceivable), 0);
}

#[test]
fn a_fee_on_an_overpaid_loan_is_paid_by_the_payment_that_overpaid_it() {
    let mut loan = loan(terms(10_000, "0", 2, "2024-01-01"));
    pay(&mut loan, "2024-01-05", 10_500);
    loan.at(date("2024-01-08")).add_charge(Charge::new(ChargeKind::Fee, date("2024-01-08"), cents(300))).unwrap();
    assert_sound(&loan);
    assert_eq!(posted(&loan, TransactionKind::Repayment), [(date("2024-01-05"), [10_000, 0, 300, 0])]);
    assert_eq!((loan.state().status, loan.record().ledger.overpaid), (LoanStatus::Overpaid, cents(200)));
}

#[test]
fn a_charge_cannot_take_the_debt_past_the_limit() {
    let mut loan = loan(terms(10_000, "0", 2, "2024-01-01"));
    let fee = Charge::new(ChargeKind::Fee, date("2024-01-08"), cents(1_000_000_000_000_000 - 9_999));
    assert_eq!(loan.add_charge(fee), Err(LoanError::AmountTooLarge));
}

#[test]
fn a_refund_that_has_become_principal_changes_no_scheduled_interest() {
    let plain = loan(terms(100_000, "12", 3, "2024-01-01"));
    let mut refunded = plain.clone();
    let bounces = pay(&mut refunded, "2024-01-05", 110_000);
    refunded.refund_overpayment(date("2024-01-05"), cents(5_000)).unwrap();
    refunded.reverse(bounces).unwrap();
    assert_eq!(refunded.interest_earned(date("2024-02-15")), plain.interest_earned(date("2024-02-15")));
}

#[test]
fn what_is_waived_of_a_charge_takes_no_payment_from_the_next() {
    let mut loan = loan(terms(10_000, "0", 1, "2024-01-01"));
    for due_on in ["2024-01-03", "2024-01-04"] {
        loan.add_charge(Charge::new(ChargeKind::Fee, date(due_on), cents(500))).unwrap();
    }
    pay(&mut loan, "2024-01-02", 1);
    loan.at(date("2024-01-05")).waive_charge(0).unwrap();
    pay(&mut loan, "2024-02-01", 10_500);
    assert_eq!(loan.charges_paid()[1], cents(500));
}
