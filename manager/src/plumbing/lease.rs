use std::time::Duration;

use tokio_util::task::AbortOnDropHandle;
use tracing::Instrument;

use super::Result;

/// Renews a lease four times in its length, until the handle is dropped.
pub fn keep_renewing<F>(lease: Duration, renew: impl Fn() -> F + Send + 'static) -> AbortOnDropHandle<()>
where
    F: Future<Output = Result<()>> + Send,
{
    let renewing = async move {
        loop {
            tokio::time::sleep(lease / 4).await;
            if let Err(error) = renew().await {
                tracing::warn!(%error, "could not renew a lease");
            }
        }
    };
    AbortOnDropHandle::new(tokio::spawn(renewing.in_current_span()))
}
