//! Faults that are consistent in themselves, as a wrong rule would leave them.

use dayend_loans::audit::{self, Check};
use dayend_loans::*;

use crate::fixture::*;

fn failed(loan: &Loan, evidence: &audit::Evidence) -> Vec<Check> {
    let mut checks = Vec::from_iter(audit::examine(loan, evidence).into_iter().map(|finding| finding.check));
    checks.dedup();
    checks
}

#[test]
fn a_payment_that_was_booked_as_a_recovery_leaves_the_control_accounts_wrong() {
    let mut loan = loan(terms(120_000, "12", 3, "2024-01-01"));
    pay(&mut loan, "2024-01-10", 5_000);
    let mut evidence = evidence(&loan);
    evidence.kinds[1].movement.treatment = Treatment::ChargedOff;
    let lines = evidence
        .kinds
        .iter()
        .flat_map(|total| Vec::from_iter(JournalEntry::new(loan.product(), total.movement).lines()));
    let journal = lines.collect();
    assert_eq!(failed(&loan, &audit::Evidence { journal, ..evidence }), [Check::AccountsMatchLoans]);
}

#[test]
fn an_accrual_that_the_schedule_has_not_earned_is_found() {
    let active = |recalculates| {
        let mut terms = terms(120_000, "12", 3, "2024-01-01");
        terms.method.recalculates = recalculates;
        let mut loan = loan(terms);
        close_through(&mut loan, date("2024-01-10"));
        loan
    };
    let (mut closed, mut charged_off) = (active(false), active(false));
    pay(&mut closed, "2024-01-11", 122_408);
    charged_off.at(date("2024-01-11")).charge_off(date("2024-01-11")).unwrap();
    for loan in [active(false), active(true), closed, charged_off] {
        assert_sound(&loan);
        let (mut record, mut evidence) = (loan.record().clone(), evidence(&loan));
        record.state.interest_accrued += cents(1);
        (evidence.kinds[1].amount, evidence.kinds[1].movement.parts.interest) = (cents(349), cents(349));
        let extra = [(Purpose::InterestReceivable, 1), (Purpose::InterestIncome, -1)];
        evidence.journal.extend(extra.map(|(purpose, amount)| (ACCOUNTS[purpose], cents(amount))));
        assert!(failed(&Loan::restore(record, loan.product().clone()), &evidence).contains(&Check::IncomeIsEarned));
    }
}
