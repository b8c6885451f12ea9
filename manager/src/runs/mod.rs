//! The runs of any job, and the workers that do them.

mod service;
pub mod turn;
pub mod watcher;

pub use service::*;
