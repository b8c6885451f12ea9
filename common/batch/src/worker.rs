use std::collections::HashMap;
use std::sync::Arc;

use tokio::sync::Notify;
use tokio::task::JoinSet;
use tokio_util::sync::CancellationToken;
use tracing::Instrument;

use crate::partition_run::PartitionRun;
use crate::{BatchError, Channel, Job, JobRepository, Limits, Owner, PartitionMessage, Status, retry};

/// What a worker needs to serve one tenant.
pub struct Assignment {
    pub repository: Arc<dyn JobRepository>,
    pub jobs: Vec<Arc<Job>>,
}

/// Claims partitions and runs them. It is the same inside a manager and in a process of its own.
pub struct Worker {
    pub tenants: HashMap<String, Assignment>,
    pub channel: Arc<dyn Channel>,
    pub owner: Owner,
    pub limits: Limits,
    /// Finish the current chunks, hand their partitions back, and return.
    pub stop: CancellationToken,
    pub partition_ended: Arc<Notify>,
}

impl Worker {
    /// Works on up to `concurrency` partitions at once, until it is stopped.
    pub async fn run(self, concurrency: usize) {
        let worker = Arc::new(self);
        let slots: JoinSet<()> = (0..concurrency).map(|_| worker.clone().serve()).collect();
        slots.join_all().await;
    }

    async fn serve(self: Arc<Self>) {
        while let Some(received) = self.stop.run_until_cancelled(self.channel.receive()).await {
            let handled = match received {
                Ok(message) => {
                    let (tenant, id) = (&message.tenant, message.partition);
                    let span = tracing::info_span!("partition", tenant, execution = id.execution.0, number = id.number);
                    self.handle(&message).instrument(span).await
                }
                Err(error) => Err(error),
            };
            // The manager publishes again whatever this leaves undone.
            if let Err(error) = handled {
                tracing::error!(%error, "could not take or return a partition");
                self.stop.run_until_cancelled(tokio::time::sleep(self.limits.poll_interval)).await;
            }
        }
    }

    async fn handle(&self, message: &PartitionMessage) -> Result<(), BatchError> {
        let unknown = || BatchError::lasting(format!("this worker does not know the tenant {:?}", message.tenant));
        let assignment = self.tenants.get(&message.tenant).ok_or_else(unknown)?;
        let (repository, limits) = (&assignment.repository, self.limits);
        let claimed = retry(limits.retry_limit, || repository.claim(message.partition, &self.owner, limits.lease));
        let Some(partition) = claimed.await? else {
            return Ok(());
        };
        let (claim, after_failure) = (partition.claim(), partition.status_after_failure());

        // Both are tasks of their own: a panic ends only this attempt, and neither can stall the other.
        let renewing = repository.clone();
        let lease = tokio::spawn(async move { limits.keep_lease(|| renewing.renew_claim(claim, limits.lease)).await });
        let run = PartitionRun { repository: repository.clone(), limits, stop: self.stop.clone() };
        let result = tokio::spawn(run.run(assignment.jobs.clone(), partition).in_current_span()).await;
        lease.abort();

        let (status, error) = match result.unwrap_or_else(|panic| Err(BatchError::lasting(panic))) {
            Ok(status) => (status, None),
            Err(error) => (after_failure, Some(error.to_string())),
        };
        match &error {
            Some(error) => tracing::warn!(error, "the partition failed"),
            None if status == Status::Completed => tracing::info!("completed"),
            None => tracing::info!("handed back"),
        }
        retry(limits.retry_limit, || repository.release(claim, status, error.as_deref())).await?;
        self.partition_ended.notify_one();
        Ok(())
    }
}
