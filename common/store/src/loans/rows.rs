//! Loans as rows. They are made before a transaction begins, so that the database never waits for that.

use std::collections::BTreeSet;

use dayend_batch::ExecutionId;
use dayend_loans::BusinessDate;
use dayend_loans::{Currency, Loan, LoanId, Money, RaisedEvent, Transaction};

use super::LoanIdentity;
use super::tables::{LOAN, RANGE_CHANGE, SCHEDULE, STATE, TRANSACTION};
use crate::database::{Cell, Rows, cells_of};
use crate::formats::{LoanEvent, OwnedEvent, packed};
use crate::ledger::NewTransfer;
use crate::{NewEvent, StoreError, events};

/// Loans that are not stored yet.
pub struct NewLoans<'a> {
    pub(super) currencies: BTreeSet<Currency>,
    pub(super) identities: Rows<'a>,
    pub(super) rest: ChangedLoans<'a>,
}

/// What has happened to some loans since they were read.
pub struct ChangedLoans<'a> {
    /// Locking in id order keeps two writers from deadlocking.
    pub(super) loans: Vec<&'a Loan>,
    pub(super) execution: Option<ExecutionId>,
    pub(super) states: Rows<'a>,
    pub(super) schedules: Rows<'a>,
    pub(super) history: [Rows<'a>; 3],
    pub(super) transfers: Vec<NewTransfer>,
}

impl<'a> NewLoans<'a> {
    pub fn of(new: &'a [(LoanIdentity, Loan)]) -> Result<Self, StoreError> {
        Ok(Self {
            currencies: new.iter().map(|(_, loan)| loan.currency()).collect(),
            identities: identities(new.iter().map(|(identity, loan)| (identity, loan))),
            rest: ChangedLoans::of(new.iter().map(|(_, loan)| loan), None)?,
        })
    }
}

impl<'a> ChangedLoans<'a> {
    pub fn of(loans: impl IntoIterator<Item = &'a Loan>, execution: Option<ExecutionId>) -> Result<Self, StoreError> {
        let mut loans = Vec::from_iter(loans);
        loans.sort_by_key(|loan| loan.id());
        let mut posted: Vec<_> =
            loans.iter().flat_map(|&loan| loan.changes().transactions.iter().map(move |t| (loan, t))).collect();
        // In the order of the indexes.
        posted.sort_by_key(|(_, transaction)| (transaction.dated_on, transaction.id));
        let transactions = TRANSACTION.rows(posted.iter().map(|(loan, t)| transaction_row(loan.id(), t, execution)));
        let history = [transactions, range_changes(&loans), events(&loans, execution)?];
        Ok(Self {
            states: states(&loans),
            schedules: schedules(&loans)?,
            history,
            transfers: transfers(&posted),
            loans,
            execution,
        })
    }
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

fn states(loans: &[&Loan]) -> Rows<'static> {
    STATE.rows(loans.iter().map(|loan| {
        let (state, overdue) = (loan.state(), loan.state().arrears.overdue);
        cells_of![
            loan.id(),
            state.version + 1,
            state.status.code(),
            state.closed_through,
            state.transactions,
            state.principal_outstanding,
            state.interest_accrued,
            state.range.map(|range| range.0),
            overdue.principal,
            overdue.interest,
            overdue.fees,
            overdue.penalties,
            state.arrears.since,
            loan.deferrals().iter().map(|fee| fee.amortized).sum::<Money>(),
        ]
    }))
}

fn schedules(loans: &[&Loan]) -> Result<Rows<'static>, StoreError> {
    let changed = loans.iter().filter(|loan| loan.changes().schedule_changed);
    let rows = changed.map(|loan| Ok(cells_of![loan.id(), loan.product().id.0, packed::pack(loan.record())?]));
    Ok(SCHEDULE.rows(rows.collect::<Result<Vec<_>, StoreError>>()?))
}

fn transaction_row(loan: LoanId, transaction: &Transaction, execution: Option<ExecutionId>) -> [Cell<'static>; 20] {
    cells_of![
        loan,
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

fn transfers(posted: &[(&Loan, &Transaction)]) -> Vec<NewTransfer> {
    let mut transfers = Vec::with_capacity(posted.len());
    for (loan, transaction) in posted {
        transfers.extend(loan.entry_of(transaction).transfers().iter().zip(1..).map(|(&transfer, number)| {
            NewTransfer {
                value_date: transaction.dated_on,
                transaction: transaction.id,
                number,
                currency: loan.currency(),
                transfer,
            }
        }));
    }
    transfers
}

fn events(loans: &[&Loan], run: Option<ExecutionId>) -> Result<Rows<'static>, StoreError> {
    let raised = loans.iter().flat_map(|loan| loan.changes().events.iter().map(|raised| (Some(loan.id()), raised)));
    events::rows(raised.map(|(loan, RaisedEvent { on, step, owner, event })| NewEvent {
        name: event.name(),
        date: *on,
        loan,
        run,
        step: *step,
        data: OwnedEvent { event: LoanEvent::from(event), external_owner_id: owner.as_deref() },
    }))
}

fn range_changes(loans: &[&Loan]) -> Rows<'static> {
    RANGE_CHANGE.rows(loans.iter().flat_map(|loan| {
        let changes = loan.changes().range_changes.iter();
        changes.map(|change| cells_of![loan.id(), change.changed_on, change.range.map(|range| range.0)])
    }))
}
