//! Finishing the runs that a crash interrupted.

use dayend_store::CLOSE_JOB;

use crate::plumbing::{Crew, Log, Tenant};
use crate::runs::watcher::Watcher;

pub async fn recover(tenant: &Tenant, crew: &Crew) {
    for job in
        tenant.jobs.built_in().into_iter().filter(|job| tenant.settings.loan_cob_enabled || job.name != CLOSE_JOB)
    {
        match crew.launcher(tenant).recover(job, &Watcher::new(&Log)).await {
            Ok(Some(run)) => {
                tracing::info!(execution = run.id.0, "recovery has ended")
            }
            Ok(None) => {}
            Err(error) => tracing::warn!(%error, "could not recover"),
        }
    }
}
