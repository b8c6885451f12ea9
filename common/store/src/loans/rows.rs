//! Loans as rows. All that needs no date of the ledger is made before a transaction begins, so that the database does not wait.

use std::collections::BTreeSet;

use chrono::{DateTime, Utc};
use dayend_batch::ExecutionId;
use dayend_loans::{BusinessDate, Currency, Loan, LoanId, Money, RaisedEvent, Transaction, Transfer};

use super::LoanIdentity;
use super::tables::{LOAN, PROGRESS, RANGE_CHANGE, SCHEDULE, STANDING, STATE, TRANSACTION};
use crate::database::{Cell, Rows, cells_of};
use crate::formats::{LoanEvent, OwnedEvent, packed};
use crate::ledger::{BlockEntry, NewBlock, NewTransfer};
use crate::{NewEvent, StoreError, events};

/// Loans that are not stored yet.
pub struct NewLoans<'a> {
    pub(super) currencies: BTreeSet<Currency>,
    pub(super) identities: Rows<'a>,
    pub(super) states: Rows<'a>,
    pub(super) rest: ChangedLoans,
}

/// Collects what has happened to loans since they were read, so that each can be dropped as soon as it is done.
pub struct LoanChanges {
    execution: Option<ExecutionId>,
    now: DateTime<Utc>,
    pub(super) ids: Vec<LoanId>,
    pub(super) progress: Rows<'static>,
    pub(super) standings: Rows<'static>,
    pub(super) schedules: Rows<'static>,
    pub(super) range_changes: Rows<'static>,
    pub(super) events: Rows<'static>,
    in_rows: Vec<(Transaction, Currency, Vec<Transfer>)>,
    pub(super) in_blocks: Vec<BlockEntry>,
}

/// The same, ready to be written.
pub struct ChangedLoans {
    /// In id order. Locking in that order keeps two writers from deadlocking.
    pub(super) all: LoanChanges,
    pub(super) transactions: Rows<'static>,
    pub(super) transfers: Vec<NewTransfer>,
    pub(super) blocks: Vec<NewBlock>,
}

impl<'a> NewLoans<'a> {
    pub fn of(new: &'a [(LoanIdentity, Loan)]) -> Result<Self, StoreError> {
        let state = |(identity, loan): &'a (LoanIdentity, Loan)| {
            let copies = cells_of![loan.product().id.0, loan.terms().currency.code(), identity.office];
            let mut cells = progress_row(loan).into_iter().chain(standing_row(loan).into_iter().skip(1)).chain(copies);
            std::array::from_fn(|_| cells.next().unwrap_or(Cell::Null))
        };
        Ok(Self {
            currencies: new.iter().map(|(_, loan)| loan.currency()).collect(),
            identities: identities(new.iter().map(|(identity, loan)| (identity, loan))),
            states: STATE.rows(new.iter().map(state)),
            rest: ChangedLoans::of(new.iter().map(|(_, loan)| loan), None)?,
        })
    }
}

impl LoanChanges {
    pub fn new(execution: Option<ExecutionId>) -> Self {
        Self {
            execution,
            now: Utc::now(),
            ids: Vec::new(),
            progress: PROGRESS.rows([]),
            standings: STANDING.rows([]),
            schedules: SCHEDULE.rows([]),
            range_changes: RANGE_CHANGE.rows([]),
            events: events::no_rows(),
            in_rows: Vec::new(),
            in_blocks: Vec::new(),
        }
    }

    pub fn add(&mut self, loan: &Loan) -> Result<(), StoreError> {
        let (id, changes, currency) = (loan.id(), loan.changes(), loan.currency());
        self.ids.push(id);
        self.progress.push(progress_row(loan));
        if !loan.has_only_accrued() {
            self.standings.push(standing_row(loan));
        }
        if changes.schedule_changed {
            self.schedules.push(cells_of![id, loan.product().id.0, packed::pack(loan.record())?]);
        }
        for change in &changes.range_changes {
            self.range_changes.push(cells_of![id, change.changed_on, change.range.map(|range| range.0)]);
        }
        for RaisedEvent { on, step, owner, event } in &changes.events {
            let data = OwnedEvent { event: LoanEvent::from(event), external_owner_id: owner.as_deref() };
            let new =
                NewEvent { name: event.name(), date: *on, loan: Some(id), run: self.execution, step: *step, data };
            events::add_row(&mut self.events, new, self.now)?;
        }
        for posted in &changes.transactions {
            let entry = loan.entry_of(posted);
            match BlockEntry::of(posted, entry.transfers(), currency, self.execution) {
                Some(small) => self.in_blocks.push(small),
                None => self.in_rows.push((posted.clone(), currency, entry.transfers().to_vec())),
            }
        }
        Ok(())
    }

    pub fn finish(mut self) -> ChangedLoans {
        if !self.ids.is_sorted() {
            self.ids.sort_unstable();
            self.progress.keep_loans(|_| true);
        }
        // In the order of the indexes.
        self.in_rows.sort_by_cached_key(|(posted, ..)| (posted.dated_on, posted.id));
        self.in_blocks.sort_by_key(|entry| (entry.like.day, entry.id));
        let mut transfers = Vec::new();
        for (posted, currency, entry) in &self.in_rows {
            let (value_date, transaction, currency) = (posted.dated_on, posted.id, *currency);
            let new = |(&transfer, number)| NewTransfer { value_date, transaction, number, currency, transfer };
            transfers.extend(entry.iter().zip(1..).map(new));
        }
        let transactions =
            TRANSACTION.rows(self.in_rows.iter().map(|(posted, ..)| transaction_row(posted, self.execution)));
        ChangedLoans { transactions, transfers, blocks: NewBlock::all_of(&self.in_blocks), all: self }
    }
}

impl ChangedLoans {
    pub fn of<'a>(
        loans: impl IntoIterator<Item = &'a Loan>,
        execution: Option<ExecutionId>,
    ) -> Result<Self, StoreError> {
        let mut all = LoanChanges::new(execution);
        loans.into_iter().try_for_each(|loan| all.add(loan)).map(|()| all.finish())
    }

    /// Leaves out the `stale` loans, which must be sorted. A block has no ledger date of its own, so what is dated in a
    /// closed period gets rows.
    pub(super) fn fit(self, stale: &[LoanId], closed_through: Option<BusinessDate>) -> Self {
        let is_closed = |entry: &BlockEntry| Some(entry.like.day) <= closed_through;
        if stale.is_empty() && !self.all.in_blocks.first().is_some_and(is_closed) {
            return self;
        }
        let (mut all, is_wanted) = (self.all, |id: LoanId| stale.binary_search(&id).is_err());
        for BlockEntry { like, currency, id, amount } in all.in_blocks.extract_if(.., |entry| is_closed(entry)) {
            let transfer = Transfer { debit: like.debit, credit: like.credit, amount };
            all.in_rows.push((like.transaction(id, amount), currency, vec![transfer]));
        }
        all.ids.retain(|&id| is_wanted(id));
        all.in_rows.retain(|(posted, ..)| is_wanted(posted.id.loan()));
        all.in_blocks.retain(|entry| is_wanted(entry.id.loan()));
        for rows in [&mut all.standings, &mut all.schedules, &mut all.range_changes, &mut all.events] {
            rows.keep_loans(is_wanted);
        }
        all.finish()
    }
}

fn progress_row<'a>(loan: &Loan) -> [Cell<'a>; 6] {
    let (state, amortized) = (loan.state(), loan.deferrals().iter().map(|fee| fee.amortized).sum::<Money>());
    cells_of![loan.id(), state.version + 1, state.closed_through, state.transactions, state.interest_accrued, amortized]
}

fn standing_row<'a>(loan: &Loan) -> [Cell<'a>; 10] {
    let (state, overdue) = (loan.state(), loan.state().arrears.overdue);
    cells_of![
        loan.id(),
        state.status.code(),
        state.principal_outstanding,
        state.range.map(|range| range.0),
        overdue.principal,
        overdue.interest,
        overdue.fees,
        overdue.penalties,
        state.arrears.since,
        loan.record().ledger.charged_off_on.is_some(),
    ]
}

pub(super) fn identities<'a>(loans: impl IntoIterator<Item = (&'a LoanIdentity, &'a Loan)>) -> Rows<'a> {
    LOAN.rows(loans.into_iter().map(|(identity, loan)| {
        let (terms, external_id, borrower) =
            (loan.terms(), identity.external_id.as_deref(), identity.borrower.as_deref());
        cells_of![
            loan.id(),
            external_id,
            identity.client,
            borrower,
            terms.currency.code(),
            loan.lent_through(BusinessDate::LAST),
            terms.disbursed_on,
            identity.paid_before_import
        ]
    }))
}

fn transaction_row(transaction: &Transaction, execution: Option<ExecutionId>) -> [Cell<'static>; 20] {
    cells_of![
        transaction.id.loan(),
        transaction.id.0,
        transaction.kind.code(),
        transaction.dated_on,
        transaction.booked_on,
        transaction.parts.principal,
        transaction.parts.interest,
        transaction.parts.fees,
        transaction.parts.penalties,
        transaction.overpayment,
        transaction.reverses.map(|id| id.0),
        transaction.replaces.map(|id| id.0),
        transaction.step,
        transaction.treatment.code(),
        Some(transaction.offset).filter(|offset| !offset.is_zero()),
        transaction.balance_reversed,
        packed::pack_shares(&transaction.shares),
        transaction.amount(),
        execution.map(|id| id.0),
        transaction.is_servicing(),
    ]
}
