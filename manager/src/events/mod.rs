//! What other systems are told.

pub mod commands;
pub mod routes;
mod service;

pub use service::*;
