//! What a serving manager does for a tenant unasked: stand for leader and, as the leader, finish interrupted runs.

use std::sync::Arc;
use std::time::Duration;

use dayend_batch::{Candidate, Owner};
use dayend_worker::process;
use tokio::sync::watch;
use tokio_util::sync::CancellationToken;
use tracing::Instrument;

use super::watcher::Watcher;
use super::{Crew, Progress, Tenant};

const LONGEST_PAUSE: Duration = Duration::from_secs(1);

/// Returns once it is stopped.
pub async fn look_after(tenant: &Tenant, crew: &Crew, stop: &CancellationToken) {
    let (is_leader, mut leading) = watch::channel(false);
    let (repository, limits) = (Arc::new(tenant.store.clone()), process::limits(&tenant.settings));
    let candidate = Candidate { repository, owner: Owner::for_this_process(), limits, is_leader };
    let standing = tokio::spawn(candidate.stand(stop.clone()).in_current_span());
    while !stop.is_cancelled() && leading.wait_for(|leads| *leads).await.is_ok() {
        recover(tenant, crew).await;
        stop.run_until_cancelled(tokio::time::sleep((limits.poll_interval * 4).min(LONGEST_PAUSE))).await;
    }
    let _ = standing.await;
}

async fn recover(tenant: &Tenant, crew: &Crew) {
    for job in tenant.jobs.all().into_iter().filter(|job| tenant.settings.loan_cob_enabled || !job.exclusive) {
        match crew.launcher(tenant).recover(job, &Watcher::new(&Log)).await {
            Ok(Some(run)) => {
                tracing::info!(run = run.id.0, status = run.status.name(), error = run.error, "recovery has ended")
            }
            Ok(None) => {}
            Err(error) => tracing::warn!(%error, "could not recover"),
        }
    }
}

struct Log;

impl Progress for Log {
    fn remark(&self, text: &str) {
        tracing::warn!("{text}");
    }
}
