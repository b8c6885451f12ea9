//! Single loans: reading them, and all that changes one.

mod application;
mod change;
mod charges;
pub mod commands;
pub mod corrections;
mod details;
mod explain;
mod nights;
pub mod routes;
mod search;
mod service;
mod views;

pub use service::*;
