//! A loan is its terms and its dated facts, and its installments are their replay.
//!
//! Each change checks its rules, adds or removes a fact, replays, and posts the difference.

mod accrual;
mod activities;
mod allocating;
mod amending;
mod amending_cumulative;
mod application;
mod arrears;
mod catching_up;
mod charges;
mod deferring;
mod disbursing;
mod ending;
mod facts;
mod late_fees;
mod levelling;
mod measures;
mod opening;
mod ordering;
mod planning;
mod position;
mod re_aging;
mod re_amortizing;
mod recalculating_cumulative;
mod recalculation;
mod record;
mod refunding;
mod relief;
mod replay;
mod rescheduling;
mod restructuring;
mod rests;
mod selling;
mod servicing;
mod stopping;
mod strategies;
mod tranches;
mod waiving;

use std::ops::Range;
use std::sync::Arc;

pub use application::Submission;
use catching_up::Rewound;
pub use measures::Measure;
pub use record::{Application, Changes, Deed, Ledger, Level, LoanRecord, LoanState, Particulars};

use crate::{
    BusinessDate, Calendar, Charge, Currency, Event, Installment, InstallmentId, JournalEntry, LoanError, LoanId,
    LoanStatus, Money, Objection, Parts, Product, RaisedEvent, Share, Terms, Transaction, TransactionId,
    TransactionKind, Treatment,
};

/// A loan in memory. After an error it may be half changed: drop it, and read it again.
#[derive(Debug, Clone)]
pub struct Loan {
    record: LoanRecord,
    product: Arc<Product>,
    /// The standing servicing transactions in order. A night rarely needs them.
    history: Option<Vec<Transaction>>,
    /// The standing ones in order, if they have been supplied.
    accruals: Vec<Transaction>,
    calendar: Option<Arc<Calendar>>,
    rewound: Option<Rewound>,
    changes: Changes,
    /// As it was read.
    restored: LoanState,
    booking: Booking,
    /// Whether the change that is being made has gone through the history again.
    has_replayed: bool,
}

/// Stamped on what is posted next.
#[derive(Debug, Clone, Copy)]
struct Booking {
    on: BusinessDate,
    today: BusinessDate,
    step: Option<i16>,
}

impl Loan {
    pub fn restore(record: LoanRecord, product: Arc<Product>) -> Self {
        let booking = Booking { on: record.terms.disbursed_on, today: record.terms.disbursed_on, step: None };
        Self {
            restored: record.state.clone(),
            record,
            product,
            history: None,
            accruals: Vec::new(),
            calendar: None,
            rewound: None,
            changes: Changes::default(),
            booking,
            has_replayed: false,
        }
    }

    /// Supplies all transactions that are [`Transaction::is_servicing`], reversed ones and reversals too.
    #[must_use]
    pub fn with_history(mut self, mut history: Vec<Transaction>) -> Self {
        history.retain(Transaction::is_servicing);
        Transaction::keep_standing(&mut history);
        self.history = Some(history);
        self
    }

    /// The transactions that stand, without the disbursement and the nights'. It has none if it was read without them.
    pub fn serviced(&self) -> &[Transaction] {
        self.history.as_deref().unwrap_or_default()
    }

    /// What the standing transactions of a kind add up to.
    pub fn total_of(&self, kind: TransactionKind) -> Money {
        self.serviced().iter().filter(|one| one.kind == kind).map(Transaction::amount).sum()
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

    pub(crate) fn ties(&self) -> crate::Ties {
        self.record.terms.clauses.ties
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

    /// Whether no more has changed since it was read than its accrued interest, its first deferral's amortization and
    /// how far it is closed. Most nights are like that.
    pub fn has_only_accrued(&self) -> bool {
        let standing = |state: &LoanState| (state.status, state.principal_outstanding, state.range, state.arrears);
        !self.changes.schedule_changed && standing(self.state()) == standing(&self.restored)
    }

    /// All that falls due over its life.
    pub fn scheduled(&self) -> Parts {
        self.installments().iter().map(|installment| installment.due).sum()
    }

    /// All that is still to be paid, future interest included.
    pub fn outstanding(&self) -> Parts {
        self.installments().iter().map(Installment::outstanding).sum()
    }

    /// The next day to close on the way to `target`. A loan that was never closed starts after its cut-over or, if it
    /// has none before the target, at the target itself.
    pub fn next_day_to_close(&self, target: BusinessDate) -> Option<BusinessDate> {
        let first = || self.opening().map_or(target, |opening| target.min(opening.on + 1));
        let next = self.state().closed_through.map_or_else(first, |closed| closed + 1);
        ((self.state().status.is_open() || self.rewound.is_some()) && next <= target).then_some(next)
    }

    /// The last due date that the terms give.
    pub fn maturity(&self) -> BusinessDate {
        let planned = &self.installments()[..self.periods().end];
        planned
            .iter()
            .rfind(|one| !one.id.is_later_down_payment())
            .map_or(self.terms().disbursed_on, |last| last.due_on)
    }

    /// The indexes from the first regular installment up to the one after maturity. The down payments of later
    /// tranches stand among them.
    pub(crate) fn periods(&self) -> Range<usize> {
        let end = self.installments().len().min(self.record.ledger.planned.into());
        usize::from(self.terms().has_down_payment()).min(end)..end
    }

    /// The indexes of the installments that earn interest: neither a down payment nor one after maturity.
    pub fn regular(&self) -> impl DoubleEndedIterator<Item = usize> {
        self.periods().filter(|&index| !self.installments()[index].id.is_later_down_payment())
    }

    pub fn is_regular(&self, index: usize) -> bool {
        self.periods().contains(&index) && !self.is_down_payment(index)
    }

    pub fn is_down_payment(&self, index: usize) -> bool {
        index < self.periods().start || self.installments()[index].id.is_later_down_payment()
    }

    /// The place of an installment in the schedule.
    pub fn index_of(&self, id: InstallmentId) -> Option<usize> {
        let all = self.installments();
        let usual = Some(usize::from(id.0)).filter(|&index| all.get(index).is_some_and(|there| there.id == id));
        usual.or_else(|| all.iter().rposition(|installment| installment.id == id))
    }

    /// All that the schedule counts as paid out through a day.
    pub fn lent_through(&self, day: BusinessDate) -> Money {
        let later = self.counted_tranches().skip(1).filter(|tranche| tranche.date() <= day);
        self.terms().principal + later.map(|tranche| tranche.amount).sum()
    }

    /// The last day on which it can have a transaction. Old books do not know it.
    pub fn last_posting_day(&self) -> Option<BusinessDate> {
        self.record.posting_days.until.and_then(|until| Some(until).max(self.state().closed_through))
    }

    /// The day on which the period of an installment starts.
    pub fn start_of(&self, index: usize) -> BusinessDate {
        let earlier = self.installments().get(self.periods().start..index).unwrap_or_default();
        match self.installments().get(index) {
            Some(down_payment) if self.is_down_payment(index) => down_payment.due_on,
            _ => earlier
                .iter()
                .rfind(|one| !one.id.is_later_down_payment())
                .map_or(self.terms().starts_on(), |one| one.due_on),
        }
    }

    /// The day on which the last of its installments was settled.
    pub(crate) fn repaid_on(&self) -> BusinessDate {
        let latest = self.record.ledger.latest_on.unwrap_or(self.booking.on);
        self.installments().iter().filter_map(|one| one.settled_on).max().map_or(latest, |last| last.min(latest))
    }

    /// What one of its transactions books.
    pub fn entry_of(&self, transaction: &Transaction) -> JournalEntry {
        if let Some(entry) = self.entry_until_opening(transaction) {
            return entry;
        }
        let transfer = Some(transaction.id).filter(|_| transaction.kind == TransactionKind::OwnerTransfer);
        let transfer = transfer.and_then(|id| self.transfer_settled_by(id));
        JournalEntry::of(&self.product, transaction, transfer.map(|index| self.transfers()[index].deal.terms.account))
    }

    /// Whether it is paid out, still owes something, and is not charged off.
    pub(crate) fn is_performing(&self) -> bool {
        self.state().status == LoanStatus::Active && self.record.ledger.charged_off_on.is_none()
    }

    pub(crate) fn has_stopped_earning(&self) -> bool {
        self.record.ledger.charged_off_on.or(self.record.ledger.terminated_on).is_some()
    }

    /// Books what follows to a day being closed, and to the business step at this position of the chain.
    pub fn enter_step(&mut self, day: BusinessDate, position: i16) {
        self.booking = Booking { on: day, today: day + 1, step: Some(position) };
    }

    /// Books what follows to a business date. A command starts with this.
    pub fn at(&mut self, today: BusinessDate) -> &mut Self {
        self.booking = Booking { on: today, today, step: None };
        self
    }

    pub fn raise(&mut self, event: Event) {
        let owner = self.owner().map(str::to_owned);
        self.changes.events.push(RaisedEvent { on: self.booking.on, step: self.booking.step, owner, event });
    }

    fn treatment(&self) -> Treatment {
        match (self.record.ledger.charged_off_on, self.record.particulars.is_fraud) {
            (None, _) => Treatment::Regular,
            (Some(_), false) => Treatment::ChargedOff,
            (Some(_), true) => Treatment::Fraud,
        }
    }

    /// A transaction with the loan's next id. It must be pushed to the changes.
    fn draft(&mut self, kind: TransactionKind, dated_on: BusinessDate, parts: Parts) -> Result<Transaction, LoanError> {
        self.record.state.transactions += 1;
        let closing = self.booking.step.map(|_| self.booking.on);
        self.changes.schedule_changed |= self.record.posting_days.add(dated_on, closing);
        let new =
            Transaction::new(TransactionId::new(self.id(), self.record.state.transactions)?, kind, dated_on, parts);
        Ok(Transaction { booked_on: self.booking.on, step: self.booking.step, ..new })
    }

    /// The id of the transaction that is drafted next.
    fn next_id(&self) -> Result<TransactionId, LoanError> {
        TransactionId::new(self.id(), self.state().transactions + 1)
    }

    /// Posts a transaction that no replay changes.
    fn post(&mut self, transaction: Transaction) -> TransactionId {
        let id = transaction.id;
        if let Some(history) = self.history.as_mut().filter(|_| transaction.is_servicing()) {
            history
                .insert(history.partition_point(|earlier| earlier.place() < transaction.place()), transaction.clone());
        }
        self.changes.transactions.push(transaction);
        id
    }

    fn post_opposite(&mut self, of: &Transaction, balance_reversed: Option<Money>) -> Result<(), LoanError> {
        let opposite = self.draft(of.kind, of.dated_on, -of.parts)?;
        let (treatment, overpayment, offset, reverses) = (of.treatment, -of.overpayment, -of.offset, Some(of.id));
        self.changes.transactions.push(Transaction {
            treatment,
            overpayment,
            offset,
            reverses,
            balance_reversed,
            shares: of.shares.iter().map(|share| Share { amount: -share.amount, ..*share }).collect(),
            ..opposite
        });
        Ok(())
    }

    /// Raises the event for a transaction of these changes.
    fn announce(&mut self, id: TransactionId) -> TransactionId {
        if let Some(posted) = self.changes.transactions.iter().rfind(|transaction| transaction.id == id) {
            let (kind, date, amount) = (posted.kind, posted.dated_on, posted.amount());
            self.raise(Event::TransactionPosted {
                transaction_id: id,
                kind,
                date,
                amount: self.currency().major(amount),
            });
            self.note(Deed::Posted(kind, amount));
        }
        id
    }

    /// Reverses a transaction for good, and not to post it anew.
    fn take_back(&mut self, transaction: &Transaction, balance_reversed: Option<Money>) -> Result<(), LoanError> {
        self.post_opposite(transaction, balance_reversed)?;
        self.raise(Event::TransactionReversed { transaction_id: transaction.id });
        self.note(Deed::Reversed(transaction.kind, transaction.amount()));
        Ok(())
    }

    /// What a business step does is nobody's deed.
    fn note(&mut self, deed: Deed) {
        if self.booking.step.is_none() {
            self.changes.deeds.push(deed);
        }
    }

    fn set_status(&mut self, status: LoanStatus) {
        if std::mem::replace(&mut self.record.state.status, status) != status {
            self.raise(Event::StatusChanged { status });
        }
    }

    fn require(&self, allowed: &'static [LoanStatus]) -> Result<(), LoanError> {
        let status = self.state().status;
        if allowed.contains(&status) { Ok(()) } else { Err(Objection::WrongStatus { status, allowed }.to("loan")) }
    }

    fn require_performing(&self) -> Result<(), LoanError> {
        self.require(&[LoanStatus::Active])?;
        if self.is_performing() { Ok(()) } else { Err(Objection::ChargedOff.to("loan")) }
    }

    fn require_earning(&self) -> Result<(), LoanError> {
        match &self.record.ledger {
            Ledger { charged_off_on: Some(_), .. } => Err(Objection::ChargedOff.to("loan")),
            Ledger { terminated_on: Some(_), .. } => Err(Objection::Terminated.to("loan")),
            _ => Ok(()),
        }
    }

    /// From the disbursement to the business date.
    fn check_date(&self, field: &'static str, date: BusinessDate) -> Result<(), LoanError> {
        self.check_not_before_disbursement(field, date)?;
        if let Some(opening) = self.opening().filter(|one| self.record.particulars.position.is_some() && date < one.on)
        {
            let rule =
                format!("lies before the cut-over on {}, and the imported balances hold all until then", opening.on);
            return Err(LoanError::invalid(field, rule));
        }
        check_not_after_today(field, date, self.booking.today)
    }

    fn check_not_before_disbursement(&self, field: &'static str, date: BusinessDate) -> Result<(), LoanError> {
        match self.terms().disbursed_on {
            first if date < first => {
                Err(Objection::BeforeDisbursement { date: date.calendar(), disbursed_on: first.calendar() }.to(field))
            }
            _ => Ok(()),
        }
    }
}

fn check_not_after_today(field: &'static str, date: BusinessDate, today: BusinessDate) -> Result<(), LoanError> {
    if date > today {
        return Err(Objection::InTheFuture { date: date.calendar(), today: today.calendar() }.to(field));
    }
    Ok(())
}
