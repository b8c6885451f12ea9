use std::sync::Arc;
use std::time::Duration;

use tokio::sync::Notify;
use tokio_util::sync::CancellationToken;

use crate::{BatchError, Channel, Execution, Job, JobRepository, JobStep, Owner, Partition, Status, StepKind, retry};

#[derive(Debug, Clone, Copy)]
pub struct Limits {
    pub partition_size: u32,
    pub chunk_size: u32,
    pub lease: Duration,
    pub poll_interval: Duration,
    /// How often the same work is repeated after passing errors.
    pub retry_limit: u32,
}

impl Limits {
    /// A partition fails for good after this many failed claims.
    pub(crate) const PARTITION_ATTEMPTS: u32 = 3;

    /// Renews a lease until that is refused. It is renewed early enough for two attempts to fail.
    pub(crate) async fn keep_lease<F>(&self, renew: impl Fn() -> F)
    where
        F: Future<Output = Result<bool, BatchError>>,
    {
        loop {
            tokio::time::sleep(self.lease / 4).await;
            match renew().await {
                Ok(true) => {}
                Ok(false) => return,
                Err(error) => tracing::warn!(%error, "could not renew a lease"),
            }
        }
    }
}

/// Which instance of a job to run, and with what.
#[derive(Debug, Clone)]
pub struct Request {
    pub key: String,
    pub parameters: serde_json::Value,
}

/// Hears how a run is getting on.
pub trait Observer: Send + Sync {
    fn waiting_for(&self, _other: &Execution) {}

    fn started(&self, _execution: &Execution) {}

    fn progressed(&self, _partitions: &[Partition]) {}
}

impl Observer for () {}

/// The manager's side of the engine, for one tenant.
pub struct Launcher {
    pub tenant: String,
    pub repository: Arc<dyn JobRepository>,
    pub channel: Arc<dyn Channel>,
    pub owner: Owner,
    pub limits: Limits,
    /// Ends a run as STOPPED. The next start resumes it.
    pub stop: CancellationToken,
    /// Lets a worker in this process cut the wait for the next poll short.
    pub partition_ended: Arc<Notify>,
}

impl Launcher {
    /// Runs a job to its end, or resumes its interrupted execution. How it ended is in the result's status.
    pub async fn run(&self, job: &Job, request: &Request, observer: &dyn Observer) -> Result<Execution, BatchError> {
        let execution = self.take_turn(job, request, observer).await?;
        let id = execution.id;
        observer.started(&execution);
        // A task of its own: a renewal that is merely no longer polled could keep holding the only connection.
        let (repository, limits) = (self.repository.clone(), self.limits);
        let mut lease =
            tokio::spawn(async move { limits.keep_lease(|| repository.renew_execution(id, limits.lease)).await });
        let (status, error) = tokio::select! {
            result = self.run_steps(job, &execution, observer) => match result {
                Ok(()) => (Status::Completed, None),
                Err(error) => (Status::Failed, Some(error.to_string())),
            },
            () = self.stop.cancelled() => (Status::Stopped, None),
            _ = &mut lease => (Status::Failed, None),
        };
        lease.abort();
        self.retry(|| self.repository.end_execution(id, status, status == Status::Stopped, error.as_deref())).await?;
        let ended = self.retry(|| self.repository.execution(id)).await?;
        ended.ok_or_else(|| BatchError::lasting(format!("run {id} has vanished from the database")))
    }

    async fn run_steps(&self, job: &Job, execution: &Execution, observer: &dyn Observer) -> Result<(), BatchError> {
        let id = execution.id;
        let inherited = self.retry(|| self.repository.steps(id)).await?;
        for (position, JobStep { name, kind }) in (1..).zip(&job.steps) {
            let status = inherited.iter().find(|step| step.position == position).map(|step| step.status);
            if status == Some(Status::Completed) {
                continue;
            }
            if status.is_none() {
                let shares = match kind {
                    StepKind::Normal(_) => Vec::new(),
                    StepKind::Partitioned(step) => {
                        self.retry(|| step.partition(execution, self.limits.partition_size)).await?
                    }
                };
                if !self.retry(|| self.repository.start_step(id, position, name, &shares)).await? {
                    return Err(BatchError::lasting("another manager has ended this run"));
                }
            }
            let tally = match kind {
                StepKind::Normal(task) => self.retry(|| task.run(execution)).await?,
                StepKind::Partitioned(_) => self.supervise(id, position, observer).await?,
            };
            self.retry(|| self.repository.complete_step(id, position, &tally)).await?;
        }
        Ok(())
    }

    pub(crate) async fn retry<T, F>(&self, work: impl FnMut() -> F) -> Result<T, BatchError>
    where
        F: Future<Output = Result<T, BatchError>>,
    {
        retry(self.limits.retry_limit, work).await
    }
}
