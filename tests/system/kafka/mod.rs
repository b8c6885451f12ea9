//! What is particular to Apache Kafka.

mod cluster;
mod groups;
mod logins;
