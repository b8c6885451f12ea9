//! The general ledger: its accounts and its journal.

mod journal;
mod own_accounts;
pub mod routes;
mod service;

pub use journal::JournalEntry;
pub use own_accounts::{BETWEEN_OFFICES, OPENING_BALANCES, SUSPENSE, standard, with_code};
pub use service::*;
