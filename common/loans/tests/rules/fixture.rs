use std::sync::{Arc, LazyLock};

use dayend_loans::steps::{DEFAULT_CHAIN, Night, StepSettings};
use dayend_loans::*;

pub fn date(text: &str) -> BusinessDate {
    text.parse().unwrap()
}

pub fn cents(minor: i64) -> Money {
    Money::from_minor(minor)
}

/// Monthly, progressive, 30/360, in euros.
pub fn terms(principal: i64, rate: &str, repayments: u16, disbursed_on: &str) -> Terms {
    Terms {
        currency: Currency::from_iso("EUR").unwrap(),
        principal: cents(principal),
        annual_rate_percent: rate.parse().unwrap(),
        repayments,
        frequency: Frequency::MONTHLY,
        disbursed_on: date(disbursed_on),
        first_due_on: None,
        installment: None,
        method: Method::default(),
    }
}

pub fn cumulative_flat(mut terms: Terms) -> Terms {
    terms.method.schedule = ScheduleType::Cumulative;
    terms.method.interest = InterestType::Flat;
    terms
}

pub static ACCOUNTS: LazyLock<Accounts> = LazyLock::new(|| Accounts::from_fn(|purpose| AccountId(purpose as i32)));

pub fn try_loan(terms: Terms, late_fee: Option<OverdueCharge>) -> Result<Loan, LoanError> {
    let range =
        |id, min_days, max_days| DelinquencyRange { id: RangeId(id), name: format!("{min_days}+"), min_days, max_days };
    let product = Product {
        id: ProductId(1),
        name: "test".into(),
        rules: ProductRules {
            overdue_charges: late_fee.into_iter().collect(),
            buy_down: Some(BuyDownRules { income: Part::Fees, paid_by_merchant: true }),
            ..ProductRules::default()
        },
        ranges: vec![range(1, 1, Some(3)), range(2, 4, Some(30)), range(3, 31, None)],
        accounts: *ACCOUNTS,
    };
    let today = terms.disbursed_on;
    Loan::disbursed(LoanId(7), Arc::new(product), terms, today)
}

pub fn loan(terms: Terms) -> Loan {
    try_loan(terms, None).unwrap()
}

pub fn loan_with_late_fee(terms: Terms, amount: ChargeAmount, repeats: Option<Frequency>) -> Loan {
    try_loan(terms, Some(OverdueCharge { id: 1, amount, repeats })).unwrap()
}

/// Runs the default chain for each day that is missing.
pub fn close_through(loan: &mut Loan, target: BusinessDate) {
    while let Some(day) = loan.next_day_to_close(target) {
        for (position, step) in (1..).zip(DEFAULT_CHAIN) {
            loan.enter_step(day, position);
            (step.run)(loan, &Night { day, settings: StepSettings::default() }).unwrap();
        }
        loan.mark_closed(day);
    }
}

/// Closes every night from the disbursement on.
pub fn close_nightly_through(loan: &mut Loan, target: &str) {
    close_through(loan, loan.terms().disbursed_on);
    close_through(loan, date(target));
}

pub fn pay(loan: &mut Loan, on: &str, amount: i64) {
    loan.at(date(on)).pay(TransactionKind::Repayment, date(on), cents(amount)).unwrap();
}

/// Principal, interest, fees and penalties.
pub fn split(parts: Parts) -> [i64; 4] {
    [parts.principal, parts.interest, parts.fees, parts.penalties].map(Money::minor)
}

/// The date and split of each standing transaction of a kind.
pub fn posted(loan: &Loan, kind: TransactionKind) -> Vec<(BusinessDate, [i64; 4])> {
    let mut transactions = loan.changes().transactions.clone();
    Transaction::keep_standing(&mut transactions);
    transactions.iter().filter(|t| t.kind == kind).map(|t| (t.dated_on, split(t.parts))).collect()
}
