//! Starting a job: waiting for its turn, and picking up what a dead manager left.

use crate::meters::{self, Lease};
use crate::{BatchError, Execution, Job, Launcher, NewExecution, Observer, Partition, Past, Request, Start, Status};

impl Launcher {
    /// Ends the executions whose manager is gone, and sees an exclusive job's restart through.
    pub async fn recover(&self, job: &Job, observer: &dyn Observer) -> Result<Option<Execution>, BatchError> {
        if self.end_orphans(job).await?.is_some() {
            return Ok(None);
        }
        // One that an operator stopped stays stopped.
        let interrupted = match job.runs_once {
            true => self.repository.interrupted_executions(&job.name).await?.into_iter().next(),
            false => self.resumable(job).await?.filter(|latest| latest.status == Status::Failed),
        };
        let Some(interrupted) = interrupted else { return Ok(None) };
        match self.start_again(job, &interrupted).await? {
            Start::Started(execution) => self.see_through(job, execution, observer).await.map(Some),
            Start::Blocked(_) | Start::Superseded => Ok(None),
        }
    }

    /// Carries on where an execution that stopped or failed has ended.
    pub async fn restart(
        &self,
        job: &Job,
        earlier: &Execution,
        observer: &dyn Observer,
    ) -> Result<Execution, BatchError> {
        let start = self.wait_for_turn(observer, || async {
            match self.end_orphans(job).await? {
                Some(other) => Ok(Start::Blocked(other)),
                None => self.start_again(job, earlier).await,
            }
        });
        let superseded =
            || BatchError::permanent(format!("run {} has completed, or was restarted or abandoned", earlier.id));
        self.see_through(job, start.await?.ok_or_else(superseded)?, observer).await
    }

    pub(crate) async fn take_turn(
        &self,
        job: &Job,
        request: &Request,
        observer: &dyn Observer,
    ) -> Result<Execution, BatchError> {
        loop {
            if let Some(execution) = self.wait_for_turn(observer, || self.try_to_start(job, request)).await? {
                return Ok(execution);
            }
        }
    }

    /// Gives nothing if what was to be restarted is superseded.
    async fn wait_for_turn<F>(
        &self,
        observer: &dyn Observer,
        start: impl Fn() -> F,
    ) -> Result<Option<Execution>, BatchError>
    where
        F: Future<Output = Result<Start, BatchError>>,
    {
        let mut announced = None;
        loop {
            let other = match self.retry(&start).await? {
                // The owner is this one if an earlier attempt committed without saying so.
                Start::Blocked(other) if other.owner != self.owner => other,
                Start::Started(execution) | Start::Blocked(execution) => return Ok(Some(execution)),
                Start::Superseded => return Ok(None),
            };
            if announced.replace(other.id) != Some(other.id) {
                observer.waiting_for(&other);
            }
            if self.stop.run_until_cancelled(tokio::time::sleep(self.limits.poll_interval)).await.is_none() {
                return Err(BatchError::permanent(format!("stopped while waiting for run {}", other.id)));
            }
        }
    }

    async fn try_to_start(&self, job: &Job, request: &Request) -> Result<Start, BatchError> {
        if let Some(other) = self.end_orphans(job).await? {
            return Ok(Start::Blocked(other));
        }
        let earlier = match job.runs_once {
            true => self.only_run(job, &request.key).await?,
            false => self.resumable(job).await?.filter(|latest| latest.key == request.key),
        };
        match earlier {
            Some(completed) if completed.status == Status::Completed => Ok(Start::Started(completed)),
            Some(earlier) if job.steps.is_mended_by(&earlier, &request.parameters) => {
                self.start_again(job, &Execution { parameters: request.parameters.clone(), ..earlier }).await
            }
            Some(interrupted) => self.start_again(job, &interrupted).await,
            None => self.start(job.execution(&request.key, &request.parameters)).await,
        }
    }

    async fn only_run(&self, job: &Job, key: &str) -> Result<Option<Execution>, BatchError> {
        let cause = match self.repository.past(&job.name, key).await? {
            Past::NeverRun => return Ok(None),
            Past::Latest(latest) if latest.status != Status::Abandoned => return Ok(Some(latest)),
            Past::Latest(abandoned) => format!("its run {} was abandoned", abandoned.id),
            Past::Purged => "its history is purged".to_owned(),
        };
        let advice = "running it afresh would process rows twice; it runs again on the next business date";
        Err(BatchError::permanent(format!("{} has run for {key}, and {cause}; {advice}", job.name)))
    }

    async fn start_again(&self, job: &Job, earlier: &Execution) -> Result<Start, BatchError> {
        self.start(NewExecution { restart_of: Some(earlier.id), ..job.execution(&earlier.key, &earlier.parameters) })
            .await
    }

    async fn start(&self, new: NewExecution<'_>) -> Result<Start, BatchError> {
        self.repository.start_execution(&new, &self.owner, self.limits.lease).await
    }

    async fn resumable(&self, job: &Job) -> Result<Option<Execution>, BatchError> {
        let latest = if job.exclusive { self.repository.executions(Some(&job.name), 1).await?.pop() } else { None };
        Ok(latest.filter(|latest| latest.resumable))
    }

    /// Returns the execution that is still in the way of an exclusive job.
    async fn end_orphans(&self, job: &Job) -> Result<Option<Execution>, BatchError> {
        for running in self.repository.running_executions(&job.name).await? {
            let ended = running.is_orphaned() && self.end_orphan(&running).await?;
            if job.exclusive && !ended {
                return Ok(Some(running));
            }
        }
        Ok(None)
    }

    /// Workers that outlived their manager finish their partitions first.
    async fn end_orphan(&self, orphan: &Execution) -> Result<bool, BatchError> {
        if self.repository.partitions(orphan.id).await?.iter().any(Partition::is_being_worked_on) {
            return Ok(false);
        }
        let cause = format!("its manager {} died or stopped responding", orphan.owner);
        if self.repository.end_execution(orphan.id, Status::Failed, true, Some(&cause)).await? {
            meters::takeovers(&self.tenant, Lease::Run).increment(1);
        }
        Ok(true)
    }
}
