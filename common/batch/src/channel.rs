use async_trait::async_trait;

use crate::{BatchError, PartitionId};

/// Says that a partition waits for a worker. The database decides who gets it, so a duplicate does no harm.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct PartitionMessage {
    pub tenant: String,
    pub partition: PartitionId,
}

/// Carries messages from a manager to its workers.
#[async_trait]
pub trait Channel: Send + Sync {
    async fn publish(&self, messages: &[PartitionMessage]) -> Result<(), BatchError>;

    /// Waits for the next message.
    async fn receive(&self) -> Result<PartitionMessage, BatchError>;
}
