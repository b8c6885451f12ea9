//! What a process tells the tools that watch it: logs, traces, metrics and its health.

mod endpoint;
mod gauges;
mod health;
mod telemetry;

pub use endpoint::{Monitor, MonitorFlags};
pub use gauges::Gauges;
pub use health::{Watched, health_routes};
pub use telemetry::Telemetry;

#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct MonitorError(String);
