//! What is set aside for loan losses: the lender's percentages, what they come to, and the job that posts it.

pub mod commands;
mod criteria;
pub mod report;
pub mod routes;
mod service;

pub use service::post;
