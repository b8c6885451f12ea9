//! A batch engine in which the database is the truth and a message only rings the bell.
//!
//! A [`Job`] is a list of steps. The [`Launcher`] runs it as an [`Execution`]: a normal step right there, a
//! partitioned one by storing id ranges and publishing them on a [`Channel`]. A [`Worker`] claims a [`Partition`]
//! and commits it chunk by chunk, each time under the epoch that its claim raised.

mod calls;
mod channel;
mod error;
mod execution;
mod job;
mod launcher;
mod leader;
mod limits;
mod message;
mod meters;
mod moment;
mod owner;
mod partition;
mod partition_run;
mod presence;
mod recovery;
mod repository;
mod retry;
mod roster;
mod supervisor;
mod tally;
mod trace;
mod worker;

pub use channel::{Channel, Delivery};
pub use error::{BatchError, ErrorKind};
pub use execution::{Execution, ExecutionId, NewExecution, Status, StepExecution};
pub use job::{ChunkTransaction, ChunkWork, Job, JobStep, PartitionedStep, StagedChunk, StepKind, Steps, Task};
pub use launcher::{Launcher, Observer, OnStop, Request};
pub use leader::Candidate;
pub use limits::Limits;
pub use message::PartitionMessage;
pub use meters::announce_meters;
#[doc(hidden)]
pub use moment::moment;
pub use owner::Owner;
pub use partition::{Claim, IdRange, Partition, PartitionId, Progress, Share};
pub use repository::{JobRepository, Past, Start};
pub use retry::retry;
pub use roster::{Abilities, ListedWorker, OwnStep, Roster};
pub use tally::{StepTally, Tally};
pub use worker::{Assignment, Worker};
