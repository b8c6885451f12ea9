use std::time::Duration;

use backon::{ExponentialBuilder, Retryable};

use crate::BatchError;

/// Runs `work` again after a temporary error, at most `limit` times, with growing pauses.
pub async fn retry<T, F>(limit: u32, work: impl FnMut() -> F) -> Result<T, BatchError>
where
    F: Future<Output = Result<T, BatchError>>,
{
    let pauses = ExponentialBuilder::new()
        .with_min_delay(Duration::from_millis(50))
        .with_max_delay(Duration::from_secs(10))
        .with_jitter()
        .with_max_times(limit as usize);
    work.retry(pauses)
        .when(BatchError::is_temporary)
        .notify(|error, pause| tracing::warn!(%error, ?pause, "trying again"))
        .await
}
