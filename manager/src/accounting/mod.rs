//! The general ledger: its accounts and its journal.

mod journal;
pub mod routes;
mod service;

pub use journal::JournalEntry;
pub use service::*;
