//! Loans that come from another system with their balances.

use dayend_loans::TransactionKind::Repayment;
use dayend_loans::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::fixture::*;
use crate::stories::any_terms;

const EQUITY: AccountId = AccountId(99);

fn opened(terms: Terms, on: BusinessDate, balances: Balances) -> Result<Loan, LoanError> {
    let mut loan = Loan::disbursed(LoanId(1), product(|_| {}), terms, on + 1)?;
    loan.take_balances(on, balances)?;
    steps::cut_over(&mut loan, on, EQUITY, Default::default()).map(|()| loan)
}

fn in_journal(loan: &Loan, purpose: Purpose) -> i64 {
    let lines = loan.changes().transactions.iter().flat_map(|one| Vec::from_iter(loan.entry_of(one).lines()));
    lines.filter(|(account, _)| *account == loan.product().accounts[purpose]).map(|(_, amount)| amount.minor()).sum()
}

fn unpaid(loan: &Loan) -> Vec<[i64; 4]> {
    loan.installments().iter().map(|one| split(one.outstanding())).collect()
}

#[test]
fn a_part_payment_and_installments_paid_ahead_come_out_as_they_were() {
    let (terms, on) = (terms(1_200_000, "12", 12, "2023-08-15"), date("2024-02-29"));
    for paid in [3 * 106_619 + 5_000, 3 * 106_619 + 50_000, 6 * 106_619, 8 * 106_619] {
        let mut old = loan(terms.clone());
        old.at(on).pay(Repayment, on, cents(paid)).unwrap();
        let lateness = old.past_due_since(on + 1).map_or(Lateness::Current, Lateness::Since);
        let interest = Some((old.outstanding().interest, InterestBasis::Scheduled));
        let balances = Balances { principal: old.outstanding().principal, interest, lateness, ..Balances::default() };
        assert_eq!(unpaid(&opened(terms.clone(), on, balances).unwrap()), unpaid(&old), "{paid}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_balances_stand_through_a_replay_and_end_at_zero(
        terms in any_terms(24),
        (age, share, interest, fees) in (0..800_i32, 0..=100_i64, prop::option::of(0..5_000_i64), 0..3_i64),
        (late, basis) in (-3..200_i32, prop::sample::select(vec![InterestBasis::Accrued, InterestBasis::Due, InterestBasis::Scheduled])),
    ) {
        let (on, principal) = (terms.disbursed_on + age, cents(terms.principal.minor() * share / 100));
        let lateness = match late {
            -3 => Lateness::Unknown,
            -2 => Lateness::Late,
            _ if late % 2 == 0 => Lateness::Current,
            _ => Lateness::Since(on - late),
        };
        let interest = interest.map(|owed| (cents(owed), basis));
        let opened = opened(terms, on, Balances { principal, interest, fees: cents(fees * 500), lateness, overdue: (late % 3 == 0).then(|| cents(principal.minor() / 7)), ..Balances::default() });
        prop_assume!(!opened.as_ref().is_err_and(|error| error.to_string().contains("down payment")));
        let mut loan = opened.unwrap();
        prop_assert_eq!((loan.outstanding().principal, in_journal(&loan, Purpose::Portfolio)), (principal, principal.minor()));
        prop_assert_eq!([Purpose::InterestIncome, Purpose::FundSource].map(|purpose| in_journal(&loan, purpose)), [0; 2]);
        prop_assert!(unpaid(&loan).concat().iter().all(|&part| part >= 0));
        assert_sound(&loan);

        let (before, payment) = (loan.outstanding(), loan.at(on + 1).pay(Repayment, on + 1, cents(1_000)).unwrap());
        loan.reverse(payment).unwrap();
        prop_assert_eq!([loan.outstanding().principal, loan.outstanding().fees], [before.principal, before.fees]);
        prop_assert!(loan.terms().method.recalculates || loan.outstanding() == before);
        close_through(&mut loan, on + 20);
        assert_sound(&loan);
        let owed = loan.at(on + 21).pay_off_amount(on + 21).unwrap().total();
        if owed.is_positive() {
            loan.pay(Repayment, on + 21, owed).unwrap();
        }
        prop_assert_ne!(loan.state().status, LoanStatus::Active);
        prop_assert_eq!([Purpose::Portfolio, Purpose::InterestReceivable].map(|purpose| in_journal(&loan, purpose)), [0; 2]);
        assert_sound(&loan);
    }
}
