//! Choosing the one manager of a tenant that schedules and recovers.

use std::sync::Arc;
use std::time::Duration;

use tokio::sync::watch;
use tokio_util::sync::CancellationToken;

use crate::{BatchError, JobRepository, Limits, Owner};

/// Leading only saves duplicate effort. Whatever a leader does is also safe when two do it.
pub struct Candidate {
    pub repository: Arc<dyn JobRepository>,
    pub owner: Owner,
    pub limits: Limits,
    pub is_leader: watch::Sender<bool>,
}

impl Candidate {
    /// Stands until it is stopped, and then makes way.
    pub async fn stand(self, stop: CancellationToken) {
        let lease = self.limits.lease;
        let standing = async {
            loop {
                let leads = self.limits.within_lease(self.try_to_lead()).await.unwrap_or_else(|error| {
                    tracing::warn!(%error, "could not reach the leader lease");
                    false
                });
                if self.is_leader.send_replace(leads) != leads {
                    tracing::info!("{}", if leads { "leading" } else { "no longer leading" });
                }
                tokio::time::sleep(self.limits.heartbeat().min(Duration::from_secs(2))).await;
            }
        };
        stop.run_until_cancelled(standing).await;
        if self.is_leader.send_replace(false) {
            let resigning = self.repository.lead(&self.owner, &self.owner, Duration::ZERO);
            let _ = tokio::time::timeout(lease.min(Limits::FAREWELL), resigning).await;
        }
    }

    async fn try_to_lead(&self) -> Result<bool, BatchError> {
        self.repository.prepare().await?;
        match self.repository.leader().await? {
            Some(other) if other != self.owner && !other.has_ended() => Ok(false),
            holder => {
                self.repository.lead(&self.owner, holder.as_ref().unwrap_or(&self.owner), self.limits.lease).await
            }
        }
    }
}
