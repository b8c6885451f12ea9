//! The business steps: their chain and their settings.

mod announced;
pub mod commands;
mod over_http;
pub mod routes;
mod service;

pub use service::*;
