use std::path::PathBuf;
use std::sync::Arc;

use async_trait::async_trait;
use chrono::NaiveDate;
use dayend_batch::{BatchError, ChunkTransaction, Claim, PartitionId, Progress, Share, moment};
use dayend_jobs::Values;
use dayend_store::{SqlRow, SqlValue, Store, StoreError, Writer};

use super::errors::halting;
use super::path::PendingFile;
use crate::StepError;

/// What a step knows of the run that it is a part of.
pub struct Run {
    pub(super) store: Store,
    pub(super) tenant: String,
    pub(super) date: NaiveDate,
    pub(super) parameters: Values,
    pub(super) partition: PartitionId,
    pub(super) is_task: bool,
    /// The partition's keys and count, if they were found just now.
    pub(super) fresh_share: Option<Share>,
    /// The reader's, from the chunks that were committed before this partition was claimed.
    pub(super) bookmark: Option<String>,
    /// What paths are relative to.
    pub(super) folder: PathBuf,
}

impl Run {
    /// The parameter `date`.
    pub fn date(&self) -> NaiveDate {
        self.date
    }

    /// As named in the settings.
    pub fn tenant(&self) -> &str {
        &self.tenant
    }

    /// Each has a value: the one that was given, or its default.
    pub fn parameters(&self) -> &Values {
        &self.parameters
    }
}

/// The transaction of a chunk or a task. It begins with its first statement, and from then on nothing slow may be
/// called: a server rolls it back if it is idle for a lease.
pub struct Transaction {
    pub(super) run: Arc<Run>,
    pub(super) first_key: i64,
    /// It gets its name just before the commit.
    pub(super) file: Option<PendingFile>,
    writer: Option<Writer>,
}

impl Transaction {
    pub(super) fn new(run: Arc<Run>, first_key: i64) -> Self {
        Self { run, first_key, file: None, writer: None }
    }

    pub fn run(&self) -> &Run {
        &self.run
    }

    /// Runs a statement with a `?` for each value and a `:name` for any parameter. Returns how many rows it matched.
    pub async fn execute(&mut self, sql: &str, values: &[SqlValue]) -> Result<u64, StepError> {
        let run = self.run.clone();
        Ok(self.writer().await?.execute_own(sql, &run.parameters, values).await?)
    }

    /// The same for a query, whose rows go through `read`.
    pub async fn query<T>(
        &mut self,
        sql: &str,
        values: &[SqlValue],
        read: impl FnMut(&mut SqlRow) -> Result<T, StepError>,
    ) -> Result<Vec<T>, StepError> {
        let run = self.run.clone();
        Ok(self.writer().await?.query_own(sql, &run.parameters, values, read).await?)
    }

    pub(super) async fn writer(&mut self) -> Result<&mut Writer, StoreError> {
        let writer = self.take_writer().await?;
        Ok(self.writer.insert(writer))
    }

    async fn take_writer(&mut self) -> Result<Writer, StoreError> {
        match self.writer.take() {
            Some(writer) => Ok(writer),
            None if self.run.is_task => self.run.store.begin_task().await,
            None => self.run.store.begin_chunk().await,
        }
    }
}

#[async_trait]
impl ChunkTransaction for Transaction {
    async fn commit(mut self: Box<Self>, claim: Claim, progress: &Progress) -> Result<bool, BatchError> {
        let mut writer = self.take_writer().await?;
        if !writer.store_progress(claim, progress).await? {
            return Ok(false);
        }
        // The claim holds, so nobody has taken the file's parts away while they were read.
        if let Some(file) = self.file.take() {
            file.publish().await.map_err(halting)?;
            moment("after-publishing-file");
        }
        writer.commit().await?;
        Ok(true)
    }
}
