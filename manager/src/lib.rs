//! The `dayend` command. Each folder is one of the lender's nouns, with its service, its routes and its commands.
//! `plumbing` lies below them all, and `server` and `program` above.
//!
//! It is a library only so that Cargo can start on it while the crates below are being optimized. It has no interface.

mod access;
mod accounting;
mod approvals;
mod audit;
mod calendar;
mod clients;
mod closing;
mod configuration;
mod currencies;
mod datatables;
mod events;
mod imports;
mod investors;
mod jobs;
mod loans;
mod offices;
mod own_jobs;
mod payment_types;
mod periods;
mod plumbing;
mod policies;
mod products;
mod program;
mod provisions;
mod reports;
mod runs;
mod server;
mod status;
mod steps;
mod suspense;
mod users;
mod versions;

#[doc(hidden)]
pub use program::run;
