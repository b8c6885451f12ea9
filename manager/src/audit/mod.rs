//! Who has changed what. Every write passes through here.

pub mod commands;
pub mod execute;
pub mod refusals;
pub mod routes;
mod search;
mod service;
