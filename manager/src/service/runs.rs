use anyhow::{Context, Result};
use dayend_batch::{Execution, ExecutionId, JobRepository, Partition, StepExecution, Tally};
use rust_decimal::Decimal;
use serde::Serialize;

use super::{Tenant, seconds};

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Run {
    #[serde(flatten)]
    pub execution: Execution,
    /// It counts as started, but its manager is gone.
    pub interrupted: bool,
    pub seconds: Option<Decimal>,
    pub loans: u64,
    pub tally: Tally,
}

#[derive(Debug, Serialize)]
pub struct RunDetails {
    #[serde(flatten)]
    pub run: Run,
    pub steps: Vec<StepExecution>,
    pub partitions: Vec<Partition>,
}

pub async fn list(tenant: &Tenant, limit: u32) -> Result<Vec<Run>> {
    let mut runs = Vec::new();
    for execution in tenant.store.executions(None, limit).await? {
        runs.push(details(tenant, execution).await?.run);
    }
    Ok(runs)
}

/// The given run, or the latest.
pub async fn show(tenant: &Tenant, id: Option<ExecutionId>) -> Result<RunDetails> {
    let execution = match id {
        Some(id) => tenant
            .store
            .execution(id)
            .await?
            .with_context(|| format!("there is no run {id}; `dayend runs` lists them"))?,
        None => tenant.store.executions(None, 1).await?.pop().context("nothing has run yet")?,
    };
    details(tenant, execution).await
}

async fn details(tenant: &Tenant, execution: Execution) -> Result<RunDetails> {
    let (steps, partitions) = (tenant.store.steps(execution.id).await?, tenant.store.partitions(execution.id).await?);
    let behind = steps.iter().map(|step| step.tally.behind).sum();
    let run = Run {
        interrupted: execution.is_orphaned(),
        seconds: execution.ended_at.and_then(|end| (end - execution.started_at).to_std().ok()).map(seconds),
        loans: partitions.iter().map(|partition| partition.share.items).sum(),
        tally: Tally { behind, ..partitions.iter().map(|partition| &partition.progress.tally).sum() },
        execution,
    };
    Ok(RunDetails { run, steps, partitions })
}
