use std::collections::{HashMap, HashSet};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use tokio::sync::{Notify, OwnedSemaphorePermit, Semaphore};
use tokio_util::sync::CancellationToken;
use tokio_util::task::{AbortOnDropHandle, TaskTracker};
use tracing::Instrument;

use crate::job::step_of;
use crate::partition_run::PartitionRun;
use crate::presence::Presence;
use crate::{
    Abilities, BatchError, Channel, Claim, Delivery, ErrorKind, JobRepository, Limits, Owner, Partition, PartitionId,
    PartitionMessage, Status, Steps, meters, moment, retry, trace,
};

/// What a worker needs to serve one tenant.
#[derive(Clone)]
pub struct Assignment {
    pub repository: Arc<dyn JobRepository>,
    /// Of every job.
    pub steps: Arc<dyn Steps>,
}

/// Claims partitions and runs them. It is the same inside a manager and in a process of its own.
pub struct Worker {
    pub tenants: HashMap<String, Assignment>,
    pub channel: Arc<dyn Channel>,
    pub owner: Owner,
    pub limits: Limits,
    /// How many partitions it works on at once.
    pub concurrency: u32,
    /// What it puts on each tenant's roster. A worker inside a manager is on none.
    pub listed_as: Option<Abilities>,
    /// Finish the current chunks, hand their partitions back, and return.
    pub stop: CancellationToken,
    pub partition_ended: Arc<Notify>,
}

/// A worker's dealings with one tenant.
struct Service {
    worker: Arc<Worker>,
    tenant: String,
    assignment: Assignment,
    presence: Presence,
    held: Mutex<HashSet<PartitionId>>,
}

impl Worker {
    pub async fn run(self) {
        let (worker, partitions, heartbeats) = (Arc::new(self), TaskTracker::new(), TaskTracker::new());
        let (finished, mut services) = (CancellationToken::new(), HashMap::new());
        for (tenant, assignment) in &worker.tenants {
            let presence = Presence::new(worker.listed_as.is_some());
            if let Some(abilities) = worker.listed_as.clone() {
                let heartbeat = presence.clone().keep(
                    worker.owner.clone(),
                    worker.limits,
                    assignment.repository.clone(),
                    abilities,
                    finished.clone(),
                );
                heartbeats.spawn(heartbeat.instrument(tracing::error_span!("heartbeat", tenant)));
            }
            let service = Service {
                worker: worker.clone(),
                tenant: tenant.clone(),
                assignment: assignment.clone(),
                presence,
                held: Mutex::default(),
            };
            services.insert(tenant.clone(), Arc::new(service));
        }
        worker.stop.run_until_cancelled(worker.dispatch(&services, &partitions)).await;
        partitions.close();
        tokio::join!(partitions.wait(), worker.channel.close());
        finished.cancel();
        heartbeats.close();
        heartbeats.wait().await;
    }

    /// Asks for a message only when it could start on it at once.
    async fn dispatch(&self, services: &HashMap<String, Arc<Service>>, partitions: &TaskTracker) {
        let (slots, mut latest_traces) = (Arc::new(Semaphore::new(self.concurrency as usize)), HashMap::new());
        while let Ok(slot) = slots.clone().acquire_owned().await {
            let delivery = self.channel.receive().await;
            let addressed =
                PartitionMessage::decode(&delivery.body).and_then(|message| match services.get(&message.tenant) {
                    Some(service) => Ok((service.clone(), message)),
                    None => {
                        Err(BatchError::permanent(format!("this worker does not know the tenant {:?}", message.tenant)))
                    }
                });
            match addressed {
                Ok((service, PartitionMessage { tenant, partition: id, traceparent })) => {
                    let span =
                        tracing::error_span!("partition", tenant, execution = id.execution.0, partition = id.number);
                    // A partition from the database joins the trace that a message has brought for its run.
                    latest_traces.extend(traceparent.map(|parent| (tenant.clone(), (id.execution, parent))));
                    let of_its_run = latest_traces.get(&tenant).filter(|(run, _)| *run == id.execution);
                    trace::continue_from(&span, of_its_run.map(|(_, parent)| parent.clone()));
                    partitions.spawn(service.handle(id, delivery, slot).instrument(span));
                }
                Err(cause) => {
                    let parked = self.channel.park(&delivery.body).await.is_ok();
                    tracing::error!(
                        cause = cause.to_string(),
                        "{} a message",
                        if parked { "parked" } else { "dropped" }
                    );
                    delivery.acknowledge().await;
                }
            }
        }
    }
}

impl Service {
    /// The manager publishes again whatever this leaves undone.
    async fn handle(self: Arc<Self>, id: PartitionId, delivery: Delivery, slot: OwnedSemaphorePermit) {
        let held = || self.held.lock().unwrap_or_else(PoisonError::into_inner);
        if !held().insert(id) {
            return delivery.acknowledge().await;
        }
        let claimed = self.claim(id, Some(&*delivery.body).filter(|_| !delivery.is_polled)).await;
        let acknowledged = AbortOnDropHandle::new(tokio::spawn(delivery.acknowledge()));
        let result = match claimed {
            Some(partition) => Some((partition.claim(), self.work(partition).await)),
            None => None,
        };
        // Before the release, since the message that follows it may be for this worker again.
        held().remove(&id);
        drop(slot);
        if let Some((claim, result)) = result
            && let Err(error) = self.worker.limits.within_lease(self.release(claim, result)).await
        {
            tracing::error!(%error, "could not return the partition; its lease will run out");
        }
        let _ = tokio::time::timeout(Limits::FAREWELL, acknowledged).await;
    }

    async fn claim(&self, id: PartitionId, message: Option<&[u8]>) -> Option<Partition> {
        let Worker { owner, limits, .. } = &*self.worker;
        if !self.presence.is_reachable().await {
            return None;
        }
        moment("before-claiming");
        let claiming = retry(limits.retry_limit, || async {
            match self.is_able(id).await? {
                true => self.assignment.repository.claim(id, owner, limits.lease).await,
                false => self.pass_on(id, message).await.map(|()| None),
            }
        });
        let claimed = limits.within_lease(claiming).await.unwrap_or_else(|error| {
            tracing::warn!(%error, "could not claim the partition");
            self.presence.lost();
            None
        });
        claimed.inspect(|_| moment("after-claiming"))
    }

    async fn is_able(&self, id: PartitionId) -> Result<bool, BatchError> {
        let Some(abilities) = &self.worker.listed_as else { return Ok(true) };
        let Some(execution) = self.assignment.repository.execution(id.execution).await? else { return Ok(true) };
        Ok(step_of(&*self.assignment.steps, &execution, id.step)
            .is_some_and(|step| abilities.include(&step.needs(&execution))))
    }

    /// The pause keeps a message that nobody can take from racing round.
    async fn pass_on(&self, id: PartitionId, message: Option<&[u8]>) -> Result<(), BatchError> {
        tokio::time::sleep(self.worker.limits.poll_interval.min(Duration::from_secs(1))).await;
        if let Some(message) = message
            && self
                .assignment
                .repository
                .partition(id)
                .await?
                .is_some_and(|partition| partition.status == Status::Waiting)
        {
            let _ = self.worker.channel.publish(&[message.to_vec()]).await;
        }
        Ok(())
    }

    /// Both are tasks of their own: a panic ends only this attempt, and neither can stall the other.
    async fn work(&self, partition: Partition) -> Result<Status, BatchError> {
        let (Assignment { repository, steps }, limits) = (self.assignment.clone(), self.worker.limits);
        let lease = keep_claim(repository.clone(), partition.claim(), limits);
        let run = PartitionRun { tenant: self.tenant.clone(), repository, limits, stop: self.worker.stop.clone() }
            .run(steps, partition);
        let result = tokio::select! {
            result = AbortOnDropHandle::new(tokio::spawn(run.in_current_span())) => result,
            lost = AbortOnDropHandle::new(tokio::spawn(lease.in_current_span())) => lost.map(|()| Ok(Status::Waiting)),
        };
        result.unwrap_or_else(|panic| Err(BatchError::permanent(panic)))
    }

    async fn release(&self, claim: Claim, result: Result<Status, BatchError>) -> Result<(), BatchError> {
        let (repository, limit) = (&self.assignment.repository, self.worker.limits.retry_limit);
        moment("before-releasing");
        let was_held = match &result {
            Ok(status) => retry(limit, || repository.release(claim, *status)).await?,
            Err(error) if error.kind == ErrorKind::Halting => {
                let (run, error) = (claim.partition.execution, error.to_string());
                retry(limit, || repository.renew_claim(claim, self.worker.limits.lease)).await?
                    && retry(limit, || repository.end_execution(run, Status::Failed, false, Some(&error))).await?
            }
            Err(error) => {
                let error = error.to_string();
                retry(limit, || repository.fail_claim(claim, &error)).await?
            }
        };
        moment("after-releasing");
        let (outcome, said) = match result {
            _ if !was_held => ("lost", Ok("no longer this worker's")),
            Ok(Status::Completed) => ("completed", Ok("completed")),
            Ok(_) => ("handed_back", Ok("handed back")),
            Err(error) => ("failed", Err(error)),
        };
        meters::attempts(&self.tenant, outcome).increment(1);
        match said {
            Ok(text) => tracing::info!("{text}"),
            Err(error) => tracing::warn!(error = error.to_string(), "the partition failed"),
        }
        self.worker.partition_ended.notify_one();
        Ok(())
    }
}

/// Returns when the claim is lost, or when the database has been away for so long that other tenants need the slot.
async fn keep_claim(repository: Arc<dyn JobRepository>, claim: Claim, limits: Limits) {
    let mut renewed_at = Instant::now();
    while renewed_at.elapsed() < limits.patience() || repository.has_one_writer() {
        tokio::time::sleep(limits.heartbeat()).await;
        match limits.within_lease(repository.renew_claim(claim, limits.lease)).await {
            Ok(true) => renewed_at = Instant::now(),
            Ok(false) => return,
            Err(error) => tracing::warn!(%error, "could not renew the lease"),
        }
    }
}
