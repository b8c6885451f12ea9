//! Reading a chunk and running the chain on it. Nothing is written here.

use std::sync::Arc;

use dayend_batch::{BatchError, IdRange};
use dayend_loans::{BusinessDate, LoanId};
use dayend_store::{Catalog, ReadLoan, Selection, Store};

use crate::chain::Chain;
use crate::night::{Failure, Nights, Outcome, READING};
use crate::plan::ClosePlan;
use crate::tenancy::Tenancy;
use crate::{Loan, details_by_chunk};

/// A chunk of loans that are far behind is cut short at this many days to close, to bound its memory.
const LOAN_DAYS_PER_CHUNK: usize = 8_000;

pub(crate) struct Closer {
    pub(crate) store: Store,
    pub(crate) nights: Arc<Nights>,
    catalog: Arc<Catalog>,
    selection: Selection,
}

/// Loans in id order, as they were read.
#[derive(Clone, Default)]
pub(crate) struct Batch {
    pub(crate) loans: Vec<Loan>,
    pub(crate) unreadable: Vec<Failure>,
}

impl Closer {
    pub(crate) async fn new(tenancy: &Tenancy, plan: &ClosePlan, is_rehearsal: bool) -> Result<Self, BatchError> {
        let (chain, store) = (Chain::new(tenancy, plan, is_rehearsal).await?, tenancy.store.clone());
        let (tenant, selection) = (tenancy.name.clone(), plan.selection.clone());
        let nights =
            Arc::new(Nights { tenant, is_rehearsal, chain, through: selection.through, settings: plan.settings });
        Ok(Self { catalog: store.catalog().await?, store, nights, selection })
    }

    /// The first loans of `ids` that need closing, and the id up to which there are no others.
    pub(crate) async fn read(&self, ids: IdRange, limit: u32) -> Result<(i64, Batch), BatchError> {
        let mut chunk = self.store.read_chunk(&self.catalog, &self.selection, ids, limit).await?;
        let fitting = self.count_fitting(&chunk);
        let more_follow = fitting < chunk.len() || chunk.len() == limit as usize;
        chunk.truncate(fitting);
        Ok((chunk.last().filter(|_| more_follow).map_or(ids.last, |last| last.id.0), self.batch(chunk)))
    }

    pub(crate) async fn close(&self, batch: Batch) -> Result<Outcome, BatchError> {
        let mut outcome = self.run_chain(batch, Outcome::default()).await?;
        let replaying: Vec<_> =
            outcome.failures.extract_if(.., |failure| failure.needs_history).map(|f| f.loan).collect();
        if replaying.is_empty() {
            return Ok(outcome);
        }
        self.run_chain(self.batch(self.store.loans_with_history(&self.catalog, &replaying).await?), outcome).await
    }

    pub(crate) fn next_day(&self, loan: &dayend_loans::Loan) -> BusinessDate {
        loan.next_day_to_close(self.selection.through).unwrap_or(self.selection.through)
    }

    fn batch(&self, chunk: Vec<ReadLoan>) -> Batch {
        let (mut batch, day) =
            (Batch { loans: Vec::with_capacity(chunk.len()), ..Batch::default() }, self.selection.through);
        for ReadLoan { id, loan } in chunk {
            match loan {
                Ok(core) => batch.loans.push(Loan { core, day, details: None, wants_history: false }),
                Err(error) => batch.unreadable.push(outside_the_chain(id, day, READING, error)),
            }
        }
        batch
    }

    fn count_fitting(&self, chunk: &[ReadLoan]) -> usize {
        let mut days = 0;
        let fits = |read: &&ReadLoan| {
            let has_room = days < LOAN_DAYS_PER_CHUNK.max(chunk.len());
            let behind = read.loan.as_ref().map_or(0, |loan| self.selection.through - self.next_day(loan));
            days += behind.unsigned_abs() as usize + 1;
            has_room
        };
        chunk.iter().take_while(fits).count()
    }

    /// Off the runtime's threads, so that a slow step cannot keep a lease from being renewed.
    async fn run_chain(
        &self,
        Batch { mut loans, unreadable }: Batch,
        mut outcome: Outcome,
    ) -> Result<Outcome, BatchError> {
        outcome.failures.extend(unreadable);
        let nights = self.nights.clone();
        if nights.chain.needs_details() {
            details_by_chunk::load(&self.store, &self.catalog, &nights.chain.datatables, &mut loans).await?;
        }
        let closing = tokio::task::spawn_blocking(move || nights.close(loans, &mut outcome).map(|()| outcome));
        closing.await.map_err(BatchError::permanent)?
    }
}

pub(crate) fn outside_the_chain(loan: LoanId, day: BusinessDate, step: &str, error: impl ToString) -> Failure {
    Failure { loan, day, step: step.to_owned(), error: error.to_string(), needs_history: false }
}
