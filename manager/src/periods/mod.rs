//! Accounting periods. Once one is closed, no entry is counted under any of its days.

pub mod commands;
pub mod routes;
mod service;
