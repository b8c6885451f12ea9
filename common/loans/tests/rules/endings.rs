//! An early end of 1,200.00 at 12% for three months from 1 January 2025. The first installment is paid.

use dayend_loans::ChargeOffBehaviour::*;
use dayend_loans::Purpose::*;
use dayend_loans::TransactionKind::*;
use dayend_loans::*;

use crate::fixture::*;

const FIRST: [i64; 2] = [39_603, 1_200];

/// Closed through 19 February. The reason 5 has an account of its own for either loss.
fn running(behaviour: ChargeOffBehaviour) -> Loan {
    let product = product(|rules| {
        let own = ReasonAccount { reason: 5, account: ACCOUNTS[Goodwill] };
        (rules.allocations, rules.charge_off) = (vec![Allocation::STANDARD], behaviour);
        (rules.charge_off_accounts, rules.write_off_accounts) = (vec![own], vec![own]);
    });
    let mut loan = loan_of(product, recalculating(terms(120_000, "12", 3, "2025-01-01"))).unwrap();
    close_nightly_through(&mut loan, "2025-01-31");
    pay(&mut loan, "2025-02-01", 40_803);
    close_through(&mut loan, date("2025-02-19"));
    loan.at(date("2025-02-20"));
    loan
}

#[test]
fn a_charge_off_may_stop_the_interest_or_make_all_due_and_its_undo_brings_the_schedule_back() {
    for (behaviour, later, interest) in [
        (Regular, &[[39_999, 804], [40_398, 404]][..], 1_208),
        (ZeroInterest, &[[40_401, 402], [39_996, 0]], 402),
        (AccelerateMaturity, &[[80_397, 402]], 402),
    ] {
        let (mut loan, on) = (running(behaviour), date("2025-02-15"));
        loan.charge_off_for(None, on, all_of(&loan)).unwrap();
        assert_eq!(principal_and_interest(&loan), [&[FIRST], later].concat());
        assert_eq!(
            (posted(&loan, ChargeOff), loan.state().interest_accrued),
            (vec![(on, [80_397, interest, 0, 0])], cents(1_602))
        );
        assert_sound(&loan);
        loan.undo(ChargeOff).unwrap();
        assert_eq!(loan.installments(), running(behaviour).installments());
    }
}

#[test]
fn a_backdated_charge_off_reverses_the_later_accruals() {
    let (mut loan, on) = (running(Regular), date("2025-02-08"));
    let before = posted(&loan, Accrual).len();
    loan.charge_off_for(None, on, all_of(&loan)).unwrap();
    assert_eq!((before - posted(&loan, Accrual).len(), posted(&loan, AccrualAdjustment)), (11, vec![]));
    assert_eq!(loan.state().interest_accrued, cents(1_401));
}

#[test]
fn a_backdated_pay_off_adjusts_them_today() {
    let mut loan = running(Regular);
    pay_late(&mut loan, "2025-02-20", "2025-02-08", 80_598);
    assert_eq!(posted(&loan, AccrualAdjustment), [(date("2025-02-20"), [0, 316, 0, 0])]);
}

#[test]
fn a_reason_decides_the_account_of_a_loss_even_for_fraud_and_of_its_reversal() {
    let (mut loan, on) = (running(Regular), date("2025-02-20"));
    loan.mark_as_fraud(true).unwrap();
    loan.charge_off_for(Some(5), on, all_of(&loan)).unwrap();
    assert_eq!((balance(&loan, Goodwill), balance(&loan, FraudLoss)), (80_397, 0));
    loan.undo(ChargeOff).unwrap();
    loan.charge_off_for(Some(6), on, all_of(&loan)).unwrap();
    assert_eq!((balance(&loan, Goodwill), balance(&loan, FraudLoss)), (0, 80_397));
    loan.undo(ChargeOff).unwrap();
    loan.write_off_for(Some(5), on).unwrap();
    assert_eq!((balance(&loan, Goodwill), balance(&loan, WriteOffs)), (80_397 + 546, 0));
    assert_sound(&loan);
}

#[test]
fn a_termination_makes_all_due_without_a_loss() {
    let mut loan = running(Regular);
    loan.terminate(all_of(&loan)).unwrap();
    assert_eq!((principal_and_interest(&loan), loan.maturity()), (vec![FIRST, [80_397, 546]], date("2025-02-20")));
    assert_eq!(objection(loan.clone().terminate(Vec::new())), Some(Objection::Terminated));
    let mut undone = loan.clone();
    undone.undo(ContractTermination).unwrap();
    assert_eq!(undone.installments(), running(Regular).installments());

    close_through(&mut loan, date("2025-03-09"));
    assert_eq!((balance(&loan, Portfolio), balance(&loan, InterestReceivable)), (80_397, 546));
    pay(&mut loan, "2025-03-10", 100);
    assert_eq!(
        objection(loan.clone().undo(ContractTermination)),
        Some(Objection::ServicedSince(date("2025-03-10").calendar()))
    );
    pay(&mut loan, "2025-03-10", 80_843);
    assert_eq!(balances(&loan), [(FundSource, 1_746), (InterestIncome, -1_746)]);
    assert_sound(&loan);
}
