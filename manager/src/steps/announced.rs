//! The steps that a lender's own workers say they have.

use std::collections::BTreeMap;

use dayend_batch::{OwnStep, Roster};

use crate::plumbing::{Result, Tenant};

pub async fn announced(tenant: &Tenant) -> Result<BTreeMap<String, OwnStep>> {
    let mut workers = tenant.store.workers().await?;
    // The latest word counts.
    workers.sort_by_key(|worker| worker.last_heartbeat);
    Ok(workers
        .into_iter()
        .flat_map(|worker| worker.abilities.own_steps)
        .map(|step| (step.name.clone(), step))
        .collect())
}
