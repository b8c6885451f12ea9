//! Working days and holidays.

pub mod commands;
pub mod moving;
pub mod routes;
mod service;

pub use service::*;
