//! The ways in which a manager calls workers to a partition.

mod activemq;
mod address;
mod broker;
mod database;
mod in_process;
mod kafka;
mod rabbitmq;

pub use broker::BrokerChannel;
pub use database::DatabaseChannel;
pub use in_process::InProcessChannel;
