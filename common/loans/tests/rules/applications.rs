use dayend_loans::*;

use crate::fixture::*;

fn application(terms: Terms) -> Loan {
    let product = product(|rules| rules.collects_down_payment = true);
    Loan::submit(LoanId(7), product, terms, date("2024-01-01"), date("2024-01-10")).unwrap()
}

#[test]
fn a_percentage_fee_follows_what_is_approved_and_paid_out() {
    let mut loan = application(terms(1_000_000, "12", 1, "2024-01-01"));
    for share in [ChargeAmount::PercentOfPrincipal(1.into()), ChargeAmount::PercentOfInterest(50.into())] {
        loan.order_charge(order(ChargeTime::OnDate(date("2024-01-20")), share)).unwrap();
    }
    loan.add_charge(Charge::new(ChargeKind::Fee, date("2024-01-20"), cents(700))).unwrap();
    let amounts = |loan: &Loan| Vec::from_iter(fees(loan).into_iter().map(|(_, amount)| amount));
    loan.approve(date("2024-01-01"), Some(cents(500_000)), None).unwrap();
    assert_eq!(amounts(&loan), [5_000, 2_500, 700]);
    loan.disburse(date("2024-01-01"), Some(cents(400_000))).unwrap();
    assert_eq!((amounts(&loan), loan.outstanding().fees), (vec![4_000, 2_000, 700], cents(6_700)));
    loan.undo_disbursement(loan.changes().transactions.clone()).unwrap();
    assert_eq!((amounts(&loan), balances(&loan)), (vec![5_000, 2_500, 700], vec![]));
    loan.undo_approval().unwrap();
    assert_eq!(amounts(&loan), [10_000, 5_000, 700]);
}

#[test]
fn each_step_needs_the_one_before_and_no_more_money_or_an_earlier_date() {
    let mut loan = application(terms(100_000, "12", 3, "2024-01-05"));
    let refusal = |result: Result<(), LoanError>| result.unwrap_err().to_string();
    assert!(refusal(loan.disburse(date("2024-01-05"), None).map(drop)).contains("must be approved"));
    assert!(refusal(loan.approve(date("2024-01-02"), Some(cents(100_001)), None)).contains("1000.00 applied for"));
    assert!(refusal(loan.approve(date("2023-12-31"), None, None)).contains("must not be before 2024-01-01"));
    assert!(refusal(loan.approve(date("2024-01-11"), None, None)).contains("after the business date"));
    let mut rejected = loan.clone();
    rejected.reject(date("2024-01-02")).unwrap();
    assert_eq!(rejected.next_day_to_close(date("2024-01-09")), None);
    loan.approve(date("2024-01-03"), None, None).unwrap();
    assert!(refusal(loan.disburse(date("2024-01-02"), None).map(drop)).contains("must not be before 2024-01-03"));
    loan.disburse(date("2024-01-08"), None).unwrap();
    assert_eq!((loan.maturity(), loan.state().status), (date("2024-04-08"), LoanStatus::Active));
}

#[test]
fn a_down_payment_is_a_first_installment_that_is_paid_at_once() {
    let mut terms = terms(100_000, "12", 1, "2024-01-01");
    terms.method.down_payment_basis_points = Some(2_500);
    let mut loan = application(terms);
    loan.approve(date("2024-01-01"), None, None).unwrap();
    loan.disburse(date("2024-01-01"), None).unwrap();
    assert_eq!(posted(&loan, TransactionKind::DownPayment), [(date("2024-01-01"), [25_000, 0, 0, 0])]);
    assert_eq!(split(loan.outstanding()), [75_000, 750, 0, 0]);
}

#[test]
fn a_backdated_disbursement_is_recalculated_at_once() {
    let mut terms = terms(90_000, "12", 4, "2024-01-01");
    terms.method.recalculates = true;
    let mut loan = application(terms);
    loan.approve(date("2024-01-01"), None, None).unwrap();
    loan.at(date("2024-03-01")).disburse(date("2024-01-01"), None).unwrap();
    assert_eq!(loan.installments()[1].due.interest, cents(900));
}

#[test]
fn a_loan_of_the_first_edition_keeps_its_interest_until_its_terms_change() {
    let mut terms = Terms { edition: Edition::First, ..terms(1_000_000, "12", 1, "2024-01-01") };
    terms.method.days_in_year = DaysInYear::Of365;
    let (mut same, mut later) = (application(terms.clone()), application(terms));
    for (loan, on) in [(&mut same, "2024-01-01"), (&mut later, "2024-01-02")] {
        loan.approve(date("2024-01-01"), None, None).unwrap();
        loan.disburse(date(on), None).unwrap();
    }
    assert_eq!([same.scheduled().interest, later.scheduled().interest], [cents(10_000), cents(9_863)]);
}
