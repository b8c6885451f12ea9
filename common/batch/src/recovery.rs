//! Starting a job: waiting for its turn, and picking up what a dead manager left.

use crate::{BatchError, Execution, Job, Launcher, NewExecution, Observer, Partition, Request, Start, Status};

impl Launcher {
    pub(crate) async fn take_turn(
        &self,
        job: &Job,
        request: &Request,
        observer: &dyn Observer,
    ) -> Result<Execution, BatchError> {
        let mut announced = None;
        loop {
            let other = match self.retry(|| self.try_to_start(job, request)).await? {
                // The owner is this one if an earlier attempt committed without saying so.
                Start::Blocked(other) if other.owner != self.owner => other,
                Start::Started(execution) | Start::Blocked(execution) => return Ok(execution),
            };
            if announced.replace(other.id) != Some(other.id) {
                observer.waiting_for(&other);
            }
            if self.stop.run_until_cancelled(tokio::time::sleep(self.limits.poll_interval)).await.is_none() {
                return Err(BatchError::lasting(format!("stopped while waiting for run {}", other.id)));
            }
        }
    }

    async fn try_to_start(&self, job: &Job, request: &Request) -> Result<Start, BatchError> {
        for running in self.repository.running_executions(job.name).await? {
            let ended = running.is_orphaned() && self.end_orphan(&running).await?;
            if job.exclusive && !ended {
                return Ok(Start::Blocked(running));
            }
        }
        let latest = if job.exclusive { self.repository.executions(Some(job.name), 1).await?.pop() } else { None };
        let interrupted = latest.filter(|latest| latest.resumable && latest.key == request.key);
        let new = NewExecution {
            job: job.name,
            key: &request.key,
            parameters: interrupted.as_ref().map_or(&request.parameters, |earlier| &earlier.parameters),
            exclusive: job.exclusive,
            restart_of: interrupted.as_ref().map(|earlier| earlier.id),
        };
        self.repository.start_execution(&new, &self.owner, self.limits.lease).await
    }

    /// Workers that outlived their manager finish their partitions first.
    async fn end_orphan(&self, orphan: &Execution) -> Result<bool, BatchError> {
        if self.repository.partitions(orphan.id).await?.iter().any(Partition::is_being_worked_on) {
            return Ok(false);
        }
        let cause = format!("its manager {} died or stopped responding", orphan.owner);
        self.repository.end_execution(orphan.id, Status::Failed, true, Some(&cause)).await?;
        Ok(true)
    }
}
