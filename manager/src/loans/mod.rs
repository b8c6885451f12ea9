//! Single loans: reading them, and all that changes one.

mod application;
pub mod change;
mod charges;
mod clauses;
pub mod commands;
pub mod corrections;
mod details;
mod explain;
pub mod lists;
mod modification;
mod moving;
mod nights;
pub mod notes;
mod preview;
pub mod reschedules;
pub mod routes;
mod search;
pub mod service;
pub mod statement;
mod template;
mod tranches;
mod views;

pub use change::Change;
pub use preview::Preview;
pub use service::*;
