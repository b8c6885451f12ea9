//! 1,200.00 at 12% for three months from 1 January, and a fee of 90.00 that is financed on 15 February.

use dayend_loans::Purpose::*;
use dayend_loans::TransactionKind::CapitalizedIncomeAmortization;
use dayend_loans::*;

use crate::fixture::*;

const KIND: DeferralKind = DeferralKind::CapitalizedIncome;

fn financed() -> (Loan, TransactionId) {
    let product = product(|rules| (rules.capitalizes, rules.allowance) = (Some(Part::Fees), Some(Allowance::Flat(90))));
    let (mut loan, on) = (loan_of(product, terms(120_000, "12", 3, "2025-01-01")).unwrap(), date("2025-02-15"));
    close_nightly_through(&mut loan, "2025-02-14");
    let id = loan.at(on).defer(KIND, on, cents(9_000)).unwrap();
    (loan, id)
}

#[test]
fn it_joins_the_principal_and_becomes_income_evenly() {
    let (mut loan, id) = financed();
    assert_eq!(principal_and_interest(&loan), [[39_603, 1_200], [44_499, 849], [44_898, 449]]);
    assert_eq!([Portfolio, DeferredIncome].map(|purpose| balance(&loan, purpose)), [129_000, -9_000]);
    close_through(&mut loan, date("2025-02-24"));
    assert_eq!(balance(&loan, CapitalizedIncome), -2_000);

    // 45.00 are left for 35 days.
    let on = date("2025-02-25");
    loan.at(on).adjust_deferral(KIND, id, on, cents(2_500)).unwrap();
    close_through(&mut loan, on);
    assert_eq!(posted(&loan, CapitalizedIncomeAmortization).last(), Some(&(on, [0, 0, 129, 0])));
    close_through(&mut loan, date("2025-04-01"));
    assert_eq!([CapitalizedIncome, DeferredIncome].map(|purpose| balance(&loan, purpose)), [-6_500, 0]);
    assert_sound(&loan);
}

#[test]
fn a_reversal_restores_the_schedule_and_the_next_night_takes_the_income_back() {
    let (mut loan, id) = financed();
    close_through(&mut loan, date("2025-02-19"));
    loan.at(date("2025-02-20")).reverse(id).unwrap();
    assert_eq!(principal_and_interest(&loan), [[39_603, 1_200], [39_999, 804], [40_398, 404]]);
    close_through(&mut loan, date("2025-02-20"));
    assert_eq!([CapitalizedIncome, DeferredIncome].map(|purpose| balance(&loan, purpose)), [0, 0]);
    assert_sound(&loan);
}

#[test]
fn an_overpayment_pays_it_by_an_entry_of_its_own() {
    let ((mut loan, first), on) = (financed(), date("2025-02-15"));
    loan.reverse(first).unwrap();
    let payment = pay(&mut loan, "2025-02-15", 122_508);
    loan.defer(KIND, on, cents(9_000)).unwrap();
    assert_eq!(posted(&loan, TransactionKind::OverpaymentUsed).iter().flat_map(|used| used.1).sum::<i64>(), 100);
    assert_eq!(balance(&loan, Overpayments), 0);
    assert_sound(&loan);
    loan.reverse(payment).unwrap();
    assert_eq!(posted(&loan, TransactionKind::OverpaymentUsed), []);
    assert_sound(&loan);
}

#[test]
fn a_charge_off_sets_the_rest_against_the_loss() {
    let (mut loan, on) = (financed().0, date("2025-02-19"));
    close_through(&mut loan, on - 1);
    loan.at(on).charge_off(on).unwrap();
    let balances = [CapitalizedIncome, DeferredIncome, CreditLoss].map(|purpose| balance(&loan, purpose));
    assert_eq!(balances, [-1_000, 0, 121_000]);
    assert_sound(&loan);
}

#[test]
fn it_needs_its_product_and_room_in_the_approved_amount() {
    let (mut financed, on) = (financed().0, date("2025-02-15"));
    assert!(matches!(objection(financed.defer(KIND, on, cents(1))), Some(Objection::MoreThanCanBeCapitalized(_))));
    let mut plain = loan(financed.terms().clone());
    assert_eq!(objection(plain.at(on).defer(KIND, on, cents(1))), Some(Objection::NoCapitalization));
}
