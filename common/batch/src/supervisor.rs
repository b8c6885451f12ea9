//! Seeing a partitioned step through: publishing, polling, and taking work back from silent workers.

use std::time::Instant;

use crate::calls::Calls;
use crate::meters::{self, Lease};
use crate::{
    BatchError, Claim, ExecutionId, Launcher, Observer, Partition, PartitionId, PartitionMessage, Status, Tally,
    moment, trace,
};

impl Launcher {
    pub(crate) async fn supervise(
        &self,
        execution: ExecutionId,
        step: i32,
        needs: &[String],
        observer: &dyn Observer,
    ) -> Result<Tally, BatchError> {
        let (mut calls, mut had_workers) = (Calls::default(), true);
        let mut partitions = self.retry(|| self.limits.within_lease(self.repository.partitions(execution))).await?;
        partitions.retain(|partition| partition.id.step == step);
        loop {
            observer.progressed(&partitions);
            let Some(first_open) =
                partitions.iter().find(|partition| !partition.status.has_ended()).map(|open| open.id)
            else {
                return outcome(&partitions);
            };
            if self.take_back_from_the_silent(&partitions).await? {
                self.refresh(&mut partitions, first_open).await?;
                continue;
            }
            let waiting: Vec<_> =
                partitions.iter().filter(|p| p.status == Status::Waiting).map(Partition::claim).collect();
            if !waiting.is_empty() {
                let (slots, missing) = self.slots(needs).await?;
                if std::mem::replace(&mut had_workers, slots > 0) && slots == 0 {
                    observer.lacks_workers(&missing);
                }
                self.call_workers(&mut calls, &waiting, slots).await;
            }
            let _ = tokio::time::timeout(self.limits.poll_interval, self.partition_ended.notified()).await;
            self.refresh(&mut partitions, first_open).await?;
        }
    }

    /// Reads only what can have changed, so that a poll costs no more in a large book than in a small one.
    async fn refresh(&self, partitions: &mut [Partition], first_open: PartitionId) -> Result<(), BatchError> {
        for touched in self.retry(|| self.limits.within_lease(self.repository.touched_partitions(first_open))).await? {
            if let Ok(index) = partitions.binary_search_by_key(&touched.id.number, |known| known.id.number) {
                partitions[index] = touched;
            }
        }
        Ok(())
    }

    async fn take_back_from_the_silent(&self, partitions: &[Partition]) -> Result<bool, BatchError> {
        let mut any = false;
        for silent in partitions.iter().filter(|p| p.status == Status::Started && !p.is_being_worked_on()) {
            let owner = silent.owner.as_ref().map_or("", |owner| &owner.0);
            let cause = format!("its worker {owner} died or stopped responding");
            if self.retry(|| self.repository.fail_claim(silent.claim(), &cause)).await? {
                tracing::warn!(partition = silent.id.number, cause, "took a partition back");
                meters::takeovers(&self.tenant, Lease::Partition).increment(1);
                any = true;
            }
        }
        Ok(any)
    }

    /// Of the workers that have all it needs, and the needs that some worker lacks.
    async fn slots(&self, needs: &[String]) -> Result<(u32, Vec<String>), BatchError> {
        if self.local_slots > 0 {
            return Ok((self.local_slots, Vec::new()));
        }
        let workers = self.retry(|| self.limits.within_lease(self.repository.workers())).await?;
        let alive = || workers.iter().filter(|worker| worker.is_alive()).map(|worker| &worker.abilities);
        let missing = needs.iter().filter(|need| alive().any(|worker| !worker.has(need)));
        let slots = alive().filter(|worker| worker.include(needs)).map(|worker| worker.concurrency).sum();
        Ok((slots, missing.cloned().collect()))
    }

    /// A broker's outage delays a run, and never fails it.
    async fn call_workers(&self, calls: &mut Calls, waiting: &[Claim], slots: u32) {
        let due = calls.due(waiting, slots, self.limits.lease, Instant::now());
        if due.is_empty() {
            return;
        }
        let message = |partition| {
            PartitionMessage { tenant: self.tenant.clone(), partition, traceparent: trace::current_parent() }.encode()
        };
        moment("before-publishing");
        if self.channel.publish(&due.into_iter().map(message).collect::<Vec<_>>()).await.is_err() {
            calls.forget();
        }
        moment("after-publishing");
    }
}

fn outcome(partitions: &[Partition]) -> Result<Tally, BatchError> {
    let mut unfinished = partitions.iter().filter(|partition| partition.status != Status::Completed);
    let Some(first) = unfinished.next() else {
        return Ok(partitions.iter().map(|partition| &partition.progress.tally).sum());
    };
    let cause = first.error.as_deref().unwrap_or("it was stopped");
    let (count, all, number) = (unfinished.count() + 1, partitions.len(), first.id.number);
    Err(BatchError::permanent(format!("{count} of {all} partitions failed; partition {number}: {cause}")))
}
