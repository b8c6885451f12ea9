//! A loan, and everything that changes it.

mod accrual;
mod arrears;
mod charges;
mod payments;
mod record;

use std::sync::Arc;

pub use record::{Changes, LoanId, LoanRecord, LoanState, LoanStatus};

use crate::{
    BusinessDate, Charge, Currency, Event, Installment, LoanError, Money, Parts, Product, Terms, Transaction,
    TransactionId, TransactionKind, schedule,
};

/// A loan in memory. After an error it may be half changed: drop it, and read it again.
#[derive(Debug, Clone)]
pub struct Loan {
    record: LoanRecord,
    product: Arc<Product>,
    /// The standing payments in order. Only a replay needs them, so a night rarely loads them.
    payments: Option<Vec<Transaction>>,
    changes: Changes,
    /// Stamped on what is posted next.
    booking: (BusinessDate, Option<i16>),
}

impl Loan {
    /// A new loan, paid out on the date in its terms.
    pub fn disburse(id: LoanId, product: Arc<Product>, terms: Terms, today: BusinessDate) -> Result<Self, LoanError> {
        let (disbursed_on, principal) = (terms.disbursed_on, terms.principal);
        if disbursed_on > today {
            return Err(LoanError::in_the_future("disbursed_on", disbursed_on, today));
        }
        let installments = schedule::plan(&terms)?;
        let state = LoanState { principal_outstanding: principal, ..LoanState::default() };
        let record = LoanRecord { id, terms, installments, charges: Vec::new(), overpaid: Money::ZERO, state };
        let mut loan = Self::restore(record, product).with_payments(Vec::new());
        loan.booking = (today, None);
        loan.changes.schedule_changed = true;
        let paid_out = loan.draft(TransactionKind::Disbursement, disbursed_on, Parts { principal, ..Parts::default() });
        loan.post(paid_out)?;
        Ok(loan)
    }

    pub fn restore(record: LoanRecord, product: Arc<Product>) -> Self {
        let booking = (record.terms.disbursed_on, None);
        Self { record, product, payments: None, changes: Changes::default(), booking }
    }

    /// Supplies all of the loan's payment transactions, reversed ones and reversals too.
    pub fn with_payments(mut self, mut payments: Vec<Transaction>) -> Self {
        Transaction::keep_standing(&mut payments);
        self.payments = Some(payments);
        self
    }

    pub fn id(&self) -> LoanId {
        self.record.id
    }

    pub fn product(&self) -> &Arc<Product> {
        &self.product
    }

    pub fn terms(&self) -> &Terms {
        &self.record.terms
    }

    pub fn currency(&self) -> Currency {
        self.record.terms.currency
    }

    pub fn installments(&self) -> &[Installment] {
        &self.record.installments
    }

    pub fn charges(&self) -> &[Charge] {
        &self.record.charges
    }

    pub fn state(&self) -> &LoanState {
        &self.record.state
    }

    pub fn record(&self) -> &LoanRecord {
        &self.record
    }

    /// What has happened since the loan was read.
    pub fn changes(&self) -> &Changes {
        &self.changes
    }

    /// All that is still to be paid, future interest included.
    pub fn outstanding(&self) -> Parts {
        self.installments().iter().map(Installment::outstanding).sum()
    }

    /// The next day to close on the way to `target`. A loan that was never closed starts at the target itself.
    pub fn next_day_to_close(&self, target: BusinessDate) -> Option<BusinessDate> {
        let next = self.state().closed_through.map_or(target, |closed| closed + 1);
        (self.state().status.is_open() && next <= target).then_some(next)
    }

    /// Books what follows to a day being closed, and to the business step at this position of the chain.
    pub fn enter_step(&mut self, day: BusinessDate, position: i16) {
        self.booking = (day, Some(position));
    }

    pub fn mark_closed(&mut self, day: BusinessDate) {
        self.record.state.closed_through = Some(day);
    }

    pub fn raise(&mut self, event: Event) {
        self.changes.events.push((self.booking.0, event));
    }

    /// A transaction that gets its id when it is posted.
    fn draft(&self, kind: TransactionKind, dated_on: BusinessDate, parts: Parts) -> Transaction {
        let (booked_on, step) = self.booking;
        let (id, overpayment) = (TransactionId(0), Money::ZERO);
        Transaction { id, kind, dated_on, booked_on, parts, overpayment, reverses: None, replaces: None, step }
    }

    fn post(&mut self, mut transaction: Transaction) -> Result<Transaction, LoanError> {
        self.record.state.transactions += 1;
        transaction.id = TransactionId::new(self.id(), self.record.state.transactions)?;
        self.changes.transactions.push(transaction.clone());
        Ok(transaction)
    }

    /// Brings balance and status in line with the installments. A loan that owes nothing has earned everything.
    fn settle(&mut self, on: BusinessDate) -> Result<(), LoanError> {
        let outstanding = self.outstanding();
        self.changes.schedule_changed = true;
        self.record.state.principal_outstanding = outstanding.principal;
        self.record.state.status = LoanStatus::of(outstanding, self.record.overpaid);
        if outstanding.is_zero() { self.accrue_the_rest(on) } else { Ok(()) }
    }
}
