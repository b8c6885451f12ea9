use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Duration;

use async_trait::async_trait;
use dayend_batch::{BatchError, Channel, JobRepository, PartitionMessage};
use tokio::sync::Mutex;

/// How many partitions one poll takes from each tenant.
const BATCH: u32 = 8;

/// For workers without a broker. A waiting partition is its own message, and workers poll for it.
pub struct DatabaseChannel {
    tenants: Vec<(String, Arc<dyn JobRepository>)>,
    poll_interval: Duration,
    found: Mutex<VecDeque<PartitionMessage>>,
}

impl DatabaseChannel {
    pub fn new(tenants: Vec<(String, Arc<dyn JobRepository>)>, poll_interval: Duration) -> Self {
        Self { tenants, poll_interval, found: Mutex::default() }
    }
}

#[async_trait]
impl Channel for DatabaseChannel {
    async fn publish(&self, _messages: &[PartitionMessage]) -> Result<(), BatchError> {
        Ok(())
    }

    async fn receive(&self) -> Result<PartitionMessage, BatchError> {
        let mut found = self.found.lock().await;
        loop {
            if let Some(message) = found.pop_front() {
                return Ok(message);
            }
            for (tenant, repository) in &self.tenants {
                match repository.waiting_partitions(BATCH).await {
                    Ok(ids) => {
                        found.extend(
                            ids.into_iter().map(|partition| PartitionMessage { tenant: tenant.clone(), partition }),
                        );
                    }
                    Err(error) => tracing::warn!(tenant, %error, "could not look for partitions"),
                }
            }
            if found.is_empty() {
                tokio::time::sleep(self.poll_interval).await;
            }
        }
    }
}
