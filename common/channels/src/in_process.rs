use async_trait::async_trait;
use dayend_batch::{BatchError, Channel, PartitionMessage};
use tokio::sync::{Mutex, mpsc};

/// For workers inside the manager's process.
pub struct InProcessChannel {
    sender: mpsc::Sender<PartitionMessage>,
    receiver: Mutex<mpsc::Receiver<PartitionMessage>>,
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
    async fn publish(&self, messages: &[PartitionMessage]) -> Result<(), BatchError> {
        for message in messages {
            self.sender.send(message.clone()).await.map_err(BatchError::lasting)?;
        }
        Ok(())
    }

    async fn receive(&self) -> Result<PartitionMessage, BatchError> {
        self.receiver.lock().await.recv().await.ok_or_else(|| BatchError::lasting("the channel is closed"))
    }
}
