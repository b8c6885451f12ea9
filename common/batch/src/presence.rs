//! A worker's heartbeat in one tenant's database, which also tells it whether that tenant can be served.

use std::sync::Arc;
use std::time::Duration;

use tokio::sync::watch;
use tokio_util::sync::CancellationToken;

use crate::{Abilities, JobRepository, Limits, Owner};

/// How long a message waits for the first heartbeat, and the pause after one that failed.
const MOMENT: Duration = Duration::from_secs(2);

/// Whether the database answers. That is unknown at first.
#[derive(Clone)]
pub(crate) struct Presence {
    reachable: watch::Sender<Option<bool>>,
    has_heartbeat: bool,
}

impl Presence {
    pub(crate) fn new(has_heartbeat: bool) -> Self {
        Self { reachable: watch::Sender::new((!has_heartbeat).then_some(true)), has_heartbeat }
    }

    pub(crate) async fn is_reachable(&self) -> bool {
        let mut reachable = self.reachable.subscribe();
        let known = tokio::time::timeout(MOMENT, reachable.wait_for(Option::is_some)).await;
        known.is_ok_and(|known| known.is_ok_and(|reachable| *reachable == Some(true)))
    }

    /// Keeps the tenant's messages from taking slots until the next heartbeat gets through.
    pub(crate) fn lost(&self) {
        self.reachable.send_replace(Some(!self.has_heartbeat));
    }

    pub(crate) async fn keep(
        self,
        owner: Owner,
        limits: Limits,
        repository: Arc<dyn JobRepository>,
        abilities: Abilities,
        finished: CancellationToken,
    ) {
        let beat = async || {
            repository.prepare().await?;
            limits.within_lease(repository.heartbeat(&owner, &abilities, limits.lease)).await
        };
        let beating = async {
            let mut was_reachable = None;
            loop {
                let result = beat().await;
                self.reachable.send_replace(Some(result.is_ok()));
                match &result {
                    _ if was_reachable.replace(result.is_ok()) == Some(result.is_ok()) => {}
                    Ok(()) => tracing::info!("serving the tenant"),
                    Err(error) => tracing::error!(%error, "cannot serve the tenant; trying on"),
                }
                tokio::time::sleep(if result.is_ok() { limits.heartbeat() } else { limits.heartbeat().min(MOMENT) })
                    .await;
            }
        };
        finished.run_until_cancelled(beating).await;
        if *self.reachable.borrow() == Some(true) {
            let _ = tokio::time::timeout(Limits::FAREWELL, repository.sign_off(&owner)).await;
        }
    }
}
