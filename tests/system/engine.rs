//! The batch engine, with a job that knows no loans.

use std::sync::{Arc, Mutex};

use async_trait::async_trait;
use dayend_batch::{
    BatchError, ChunkWork, ErrorKind, Execution, IdRange, Job, JobRepository, JobStep, Partition, PartitionedStep,
    Request, Share, StagedChunk, Status, StepKind, Tally,
};
use dayend_store::Store;

use crate::harness::{Book, InProcess};

/// Counts to 30 in three partitions. Each visit to id 15 takes the next of its errors.
#[derive(Clone)]
struct Counting {
    store: Store,
    errors: Arc<Mutex<Vec<ErrorKind>>>,
}

#[async_trait]
impl PartitionedStep for Counting {
    async fn partition(&self, _: &Execution, _: u32) -> Result<Vec<Share>, BatchError> {
        Ok([1, 11, 21].map(|first| Share { ids: IdRange { first, last: first + 9 }, items: 10 }).into())
    }

    async fn open(&self, _: &Execution, _: &Partition) -> Result<Box<dyn ChunkWork>, BatchError> {
        Ok(Box::new(self.clone()))
    }
}

#[async_trait]
impl ChunkWork for Counting {
    async fn stage(&self, ids: IdRange, _: u32) -> Result<StagedChunk, BatchError> {
        if let Some(kind) = (ids.first == 15).then(|| self.errors.lock().unwrap().pop()).flatten() {
            return Err(BatchError::new(kind, "the disk is on fire"));
        }
        let transaction = Box::new(self.store.begin().await?);
        Ok(StagedChunk { checkpoint: ids.first, tally: Tally { done: 1, ..Tally::default() }, transaction })
    }

    async fn stage_set_aside(&self, _: IdRange, _: &str) -> Result<StagedChunk, BatchError> {
        unreachable!("no item is rejected")
    }
}

/// How the run ended, and each partition's status, claims and count.
async fn count_with(book: &Book, errors: Vec<ErrorKind>) -> (Execution, Vec<(Status, i64, u64)>) {
    let store = book.store().await;
    let counting = Counting { store: store.clone(), errors: Arc::new(Mutex::new(errors)) };
    let steps = vec![JobStep { name: "count".into(), kind: StepKind::Partitioned(Arc::new(counting)) }];
    let job = Arc::new(Job { name: "COUNT".into(), exclusive: true, runs_once: false, steps: Arc::new(steps) });
    let request = Request { key: "30".into(), parameters: serde_json::json!({}) };
    let execution = InProcess::new(store.clone()).run(job, &request).await;
    let partitions = store.partitions(execution.id).await.unwrap();
    (execution, partitions.iter().map(|p| (p.status, p.epoch, p.progress.tally.done)).collect())
}

const DONE: (Status, i64, u64) = (Status::Completed, 1, 10);

on_each_database! {
    async fn temporary_errors_are_retried_in_place(book) {
        let (execution, partitions) = count_with(book, vec![ErrorKind::Temporary; 3]).await;
        assert_eq!((execution.status, partitions), (Status::Completed, vec![DONE; 3]));
    }

    async fn after_the_retry_limit_the_partition_starts_again_at_its_checkpoint(book) {
        let (execution, partitions) = count_with(book, vec![ErrorKind::Temporary; 4]).await;
        assert_eq!((execution.status, partitions), (Status::Completed, vec![DONE, (Status::Completed, 2, 10), DONE]));
    }

    async fn a_partition_that_keeps_failing_fails_the_job_after_the_others_have_finished(book) {
        let (execution, partitions) = count_with(book, vec![ErrorKind::Permanent; 100]).await;
        assert_eq!(execution.error.unwrap(), "1 of 3 partitions failed; partition 2: the disk is on fire");
        assert_eq!((execution.status, partitions), (Status::Failed, vec![DONE, (Status::Failed, 5, 4), DONE]));
    }
}
