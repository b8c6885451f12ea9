//! Closing the business day.

pub mod commands;
pub mod recovery;
pub mod rehearsal;
pub mod routes;
mod service;
pub mod summary;
pub mod unclosed;

pub use service::*;
