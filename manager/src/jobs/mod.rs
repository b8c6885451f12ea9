//! The jobs, their schedules and runs, and the leader that starts them.

pub mod commands;
mod cron;
mod job_run;
pub mod leader;
mod restart;
pub mod routes;
mod service;
#[cfg(test)]
mod tests;
mod view;

pub use service::*;
