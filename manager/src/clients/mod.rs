//! Borrowers.

pub mod routes;
mod service;

pub use service::*;
