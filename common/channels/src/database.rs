use std::sync::Arc;
use std::time::Duration;

use async_trait::async_trait;
use dayend_batch::{BatchError, Channel, Delivery, JobRepository, PartitionMessage};
use tokio::sync::{Mutex, mpsc, oneshot};
use tokio::task::JoinSet;

/// How many partitions one poll takes.
const BATCH: u32 = 8;

/// For workers without a broker. A waiting partition is its own message, and workers poll for it.
pub struct DatabaseChannel {
    found: Mutex<mpsc::Receiver<Delivery>>,
    /// One for each tenant, so that a slow database delays no other. They take turns at the channel.
    _pollers: JoinSet<()>,
}

impl DatabaseChannel {
    /// A manager, which only publishes, needs no tenants.
    pub fn new(tenants: Vec<(String, Arc<dyn JobRepository>)>, poll_interval: Duration) -> Self {
        let (sender, found) = mpsc::channel(1);
        let pollers =
            tenants.into_iter().map(|(tenant, repository)| poll(tenant, repository, poll_interval, sender.clone()));
        Self { found: Mutex::new(found), _pollers: pollers.collect() }
    }
}

async fn poll(tenant: String, repository: Arc<dyn JobRepository>, interval: Duration, found: mpsc::Sender<Delivery>) {
    let mut before = Vec::new();
    loop {
        // The worker's heartbeat reports a database that fails.
        let waiting = repository.waiting_partitions(BATCH).await.unwrap_or_default();
        for &partition in &waiting {
            let (acknowledge, acknowledged) = oneshot::channel::<()>();
            let body = PartitionMessage { tenant: tenant.clone(), partition, traceparent: None }.encode();
            if found.send(Delivery::polled(body, async { drop(acknowledge) })).await.is_err() {
                return;
            }
            let _ = acknowledged.await;
        }
        if waiting.is_empty() || waiting == before {
            tokio::time::sleep(interval).await;
        }
        before = waiting;
    }
}

#[async_trait]
impl Channel for DatabaseChannel {
    async fn publish(&self, _bodies: &[Vec<u8>]) -> Result<(), BatchError> {
        Ok(())
    }

    async fn receive(&self) -> Delivery {
        match self.found.lock().await.recv().await {
            Some(delivery) => delivery,
            None => std::future::pending().await,
        }
    }
}
