use std::sync::{Arc, LazyLock};

use dayend_loans::steps::{DEFAULT_CHAIN, Night, OPTIONAL, Step, StepSettings};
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
        counted_from: None,
        first_due_on: None,
        clauses: Clauses::default(),
        installment: None,
        method: Method::default(),
        edition: Edition::default(),
    }
}

pub fn cumulative_flat(mut terms: Terms) -> Terms {
    terms.method.schedule = ScheduleType::Cumulative;
    terms.method.interest = InterestType::Flat;
    terms
}

pub static ACCOUNTS: LazyLock<Accounts> = LazyLock::new(|| Accounts::from_fn(|purpose| AccountId(purpose as i32)));

/// With buy down fees, and the ranges 1 to 3, 4 to 30, and 31 days on.
pub fn product(change: impl FnOnce(&mut ProductRules)) -> Arc<Product> {
    let range =
        |id, min_days, max_days| DelinquencyRange { id: RangeId(id), name: format!("{min_days}+"), min_days, max_days };
    let buy_down = Some(BuyDownRules { income: Part::Fees, paid_by_merchant: true });
    let mut rules = ProductRules { buy_down, ..ProductRules::default() };
    change(&mut rules);
    let ranges = vec![range(1, 1, Some(3)), range(2, 4, Some(30)), range(3, 31, None)];
    Arc::new(Product { id: ProductId(1), name: "test".into(), rules, ranges, accounts: *ACCOUNTS })
}

pub fn loan_of(product: Arc<Product>, terms: Terms) -> Result<Loan, LoanError> {
    let today = terms.disbursed_on;
    Loan::disbursed(LoanId(7), product, terms, today)
}

pub fn try_loan(terms: Terms, late_fee: Option<OverdueCharge>) -> Result<Loan, LoanError> {
    loan_of(product(|rules| rules.overdue_charges.extend(late_fee)), terms)
}

pub fn loan(terms: Terms) -> Loan {
    try_loan(terms, None).unwrap()
}

pub fn loan_with_late_fee(terms: Terms, amount: ChargeAmount, repeats: Option<Frequency>) -> Loan {
    try_loan(terms, Some(OverdueCharge { id: 1, amount, repeats })).unwrap()
}

pub const ON_DEMAND: Option<TrancheRules> = Some(TrancheRules { most: 10, are_planned: false, most_outstanding: None });

/// Twice its principal is approved, and the principal is paid out.
pub fn loan_in_tranches(terms: Terms, change: impl FnOnce(&mut ProductRules)) -> Loan {
    let product = product(|rules| {
        rules.tranches = ON_DEMAND;
        change(rules);
    });
    let (start, first) = (terms.disbursed_on, terms.principal);
    let mut loan = Loan::submit(LoanId(7), product, Terms { principal: first + first, ..terms }, start, start).unwrap();
    loan.approve(start, None, None).unwrap();
    loan.disburse(start, Some(first)).unwrap();
    loan
}

pub fn lend(loan: &mut Loan, on: &str, amount: i64) -> TransactionId {
    loan.at(date(on)).disburse(date(on), Some(cents(amount))).unwrap()
}

pub fn recalculating(mut terms: Terms) -> Terms {
    terms.method.recalculates = true;
    terms
}

pub fn cumulative(mut terms: Terms) -> Terms {
    terms.method.schedule = ScheduleType::Cumulative;
    terms
}

pub fn principal_and_interest(loan: &Loan) -> Vec<[i64; 2]> {
    loan.installments().iter().map(|one| [one.due.principal.minor(), one.due.interest.minor()]).collect()
}

pub fn objection<T: std::fmt::Debug>(result: Result<T, LoanError>) -> Option<Objection> {
    if let LoanError::Refused { objection, .. } = result.unwrap_err() { Some(objection) } else { None }
}

pub fn all_of(loan: &Loan) -> Vec<Transaction> {
    loan.changes().transactions.clone()
}

pub fn order(time: ChargeTime, amount: ChargeAmount) -> ChargeOrder {
    let (kind, accrual) = (ChargeKind::Fee, ChargeAccrual::default());
    ChargeOrder { kind, time, price: amount.into(), definition: 9, external_id: None, accrual }
}

pub const PASSING: AccountId = AccountId(99);

pub fn deal(owner: &str, settles_on: BusinessDate) -> Deal {
    let terms = SettlementTerms { account: PASSING, takes_earned_interest: false, settles_at_end: true };
    let (external_id, owner, price_ratio) = (format!("{owner} {settles_on}"), owner.to_owned(), "1".to_owned());
    Deal { external_id, group: None, owner, previous_owner: None, price_ratio, settles_on, terms }
}

#[derive(Debug, Clone)]
pub struct Chain {
    pub steps: Vec<Step>,
    pub settings: StepSettings,
}

impl Chain {
    pub fn standard() -> Self {
        Self { steps: DEFAULT_CHAIN.into(), settings: StepSettings::default() }
    }

    pub fn with_optional_steps(close_repaid_tolerance: u32, charge_off_after_days: u32) -> Self {
        let mut chain = Self::standard();
        chain.steps.extend(OPTIONAL);
        (chain.settings.close_repaid_tolerance, chain.settings.charge_off_after_days) =
            (close_repaid_tolerance, charge_off_after_days);
        chain
    }

    /// Closes each day that is missing.
    pub fn close_through(&self, loan: &mut Loan, target: BusinessDate) {
        while let Some(day) = loan.next_day_to_close(target) {
            loan.begin_day(day).unwrap();
            for (position, step) in (1..).zip(&self.steps) {
                loan.enter_step(day, position);
                (step.run)(loan, &Night { day, settings: self.settings }).unwrap();
            }
            loan.end_day(day, day == target).unwrap();
        }
    }
}

pub fn close_through(loan: &mut Loan, target: BusinessDate) {
    Chain::standard().close_through(loan, target);
}

/// Closes every night from the disbursement on.
pub fn close_nightly_through(loan: &mut Loan, target: &str) {
    close_through(loan, loan.terms().disbursed_on);
    close_through(loan, date(target));
}

pub fn pay(loan: &mut Loan, on: &str, amount: i64) -> TransactionId {
    pay_late(loan, on, on, amount)
}

pub fn pay_late(loan: &mut Loan, today: &str, on: &str, amount: i64) -> TransactionId {
    loan.at(date(today)).pay(TransactionKind::Repayment, date(on), cents(amount)).unwrap()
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

/// The date and amount of each charge that stands.
pub fn fees(loan: &Loan) -> Vec<(BusinessDate, i64)> {
    let standing = loan.charges().iter().filter(|charge| !charge.is_withdrawn());
    standing.map(|charge| (charge.due_on, charge.amount.minor())).collect()
}

/// Debits less credits, of the accounts that have any balance.
pub fn balances(loan: &Loan) -> Vec<(Purpose, i64)> {
    let all = ACCOUNTS.iter().map(|(purpose, _)| (purpose, balance(loan, purpose)));
    all.filter(|(_, balance)| *balance != 0).collect()
}

pub fn balance(loan: &Loan, purpose: Purpose) -> i64 {
    let entries = loan.changes().transactions.iter().map(|t| JournalEntry::new(loan.product(), t.movement()));
    let sign = |transfer: &Transfer| {
        i64::from(transfer.debit == ACCOUNTS[purpose]) - i64::from(transfer.credit == ACCOUNTS[purpose])
    };
    let net = |entry: JournalEntry| {
        entry.transfers().iter().map(|transfer| sign(transfer) * transfer.amount.minor()).sum::<i64>()
    };
    entries.map(net).sum()
}

pub fn evidence(loan: &Loan) -> audit::Evidence {
    let mut evidence = audit::Evidence::default();
    loan.changes().transactions.iter().for_each(|posted| evidence.add(posted));
    balances(loan).into_iter().for_each(|(purpose, balance)| evidence.book(ACCOUNTS[purpose], cents(balance)));
    evidence
}

#[track_caller]
pub fn assert_sound(loan: &Loan) {
    assert_eq!(audit::examine(loan, &evidence(loan)), []);
    let days = Vec::from_iter(loan.record().posting_days.through(loan.last_posting_day().unwrap()));
    assert!(loan.changes().transactions.iter().all(|posted| days.binary_search(&posted.dated_on).is_ok()));
    assert!(loan.installments().iter().all(|i| split(i.outstanding()).iter().all(|&part| part >= 0)));
    assert!(loan.changes().events.iter().all(|raised| Event::names().any(|name| name == raised.event.name())));
}
