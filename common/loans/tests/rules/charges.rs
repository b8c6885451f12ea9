//! Fees at the disbursement and with each installment, and what gives a charge up or back.

use dayend_loans::ChargeAmount::*;
use dayend_loans::ChargeTime::*;
use dayend_loans::Purpose::*;
use dayend_loans::TransactionKind::*;
use dayend_loans::*;

use crate::fixture::*;

const START: &str = "2025-03-10";

/// Its interest is 9.00, 6.78, 4.54 and 2.28.
fn four_months() -> Terms {
    terms(90_000, "12", 4, START)
}

fn approved(terms: Terms) -> Loan {
    let mut loan = Loan::submit(LoanId(7), product(|_| {}), terms, date(START), date(START)).unwrap();
    loan.approve(date(START), None, None).unwrap();
    loan
}

fn objection<T: std::fmt::Debug>(result: Result<T, LoanError>) -> String {
    let Err(LoanError::Refused { objection, .. }) = result else { panic!("{result:?}") };
    objection.code().trim_start_matches("loan.").to_owned()
}

fn fees_due(loan: &Loan) -> Vec<i64> {
    loan.installments().iter().map(|installment| installment.outstanding().fees.minor()).collect()
}

#[test]
fn fees_at_the_disbursement_are_paid_with_it_and_are_income_at_once() {
    let mut loan = approved(four_months());
    for share in [PercentOfPrincipal, PercentOfInstallment, PercentOfInterest] {
        loan.order_charge(order(AtDisbursement, share(2.into()))).unwrap();
    }
    loan.disburse(date(START), None).unwrap();
    assert_eq!(loan.charges_paid(), [1_800, 1_845, 45].map(cents));
    assert_eq!(posted(&loan, RepaymentAtDisbursement), [(date(START), [0, 0, 3_690, 0])]);
    assert_eq!(balances(&loan), [(FundSource, -86_310), (Portfolio, 90_000), (FeeIncome, -3_690)]);
    close_nightly_through(&mut loan, "2025-04-20");
    assert_eq!((fees_due(&loan), balance(&loan, FeeIncome)), (vec![0; 4], -3_690));
    assert_sound(&loan);
    assert!(objection(loan.order_charge(order(AtDisbursement, Flat(1.into())))).ends_with("is.disbursed"));

    let all = loan.changes().transactions.clone();
    loan.at(date("2025-04-21")).undo_disbursement(all).unwrap();
    assert_eq!((balances(&loan), loan.charges_paid()), (vec![], vec![Money::ZERO; 3]));
    loan.disburse(date("2025-04-21"), Some(cents(45_000))).unwrap();
    assert_eq!(posted(&loan, RepaymentAtDisbursement), [(date("2025-04-21"), [0, 0, 900 + 923 + 23, 0])]);
    assert_sound(&loan);
}

#[test]
fn a_percentage_keeps_within_its_caps() {
    let caps = Caps { min: Some(5.into()), max: Some(10.into()) };
    let mut loan = loan_of(
        product(|rules| {
            rules.overdue_charges.push(OverdueCharge { id: 1, amount: PercentOfInterest(1.into()), repeats: None });
            rules.late_fee_caps.insert(1, caps);
        }),
        four_months(),
    )
    .unwrap();
    for (time, amount) in
        [(OnDate(date(START)), PercentOfPrincipal(2.into())), (PerInstallment, PercentOfInterest(100.into()))]
    {
        loan.order_charge(ChargeOrder { price: Price { amount, caps }, definition: 2, ..order(time, amount) }).unwrap();
    }
    close_nightly_through(&mut loan, "2025-04-12");
    assert_eq!(Vec::from_iter(fees(&loan).into_iter().map(|fee| fee.1)), [1_000, 900, 678, 500, 500, 500]);
}

#[test]
fn each_installment_has_its_share_which_follows_the_schedule_and_accrues_on_its_date() {
    let mut loan = approved(four_months());
    let charge = loan.order_charge(order(PerInstallment, PercentOfInterest(5.into()))).unwrap();
    assert_eq!((fees_due(&loan), loan.shares_of(charge)), (vec![45, 34, 23, 11], 0..4));
    loan.at(date("2025-03-15")).disburse(date("2025-03-15"), Some(cents(45_000))).unwrap();
    assert_eq!((fees_due(&loan), loan.charges()[3].due_on), (vec![22, 17, 11, 6], date("2025-07-15")));
    close_nightly_through(&mut loan, "2025-05-14");
    assert_eq!(balance(&loan, FeeIncome), -22);

    loan.at(date("2025-05-15"));
    for due_on in [None, Some(date("2025-06-15"))] {
        loan.waive_charge(loan.share_to_waive(charge, due_on).unwrap()).unwrap();
    }
    assert_eq!((fees_due(&loan), loan.share_to_waive(charge, None).unwrap()), (vec![0, 17, 0, 6], 1));
    assert_eq!(posted(&loan, WaiveCharges), [(date("2025-04-15"), [0, 0, 22, 0]), (date("2025-05-15"), [0; 4])]);
    assert_sound(&loan);
}

#[test]
fn a_share_of_a_running_loan_takes_from_its_payments_and_none_can_follow_a_moving_installment() {
    let mut running = loan(four_months());
    pay(&mut running, "2025-04-10", 23_065);
    running.order_charge(order(PerInstallment, Flat(10.into()))).unwrap();
    assert_eq!(posted(&running, Repayment), [(date("2025-04-10"), [21_165, 900, 1_000, 0])]);

    let mut moving = loan(Terms { method: Method { recalculates: true, ..Method::default() }, ..four_months() });
    assert!(
        objection(moving.order_charge(order(PerInstallment, PercentOfPrincipal(1.into())))).ends_with("not.allowed")
    );
    moving.order_charge(order(PerInstallment, Flat(1.into()))).unwrap();
}

#[test]
fn an_adjustment_is_a_payment_out_of_income_up_to_the_charge() {
    let mut loan = loan(four_months());
    let penalty = loan.add_charge(Charge::new(ChargeKind::Penalty, date(START), cents(3_000))).unwrap();
    pay(&mut loan, START, 3_000);
    close_nightly_through(&mut loan, START);
    let first = loan.at(date("2025-03-11")).adjust_charge(penalty, cents(2_000)).unwrap();
    assert_eq!(posted(&loan, PenaltyAdjustment), [(date("2025-03-11"), [1_100, 900, 0, 0])]);
    assert_eq!((balance(&loan, PenaltyIncome), loan.charges()[penalty].amount), (-1_000, cents(3_000)));
    assert_eq!(objection(loan.adjust_charge(penalty, cents(1_001))), "charge.adjustment.invalid.amount");
    loan.reverse(first).unwrap();
    loan.charge_off(date("2025-03-11")).unwrap();
    loan.adjust_charge(penalty, cents(3_000)).unwrap();
    assert_eq!([PenaltyIncome, ChargedOffFees, Recoveries].map(|purpose| balance(&loan, purpose)), [0, -3_000, 0]);
    assert_sound(&loan);
}

#[test]
fn a_waiver_is_undone_also_one_that_format_1_stored() {
    for forgets_its_charge in [false, true] {
        let mut loan = loan(four_months());
        let [_, fee] =
            [500, 700].map(|amount| loan.add_charge(Charge::new(ChargeKind::Fee, date(START), cents(amount))).unwrap());
        close_nightly_through(&mut loan, START);
        let waiver = loan.at(date("2025-03-11")).waive_charge(fee).unwrap();
        if forgets_its_charge {
            let mut record = loan.record().clone();
            record.particulars.reliefs.clear();
            loan = Loan::restore(record, loan.product().clone()).with_history(loan.changes().transactions.clone());
        }
        loan.at(date("2025-03-11")).reverse(waiver).unwrap();
        assert_eq!((fees_due(&loan)[0], loan.charges()[fee].waived), (1_200, Money::ZERO));
        assert_eq!(balance(&loan, WriteOffs), if forgets_its_charge { -700 } else { 0 });
    }
}

#[test]
fn a_charge_may_be_income_before_its_date() {
    let accrued = |terms: Terms, today: &str, accrual: ChargeAccrual| {
        let mut loan = loan(Terms { annual_rate_percent: 0.into(), ..terms });
        close_nightly_through(&mut loan, &(date(today) - 2).to_string());
        for days in [5, 10, 40] {
            let order = ChargeOrder { accrual, ..order(OnDate(date(today) + days), Flat(days.into())) };
            loan.at(date(today)).order_charge(order).unwrap();
        }
        close_through(&mut loan, date(today));
        assert_sound(&loan);
        Vec::from_iter(posted(&loan, Accrual).into_iter().map(|(on, split)| (on - date(today), split[2])))
    };
    let when_added = ChargeAccrual { when_added: true, ..ChargeAccrual::default() };
    let after_maturity = ChargeAccrual { at_once_after_maturity: true, ..ChargeAccrual::default() };
    assert_eq!(accrued(four_months(), "2025-03-20", after_maturity), []);
    assert_eq!(accrued(four_months(), "2025-03-20", when_added), [(0, 5_500)]);
    assert_eq!(accrued(cumulative_flat(four_months()), "2025-03-20", when_added), [(0, 1_500), (0, 4_000)]);
    assert_eq!(accrued(four_months(), "2025-08-01", after_maturity), [(0, 500), (0, 1_000), (0, 4_000)]);
}

#[test]
fn what_is_recovered_after_a_write_off_is_income_and_keeps_the_write_off() {
    let (mut loan, today) = (loan(four_months()), date("2025-04-01"));
    assert_eq!(objection(loan.at(today).recover(today, cents(1))), "invalid.status");
    loan.write_off(today).unwrap();
    let recovery = loan.recover(today, cents(92_000)).unwrap();
    assert!(objection(loan.recover(today, cents(261))).ends_with("total.written.off"));
    assert_eq!((balance(&loan, Recoveries), loan.state().status), (-92_000, LoanStatus::WrittenOff));
    assert_sound(&loan);
    assert_eq!(objection(loan.clone().undo(WriteOff)), "has.recovery.payments");
    loan.reverse(recovery).unwrap();
    loan.undo(WriteOff).unwrap();
    assert_eq!((balance(&loan, Recoveries), loan.recovered()), (0, Money::ZERO));
}
