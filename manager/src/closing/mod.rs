//! Closing the business day, and the runs that do it.

pub mod commands;
pub mod recovery;
pub mod rehearsal;
pub mod routes;
pub mod runs;
mod service;
pub mod summary;
pub mod unclosed;
mod watcher;

pub use service::*;
