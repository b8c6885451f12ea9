//! Which tasks wait for a checker, and for whom.

pub mod commands;
pub mod conditions;
pub mod guards;
pub mod names;
pub mod routes;
mod service;
pub mod state;
pub mod tasks;

pub use service::*;
