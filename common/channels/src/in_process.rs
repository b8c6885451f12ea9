use async_trait::async_trait;
use dayend_batch::{BatchError, Channel, Delivery};
use tokio::sync::{Mutex, mpsc};

/// For workers inside the manager's process.
pub struct InProcessChannel {
    sender: mpsc::Sender<Vec<u8>>,
    receiver: Mutex<mpsc::Receiver<Vec<u8>>>,
}

impl InProcessChannel {
    /// Beyond this, publishing waits for the workers.
    const CAPACITY: usize = 100_000;
}

impl Default for InProcessChannel {
    fn default() -> Self {
        let (sender, receiver) = mpsc::channel(Self::CAPACITY);
        Self { sender, receiver: Mutex::new(receiver) }
    }
}

#[async_trait]
impl Channel for InProcessChannel {
    async fn publish(&self, bodies: &[Vec<u8>]) -> Result<(), BatchError> {
        for body in bodies {
            self.sender.send(body.clone()).await.map_err(BatchError::permanent)?;
        }
        Ok(())
    }

    async fn receive(&self) -> Delivery {
        // The sender lives as long as the receiver, so there is always a next message.
        Delivery::new(self.receiver.lock().await.recv().await.unwrap_or_default(), async {})
    }
}
