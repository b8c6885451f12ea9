use chrono::{DateTime, TimeDelta, Utc};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::Seats;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Deadline {
    /// From the submission.
    pub seconds: u32,
    pub remind_every_seconds: Option<u32>,
    pub then: Expiry,
    /// For `escalate` and `reassign`.
    #[serde(default)]
    pub to: Vec<Seats>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub enum Expiry {
    /// Others may decide too, in place of the open stages.
    Escalate,
    /// Only those others may.
    Reassign,
    Reject,
    Expire,
    Approve,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Alarm {
    Reminder,
    /// Three quarters of the time have passed.
    Warning,
    Overdue,
}

impl Deadline {
    pub(crate) fn approves(&self) -> bool {
        self.then == Expiry::Approve
    }

    /// When each kind of alarm next rings after a moment, for a request that was submitted at `start`.
    pub fn alarms(&self, start: DateTime<Utc>, after: DateTime<Utc>) -> Vec<(DateTime<Utc>, Alarm)> {
        let (length, passed) = (i64::from(self.seconds) * 1_000, (after - start).num_milliseconds().max(0));
        let every = self.remind_every_seconds.map(|seconds| i64::from(seconds.max(1)) * 1_000);
        let reminder = every.map(|every| ((passed / every + 1) * every, Alarm::Reminder));
        let all = [(length / 4 * 3, Alarm::Warning), (length, Alarm::Overdue)].into_iter().chain(reminder);
        all.filter(|(ms, _)| *ms > passed).map(|(ms, alarm)| (start + TimeDelta::milliseconds(ms), alarm)).collect()
    }
}
