//! The ways in which a manager calls workers to a partition, and in which dayend calls other systems.

#[cfg(feature = "brokers")]
mod activemq;
#[cfg(feature = "brokers")]
mod address;
mod broker;
mod database;
mod fallback;
mod in_process;
#[cfg(feature = "brokers")]
mod kafka;
mod meters;
#[cfg(feature = "brokers")]
mod rabbitmq;
mod transport;
mod webhook;

pub use broker::BrokerChannel;
pub use database::DatabaseChannel;
pub use fallback::FallbackChannel;
pub use in_process::InProcessChannel;
pub use transport::Letter;
pub use webhook::{Webhook, choose_tls_provider};
