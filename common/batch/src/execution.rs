use std::fmt;

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use strum::{EnumString, IntoStaticStr};
use utoipa::ToSchema;

use crate::{Owner, Tally};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, ToSchema)]
pub struct ExecutionId(pub i64);

impl fmt::Display for ExecutionId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The state of an execution, a step or a partition.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema, EnumString, IntoStaticStr)]
#[serde(rename_all = "UPPERCASE")]
#[strum(serialize_all = "UPPERCASE")]
pub enum Status {
    /// A partition that no worker holds.
    Waiting,
    Started,
    Completed,
    Stopped,
    Failed,
    /// An execution that an operator has given up.
    Abandoned,
}

impl Status {
    pub fn name(self) -> &'static str {
        self.into()
    }

    pub fn has_ended(self) -> bool {
        !matches!(self, Self::Waiting | Self::Started)
    }
}

/// One attempt at a job instance, which is a job and its key.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Execution {
    pub id: ExecutionId,
    pub job: String,
    pub key: String,
    /// Pinned at the start, and kept by a restart.
    pub parameters: serde_json::Value,
    pub status: Status,
    pub owner: Owner,
    /// By the database's clock, when this was read.
    #[serde(skip)]
    pub lease_holds: bool,
    /// Whether it was cut short, so that the next start carries on where it ended.
    #[serde(skip)]
    pub resumable: bool,
    pub restart_of: Option<ExecutionId>,
    pub started_at: DateTime<Utc>,
    pub ended_at: Option<DateTime<Utc>>,
    pub error: Option<String>,
}

impl Execution {
    /// Whether it counts as running although its manager is gone.
    pub fn is_orphaned(&self) -> bool {
        self.status == Status::Started && (!self.lease_holds || self.owner.has_ended())
    }
}

#[derive(Debug, Clone)]
pub struct NewExecution<'a> {
    pub job: &'a str,
    pub key: &'a str,
    pub parameters: &'a serde_json::Value,
    /// Refuse to start while another execution of the job runs.
    pub exclusive: bool,
    /// Refuse to start afresh if the key has been run.
    pub runs_once: bool,
    /// Take over this execution's partitions with their ranges, checkpoints and tallies.
    pub restart_of: Option<ExecutionId>,
}

#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct StepExecution {
    pub position: i32,
    pub name: String,
    pub status: Status,
    pub tally: Tally,
    pub started_at: DateTime<Utc>,
    pub ended_at: Option<DateTime<Utc>>,
    pub error: Option<String>,
}
