//! Investors who buy loans: their deals, their journals, and what a sale needs.

pub mod commands;
mod journal;
pub mod routes;
mod service;
mod setup;
mod views;

pub use service::Owner;
pub use setup::ensure_transfer_account;
