//! Giving every running loan of a product a new rate or a payment holiday.

use std::collections::BTreeMap;
use std::sync::Arc;

use async_trait::async_trait;
use dayend_batch::{
    BatchError, ChunkWork, Execution, IdRange, Partition, PartitionId, PartitionedStep, Request, Share, StagedChunk,
    StepTally, Tally,
};
use dayend_loans::{Loan, LoanId, Measure, ProductId};
use dayend_store::{Catalog, ChangedLoans, ReschedulingPlanV2, Scope, Selection, Store, freeze};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use crate::plan;

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct ReschedulingPlan {
    /// Its number. The loans of all its versions are meant.
    pub product: i32,
    #[serde(flatten)]
    pub measure: Measure,
}

impl ReschedulingPlan {
    pub fn request(&self) -> Result<Request, BatchError> {
        // A run that was cut off is carried on by the next with its key, so the key says all of the plan.
        let key = match self.measure {
            Measure::Rate { from, rate } => format!("{}: {}% from {from}", self.product, rate.normalize()),
            Measure::Holiday { from, until } => format!("{}: holiday {from} to {until}", self.product),
        };
        Ok(Request { key, parameters: freeze::<ReschedulingPlanV2>(self)? })
    }
}

/// The sum of what a run adds to the interest of the schedules, by currency.
pub fn interest_added(tally: &Tally) -> BTreeMap<String, Decimal> {
    tally.business_steps.first().map(|step| step.amounts.clone()).unwrap_or_default()
}

struct Rescheduler {
    store: Store,
    catalog: Arc<Catalog>,
    selection: Selection,
    measure: Measure,
}

/// What came of a chunk, loan by loan in id order.
struct Tried {
    reached: i64,
    outcomes: Vec<(LoanId, Outcome)>,
}

enum Outcome {
    /// With the interest that it adds, in major units.
    Changed(Box<Loan>, Decimal),
    Unaffected,
    Refused(String),
}

impl Rescheduler {
    async fn new(store: &Store, plan: &ReschedulingPlan) -> Result<Self, BatchError> {
        let (catalog, today) = (store.catalog().await?, store.business_date().await?);
        let versions = catalog.products.iter().filter(|(_, listing)| listing.number == plan.product);
        let versions = versions.map(|(&ProductId(id), _)| id).collect();
        // No loan is closed through today, so these are all that are open.
        let selection = Selection { through: today, scope: Scope::Products(versions) };
        Ok(Self { store: store.clone(), catalog, selection, measure: plan.measure })
    }

    async fn try_chunk(&self, ids: IdRange, limit: u32) -> Result<Tried, BatchError> {
        let found = self.store.select_ids(&self.selection, ids, limit).await?;
        let reached = found.last().filter(|_| found.len() == limit as usize).map_or(ids.last, |last| last.0);
        let mut outcomes = Vec::with_capacity(found.len());
        for read in self.store.loans_with_history(&self.catalog, &found).await? {
            let outcome = match read.loan {
                Ok(loan) => self.try_on(loan).await?,
                Err(error) => Outcome::Refused(error.to_string()),
            };
            outcomes.push((read.id, outcome));
            // A chunk of long loans must not keep a lease from being renewed.
            tokio::task::yield_now().await;
        }
        Ok(Tried { reached, outcomes })
    }

    async fn try_on(&self, mut loan: Loan) -> Result<Outcome, BatchError> {
        self.store.recall_accruals(&mut loan).await?;
        let before = loan.scheduled().interest;
        Ok(match loan.at(self.selection.through).take_measure(self.measure) {
            Ok(true) => {
                let added = loan.currency().major(loan.scheduled().interest - before);
                Outcome::Changed(Box::new(loan), added)
            }
            Ok(false) => Outcome::Unaffected,
            Err(error) => Outcome::Refused(error.to_string()),
        })
    }
}

impl Tried {
    fn changed(&self) -> impl Iterator<Item = &Loan> {
        self.outcomes.iter().filter_map(|(_, outcome)| match outcome {
            Outcome::Changed(loan, _) => Some(&**loan),
            _ => None,
        })
    }

    fn refusals(&self) -> Vec<(i64, String)> {
        let refusal = |(id, outcome): &(LoanId, Outcome)| match outcome {
            Outcome::Refused(reason) => Some((id.0, reason.clone())),
            _ => None,
        };
        self.outcomes.iter().filter_map(refusal).collect()
    }

    /// The loans that it has changed count as written.
    fn tally(&self) -> Tally {
        let (mut tally, mut step) =
            (Tally::default(), StepTally { name: "interest added".into(), ..StepTally::default() });
        for (_, outcome) in &self.outcomes {
            match outcome {
                Outcome::Changed(loan, added) => {
                    (tally.done, tally.written) = (tally.done + 1, tally.written + 1);
                    step.add_amount(&loan.currency().to_string(), *added);
                    step.postings += loan.changes().transactions.len() as u64;
                    step.events += loan.changes().events.len() as u64;
                }
                Outcome::Unaffected => tally.done += 1,
                Outcome::Refused(_) => tally.set_aside += 1,
            }
        }
        Tally { business_steps: vec![step], ..tally }
    }
}

/// In this process, and without writing anything. `heard` gets the tally so far, and each chunk's refusals.
pub async fn rehearse_rescheduling(
    store: &Store,
    plan: &ReschedulingPlan,
    chunk_size: u32,
    mut heard: impl FnMut(&Tally, Vec<(i64, String)>),
) -> Result<Tally, BatchError> {
    let (rescheduler, mut reached, mut tally) = (Rescheduler::new(store, plan).await?, 0, Tally::default());
    while reached < i64::MAX {
        let tried = rescheduler.try_chunk(IdRange { first: reached + 1, last: i64::MAX }, chunk_size).await?;
        tally += &tried.tally();
        heard(&tally, tried.refusals());
        reached = tried.reached;
    }
    Ok(tally)
}

pub(crate) struct RescheduleLoans(pub(crate) Store);

#[async_trait]
impl PartitionedStep for RescheduleLoans {
    async fn partition(&self, execution: &Execution, size: u32) -> Result<Vec<Share>, BatchError> {
        let rescheduler = Rescheduler::new(&self.0, &plan::parameters(execution)?).await?;
        Ok(self.0.shares(&rescheduler.selection, size).await?)
    }

    async fn open(&self, execution: &Execution, partition: &Partition) -> Result<Box<dyn ChunkWork>, BatchError> {
        let rescheduler = Rescheduler::new(&self.0, &plan::parameters(execution)?).await?;
        Ok(Box::new(Run { rescheduler, partition: partition.id }))
    }
}

struct Run {
    rescheduler: Rescheduler,
    partition: PartitionId,
}

#[async_trait]
impl ChunkWork for Run {
    async fn stage(&self, ids: IdRange, limit: u32) -> Result<StagedChunk, BatchError> {
        let mut tried = self.rescheduler.try_chunk(ids, limit).await?;
        let mut writer = self.rescheduler.store.begin().await?;
        let stale = writer.update_loans(ChangedLoans::of(tried.changed(), Some(self.partition.execution))?).await?;
        // The next chunk starts at the first loan that changed meanwhile. The later ones that were stored now are
        // unaffected then, so they count as written here, and as done there.
        let checkpoint = stale.first().map_or(tried.reached, |first| first.0 - 1);
        let is_stored = |id: &LoanId, outcome: &Outcome| matches!(outcome, Outcome::Changed(..)) && !stale.contains(id);
        tried.outcomes.retain(|(id, outcome)| id.0 <= checkpoint || is_stored(id, outcome));
        let (mut tally, refusals) = (tried.tally(), tried.refusals());
        tally.done -= tried.outcomes.iter().filter(|(id, _)| id.0 > checkpoint).count() as u64;
        if !refusals.is_empty() {
            writer.skip_rows(self.partition, &refusals).await?;
        }
        Ok(StagedChunk { checkpoint, tally, transaction: Box::new(writer) })
    }
}
