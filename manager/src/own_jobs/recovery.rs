//! Finishing the runs that a crash interrupted. Each has pinned all that it needs.

use std::collections::HashMap;
use std::sync::Arc;

use dayend_batch::{Execution, Status};
use dayend_worker::internal::pinned_plan;
use tokio::task::JoinHandle;
use tracing::Instrument;

use super::launch::ensure_reachable;
use crate::configuration::schedules;
use crate::plumbing::{Host, Log, Result, Tenant};
use crate::runs::watcher::Watcher;

/// A task for each job, so that one that waits for its workers holds no other up.
#[derive(Default)]
pub struct Recoveries(HashMap<String, JoinHandle<()>>);

impl Recoveries {
    pub async fn start_missing(&mut self, host: &Arc<Host>, tenant: &Arc<Tenant>) -> Result<()> {
        self.0.retain(|_, task| !task.is_finished());
        let can_go_on =
            |run: &Execution| pinned_plan(run).is_some_and(|plan| ensure_reachable(tenant, &plan.definition).is_ok());
        for run in tenant.store.unfinished_own_executions().await? {
            if (run.status == Status::Started && !run.is_orphaned())
                || self.0.contains_key(&run.job)
                || !can_go_on(&run)
            {
                continue;
            }
            // Whoever takes that entry of its history over carries the run on.
            if schedules::all(tenant).await?.iter().any(|job| job.short_name == run.job && job.owner.is_some()) {
                continue;
            }
            let recovering = recover(host.clone(), tenant.clone(), run.job.clone()).in_current_span();
            self.0.insert(run.job, host.tasks.spawn(recovering));
        }
        Ok(())
    }
}

async fn recover(host: Arc<Host>, tenant: Arc<Tenant>, job: String) {
    let recovery = async {
        let launcher = host.night_crew().await?.launcher(&tenant);
        Result::<_>::Ok(launcher.recover(&tenant.jobs.own.job(&job), &Watcher::new(&Log)).await?)
    };
    if let Err(error) = recovery.await {
        tracing::warn!(%error, job, "could not recover");
    }
}
