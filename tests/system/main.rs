//! Tests against real databases and real processes. `tests/run` finds or starts the services.

#![allow(clippy::unwrap_used, clippy::expect_used)]

#[macro_use]
mod harness;

mod api;
mod approvals;
mod catching_up;
mod channels;
mod commands;
mod crashes;
mod databases;
mod deployments;
mod engine;
mod extensions;
mod faults;
mod full_mix;
mod imports;
mod kafka;
mod ledger;
mod monitoring;
mod offices;
mod outside;
mod own_jobs;
mod rabbitmq;
mod recovery;
mod releases;
mod set_aside;
mod store;
mod tenants;
mod tutorial;
mod verify;
mod workers;
