//! A tenant's own tables, and the codes that their columns choose from.

mod codes;
pub mod commands;
pub mod routes;
pub mod rows;
mod search;
mod service;
mod uses;
mod view;

pub use service::*;
