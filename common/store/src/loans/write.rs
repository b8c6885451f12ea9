use dayend_loans::{Loan, LoanId};

use super::rows::identities;
use super::{ChangedLoans, LoanIdentity, NewLoans};
use crate::counter::Counter;
use crate::{StoreError, Writer, Written};

impl Writer {
    /// The id of the next new loan. Other imports wait from here until this transaction ends.
    pub async fn next_loan_id(&mut self) -> Result<LoanId, StoreError> {
        Ok(LoanId(self.take_ids(Counter::Loan, 0).await?))
    }

    /// The ids of all that a transaction stores must continue from [`Self::next_loan_id`].
    pub async fn insert_loans(&mut self, new: NewLoans<'_>) -> Result<(), StoreError> {
        let NewLoans { currencies, identities, rest } = new;
        self.take_ids(Counter::Loan, rest.loans.len() as i64).await?;
        for currency in currencies {
            self.use_currency(currency).await?;
        }
        self.session.insert_rows(&identities).await.map_err(|error| match error {
            StoreError::NotUnique(_) if rest.loans.len() == 1 => StoreError::Duplicate("externalId"),
            _ => error,
        })?;
        for rows in [&rest.states, &rest.schedules].into_iter().chain(&rest.history) {
            self.session.insert_rows(rows).await?;
        }
        self.post(&rest.transfers).await
    }

    /// Stores one loan that a command has made.
    pub async fn insert_loan(&mut self, identity: &LoanIdentity, loan: &Loan) -> Result<(), StoreError> {
        self.note_deeds(loan);
        self.insert_loans(NewLoans::of(&[(identity.clone(), loan.clone())])?).await
    }

    fn note_deeds(&mut self, loan: &Loan) {
        self.written.extend(loan.changes().deeds.iter().map(|&deed| Written::Loan(deed, loan.currency())));
    }

    /// Stores one loan that a command has changed, with the terms that SQL tools see.
    pub async fn update_loan(&mut self, identity: &LoanIdentity, loan: &Loan) -> Result<(), StoreError> {
        if !self.update_loans(ChangedLoans::of([loan], None)?).await?.is_empty() {
            return Err(StoreError::Changed);
        }
        self.note_deeds(loan);

        self.session.update_rows(&identities([(identity, loan)])).await.map(drop)
    }

    /// Stores what happened to each loan that nobody else has changed since it was read, and returns the others' ids.
    /// The number of statements does not depend on the number of loans.
    pub async fn update_loans(&mut self, mut changed: ChangedLoans<'_>) -> Result<Vec<LoanId>, StoreError> {
        let mut updated = self.session.update_rows(&changed.states).await?;
        updated.sort_unstable();
        let is_stale = |loan: &mut &Loan| updated.binary_search(&loan.id().0).is_err();
        let stale: Vec<_> = changed.loans.extract_if(.., is_stale).map(Loan::id).collect();
        if !stale.is_empty() {
            changed = ChangedLoans::of(changed.loans, changed.execution)?;
        }
        self.session.update_rows(&changed.schedules).await?;
        for rows in &changed.history {
            self.session.insert_rows(rows).await?;
        }
        self.post(&changed.transfers).await?;
        if let (Some(first), Some(last)) = (changed.loans.first(), changed.loans.last()) {
            self.clear_set_aside(first.id(), last.id()).await?;
        }
        Ok(stale)
    }
}
