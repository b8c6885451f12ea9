//! One claimed partition, chunk by chunk.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

use tokio_util::sync::CancellationToken;
use tracing::Instrument;

use crate::job::step_of;
use crate::{
    BatchError, ChunkWork, Claim, ErrorKind, IdRange, JobRepository, Limits, Partition, Progress, StagedChunk, Status,
    Steps, meters, moment, retry,
};

/// How often in a row a single item may change between being read and being written.
const CONFLICT_LIMIT: u32 = 100;

pub(crate) struct PartitionRun {
    pub(crate) tenant: String,
    pub(crate) repository: Arc<dyn JobRepository>,
    pub(crate) limits: Limits,
    pub(crate) stop: CancellationToken,
}

struct Opened {
    job: String,
    work: Box<dyn ChunkWork>,
    limits: Limits,
}

/// What to do with the next chunk.
enum Action {
    Process { limit: u32 },
    SetAside { cause: String },
}

impl PartitionRun {
    /// Returns the status to release the partition with. That does nothing if the claim is lost.
    pub(crate) async fn run(mut self, steps: Arc<dyn Steps>, partition: Partition) -> Result<Status, BatchError> {
        let Opened { job, work, limits } = retry(self.limits.retry_limit, || self.open(&*steps, &partition)).await?;
        self.limits = limits;
        let (claim, last) = (partition.claim(), partition.share.ids.last);
        let mut progress = partition.progress;
        let mut action = Action::Process { limit: self.limits.chunk_size };
        let mut conflicts = 0;
        while progress.checkpoint < last {
            if self.stop.is_cancelled() {
                return Ok(Status::Waiting);
            }
            let (started, span) = (Instant::now(), tracing::error_span!("chunk", after_id = progress.checkpoint));
            let result = self.commit_next(work.as_ref(), claim, &progress, last, &action).instrument(span).await;
            action = match (result, action) {
                (Ok(None), _) => return Ok(Status::Waiting),
                (Ok(Some(committed)), action) => {
                    conflicts = if committed.checkpoint > progress.checkpoint { 0 } else { conflicts + 1 };
                    meters::count_chunk(&self.tenant, &job, &progress.tally, &committed.tally, started.elapsed());
                    progress = committed;
                    self.after_commit(&action, conflicts)
                }
                // Halving finds the item that the database refuses in a few attempts.
                (Err(error), Action::Process { limit }) if error.kind == ErrorKind::Rejected => match limit {
                    1 => Action::SetAside { cause: error.to_string() },
                    _ => Action::Process { limit: limit / 2 },
                },
                (Err(error), _) => return Err(error),
            };
        }
        Ok(Status::Completed)
    }

    /// An item that is being changed all the time has the best chance in a chunk of its own.
    fn after_commit(&self, action: &Action, conflicts: u32) -> Action {
        match (action, conflicts) {
            (_, CONFLICT_LIMIT..) => {
                Action::SetAside { cause: format!("it changed during each of {conflicts} attempts") }
            }
            (Action::Process { limit }, 0) => {
                Action::Process { limit: limit.saturating_mul(2).min(self.limits.chunk_size) }
            }
            (Action::SetAside { .. }, 0) => Action::Process { limit: self.limits.chunk_size },
            _ => Action::Process { limit: 1 },
        }
    }

    async fn open(&self, steps: &dyn Steps, partition: &Partition) -> Result<Opened, BatchError> {
        let id = partition.id;
        let execution = self.repository.execution(id.execution).await?;
        let execution = execution.ok_or_else(|| BatchError::permanent(format!("there is no run {}", id.execution)))?;
        let lacking = || BatchError::permanent(format!("this worker cannot run step {} of {}", id.step, execution.job));
        let step = step_of(steps, &execution, id.step).ok_or_else(lacking)?;
        let work = step.open(&execution, partition).await?;
        Ok(Opened { job: execution.job, work, limits: self.limits.for_step(step.stays_in_database()) })
    }

    /// Returns the stored progress after one more commit, or nothing if the claim is lost.
    async fn commit_next(
        &self,
        work: &dyn ChunkWork,
        claim: Claim,
        before: &Progress,
        last: i64,
        action: &Action,
    ) -> Result<Option<Progress>, BatchError> {
        let ids = IdRange { first: before.checkpoint + 1, last };
        let tried = AtomicBool::new(false);
        let attempt = || async {
            // A commit may have landed although its connection failed.
            if tried.swap(true, Ordering::Relaxed) {
                let stored = self.stored_progress(claim).await?;
                if stored.as_ref().is_none_or(|stored| stored.commits != before.commits) {
                    return Ok(stored);
                }
            }
            let StagedChunk { checkpoint, mut tally, transaction } = match action {
                Action::Process { limit } => work.stage(ids, *limit).await?,
                Action::SetAside { cause } => work.stage_set_aside(ids, cause).await?,
            };
            tally += &before.tally;
            tally.bookmark = tally.bookmark.or_else(|| before.tally.bookmark.clone());
            let after = Progress { checkpoint, commits: before.commits + 1, tally };
            moment("writing-chunk");
            if transaction.commit(claim, &after).await? {
                moment("after-chunk");
                Ok(Some(after))
            } else {
                self.stored_progress(claim).await
            }
        };
        match work.retry_limit() {
            None => retry(self.limits.retry_limit, attempt).await,
            Some(limit) => retry(limit, attempt).await.map_err(|error| match error.is_temporary() {
                true => BatchError::new(ErrorKind::Halting, format!("{error}; the retry_limit of {limit} is used up")),
                false => error,
            }),
        }
    }

    async fn stored_progress(&self, claim: Claim) -> Result<Option<Progress>, BatchError> {
        let stored = self.repository.partition(claim.partition).await?;
        Ok(stored.filter(|p| p.status == Status::Started && p.epoch == claim.epoch).map(|p| p.progress))
    }
}
