//! Who has changed what. Every write passes through here.

pub mod commands;
pub mod execute;
pub mod routes;
mod service;
