//! Reading a chunk and running the chain on it. Nothing is written here.

use std::sync::Arc;

use dayend_batch::{BatchError, IdRange};
use dayend_loans::{BusinessDate, LoanId};
use dayend_store::{Catalog, PackedLoan, ReadLoan, Selection, Store};
use tokio::task::spawn_blocking;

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

impl Closer {
    pub(crate) async fn new(tenancy: &Tenancy, plan: &ClosePlan, is_rehearsal: bool) -> Result<Self, BatchError> {
        let (chain, store) = (Chain::new(tenancy, plan, is_rehearsal).await?, tenancy.store.clone());
        let (tenant, selection) = (tenancy.name.clone(), plan.selection.clone());
        let nights =
            Arc::new(Nights { tenant, is_rehearsal, chain, through: selection.through, settings: plan.settings });
        Ok(Self { catalog: store.catalog().await?, store, nights, selection })
    }

    /// The first loans of `ids` that need closing, and the id up to which there are no others.
    pub(crate) async fn read(&self, ids: IdRange, limit: u32) -> Result<(i64, Vec<PackedLoan>), BatchError> {
        let mut chunk = self.store.read_chunk(&self.selection, ids, limit).await?;
        let fitting = self.count_fitting(&chunk);
        let more_follow = fitting < chunk.len() || chunk.len() == limit as usize;
        chunk.truncate(fitting);
        Ok((chunk.last().filter(|_| more_follow).map_or(ids.last, |last| last.id.0), chunk))
    }

    /// It adds to `outcome`.
    pub(crate) async fn close(&self, chunk: Vec<PackedLoan>, outcome: Outcome) -> Result<Outcome, BatchError> {
        let mut outcome = self.run_chain(self.unpack(chunk), outcome).await?;
        let replaying: Vec<_> =
            outcome.failures.extract_if(.., |failure| failure.needs_history).map(|f| f.loan).collect();
        if replaying.is_empty() {
            return Ok(outcome);
        }
        let (loans, day) = (self.store.loans_with_history(&self.catalog, &replaying).await?, self.selection.through);
        self.run_chain(loans.into_iter().map(move |read| for_the_chain(read, day)), outcome).await
    }

    pub(crate) fn unpack(&self, chunk: Vec<PackedLoan>) -> impl Iterator<Item = Result<Loan, Failure>> + use<> {
        let (catalog, day) = (self.catalog.clone(), self.selection.through);
        chunk.into_iter().map(move |packed| for_the_chain(packed.unpack(&catalog), day))
    }

    pub(crate) fn next_day(&self, loan: &dayend_loans::Loan) -> BusinessDate {
        loan.next_day_to_close(self.selection.through).unwrap_or(self.selection.through)
    }

    fn count_fitting(&self, chunk: &[PackedLoan]) -> usize {
        let mut days = 0;
        let fits = |loan: &&PackedLoan| {
            let has_room = days < LOAN_DAYS_PER_CHUNK.max(chunk.len());
            days += loan.closed_through().map_or(1, |closed| (self.selection.through - closed).unsigned_abs() as usize);
            has_room
        };
        chunk.iter().take_while(fits).count()
    }

    /// Off the runtime's threads, so that a slow step cannot keep a lease from being renewed.
    async fn run_chain(
        &self,
        loans: impl Iterator<Item = Result<Loan, Failure>> + Send + 'static,
        mut outcome: Outcome,
    ) -> Result<Outcome, BatchError> {
        let nights = self.nights.clone();
        let closing = if nights.chain.needs_details() {
            let mut loans =
                Vec::from_iter(loans.filter_map(|loan| loan.map_err(|failure| outcome.failures.push(failure)).ok()));
            details_by_chunk::load(&self.store, &self.catalog, &nights.chain.datatables, &mut loans).await?;
            spawn_blocking(move || nights.close(loans.into_iter().map(Ok), &mut outcome).map(|()| outcome))
        } else {
            spawn_blocking(move || nights.close(loans, &mut outcome).map(|()| outcome))
        };
        closing.await.map_err(BatchError::permanent)?
    }
}

fn for_the_chain(ReadLoan { id, loan }: ReadLoan, day: BusinessDate) -> Result<Loan, Failure> {
    match loan {
        Ok(core) => Ok(Loan { core, day, details: None, wants_history: false }),
        Err(error) => Err(outside_the_chain(id, day, READING, error)),
    }
}

pub(crate) fn outside_the_chain(loan: LoanId, day: BusinessDate, step: &str, error: impl ToString) -> Failure {
    Failure { loan, day, step: step.to_owned(), error: error.to_string(), needs_history: false }
}
