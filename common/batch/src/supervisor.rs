//! Seeing a partitioned step through: publishing, polling, and taking work back from silent workers.

use std::collections::HashMap;
use std::time::Instant;

use crate::{
    BatchError, ExecutionId, Launcher, Limits, Observer, Partition, PartitionId, PartitionMessage, Status, Tally,
};

impl Launcher {
    pub(crate) async fn supervise(
        &self,
        execution: ExecutionId,
        step: i32,
        observer: &dyn Observer,
    ) -> Result<Tally, BatchError> {
        let mut published = HashMap::new();
        loop {
            let mut partitions = self.retry(|| self.repository.partitions(execution)).await?;
            partitions.retain(|partition| partition.id.step == step);
            observer.progressed(&partitions);
            if partitions.iter().all(|partition| partition.status.has_ended()) {
                return outcome(&partitions);
            }
            for silent in partitions.iter().filter(|p| p.status == Status::Started && !p.is_being_worked_on()) {
                let owner = silent.owner.as_ref().map_or("", |owner| &owner.0);
                let cause = format!("its worker {owner} died or stopped responding");
                self.retry(|| self.repository.release(silent.claim(), silent.status_after_failure(), Some(&cause)))
                    .await?;
            }
            let messages = self.due_messages(&partitions, &mut published);
            if !messages.is_empty() {
                self.retry(|| self.channel.publish(&messages)).await?;
            }
            let _ = tokio::time::timeout(self.limits.poll_interval, self.partition_ended.notified()).await;
        }
    }

    /// A waiting partition is published once for each epoch, and again after ever longer pauses in case that
    /// message was lost.
    fn due_messages(
        &self,
        partitions: &[Partition],
        published: &mut HashMap<(PartitionId, i64), (Instant, u32)>,
    ) -> Vec<PartitionMessage> {
        let now = Instant::now();
        let mut messages = Vec::new();
        for partition in partitions.iter().filter(|partition| partition.status == Status::Waiting) {
            let (due, times) = published.entry((partition.id, partition.epoch)).or_insert((now, 0));
            if *due <= now {
                (*due, *times) = (now + self.limits.lease * (1 << (*times).min(5)), *times + 1);
                messages.push(PartitionMessage { tenant: self.tenant.clone(), partition: partition.id });
            }
        }
        messages
    }
}

impl Partition {
    pub(crate) fn status_after_failure(&self) -> Status {
        if self.failures + 1 < Limits::PARTITION_ATTEMPTS { Status::Waiting } else { Status::Failed }
    }
}

fn outcome(partitions: &[Partition]) -> Result<Tally, BatchError> {
    let mut unfinished = partitions.iter().filter(|partition| partition.status != Status::Completed);
    let Some(first) = unfinished.next() else {
        return Ok(partitions.iter().map(|partition| &partition.progress.tally).sum());
    };
    let cause = first.error.as_deref().unwrap_or("it was stopped");
    let (count, all, number) = (unfinished.count() + 1, partitions.len(), first.id.number);
    Err(BatchError::lasting(format!("{count} of {all} partitions failed; partition {number}: {cause}")))
}
