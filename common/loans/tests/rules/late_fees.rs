//! Late fees, and payments that are entered after the nights that they precede, or before those that they follow.

use dayend_loans::*;

use crate::fixture::*;

/// 408.03 is due on 1 February.
fn overdue(amount: ChargeAmount, repeats: Option<Frequency>, keeps_late_fees: bool, through: &str) -> Loan {
    let product = product(|rules| {
        rules.overdue_charges.push(OverdueCharge { id: 1, amount, repeats });
        rules.keeps_late_fees = keeps_late_fees;
    });
    let mut loan = loan_of(product, terms(120_000, "12", 3, "2024-01-01")).unwrap();
    close_nightly_through(&mut loan, through);
    loan
}

fn five_a_day(keeps_late_fees: bool) -> Loan {
    overdue(ChargeAmount::Flat(5.into()), Some(Frequency::Days(1)), keeps_late_fees, "2024-02-05")
}

fn on_the_29th(mut loan: Loan) -> (i64, i32) {
    close_through(&mut loan, date("2024-02-28"));
    assert_sound(&loan);
    (-balance(&loan, Purpose::PenaltyIncome), loan.past_due_days(date("2024-02-29")))
}

#[test]
fn a_payment_that_was_on_time_withdraws_the_fees_unless_the_product_keeps_them() {
    let entered_late = |keeps| {
        let mut loan = five_a_day(keeps);
        pay_late(&mut loan, "2024-02-06", "2024-02-01", 40_803);
        on_the_29th(loan)
    };
    assert_eq!([entered_late(false), entered_late(true)], [(0, 0), (13_000, 28)]);
}

#[test]
fn the_fees_of_the_nights_before_the_payment_stay() {
    let mut loan = five_a_day(false);
    pay_late(&mut loan, "2024-02-06", "2024-02-04", 41_303);
    assert_eq!(fees(&loan), [(date("2024-02-01"), 500)]);
    assert_eq!(on_the_29th(loan), (500, 0));
}

#[test]
fn withdrawn_fees_come_back_when_the_payment_bounces() {
    let mut loan = five_a_day(false);
    let payment = pay_late(&mut loan, "2024-02-06", "2024-02-01", 40_803);
    loan.reverse(payment).unwrap();
    assert_eq!((fees(&loan), balances(&loan)), (fees(&five_a_day(false)), balances(&five_a_day(false))));
    let changes = loan.changes().events.iter().filter(|raised| matches!(raised.event, Event::ChargeChanged { .. }));
    assert_eq!(changes.count(), 6);
}

#[test]
fn a_percentage_is_of_what_turns_out_to_have_been_unpaid() {
    let mut loan = overdue(ChargeAmount::PercentOfInstallment(10.into()), None, false, "2024-02-05");
    let mut waived = loan.clone();
    waived.at(date("2024-02-06")).waive_charge(0).unwrap();
    for loan in [&mut loan, &mut waived] {
        pay_late(loan, "2024-02-06", "2024-02-03", 30_803);
    }
    assert_eq!([fees(&loan), fees(&waived)], [[(date("2024-02-01"), 1_000)], [(date("2024-02-01"), 4_080)]]);
}

#[test]
fn a_fee_without_its_night_is_withdrawn_only_by_a_payment_that_surely_came_before() {
    let fees_after = |paid_on| {
        let stored = overdue(ChargeAmount::Flat(5.into()), None, false, "2024-02-05");
        let mut record = stored.record().clone();
        record.charges[0].origin = Origin::Late { installment: InstallmentId(0), charged_on: None, was_accrued: false };
        let mut loan = Loan::restore(record, stored.product().clone()).with_history(Vec::new());
        pay_late(&mut loan, "2024-02-06", paid_on, 40_803);
        fees(&loan).len()
    };
    assert_eq!([fees_after("2024-02-01"), fees_after("2024-02-02")], [0, 1]);
}

#[test]
fn a_loan_that_is_paid_while_behind_is_closed_as_it_stood_each_night() {
    let mut loan = overdue(ChargeAmount::Flat(5.into()), None, false, "2024-01-31");
    pay(&mut loan, "2024-02-10", 40_803);
    Chain::with_optional_steps(5, 7).close_through(&mut loan, date("2024-02-09"));
    assert_eq!(
        (fees(&loan), loan.record().ledger.charged_off_on),
        (vec![(date("2024-02-01"), 500)], Some(date("2024-02-07")))
    );
    assert_eq!(balance(&loan, Purpose::Recoveries), -40_803);
    // Only what stands in the end is told.
    assert_eq!(loan.changes().range_changes, [RangeChange { changed_on: date("2024-02-10"), range: Some(RangeId(2)) }]);
}

#[test]
fn a_small_rest_that_is_left_while_behind_is_written_off_on_the_night_of_its_payment() {
    let (mut loan, chain) = (loan(terms(120_000, "12", 3, "2024-01-01")), Chain::with_optional_steps(5, 180));
    chain.close_through(&mut loan, date("2024-01-01"));
    pay(&mut loan, "2024-01-05", 122_405);
    chain.close_through(&mut loan, date("2024-01-04"));
    assert_eq!(loan.state().status, LoanStatus::Active);
    chain.close_through(&mut loan, date("2024-01-05"));
    assert_eq!(posted(&loan, TransactionKind::RemainderWriteOff), [(date("2024-01-05"), [3, 0, 0, 0])]);
}

#[test]
fn with_a_products_own_allocation_a_payment_of_the_due_date_goes_before_its_late_fee() {
    let split_of_payment = |keeps_late_fees| {
        let rules = |rules: &mut ProductRules| {
            rules.overdue_charges.push(OverdueCharge { id: 1, amount: ChargeAmount::Flat(5.into()), repeats: None });
            (rules.allocations, rules.keeps_late_fees) = (vec![Allocation::STANDARD], keeps_late_fees);
        };
        let mut loan = loan_of(product(rules), terms(30_000, "0", 3, "2024-01-01")).unwrap();
        close_nightly_through(&mut loan, "2024-02-05");
        pay_late(&mut loan, "2024-02-06", "2024-02-01", 4_000);
        posted(&loan, TransactionKind::Repayment)[0].1
    };
    assert_eq!([split_of_payment(false), split_of_payment(true)], [[4_000, 0, 0, 0], [3_500, 0, 0, 500]]);
}

#[test]
fn a_fee_from_the_night_of_a_charge_off_follows_an_earlier_payment_and_stays() {
    let mut loan =
        loan_with_late_fee(terms(30_000, "0", 3, "2024-01-01"), ChargeAmount::PercentOfInstallment(5.into()), None);
    close_through(&mut loan, date("2024-01-01"));
    Chain::with_optional_steps(0, 3).close_through(&mut loan, date("2024-02-03"));
    assert_eq!(loan.record().ledger.charged_off_on, Some(date("2024-02-03")));
    assert_eq!(fees(&loan), [(date("2024-02-01"), 500)]);
    pay_late(&mut loan, "2024-02-04", "2024-02-01", 4_000);
    assert_sound(&loan);
    assert_eq!(fees(&loan), [(date("2024-02-01"), 300)]);
}
