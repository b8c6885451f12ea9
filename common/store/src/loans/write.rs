use std::collections::BTreeSet;

use dayend_batch::{ErrorKind, ExecutionId};
use dayend_loans::{JournalEntry, Loan, LoanId, Money, Transaction};

use super::tables::{JOURNAL, LOAN, OUTBOX, RANGE_CHANGE, SCHEDULE, STATE, TRANSACTION};
use super::{LoanIdentity, packed};
use crate::counter::Counter;
use crate::database::{Cell, Rows, cells_of};
use crate::{StoreError, Writer, json};

impl Writer {
    /// The id of the next new loan. Other imports wait from here until this transaction ends.
    pub async fn next_loan_id(&mut self) -> Result<LoanId, StoreError> {
        Ok(LoanId(self.take_ids(Counter::Loan, 0).await?))
    }

    /// Stores new loans. Their ids continue from [`Self::next_loan_id`].
    pub async fn insert_loans(&mut self, new: &[(LoanIdentity, Loan)]) -> Result<(), StoreError> {
        self.take_ids(Counter::Loan, new.len() as i64).await?;
        let loans: Vec<_> = new.iter().map(|(_, loan)| loan).collect();
        for currency in loans.iter().map(|loan| loan.currency()).collect::<BTreeSet<_>>() {
            self.use_currency(currency).await?;
        }
        self.session.insert_rows(&identities(new.iter().map(|(identity, loan)| (identity, loan)))).await.map_err(
            |error| match error.kind() {
                ErrorKind::Rejected if new.len() == 1 => StoreError::Duplicate("externalId"),
                _ => error,
            },
        )?;
        self.session.insert_rows(&states(&loans)).await?;
        self.session.insert_rows(&schedules(&loans)?).await?;
        self.append_history(&loans, None).await
    }

    /// Stores one loan that a command has changed, with the terms that SQL tools see.
    pub async fn update_loan(&mut self, identity: &LoanIdentity, loan: &Loan) -> Result<(), StoreError> {
        if !self.update_loans(std::slice::from_ref(loan), None).await?.is_empty() {
            return Err(StoreError::Changed);
        }
        self.session.update_rows(&identities([(identity, loan)])).await.map(drop)
    }

    /// Stores what happened to each loan that nobody else has changed since it was read, and returns the others' ids.
    /// The number of statements does not depend on the number of loans.
    pub async fn update_loans(
        &mut self,
        loans: &[Loan],
        execution: Option<ExecutionId>,
    ) -> Result<Vec<LoanId>, StoreError> {
        // Locking in id order keeps two writers from deadlocking.
        let mut loans: Vec<_> = loans.iter().collect();
        loans.sort_by_key(|loan| loan.id());
        let mut updated = self.session.update_rows(&states(&loans)).await?;
        updated.sort_unstable();
        let stale = loans.extract_if(.., |loan| updated.binary_search(&loan.id().0).is_err()).map(Loan::id).collect();
        self.session.update_rows(&schedules(&loans)?).await?;
        self.append_history(&loans, execution).await?;
        if let (Some(first), Some(last)) = (loans.first(), loans.last()) {
            self.clear_set_aside(first.id(), last.id()).await?;
        }
        Ok(stale)
    }

    async fn append_history(&mut self, loans: &[&Loan], execution: Option<ExecutionId>) -> Result<(), StoreError> {
        let mut posted: Vec<_> =
            loans.iter().flat_map(|&loan| loan.changes().transactions.iter().map(move |t| (loan, t))).collect();
        // In the order of the indexes.
        posted.sort_by_key(|(_, transaction)| (transaction.dated_on, transaction.id));
        let transactions = TRANSACTION.rows(posted.iter().map(|(loan, t)| transaction_row(loan.id(), t, execution)));
        self.session.insert_rows(&transactions).await?;
        drop(transactions);
        self.session.insert_rows(&journal(&posted)).await?;

        let range_changes = RANGE_CHANGE.rows(loans.iter().flat_map(|loan| {
            let changes = loan.changes().range_changes.iter();
            changes.map(|change| cells_of![loan.id(), change.changed_on, change.range.map(|range| range.0)])
        }));
        self.session.insert_rows(&range_changes).await?;
        self.session.insert_rows(&events(loans)?).await
    }
}

fn identities<'a>(loans: impl IntoIterator<Item = (&'a LoanIdentity, &'a Loan)>) -> Rows<'a> {
    LOAN.rows(loans.into_iter().map(|(identity, loan)| {
        let (terms, external_id, borrower) =
            (loan.terms(), identity.external_id.as_deref(), identity.borrower.as_deref());
        cells_of![
            loan.id(),
            external_id,
            identity.client,
            borrower,
            terms.currency.code(),
            terms.principal,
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
            loan.buy_down_fees().iter().map(|fee| fee.amortized).sum::<Money>(),
        ]
    }))
}

fn schedules(loans: &[&Loan]) -> Result<Rows<'static>, StoreError> {
    let changed = loans.iter().filter(|loan| loan.changes().schedule_changed);
    let rows = changed.map(|loan| Ok(cells_of![loan.id(), loan.product().id.0, packed::pack(loan.record())?]));
    Ok(SCHEDULE.rows(rows.collect::<Result<Vec<_>, StoreError>>()?))
}

fn transaction_row(loan: LoanId, transaction: &Transaction, execution: Option<ExecutionId>) -> [Cell<'static>; 19] {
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
        transaction.treatment as i16,
        Some(transaction.offset).filter(|offset| !offset.is_zero()),
        transaction.balance_reversed,
        transaction.amount(),
        execution.map(|id| id.0),
        transaction.is_servicing(),
    ]
}

fn journal<'a>(posted: &[(&'a Loan, &Transaction)]) -> Rows<'a> {
    let mut rows = Vec::with_capacity(posted.len() * 2);
    for (loan, transaction) in posted {
        let entry = JournalEntry::new(&loan.product().accounts, transaction.movement());
        let currency = loan.terms().currency.code();
        let lines = entry.lines().iter().zip(1_i16..);
        rows.extend(lines.map(|(line, number)| {
            cells_of![transaction.dated_on, transaction.id.0, number, line.account.0, currency, line.amount]
        }));
    }
    JOURNAL.rows(rows)
}

fn events(loans: &[&Loan]) -> Result<Rows<'static>, StoreError> {
    let raised = loans.iter().flat_map(|loan| loan.changes().events.iter().map(|(on, event)| (loan.id(), *on, event)));
    let rows = raised.map(|(loan, on, event)| Ok(cells_of![loan, on, event.name(), json::encode(event)?]));
    Ok(OUTBOX.rows(rows.collect::<Result<Vec<_>, StoreError>>()?))
}
