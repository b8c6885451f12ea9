//! What each broker's protocol provides.

use std::time::Duration;

use async_trait::async_trait;
use dayend_batch::Delivery;

pub(crate) type Failure = Box<dyn std::error::Error + Send + Sync>;

/// For connecting, and for a publication to be confirmed.
pub(crate) const TIMEOUT: Duration = Duration::from_secs(10);

/// One protocol. Both calls create the queue if it is missing, and `attempt` counts all calls.
#[async_trait]
pub(crate) trait Transport: Send + Sync {
    /// Whether a message is dealt to one consumer, however busy that is, and is not kept for the first that is free.
    fn deals_ahead(&self) -> bool {
        false
    }

    async fn producer(&self, queue: &str, attempt: usize) -> Result<Box<dyn Producer>, Failure>;

    async fn consumer(&self, queue: &str, attempt: usize) -> Result<Box<dyn Consumer>, Failure>;
}

#[async_trait]
pub(crate) trait Producer: Send {
    /// Returns when the broker has confirmed them all.
    async fn send(&mut self, letters: &[Letter]) -> Result<(), Failure>;
}

#[async_trait]
pub(crate) trait Consumer: Send {
    async fn next(&mut self) -> Result<Delivery, Failure>;

    async fn close(self: Box<Self>);
}

pub struct Letter {
    pub body: Vec<u8>,
    /// Letters with the same key stay in order, where a broker spreads them over several consumers.
    pub key: Option<u64>,
}
