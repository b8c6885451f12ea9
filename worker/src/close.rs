//! The partitioned step that closes loans: read a chunk, run the chain, write the results.

use std::sync::Arc;

use async_trait::async_trait;
use dayend_batch::{
    BatchError, ChunkWork, Execution, ExecutionId, IdRange, NewExecution, PartitionedStep, Request, Share, StagedChunk,
    Tally, moment,
};
use dayend_loans::steps::StepSettings;
use dayend_loans::{BusinessDate, LoanId};
use dayend_store::{CLOSE_JOB, Catalog, ChangedLoans, ReadLoan, Scope, Selection, SetAside, Store};
use serde::{Deserialize, Serialize};

use crate::LoanSteps;
use crate::jobs::{CLOSE_LOANS, INLINE_JOB};
use crate::night::{Failure, Nights, Outcome};

/// A chunk of loans that are far behind is cut short at this many days to close, to bound its memory.
const LOAN_DAYS_PER_CHUNK: usize = 8_000;

/// They stand for the step of a loan that failed outside the chain.
const READING: &str = "READ";
const WRITING: &str = "WRITE";

/// What a run pins at its start. Later changes apply to the next run.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct ClosePlan {
    pub selection: Selection,
    pub chain: Vec<String>,
    pub settings: StepSettings,
}

impl ClosePlan {
    /// Closes through the day before the business date, with today's chain and settings.
    pub async fn current(store: &Store, scope: Scope) -> Result<Self, BatchError> {
        let selection = Selection { through: store.business_date().await? - 1, scope };
        Ok(Self { selection, chain: store.chain(CLOSE_JOB).await?, settings: store.step_settings().await? })
    }

    pub fn of(execution: &Execution) -> Result<Self, BatchError> {
        let unreadable =
            |error| BatchError::lasting(format!("the parameters of run {} are unreadable: {error}", execution.id));
        Self::deserialize(&execution.parameters).map_err(unreadable)
    }

    pub fn request(&self) -> Result<Request, BatchError> {
        let parameters = serde_json::to_value(self).map_err(BatchError::lasting)?;
        Ok(Request { key: self.selection.through.to_string(), parameters })
    }
}

pub(crate) struct CloseLoans {
    pub(crate) store: Store,
    pub(crate) steps: Arc<LoanSteps>,
}

#[async_trait]
impl PartitionedStep for CloseLoans {
    async fn partition(&self, execution: &Execution, size: u32) -> Result<Vec<Share>, BatchError> {
        Ok(self.store.shares(&ClosePlan::of(execution)?.selection, size).await?)
    }

    async fn open(&self, execution: &Execution) -> Result<Box<dyn ChunkWork>, BatchError> {
        let closer = Closer::new(&self.store, &self.steps, ClosePlan::of(execution)?).await?;
        Ok(Box::new(Run { closer, execution: execution.id }))
    }
}

/// Reads and processes chunks, and writes nothing.
struct Closer {
    store: Store,
    catalog: Arc<Catalog>,
    selection: Selection,
    nights: Arc<Nights>,
}

impl Closer {
    async fn new(store: &Store, steps: &LoanSteps, plan: ClosePlan) -> Result<Self, BatchError> {
        let chain = steps.chain(&plan.chain).map_err(BatchError::lasting)?;
        let nights = Arc::new(Nights { chain, through: plan.selection.through, settings: plan.settings });
        Ok(Self { store: store.clone(), catalog: store.catalog().await?, selection: plan.selection, nights })
    }

    /// Returns the id up to which it has dealt with `ids`, and what came of those loans.
    async fn process(&self, ids: IdRange, limit: u32) -> Result<(i64, Outcome), BatchError> {
        let mut chunk = self.store.read_chunk(&self.catalog, &self.selection, ids, limit).await?;
        let fitting = self.count_fitting(&chunk);
        let more_follow = fitting < chunk.len() || chunk.len() == limit as usize;
        chunk.truncate(fitting);
        let reached = chunk.last().filter(|_| more_follow).map_or(ids.last, |last| last.id.0);

        let mut outcome = self.run_chain(chunk, Outcome::default()).await?;
        let replaying: Vec<_> =
            outcome.failures.extract_if(.., |failure| failure.needs_history).map(|f| f.loan).collect();
        if !replaying.is_empty() {
            outcome = self.run_chain(self.store.loans_with_history(&self.catalog, &replaying).await?, outcome).await?;
        }
        Ok((reached, outcome))
    }

    fn count_fitting(&self, chunk: &[ReadLoan]) -> usize {
        let mut days = 0;
        let fits = |read: &&ReadLoan| {
            let has_room = days < LOAN_DAYS_PER_CHUNK.max(chunk.len());
            days += (self.selection.through - self.next_day(read)).unsigned_abs() as usize + 1;
            has_room
        };
        chunk.iter().take_while(fits).count()
    }

    fn next_day(&self, read: &ReadLoan) -> BusinessDate {
        let through = self.selection.through;
        read.loan.as_ref().ok().and_then(|loan| loan.next_day_to_close(through)).unwrap_or(through)
    }

    /// Off the runtime's threads, so that a slow step cannot keep a lease from being renewed.
    async fn run_chain(&self, chunk: Vec<ReadLoan>, mut outcome: Outcome) -> Result<Outcome, BatchError> {
        let mut loans = Vec::with_capacity(chunk.len());
        for ReadLoan { id, loan } in chunk {
            match loan {
                Ok(loan) => loans.push(loan),
                Err(error) => outcome.failures.push(outside_the_chain(id, self.selection.through, READING, error)),
            }
        }
        let nights = self.nights.clone();
        let closing = tokio::task::spawn_blocking(move || {
            nights.close(loans, &mut outcome);
            outcome
        });
        closing.await.map_err(BatchError::lasting)
    }
}

fn outside_the_chain(loan: LoanId, day: BusinessDate, step: &str, error: impl ToString) -> Failure {
    Failure { loan, day, step: step.to_owned(), error: error.to_string(), needs_history: false }
}

struct Run {
    closer: Closer,
    execution: ExecutionId,
}

#[async_trait]
impl ChunkWork for Run {
    async fn stage(&self, ids: IdRange, limit: u32) -> Result<StagedChunk, BatchError> {
        let (reached, outcome) = self.closer.process(ids, limit).await?;
        self.write(reached, outcome).await
    }

    async fn stage_set_aside(&self, ids: IdRange, cause: &str) -> Result<StagedChunk, BatchError> {
        let Closer { store, catalog, selection, .. } = &self.closer;
        let first = store.read_chunk(catalog, selection, ids, 1).await?.pop();
        let mut outcome = Outcome::default();
        outcome
            .failures
            .extend(first.iter().map(|read| outside_the_chain(read.id, self.closer.next_day(read), WRITING, cause)));
        self.write(first.map_or(ids.last, |read| read.id.0), outcome).await
    }
}

impl Run {
    async fn write(&self, reached: i64, mut outcome: Outcome) -> Result<StagedChunk, BatchError> {
        moment("before-chunk");
        let changed = ChangedLoans::of(&outcome.closed, Some(self.execution))?;
        let mut writer = self.closer.store.begin().await?;
        let stale = writer.update_loans(changed).await?;
        // The next chunk starts at the first loan that changed meanwhile, and meets the later failures again.
        let checkpoint = stale.first().map_or(reached, |first| first.0 - 1);
        outcome.failures.retain(|failure| failure.loan.0 <= checkpoint);
        let tally = self.closer.nights.tally(&outcome, &stale);
        writer.set_aside(&notes(outcome.failures, self.execution)).await?;
        Ok(StagedChunk { checkpoint, tally, transaction: Box::new(writer) })
    }
}

fn notes(failures: Vec<Failure>, run: ExecutionId) -> Vec<SetAside> {
    let note = |Failure { loan, day, step, error, .. }| SetAside { loan_id: loan, date: day, step, error, run };
    failures.into_iter().map(note).collect()
}

/// An inline close in one transaction, which spares it the commits of a partitioned run.
/// Gives nothing, and writes nothing, if that takes more than one chunk or attempt.
pub async fn close_at_once(
    store: &Store,
    steps: &LoanSteps,
    plan: &ClosePlan,
    chunk_size: u32,
) -> Result<Option<(ExecutionId, Tally)>, BatchError> {
    if !matches!(&plan.selection.scope, Scope::Loans(ids) if ids.len() < chunk_size as usize) {
        return Ok(None);
    }
    let (Request { key, parameters }, closer) = (plan.request()?, Closer::new(store, steps, plan.clone()).await?);
    let (i64::MAX, outcome) = closer.process(IdRange { first: 0, last: i64::MAX }, chunk_size).await? else {
        return Ok(None);
    };
    let new = NewExecution { job: INLINE_JOB, key: &key, parameters: &parameters, exclusive: false, restart_of: None };
    let (mut writer, tally) = (store.begin().await?, closer.nights.tally(&outcome, &[]));
    let execution = writer.record_execution(&new, CLOSE_LOANS, &tally).await?;
    if !writer.update_loans(ChangedLoans::of(&outcome.closed, Some(execution))?).await?.is_empty() {
        return Ok(None);
    }
    writer.set_aside(&notes(outcome.failures, execution)).await?;
    writer.commit().await?;
    Ok(Some((execution, tally)))
}

/// What a close would do. `progressed` hears the tally after each chunk.
pub async fn rehearse(
    store: &Store,
    steps: &LoanSteps,
    plan: ClosePlan,
    chunk_size: u32,
    mut progressed: impl FnMut(&Tally),
) -> Result<Tally, BatchError> {
    let closer = Closer::new(store, steps, plan).await?;
    let (mut reached, mut tally) = (0, Tally::default());
    while reached < i64::MAX {
        let outcome;
        (reached, outcome) = closer.process(IdRange { first: reached + 1, last: i64::MAX }, chunk_size).await?;
        tally += &closer.nights.tally(&outcome, &[]);
        progressed(&tally);
    }
    Ok(tally)
}
