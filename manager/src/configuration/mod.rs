//! What a tenant sets while it runs: the business date, switches and numbers.

pub mod commands;
pub mod dates;
pub mod routes;
pub mod schedules;
mod service;

pub use service::*;
