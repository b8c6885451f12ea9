//! Further terms, on 900.00 at 12% for four months, which is 230.65 a month.

use dayend_loans::Purpose::*;
use dayend_loans::TransactionKind::*;
use dayend_loans::*;

use crate::fixture::*;

fn with(change: impl FnOnce(&mut Clauses)) -> Terms {
    let mut terms = terms(90_000, "12", 4, "2025-03-10");
    change(&mut terms.clauses);
    terms
}

fn first_two(terms: Terms) -> Vec<[i64; 2]> {
    principal_and_interest(&loan(terms))[..2].to_vec()
}

#[test]
fn a_grace_on_principal_leaves_the_interest_alone() {
    let terms = with(|clauses| clauses.grace.principal = 1);
    for terms in [terms.clone(), cumulative(terms.clone()), recalculating(terms)] {
        assert_eq!(first_two(terms), [[0, 900], [29_702, 900]]);
    }
}

#[test]
fn deferred_interest_comes_on_top_of_a_cumulative_installment_and_inside_a_progressive_one() {
    let terms = with(|clauses| clauses.grace.interest_payment = 1);
    assert_eq!(first_two(cumulative(terms.clone())), [[22_165, 0], [22_387, 1_578]]);
    assert_eq!(first_two(recalculating(terms.clone())), [[23_063, 0], [21_494, 1_569]]);
    assert_eq!(first_two(terms.clone()), [[23_063, 0], [21_494, 1_569]]);
    let mut deferring = loan(terms);
    close_nightly_through(&mut deferring, "2025-04-10");
    assert_eq!(deferring.state().interest_accrued, cents(900));
}

#[test]
fn free_installments_earn_nothing_on_a_cumulative_loan_only() {
    let terms = with(|clauses| clauses.grace.interest_charged = 1);
    assert_eq!(first_two(cumulative(terms.clone())), [[23_065, 0], [22_396, 669]]);
    assert_eq!(loan(cumulative_flat(terms.clone())).scheduled().interest, cents(2_700));
    assert_eq!(first_two(terms)[0], [22_165, 900]);
}

#[test]
fn terms_that_do_not_fit_are_refused_by_name() {
    let refused = |terms| objection(try_loan(terms, None));
    assert_eq!(refused(with(|clauses| clauses.grace.principal = 4)), Some(Objection::GraceTooLong(3)));
    assert_eq!(refused(with(|clauses| clauses.fixed_length = Some(5))), Some(Objection::FixedLengthNeedsAllocations));
    let misplaced = try_loan(with(|clauses| clauses.strategy = PaymentStrategy::RbiIndia), None).unwrap_err();
    assert_eq!(misplaced.to_string(), "strategy needs a cumulative schedule");
}

#[test]
fn a_fixed_length_moves_only_the_last_date() {
    let of_length = |months| {
        let terms = Terms { annual_rate_percent: 0.into(), ..with(|clauses| clauses.fixed_length = Some(months)) };
        loan_of(product(|rules| rules.allocations.push(Allocation::STANDARD)), terms)
    };
    let dates = Vec::from_iter(of_length(7).unwrap().installments().iter().map(|one| one.due_on));
    assert_eq!(dates[2..], ["2025-06-10", "2025-10-10"].map(date));
    assert_eq!(objection(of_length(3)), Some(Objection::FixedLengthTooShort(date("2025-06-10").calendar())));
}

#[test]
fn due_dates_may_count_from_the_application_while_interest_counts_from_the_disbursement() {
    let (submitted, terms) = (date("2025-03-10"), with(|clauses| clauses.counts_from_submission = true));
    let mut loan = Loan::submit(LoanId(7), product(|_| {}), terms, submitted, submitted + 10).unwrap();
    loan.approve(submitted, None, None).unwrap();
    loan.disburse(submitted + 10, None).unwrap();
    assert_eq!((loan.installments()[0].due_on, loan.installments()[0].due.interest), (date("2025-04-10"), cents(610)));
}

#[test]
fn a_pay_off_may_take_interest_until_the_due_date() {
    for (rest, pays_off_at_rest, owed) in
        [(Rest::DueDates, false, 90_290), (Rest::DueDates, true, 90_900), (Rest::Daily, true, 90_900)]
    {
        let mut loan =
            loan(recalculating(with(|clauses| (clauses.rest, clauses.pays_off_at_rest) = (rest, pays_off_at_rest))));
        assert_eq!(loan.pay_off_amount(date("2025-03-20")).unwrap().total(), cents(owed));
        pay(&mut loan, "2025-03-20", owed);
        assert_eq!(loan.state().status, LoanStatus::Closed);
    }
}

#[test]
fn overdue_principal_may_be_spared() {
    let mut loan = loan(recalculating(with(|clauses| clauses.spares_overdue = true)));
    close_nightly_through(&mut loan, "2025-04-24");
    pay(&mut loan, "2025-04-25", 23_065);
    assert_eq!(principal_and_interest(&loan)[1], [22_387, 678]);
}

#[test]
fn the_day_of_the_disbursement_may_earn() {
    let mut loan = loan(with(|clauses| clauses.earns_on_disbursement_day = true));
    close_nightly_through(&mut loan, "2025-03-10");
    assert_eq!(posted(&loan, Accrual), [(date("2025-03-10"), [0, 29, 0, 0])]);
    assert_sound(&loan);
}

#[test]
fn only_the_period_of_the_leap_day_may_have_a_long_year() {
    let mut terms = terms(10_000_000, "36.5", 3, "2024-01-01");
    (terms.method.days_in_month, terms.method.days_in_year) = (DaysInMonth::Actual, DaysInYear::Actual);
    (terms.clauses.counts_leap_day_only, terms.clauses.grace.principal) = (true, 2);
    assert_eq!(first_two(terms), [[0, 310_000], [0, 289_208]]);
}

#[test]
fn an_excess_on_a_cumulative_loan_changes_the_later_installments_by_the_products_rule() {
    let later = |after_excess| {
        let mut loan = loan(cumulative(recalculating(with(|clauses| clauses.after_excess = after_excess))));
        pay(&mut loan, "2025-04-10", 53_065);
        assert_sound(&loan);
        assert_eq!(principal_and_interest(&loan)[0], [52_165, 900]);
        principal_and_interest(&loan)[1..].to_vec()
    };
    assert_eq!(later(AfterExcess::LowerInstallments), [[12_487, 378], [12_612, 253], [12_736, 127]]);
    assert_eq!(later(AfterExcess::EndSooner), [[22_687, 378], [15_148, 151], [0, 0]]);
    assert_eq!(later(AfterExcess::SkipNextPrincipal), [[0, 378], [15_374, 378], [22_461, 225]]);
}

#[test]
fn a_payment_lowers_a_cumulative_balance_at_the_next_rest() {
    for (rest, interest) in [(Rest::Daily, 832), (Rest::Every(Frequency::Weeks(1)), 845), (Rest::DueDates, 900)] {
        let mut loan = loan(cumulative(recalculating(with(|clauses| clauses.rest = rest))));
        pay(&mut loan, "2025-03-20", 10_000);
        assert_eq!(loan.installments()[0].due.interest, cents(interest), "{rest:?}");
    }
}

#[test]
fn a_loan_is_closed_by_hand_only_within_its_tolerance() {
    let mut loan = loan_of(product(|rules| rules.tolerance = 1.into()), with(|_| {})).unwrap();
    pay(&mut loan, "2025-07-10", 92_159);
    assert_eq!(
        objection(loan.clone().close(date("2025-07-10"))),
        Some(Objection::MoreThanTolerated("1.01".parse().unwrap()))
    );
    pay(&mut loan, "2025-07-10", 1);
    loan.close(date("2025-07-10")).unwrap();
    assert_eq!((loan.state().status, balance(&loan, WriteOffs)), (LoanStatus::Closed, 100));
    assert_sound(&loan);
}

fn booked_by(accounting: Accounting) -> Loan {
    let mut loan =
        loan_of(product(|rules| (rules.accounting, rules.buy_down) = (accounting, None)), with(|_| {})).unwrap();
    close_nightly_through(&mut loan, "2025-04-19");
    pay(&mut loan, "2025-04-20", 23_065);
    loan
}

#[test]
fn cash_accounting_books_income_when_it_is_paid_and_writes_off_only_principal() {
    let mut loan = booked_by(Accounting::Cash);
    assert_eq!(balances(&loan), [(FundSource, -66_935), (Portfolio, 67_835), (InterestIncome, -900)]);
    loan.write_off(date("2025-04-20")).unwrap();
    assert_eq!(balances(&loan), [(FundSource, -66_935), (InterestIncome, -900), (WriteOffs, 67_835)]);
    assert_eq!(posted(&loan, Accrual), []);
    assert_sound(&loan);
}

#[test]
fn a_product_without_accounting_has_no_journal() {
    let loan = booked_by(Accounting::None);
    assert_eq!(
        (balances(&loan), posted(&loan, Accrual), loan.state().principal_outstanding),
        (vec![], vec![], cents(67_835))
    );
    assert_sound(&loan);
}
