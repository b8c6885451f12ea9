//! From what a run has pinned to the steps that the engine runs. Managers and workers make the same ones.

use std::path::PathBuf;
use std::sync::Arc;

use async_trait::async_trait;
use dayend_batch::{
    BatchError, ChunkWork, Execution, IdRange, JobStep, Partition, PartitionedStep, Past, Request, Share, Status,
    StepKind, Steps,
};
use dayend_jobs::{Plan, StepDefinition};
use dayend_store::{JobPlanV2, RowSource, Store, StoreError, freeze};
use serde::Deserialize;

use super::builder::Job;
use super::errors::halting;
use super::sql_step;
use super::transaction::Run;
use super::work::{Chunks, Work};

/// Nothing for a run of a built-in job.
pub fn pinned_plan(execution: &Execution) -> Option<Plan> {
    Plan::deserialize(&execution.parameters).ok()
}

/// What starts a run of it.
pub fn request_for(plan: &Plan) -> Result<Request, BatchError> {
    Ok(Request { key: plan.key(), parameters: freeze::<JobPlanV2>(plan)? })
}

/// One tenant's own jobs: all in SQL, and those in Rust that this program has.
#[derive(Clone)]
pub struct OwnJobs {
    pub(crate) tenant: String,
    pub(crate) store: Store,
    pub(crate) in_rust: Arc<[Job]>,
    pub(crate) folder: PathBuf,
}

impl OwnJobs {
    pub fn job(&self, name: &str) -> dayend_batch::Job {
        dayend_batch::Job { name: name.to_owned(), exclusive: true, runs_once: true, steps: Arc::new(self.clone()) }
    }

    /// Refuses what the database can tell is wrong with it.
    pub async fn check(&self, plan: &Plan) -> Result<(), StoreError> {
        let has_begun = match self.store.past_of(&plan.definition.name, &plan.key()).await? {
            Past::NeverRun => false,
            Past::Latest(run) if run.status == Status::Failed && !run.resumable => true,
            // No run would take this definition on.
            Past::Latest(_) | Past::Purged => return Ok(()),
        };
        self.store.check_plan(plan, &plan.typed_values(&self.tenant), has_begun).await
    }

    fn work(&self, job: &str, step: &StepDefinition) -> Result<Box<dyn Work>, BatchError> {
        if let Some(sql) = &step.sql {
            return Ok(sql_step::work(sql, step.rows.as_ref()));
        }
        let is_same = |known: &&Job| {
            known.definition.name == job && known.definition.steps.iter().any(|known| known.shape() == step.shape())
        };
        let open = self.in_rust.iter().find(is_same).and_then(|job| job.work.get(&step.name)).ok_or_else(|| {
            let advice = "carry it on with the program that started it";
            halting(format!("a worker's {job} has no step {:?} with the rows that this run has; {advice}", step.name))
        })?;
        Ok(open())
    }
}

impl Steps for OwnJobs {
    fn of(&self, execution: &Execution) -> Result<Vec<JobStep>, BatchError> {
        let unknown = || BatchError::permanent(format!("run {} has no steps that are known here", execution.id));
        let plan = Arc::new(pinned_plan(execution).ok_or_else(unknown)?);
        let step = |step: &StepDefinition| {
            let pinned = Step { jobs: self.clone(), plan: plan.clone(), definition: step.clone() };
            JobStep { name: step.name.clone(), kind: StepKind::Partitioned(Arc::new(pinned)) }
        };
        Ok(plan.definition.steps.iter().map(step).collect())
    }

    /// A run that was only interrupted keeps its definition. One that has failed could never end without a mended one.
    fn is_mended_by(&self, earlier: &Execution, parameters: &serde_json::Value) -> bool {
        match (pinned_plan(earlier), Plan::deserialize(parameters)) {
            (Some(pinned), Ok(new)) => !earlier.resumable && new.definition.can_carry_on(&pinned.definition),
            // Format 1 pinned nothing for a `RowJob`.
            (pinned, new) => pinned.is_none() && new.is_ok(),
        }
    }
}

struct Step {
    jobs: OwnJobs,
    plan: Arc<Plan>,
    definition: StepDefinition,
}

#[async_trait]
impl PartitionedStep for Step {
    async fn partition(&self, _: &Execution, size: u32) -> Result<Vec<Share>, BatchError> {
        let (rows, parameters) = (self.definition.rows.as_ref(), self.plan.typed_values(&self.jobs.tenant));
        match rows.and_then(|rows| RowSource::of(&self.jobs.store, rows, &parameters)) {
            Some(source) => source
                .shares(size)
                .await
                .map_err(|error| BatchError::new(error.kind(), format!("step {:?}: {error}", self.definition.name))),
            None => Ok(vec![Share { ids: IdRange { first: 1, last: rows.map_or(1, |_| i64::MAX) }, items: 0 }]),
        }
    }

    fn needs(&self, execution: &Execution) -> Vec<String> {
        Vec::from_iter(self.definition.sql.is_none().then(|| execution.job.clone()))
    }

    fn stays_in_database(&self) -> bool {
        self.definition.sql.is_some()
    }

    async fn open(&self, execution: &Execution, partition: &Partition) -> Result<Box<dyn ChunkWork>, BatchError> {
        let OwnJobs { tenant, store, folder, .. } = self.jobs.clone();
        let run = Run {
            parameters: self.plan.typed_values(&tenant),
            date: self.plan.date,
            partition: partition.id,
            is_task: self.definition.rows.is_none(),
            fresh_share: Some(partition.share).filter(|_| execution.restart_of.is_none() && partition.epoch == 1),
            bookmark: partition.progress.tally.bookmark.clone(),
            store,
            tenant,
            folder,
        };
        let work = self.jobs.work(&execution.job, &self.definition)?.into();
        Ok(Box::new(Chunks { run: Arc::new(run), step: self.definition.clone(), work }))
    }
}
