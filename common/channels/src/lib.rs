//! The ways in which a manager calls workers to a partition.

mod database;
mod in_process;

pub use database::DatabaseChannel;
pub use in_process::InProcessChannel;
