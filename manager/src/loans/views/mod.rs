//! A loan in Apache Fineract's shapes.

pub mod account;
pub mod charges;
pub mod delinquency;
pub mod schedule;
pub mod shape;
pub mod summary;
pub mod tranches;
pub mod transactions;
pub mod variations;
