//! The lender's offices, and moving loans between them.

pub mod commands;
pub mod moving;
pub mod routes;
mod service;

pub use service::*;
