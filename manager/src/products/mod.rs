//! Loan products, and what they are built from. An update makes a new version, and the loans of the old one keep it.

pub mod accounts;
mod allocation;
mod buy_down;
pub mod charges;
pub mod commands;
mod delinquency;
pub mod form;
pub mod income;
pub mod limits;
pub mod losses;
pub mod options;
pub mod rescheduling;
pub mod routes;
mod service;
pub mod shape;
pub mod terms;
mod tranches;

pub use service::*;
