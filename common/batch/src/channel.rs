use std::pin::Pin;

use async_trait::async_trait;

use crate::BatchError;

/// Carries [`PartitionMessage`](crate::PartitionMessage)s from managers to workers. It may lose, delay or repeat them.
#[async_trait]
pub trait Channel: Send + Sync {
    /// With no bodies, it only finds out whether publishing can work.
    async fn publish(&self, bodies: &[Vec<u8>]) -> Result<(), BatchError>;

    /// Waits for the next message, through any outage. It takes none ahead that another worker could have.
    async fn receive(&self) -> Delivery;

    /// Keeps a message that no worker can use, for someone to look at.
    async fn park(&self, _body: &[u8]) -> Result<(), BatchError> {
        Ok(())
    }

    async fn close(&self) {}
}

pub struct Delivery {
    pub body: Vec<u8>,
    /// It was found in the database, where other workers will find it too.
    pub(crate) is_polled: bool,
    acknowledgement: Pin<Box<dyn Future<Output = ()> + Send>>,
}

impl Delivery {
    pub fn new(body: Vec<u8>, acknowledgement: impl Future<Output = ()> + Send + 'static) -> Self {
        Self { body, is_polled: false, acknowledgement: Box::pin(acknowledgement) }
    }

    pub fn polled(body: Vec<u8>, acknowledgement: impl Future<Output = ()> + Send + 'static) -> Self {
        Self { is_polled: true, ..Self::new(body, acknowledgement) }
    }

    /// If this does not get through, the message comes again, which does no harm.
    pub async fn acknowledge(self) {
        self.acknowledgement.await;
    }
}
