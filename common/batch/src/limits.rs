use std::time::Duration;

use crate::{BatchError, ErrorKind};

#[derive(Debug, Clone, Copy)]
pub struct Limits {
    pub partition_size: u32,
    pub chunk_size: u32,
    /// The same two for a step whose rows never leave the database.
    pub sql_sizes: (u32, u32),
    pub lease: Duration,
    pub poll_interval: Duration,
    /// How often the same work is repeated after temporary errors.
    pub retry_limit: u32,
}

impl Limits {
    /// A partition fails for good after this many failed claims without a commit in between.
    pub const PARTITION_ATTEMPTS: u32 = 5;
    /// How long a stopping process waits to tell the database.
    pub(crate) const FAREWELL: Duration = Duration::from_secs(5);
    /// However short the lease, a database gets this long to answer.
    const LEAST_PATIENCE: Duration = Duration::from_secs(10);

    pub(crate) fn for_step(self, stays_in_database: bool) -> Self {
        let (partition_size, chunk_size) = self.sql_sizes;
        if stays_in_database { Self { partition_size, chunk_size, ..self } } else { self }
    }

    /// A lease is renewed early enough for two attempts to fail.
    pub(crate) fn heartbeat(&self) -> Duration {
        self.lease / 4
    }

    pub(crate) fn patience(&self) -> Duration {
        self.lease.max(Self::LEAST_PATIENCE)
    }

    /// A connection to a host that has vanished gives no error by itself.
    pub(crate) async fn within_lease<T>(
        &self,
        call: impl Future<Output = Result<T, BatchError>>,
    ) -> Result<T, BatchError> {
        let silent = |_| Err(BatchError::new(ErrorKind::Temporary, "the database does not answer"));
        tokio::time::timeout(self.patience(), call).await.unwrap_or_else(silent)
    }
}
