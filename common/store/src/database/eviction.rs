//! Freeing the locks of frozen processes on PostgreSQL.
//!
//! No timeout of the server's ends a session whose client froze in the middle of a statement, such as a `COPY`. Any
//! process may come to wait for such a session, so each one looks for them, in a task that takes no lock.

use std::sync::Arc;
use std::time::Duration;

use dayend_batch::ErrorKind;
use sqlx::{AssertSqlSafe, ConnectOptions, Connection, PgPool};
use tokio_util::task::AbortOnDropHandle;

use super::server::CONNECT_TIMEOUT;
use crate::StoreError;

/// The name under which a session shows while it is in a transaction that never waits for its client.
pub(super) const BRIEF: &str = "dayend writing";

/// Works until the pool is closed or the last clone is dropped.
#[derive(Debug, Clone)]
pub(crate) struct Evictor {
    _task: Arc<AbortOnDropHandle<()>>,
}

impl Evictor {
    /// It looks four times in a lease, so the locks are gone when the lease is.
    pub(super) fn start(pool: PgPool, lease: Duration) -> Self {
        let task = tokio::spawn(async move {
            while pool.close_event().do_until(tokio::time::sleep(lease / 4)).await.is_ok() {
                // Those who need the database report its outages.
                if let Ok(Err(error)) = tokio::time::timeout(CONNECT_TIMEOUT, evict(&pool, lease * 3 / 4)).await
                    && error.kind() != ErrorKind::Temporary
                {
                    tracing::warn!(%error, "could not look for frozen transactions");
                }
            }
        });
        Self { _task: Arc::new(AbortOnDropHandle::new(task)) }
    }
}

async fn evict(pool: &PgPool, silence: Duration) -> Result<(), StoreError> {
    // Not prepared, since a pooler may stand in between.
    let query = sqlx::raw_sql(AssertSqlSafe(format!(
        "SELECT pg_terminate_backend(pid) FROM pg_stat_activity
        WHERE datname = current_database() AND usename = current_user AND application_name = '{BRIEF}'
        AND wait_event_type = 'Client' AND state_change < clock_timestamp() - interval '{} milliseconds'",
        silence.as_millis()
    )));
    if let Some(mut idle) = pool.try_acquire() {
        query.execute(&mut *idle).await?;
    } else if pool.size() > 0 {
        // All of the pool's connections may be waiting for those locks.
        let mut spare = pool.connect_options().connect().await?;
        query.execute(&mut spare).await?;
        spare.close().await?;
    }
    Ok(())
}
