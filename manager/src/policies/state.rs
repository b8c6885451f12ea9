//! Where a change request stands.

use dayend_store::CommandResult;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema, strum::IntoStaticStr)]
#[strum(serialize_all = "camelCase")]
#[serde(rename_all = "camelCase")]
pub enum State {
    Draft,
    Pending,
    PartiallyApproved,
    Approved,
    Rejected,
    Cancelled,
    Expired,
    Failed,
}

impl State {
    pub fn name(self) -> &'static str {
        self.into()
    }

    /// Whether it waits for checkers.
    pub fn is_open(self) -> bool {
        matches!(self, Self::Pending | Self::PartiallyApproved)
    }

    pub fn result(self) -> CommandResult {
        match self {
            Self::Draft | Self::Pending | Self::PartiallyApproved => CommandResult::Waiting,
            Self::Approved => CommandResult::Done,
            Self::Rejected | Self::Cancelled | Self::Expired => CommandResult::Rejected,
            Self::Failed => CommandResult::Failed,
        }
    }
}
