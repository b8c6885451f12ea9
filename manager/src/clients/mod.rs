//! Borrowers, and the offices that they belong to.

pub mod routes;
mod service;

pub use service::*;
