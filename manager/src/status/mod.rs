//! Whether the night is fine, for an operator and for Prometheus.

mod behind;
pub mod commands;
mod concerns;
mod gauges;
mod night;
pub mod routes;
mod service;
