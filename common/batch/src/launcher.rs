use std::sync::Arc;
use std::time::Duration;

use tokio::sync::Notify;
use tokio_util::sync::CancellationToken;
use tokio_util::task::AbortOnDropHandle;
use tracing::Instrument;

use crate::{
    BatchError, Channel, Execution, ExecutionId, Job, JobRepository, JobStep, Limits, Owner, Partition, Status,
    StepKind, moment, retry,
};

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

    /// Partitions wait, and no worker is alive, or none with these business steps or this job.
    fn lacks_workers(&self, _missing: &[String]) {}
}

impl Observer for () {}

/// The manager's side of the engine, for one tenant.
pub struct Launcher {
    pub tenant: String,
    pub repository: Arc<dyn JobRepository>,
    pub channel: Arc<dyn Channel>,
    pub owner: Owner,
    pub limits: Limits,
    pub stop: CancellationToken,
    pub on_stop: OnStop,
    /// How many partitions the workers in this process take at once. Without any, the roster says who works.
    pub local_slots: u32,
    /// Lets a worker in this process cut the wait for the next poll short.
    pub partition_ended: Arc<Notify>,
}

/// What becomes of a run when its manager is told to stop.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum OnStop {
    /// It ends as STOPPED, until someone starts the job again.
    EndRun,
    /// The next leader carries on with it.
    HandOver,
}

impl Launcher {
    /// Runs a job to its end, or resumes its interrupted execution. How it ended is in the result's status.
    /// For a key that runs once and has completed, it gives that execution.
    pub async fn run(&self, job: &Job, request: &Request, observer: &dyn Observer) -> Result<Execution, BatchError> {
        let execution = self.take_turn(job, request, observer).await?;
        if execution.status == Status::Completed {
            return Ok(execution);
        }
        self.see_through(job, execution, observer).await
    }

    // At this level the span labels every line, whatever the log's filter.
    #[tracing::instrument(name = "run", parent = None, level = "error", skip_all, fields(tenant = self.tenant, execution = execution.id.0, job = job.name))]
    pub(crate) async fn see_through(
        &self,
        job: &Job,
        execution: Execution,
        observer: &dyn Observer,
    ) -> Result<Execution, BatchError> {
        let id = execution.id;
        observer.started(&execution);
        // A task of its own: a renewal that is merely no longer polled could keep holding the only connection.
        let mut lease = AbortOnDropHandle::new(tokio::spawn(
            keep_lease(self.repository.clone(), id, self.limits).in_current_span(),
        ));
        let (status, error) = tokio::select! {
            result = self.run_steps(job, &execution, observer) => match result {
                Ok(()) => (Status::Completed, None),
                Err(error) => (Status::Failed, Some(error)),
            },
            () = self.stop.cancelled() => (Status::Stopped, None),
            _ = &mut lease => (Status::Failed, None),
        };
        drop(lease);
        moment("before-finishing");
        if status == Status::Stopped && self.on_stop == OnStop::HandOver {
            self.repository.renew_execution(id, Duration::ZERO).await?;
        } else {
            // An outage that outlasted the retries says nothing against the run, so recovery picks it up.
            let resumable = status == Status::Stopped || error.as_ref().is_some_and(BatchError::is_temporary);
            let error = error.map(|error| error.to_string());
            self.retry(|| self.repository.end_execution(id, status, resumable, error.as_deref())).await?;
        }
        moment("after-finishing");
        let ended = self.retry(|| self.repository.execution(id)).await?;
        let ended = ended.ok_or_else(|| BatchError::permanent(format!("run {id} has vanished from the database")))?;
        tracing::info!(key = ended.key, status = ended.status.name(), error = ended.error, "the run has ended");
        Ok(ended)
    }

    async fn run_steps(&self, job: &Job, execution: &Execution, observer: &dyn Observer) -> Result<(), BatchError> {
        let id = execution.id;
        let inherited = self.retry(|| self.repository.steps(id)).await?;
        for (position, JobStep { name, kind }) in (1..).zip(&job.steps.of(execution)?) {
            let status = inherited.iter().find(|step| step.position == position).map(|step| step.status);
            if status == Some(Status::Completed) {
                continue;
            }
            if status.is_none() {
                let shares = match kind {
                    StepKind::Normal(_) => Vec::new(),
                    StepKind::Partitioned(step) => {
                        let size = self.limits.for_step(step.stays_in_database()).partition_size;
                        self.retry(|| step.partition(execution, size)).await?
                    }
                };
                moment("before-storing-partitions");
                if !self.retry(|| self.repository.start_step(id, position, name, &shares)).await? {
                    return Err(BatchError::permanent("another manager has ended this run"));
                }
            }
            let tally = match kind {
                StepKind::Normal(task) => self.retry(|| task.run(execution)).await?,
                StepKind::Partitioned(step) => self.supervise(id, position, &step.needs(execution), observer).await?,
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

/// Returns when someone else has ended the execution.
async fn keep_lease(repository: Arc<dyn JobRepository>, id: ExecutionId, limits: Limits) {
    loop {
        tokio::time::sleep(limits.heartbeat()).await;
        match limits.within_lease(repository.renew_execution(id, limits.lease)).await {
            Ok(true) => {}
            Ok(false) => return,
            Err(error) => tracing::warn!(%error, "could not renew the run's lease"),
        }
    }
}
