use dayend_loans::{Loan, LoanId};
use sea_query::{Expr, ExprTrait, Query};

use super::rows::identities;
use super::tables::STATE;
use super::{ChangedLoans, LoanIdentity, NewLoans};
use crate::counter::Counter;
use crate::{OFFICE, StoreError, Writer, Written};

impl Writer {
    /// The id of the next new loan. Other imports wait from here until this transaction ends.
    pub async fn next_loan_id(&mut self) -> Result<LoanId, StoreError> {
        Ok(LoanId(self.take_ids(Counter::Loan, 0).await?))
    }

    /// The ids of all that a transaction stores must continue from [`Self::next_loan_id`].
    pub async fn insert_loans(&mut self, new: NewLoans<'_>) -> Result<(), StoreError> {
        let NewLoans { currencies, identities, states, rest } = new;
        self.take_ids(Counter::Loan, rest.all.ids.len() as i64).await?;
        for currency in currencies {
            self.use_currency(currency).await?;
        }
        self.session.insert_rows(&identities).await.map_err(|error| match error {
            StoreError::NotUnique(_) if rest.all.ids.len() == 1 => StoreError::Duplicate("externalId"),
            _ => error,
        })?;
        self.session.insert_rows(&states).await?;
        self.session.insert_rows(&rest.all.schedules).await?;
        self.append_history(&rest).await
    }

    async fn append_history(&mut self, changed: &ChangedLoans) -> Result<(), StoreError> {
        for rows in [&changed.transactions, &changed.all.range_changes, &changed.all.events] {
            self.session.insert_rows(rows).await?;
        }
        if changed.transfers.is_empty() && changed.blocks.is_empty() {
            return Ok(());
        }
        let offices = self.offices_of(&changed.all.ids).await?;
        self.post_in(&offices, &changed.transfers, (&changed.blocks, &changed.all.in_blocks)).await
    }

    /// Stores one loan that a command has made.
    pub async fn insert_loan(&mut self, identity: &LoanIdentity, loan: &Loan) -> Result<(), StoreError> {
        self.note_deeds(identity, loan);
        self.insert_loans(NewLoans::of(&[(identity.clone(), loan.clone())])?).await
    }

    fn note_deeds(&mut self, identity: &LoanIdentity, loan: &Loan) {
        self.note_office(identity.office);
        self.written.extend(loan.changes().deeds.iter().map(|&deed| Written::Loan(deed, loan.currency())));
    }

    /// Stores one loan that a command has changed, with the terms that SQL tools see.
    pub async fn update_loan(&mut self, identity: &LoanIdentity, loan: &Loan) -> Result<(), StoreError> {
        if !self.update_loans(ChangedLoans::of([loan], None)?).await?.is_empty() {
            return Err(StoreError::Changed);
        }
        self.note_deeds(identity, loan);

        self.session.update_rows(&identities([(identity, loan)])).await.map(drop)
    }

    /// The same for an application that is made anew, and so may have another product, currency or client.
    pub async fn replace_application(&mut self, identity: &LoanIdentity, loan: &Loan) -> Result<(), StoreError> {
        self.use_currency(loan.currency()).await?;
        self.update_loan(identity, loan).await.map_err(|error| match error {
            StoreError::NotUnique(_) => StoreError::Duplicate("externalId"),
            _ => error,
        })?;
        let mut update = Query::update();
        update.table(STATE.name).value("copied_product_id", loan.product().id.0).value(OFFICE, identity.office);
        update.value("copied_currency", loan.currency().code()).and_where(Expr::col("loan_id").eq(loan.id().0));
        self.session.execute(&mut update).await.map(drop)
    }

    /// Stores what happened to each loan that nobody else has changed since it was read, and returns the others' ids.
    /// The number of statements does not depend on the number of loans.
    pub async fn update_loans(&mut self, changed: ChangedLoans) -> Result<Vec<LoanId>, StoreError> {
        let closed_through = if changed.blocks.is_empty() { None } else { self.posting_days().await?.closed_through };
        let (mut updated, ids) = (self.session.update_rows(&changed.all.progress).await?, &changed.all.ids);
        updated.sort_unstable();
        let is_stale = |id: &LoanId| updated.len() < ids.len() && updated.binary_search(&id.0).is_err();
        let stale = Vec::from_iter(ids.iter().copied().filter(is_stale));
        let changed = changed.fit(&stale, closed_through);
        self.session.update_rows(&changed.all.standings).await?;
        self.session.update_rows(&changed.all.schedules).await?;
        self.append_history(&changed).await?;
        if let (Some(&first), Some(&last)) = (changed.all.ids.first(), changed.all.ids.last()) {
            self.clear_set_aside(first, last).await?;
        }
        Ok(stale)
    }
}
