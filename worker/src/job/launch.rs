//! Running a job without a manager, with a worker in the same process.

use std::sync::Arc;

use dayend_batch::{BatchError, Execution, JobRepository, Launcher, OnStop, Tally, Worker};
use dayend_jobs::Plan;

use super::builder::Job;
use super::pinned::{OwnJobs, request_for};

pub(crate) struct Ended {
    pub(crate) execution: Execution,
    pub(crate) tally: Tally,
    pub(crate) had_completed: bool,
}

/// `worker` serves the tenant of `jobs`. Unless it `is_alone`, those behind its channel help.
pub(crate) async fn run(
    jobs: &OwnJobs,
    job: &Job,
    given: &[(String, String)],
    mut worker: Worker,
    is_alone: bool,
) -> Result<Ended, BatchError> {
    let (store, name) = (&jobs.store, &job.definition.name);
    let cob_date = (store.business_date().await? - 1).calendar();
    let plan = Plan::new(&job.definition, given, cob_date).map_err(BatchError::permanent)?;
    jobs.check(&plan).await?;
    let launcher = Launcher {
        tenant: jobs.tenant.clone(),
        repository: Arc::new(store.clone()),
        channel: worker.channel.clone(),
        owner: worker.owner.clone(),
        limits: worker.limits,
        stop: worker.stop.clone(),
        on_stop: OnStop::EndRun,
        local_slots: if is_alone { worker.concurrency } else { 0 },
        partition_ended: worker.partition_ended.clone(),
    };
    let request = request_for(&plan)?;
    worker.stop = launcher.stop.child_token();
    let (dismissal, working) = (worker.stop.clone(), tokio::spawn(worker.run()));
    let execution = launcher.run(&jobs.job(name), &request, &()).await;
    dismissal.cancel();
    working.await.map_err(BatchError::permanent)?;
    let execution = execution?;
    let tally = store.partitions(execution.id).await?.iter().map(|partition| &partition.progress.tally).sum();
    Ok(Ended { had_completed: execution.owner != launcher.owner, execution, tally })
}
