//! Four eyes on a command: whether it waits, and its life as a change request.

mod carry_out;
pub mod command;
pub mod commands;
mod decide;
mod delegations;
pub mod differences;
pub mod duties;
mod effects;
mod file;
pub mod gate;
pub mod history;
pub mod hold;
mod long_task;
mod loosening;
mod mail;
pub mod request;
pub mod routes;
mod service;
pub mod subject;
mod target;

pub use service::*;
