//! The versions of the chain, settings, schedules, products, charges and policies.

pub mod commands;
pub mod routes;
mod service;
