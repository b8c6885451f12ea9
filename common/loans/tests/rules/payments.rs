use dayend_loans::TransactionKind::{Accrual, PaidBeforeImport, Repayment};
use dayend_loans::*;

use crate::fixture::*;

fn flat_loan() -> Loan {
    loan(cumulative_flat(terms(300_000, "12", 3, "2023-01-01")))
}

fn charge(loan: &mut Loan, kind: ChargeKind, on: &str, amount: i64) {
    loan.add_charge(Charge::new(kind, date(on), cents(amount))).unwrap();
}

#[test]
fn the_oldest_installment_is_paid_first_and_its_principal_last() {
    let mut loan = flat_loan();
    charge(&mut loan, ChargeKind::Fee, "2023-01-20", 500);
    charge(&mut loan, ChargeKind::Penalty, "2023-02-01", 700);
    pay(&mut loan, "2023-02-01", 1_000);
    pay(&mut loan, "2023-02-02", 104_000);
    let expected = [(date("2023-02-01"), [0, 0, 300, 700]), (date("2023-02-02"), [100_000, 3_800, 200, 0])];
    assert_eq!(posted(&loan, Repayment), expected);
    let [first, second, _] = loan.installments() else { panic!("three installments") };
    assert_eq!((first.settled_on, first.paid_late), (Some(date("2023-02-02")), cents(103_200)));
    assert_eq!((second.settled_on, second.paid_in_advance), (None, cents(800)));
}

#[test]
fn paying_everything_closes_the_loan_and_accrues_the_rest() {
    let mut loan = flat_loan();
    pay(&mut loan, "2023-01-15", 309_000);
    assert_eq!(loan.state().status, LoanStatus::Closed);
    assert_eq!(posted(&loan, Accrual), [(date("2023-01-15"), [0, 9_000, 0, 0])]);
    assert_eq!(loan.next_day_to_close(date("2023-01-16")), None);
}

#[test]
fn a_charge_draws_on_an_overpayment_and_may_reopen_the_loan() {
    let mut loan = loan(terms(10_000, "0", 1, "2024-10-20"));
    pay(&mut loan, "2024-10-22", 10_200);
    assert_eq!((loan.state().status, loan.record().ledger.overpaid), (LoanStatus::Overpaid, cents(200)));
    charge(&mut loan, ChargeKind::Penalty, "2024-10-23", 2_000);
    assert_eq!((loan.state().status, loan.outstanding().total()), (LoanStatus::Active, cents(1_800)));
    assert_eq!(posted(&loan, Repayment), [(date("2024-10-22"), [8_200, 0, 0, 2_000])]);
}

#[test]
fn a_backdated_payment_reverses_only_what_it_changes() {
    let mut loan = flat_loan();
    pay(&mut loan, "2023-01-20", 5_000);
    pay(&mut loan, "2023-01-25", 5_000);
    loan.at(date("2023-01-26")).pay(TransactionKind::Repayment, date("2023-01-10"), cents(1_000)).unwrap();
    let splits: Vec<_> = posted(&loan, Repayment).into_iter().map(|(_, split)| split).collect();
    assert_eq!(splits, [[0, 1_000, 0, 0], [3_000, 2_000, 0, 0], [5_000, 0, 0, 0]]);
    let reversed: Vec<_> = loan.changes().transactions.iter().filter_map(|t| t.reverses).collect();
    assert_eq!(reversed, [TransactionId(7_000_002)]);
}

#[test]
fn charges_after_maturity_share_one_extra_installment() {
    let mut loan = flat_loan();
    charge(&mut loan, ChargeKind::Fee, "2023-04-10", 500);
    charge(&mut loan, ChargeKind::Fee, "2023-04-20", 300);
    let extra = &loan.installments()[3..];
    assert_eq!(
        extra,
        [Installment::unpaid(
            InstallmentId::AFTER_MATURITY,
            date("2023-04-20"),
            Parts { fees: cents(800), ..Parts::default() }
        )]
    );
}

#[test]
fn what_was_paid_before_the_import_counts_as_on_time() {
    let mut loan = flat_loan();
    loan.at(date("2023-03-15")).bring_forward(cents(210_000)).unwrap();
    assert_eq!(posted(&loan, PaidBeforeImport), [(date("2023-03-15"), [201_000, 9_000, 0, 0])]);
    assert_eq!(posted(&loan, dayend_loans::TransactionKind::Accrual), [(date("2023-03-14"), [0, 6_000, 0, 0])]);
    let settled: Vec<_> = loan.installments().iter().map(|i| (i.settled_on, i.paid_late.minor())).collect();
    assert_eq!(settled, [(Some(date("2023-02-01")), 0), (Some(date("2023-03-01")), 0), (None, 0)]);
    assert!(flat_loan().at(date("2023-03-15")).bring_forward(cents(309_001)).is_err());
}

#[test]
fn a_payment_needs_a_date_in_the_loans_life_and_an_amount() {
    let refusal = |on, amount| {
        flat_loan()
            .at(date("2023-02-01"))
            .pay(TransactionKind::Repayment, date(on), cents(amount))
            .unwrap_err()
            .to_string()
    };
    assert_eq!(refusal("2022-12-31", 1), "date 2022-12-31 is before the disbursement on 2023-01-01");
    assert_eq!(refusal("2023-02-02", 1), "date 2023-02-02 is after the business date 2023-02-01");
    assert_eq!(refusal("2023-02-01", 0), "amount must be more than zero");
}

#[test]
fn only_a_replay_asks_for_the_payments() {
    let mut paid = flat_loan();
    pay(&mut paid, "2023-01-20", 5_000);
    let add = |on| {
        let mut restored = Loan::restore(paid.record().clone(), paid.product().clone());
        restored.add_charge(Charge::new(ChargeKind::Fee, date(on), cents(100)))
    };
    assert_eq!(add("2023-02-02"), Ok(0));
    assert_eq!(add("2023-02-01"), Err(LoanError::HistoryNotLoaded));
}

#[test]
fn what_was_paid_before_the_import_may_end_within_an_installment() {
    let mut loan = loan(terms(90_000, "12", 4, "2025-03-10"));
    loan.at(date("2025-05-20")).bring_forward(cents(24_065)).unwrap();
    assert_eq!(split(loan.installments()[1].paid), [322, 678, 0, 0]);
}
