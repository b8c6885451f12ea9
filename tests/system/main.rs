//! Tests against real databases and real processes. `tests/run` finds or starts the services.

#![allow(clippy::unwrap_used, clippy::expect_used)]

#[macro_use]
mod harness;

mod commands;
mod crashes;
mod engine;
mod file_forms;
mod import_loans;
mod import_payments;
mod real_book;
mod set_aside;
mod store;
mod verify;
