//! What the status says.

use chrono::{DateTime, Utc};
use dayend_store::{JobRun, JobSchedule, ScheduledJob};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::closing::runs::Run;
use crate::configuration::dates::Dates;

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
}

impl NightStatus {
    pub fn is_late(&self) -> bool {
        self.pending_since.is_some_and(|since| (self.now - since).num_minutes() >= self.deadline_minutes.into())
    }
}

/// A scheduled job with its latest run.
pub struct JobState {
    pub schedule: JobSchedule,
    pub latest: Option<JobRun>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Concern {
    pub kind: ConcernKind,
    pub severity: Severity,
    pub text: String,
    /// The short name of the job that has failed.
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
