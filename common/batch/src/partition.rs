use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{ExecutionId, Owner, Status, Tally};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize, ToSchema)]
pub struct PartitionId {
    pub execution: ExecutionId,
    /// The position of its step in the job.
    pub step: i32,
    pub number: i32,
}

/// Item ids from `first` to `last`, both included.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct IdRange {
    pub first: i64,
    pub last: i64,
}

/// What a partition has to do.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Share {
    pub ids: IdRange,
    /// How many items the range held when it was cut.
    pub items: u64,
}

/// How far a partition has come. It is stored in the transaction of each chunk.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Progress {
    /// All items up to this id are dealt with.
    pub checkpoint: i64,
    pub commits: i64,
    pub tally: Tally,
}

#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Partition {
    #[serde(flatten)]
    pub id: PartitionId,
    #[serde(flatten)]
    pub share: Share,
    pub status: Status,
    pub owner: Option<Owner>,
    /// Rises with each claim. A write under an older epoch fails.
    pub epoch: i64,
    /// Claims that ended in an error or a lost lease, since the last commit.
    pub failures: u32,
    /// By the database's clock, when this was read.
    #[serde(skip)]
    pub lease_holds: bool,
    #[serde(flatten)]
    pub progress: Progress,
    pub error: Option<String>,
}

impl Partition {
    pub fn claim(&self) -> Claim {
        Claim { partition: self.id, epoch: self.epoch }
    }

    pub fn is_being_worked_on(&self) -> bool {
        self.status == Status::Started && self.lease_holds && !self.owner.as_ref().is_some_and(Owner::has_ended)
    }
}

/// The right to write for a partition, until someone raises its epoch.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct Claim {
    pub partition: PartitionId,
    pub epoch: i64,
}
