//! The scheduled jobs, and the leader that starts them.

pub mod commands;
mod cron;
mod job_run;
pub mod leader;
pub mod routes;
mod service;
#[cfg(test)]
mod tests;
mod view;

pub use service::*;
