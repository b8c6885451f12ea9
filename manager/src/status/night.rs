//! What the status says.

use chrono::{DateTime, Utc};
use dayend_batch::Status;
use dayend_store::{JobRun, JobSchedule, ScheduledJob};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::configuration::dates::Dates;
use crate::runs::{RowCounts, Run};

pub const NIGHTLY_JOBS: [ScheduledJob; 2] = [ScheduledJob::Close, ScheduledJob::Night];

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct NightStatus {
    #[serde(flatten)]
    pub dates: Dates,
    pub time_zone: String,
    pub now: DateTime<Utc>,
    /// When an active schedule closes next.
    pub next_close_at: Option<DateTime<Utc>>,
    /// The latest close of the whole book.
    pub run: Option<Run>,
    pub last_completed: Option<Run>,
    /// Since when a close has been due or under way without completing.
    pub pending_since: Option<DateTime<Utc>>,
    pub deadline_minutes: u32,
    /// Open loans that are neither closed nor set aside. Nothing during a close, or until a large book is counted.
    pub loans_behind: Option<u64>,
    pub loans_set_aside: u64,
    pub partitions_waiting: u64,
    pub partitions_started: u64,
    /// Nothing if the manager does the work itself.
    pub workers_alive: Option<u32>,
    /// When the oldest event that waits for its destination was raised.
    pub events_waiting_since: Option<DateTime<Utc>>,
    /// The worst first.
    pub concerns: Vec<Concern>,
    /// Each that may run.
    #[serde(default)]
    pub jobs: Vec<JobHealth>,
}

impl NightStatus {
    pub fn is_late(&self) -> bool {
        self.pending_since.is_some_and(|since| (self.now - since).num_minutes() >= self.deadline_minutes.into())
    }
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct JobHealth {
    /// Its short name.
    pub job: String,
    /// Whether its latest start has not completed, and nothing carries it on.
    pub failed: bool,
    pub running_since: Option<DateTime<Utc>>,
    /// Of the latest run of a lender's own job.
    pub rows: Option<RowCounts>,
}

/// A job with the latest entry of its history.
pub struct JobState {
    pub schedule: JobSchedule,
    pub latest: Option<JobRun>,
    /// The latest of a lender's own job.
    pub run: Option<Run>,
}

impl JobState {
    /// `close` is the latest. A run that has started since the entry says more than that does.
    pub fn failure<'a>(&'a self, close: Option<&Run>) -> Option<&'a str> {
        let is_newer =
            |run: &&Run| self.latest.as_ref().is_none_or(|entry| run.execution.started_at >= entry.started_at);
        match self.run.as_ref().filter(is_newer).map(|run| &run.execution) {
            Some(run) if run.status == Status::Failed => run.error.as_deref(),
            Some(run) => (run.status == Status::Stopped).then_some("it was stopped"),
            None if self.schedule.job.closes() && close.filter(is_newer).is_some() => None,
            None => self.latest.as_ref()?.error.as_deref(),
        }
    }

    pub fn health(&self, close: Option<&Run>) -> JobHealth {
        let entry = self.latest.as_ref().filter(|entry| entry.ended_at.is_none()).map(|entry| entry.started_at);
        let run = self.run.as_ref().map(|run| &run.execution).filter(|run| run.status == Status::Started);
        JobHealth {
            job: self.schedule.short_name.clone(),
            failed: self.failure(close).is_some(),
            running_since: entry.or(run.map(|run| run.started_at)),
            rows: self.run.as_ref().and_then(|run| run.rows),
        }
    }
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Concern {
    pub kind: ConcernKind,
    pub severity: Severity,
    pub text: String,
    /// The short name of the job that it is about.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub job: Option<String>,
}

/// Later releases may add kinds.
#[derive(Debug, Clone, Copy, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub enum ConcernKind {
    RunFailed,
    RunStopped,
    RunInterrupted,
    NoWorker,
    JobFailed,
    Late,
    SetAside,
    Behind,
    EventsLate,
    SchedulerPaused,
    NotScheduled,
    CloseDisabled,
    RowsSkipped,
    FollowsNoJob,
    StepMissing,
    #[serde(other)]
    Other,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub enum Severity {
    Error,
    Warning,
    Note,
}
