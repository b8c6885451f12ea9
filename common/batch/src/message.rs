use serde::{Deserialize, Serialize};

use crate::{BatchError, ExecutionId, PartitionId};

const VERSION: u64 = 1;
const MAX_BYTES: usize = 4_096;

/// Says that a partition waits for a worker. The database decides who gets it, so a duplicate does no harm.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct PartitionMessage {
    pub tenant: String,
    pub partition: PartitionId,
    /// The span of the run, if its manager sends traces.
    pub traceparent: Option<String>,
}

#[derive(Serialize, Deserialize)]
struct Wire {
    version: u64,
    tenant: String,
    execution: ExecutionId,
    step: i32,
    partition: i32,
    #[serde(skip_serializing_if = "Option::is_none")]
    traceparent: Option<String>,
}

impl PartitionMessage {
    pub fn encode(&self) -> Vec<u8> {
        let PartitionId { execution, step, number } = self.partition;
        let Self { tenant, traceparent, .. } = self.clone();
        let wire = Wire { version: VERSION, tenant, execution, step, partition: number, traceparent };
        serde_json::to_vec(&wire).unwrap_or_default()
    }

    pub fn decode(body: &[u8]) -> Result<Self, BatchError> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u64,
        }
        if body.len() > MAX_BYTES {
            return Err(BatchError::permanent(format!("it is longer than {MAX_BYTES} bytes")));
        }
        let unreadable = |error| BatchError::permanent(format!("it is unreadable: {error}"));
        let Versioned { version } = serde_json::from_slice(body).map_err(unreadable)?;
        if version != VERSION {
            return Err(BatchError::permanent(format!("it has version {version}, and this worker knows {VERSION}")));
        }
        let Wire { tenant, execution, step, partition, traceparent, .. } =
            serde_json::from_slice(body).map_err(unreadable)?;
        Ok(Self { tenant, partition: PartitionId { execution, step, number: partition }, traceparent })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn version_1_stays_as_it_is() {
        let body = br#"{"version":1,"tenant":"acme","execution":7,"step":1,"partition":3}"#;
        let partition = PartitionId { execution: ExecutionId(7), step: 1, number: 3 };
        let message = PartitionMessage { tenant: "acme".into(), partition, traceparent: None };
        assert_eq!(message.encode(), body);
        assert_eq!(PartitionMessage::decode(body).unwrap(), message);
    }
}
