//! The ways in which a manager calls workers to a partition, and in which dayend calls other systems.

mod activemq;
mod address;
mod broker;
mod database;
mod in_process;
mod kafka;
mod rabbitmq;
mod webhook;

pub use broker::{BrokerChannel, Letter};
pub use database::DatabaseChannel;
pub use in_process::InProcessChannel;
pub use webhook::{Webhook, choose_tls_provider};
