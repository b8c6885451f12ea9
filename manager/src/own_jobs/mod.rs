//! A lender's own jobs, in SQL or in Rust: starting one, following another job, and recovering.

pub mod following;
mod launch;
pub mod recovery;
mod service;

pub use launch::Launch;
pub use service::*;
