//! The close of business as a batch job, and the worker that runs its partitions.

mod close;
mod jobs;
mod night;
pub mod process;
mod steps;
mod work;

pub use close::{ClosePlan, close_at_once, rehearse};
pub use jobs::{INLINE_JOB, Jobs};
pub use steps::{LoanSteps, built_in_steps};
pub use work::work;
