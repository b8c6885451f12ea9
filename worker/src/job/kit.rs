use std::collections::HashMap;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use dayend_batch::{Assignment, Limits, Owner, Worker};
use dayend_channels::InProcessChannel;
use dayend_jobs::Values;
use dayend_loans::BusinessDate;
use dayend_settings::DEFAULT_TENANT;
use dayend_store::{Page, SqlRow, Store, StoreOptions};
use tempfile::TempDir;
use tokio::runtime::Runtime;

use super::builder::Job;
use super::launch;
use super::pinned::OwnJobs;
use crate::StepError;

/// Small, so that a few rows make several partitions and chunks.
const LIMITS: Limits = Limits {
    partition_size: 8,
    chunk_size: 4,
    sql_sizes: (8, 4),
    lease: Duration::from_secs(30),
    poll_interval: Duration::from_millis(10),
    retry_limit: 3,
};

/// Runs jobs on the real engine, in a scratch folder with a new SQLite book. It is for a plain `#[test]`.
pub struct JobTest {
    store: Store,
    runtime: Runtime,
    folder: TempDir,
}

/// How a run has ended. The counts include those of the runs that it carried on.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct JobResult {
    pub read: u64,
    pub written: u64,
    /// Each row's key and error.
    pub skipped: Vec<(i64, String)>,
}

impl JobTest {
    /// The business date is 2026-01-01, so a job's `date` is 2025-12-31 unless it is given.
    pub fn new() -> Result<Self, StepError> {
        let (runtime, folder) = (Runtime::new()?, TempDir::new()?);
        let options =
            StoreOptions { connections: 4, today: "2026-01-01".parse::<BusinessDate>()?, lease: LIMITS.lease };
        let store = runtime.block_on(async {
            let store = Store::new(&format!("sqlite://{}", folder.path().join("dayend.db").display()), options)?;
            store.prepare().await.map(|()| store)
        })?;
        Ok(Self { store, runtime, folder })
    }

    /// The paths of a job's files are relative to it.
    pub fn folder(&self) -> &Path {
        self.folder.path()
    }

    /// Runs any number of statements.
    pub fn execute(&self, sql: &str) -> Result<(), StepError> {
        self.runtime.block_on(async {
            let mut writer = self.store.begin_task().await?;
            writer.run_script(sql, &Values::default()).await?;
            Ok(writer.commit().await?)
        })
    }

    /// The rows go through `read`.
    pub fn query<T>(
        &self,
        sql: &str,
        read: impl FnMut(&mut SqlRow) -> Result<T, StepError>,
    ) -> Result<Vec<T>, StepError> {
        self.runtime
            .block_on(async { Ok(self.store.begin_task().await?.query_own(sql, &Values::default(), &[], read).await?) })
    }

    /// Runs a job to its end, or carries it on. If it is refused or fails, that is the error.
    pub fn run(&self, job: &Job, parameters: &[(&str, &str)]) -> Result<JobResult, StepError> {
        job.check()?;
        let (tenant, store) = (DEFAULT_TENANT.to_owned(), self.store.clone());
        let jobs =
            OwnJobs { tenant: tenant.clone(), store, in_rust: [job.clone()].into(), folder: self.folder().into() };
        let assignment = Assignment { repository: Arc::new(self.store.clone()), steps: Arc::new(jobs.clone()) };
        let worker = Worker {
            tenants: HashMap::from([(tenant, assignment)]),
            channel: Arc::new(InProcessChannel::default()),
            owner: Owner::for_this_process(),
            limits: LIMITS,
            concurrency: 2,
            listed_as: None,
            stop: Default::default(),
            partition_ended: Arc::default(),
        };
        let given = Vec::from_iter(parameters.iter().map(|&(name, value)| (name.to_owned(), value.to_owned())));
        self.runtime.block_on(async {
            let launch::Ended { execution, tally, .. } = launch::run(&jobs, job, &given, worker, true).await?;
            if let Some(error) = execution.error {
                return Err(error.into());
            }
            let skipped = self.store.skipped_rows(execution.id, Page::ALL).await?;
            let skipped = skipped.into_iter().map(|row| (row.key, row.error)).collect();
            Ok(JobResult { read: tally.done + tally.set_aside, written: tally.written, skipped })
        })
    }
}

impl Drop for JobTest {
    fn drop(&mut self) {
        self.runtime.block_on(self.store.close());
    }
}
