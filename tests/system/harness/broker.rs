use std::sync::atomic::{AtomicU32, Ordering};
use std::time::Duration;

use dayend_batch::Channel;
use dayend_channels::BrokerChannel;

use super::{OwnServer, free_port, wait_for};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Protocol {
    Amqp,
    Kafka,
    ActiveMq,
}

/// A broker of the test's own, or the one that a variable names.
pub struct Broker {
    pub url: String,
    pub own: Option<OwnServer>,
}

impl Protocol {
    /// Not started yet.
    pub fn server(self) -> Option<OwnServer> {
        Some(match self {
            Self::Amqp => {
                OwnServer::new("rabbitmq", "DAYEND_TEST_RABBITMQ_SERVER")?.with(free_port()).with(free_port())
            }
            Self::Kafka => OwnServer::new("kafka", "DAYEND_TEST_KAFKA_JARS")?.with(free_port()),
            Self::ActiveMq => OwnServer::new("activemq", "DAYEND_TEST_ACTIVEMQ_JARS")?,
        })
    }

    pub fn url(self, port: u16) -> String {
        match self {
            Self::Amqp => format!("amqp://dayend:p%40ss@127.0.0.1:{port}"),
            Self::Kafka => format!("kafka://127.0.0.1:{port}"),
            Self::ActiveMq => format!("activemq://dayend:p%40ss@127.0.0.1:{port}"),
        }
    }
}

impl Broker {
    pub async fn start(protocol: Protocol) -> Option<Self> {
        match std::env::var(format!("DAYEND_TEST_{protocol:?}_URL").to_uppercase()) {
            Ok(url) => Some(Self { url, own: None }),
            Err(_) => Some(Self::on(protocol, protocol.server()?).await),
        }
    }

    pub async fn on(protocol: Protocol, server: OwnServer) -> Self {
        let broker = Self { url: protocol.url(server.port), own: Some(server.listening().await) };
        broker.wait_until_up().await;
        broker
    }

    pub async fn wait_until_up(&self) {
        let channel = self.channel("dayend-test-probe");
        wait_for("the broker", async || channel.publish(&[]).await.is_ok()).await;
    }

    pub fn channel(&self, queue: &str) -> BrokerChannel {
        BrokerChannel::new(&self.url, queue, Duration::from_secs(2)).unwrap()
    }

    pub fn new_queue(&self) -> String {
        static MADE: AtomicU32 = AtomicU32::new(0);
        format!("dayend-test-{}-{}", std::process::id(), MADE.fetch_add(1, Ordering::Relaxed))
    }

    /// With these, workers do not make up for a broker that delivers nothing.
    pub fn variables(&self, queue: &str) -> String {
        format!("DAYEND_CHANNEL_URL='{}' DAYEND_CHANNEL_NAME={queue} DAYEND_CHANNEL_SILENCE_SECONDS=3600", self.url)
    }
}
