//! The database is the truth, so a worker that hears nothing from its broker looks there.

use std::sync::Arc;
use std::time::{Duration, Instant};

use async_trait::async_trait;
use dayend_batch::{BatchError, Channel, Delivery, JobRepository};
use futures_util::future::join_all;
use tokio::sync::Mutex;
use tokio_util::task::AbortOnDropHandle;

use crate::meters::{self, Trouble};
use crate::{BrokerChannel, DatabaseChannel};

/// A short night must still be seen by a scrape and an alert.
const REPORTED_FOR: Duration = Duration::from_secs(15 * 60);

/// A broker, with the tenants' databases behind it.
pub struct FallbackChannel {
    broker: Arc<BrokerChannel>,
    tenants: Vec<(String, Arc<dyn JobRepository>)>,
    silence: Duration,
    poll_interval: Duration,
    listening: Mutex<Listening>,
}

#[derive(Default)]
struct Listening {
    /// A task, since a call to the broker cannot be dropped halfway.
    next_message: Option<AbortOnDropHandle<Delivery>>,
    bypass: Bypass,
}

#[derive(Default)]
struct Bypass {
    /// For as long as partitions wait there.
    database: Option<DatabaseChannel>,
    /// The last message may have had successors that lie with a worker that is busy.
    may_be_passed_over: bool,
    /// When a partition was last taken that the broker should have brought.
    needed_at: Option<Instant>,
}

impl FallbackChannel {
    /// No partition waits longer than `silence` for a worker that is free.
    pub fn new(
        broker: BrokerChannel,
        tenants: Vec<(String, Arc<dyn JobRepository>)>,
        silence: Duration,
        poll_interval: Duration,
    ) -> Self {
        Self { broker: Arc::new(broker), tenants, silence, poll_interval, listening: Mutex::default() }
    }

    fn database(&self) -> DatabaseChannel {
        DatabaseChannel::new(self.tenants.clone(), self.poll_interval)
    }

    async fn find_unannounced(&self, bypass: &mut Bypass) -> Delivery {
        // Partitions that one look finds may be a moment old, with their messages on the way.
        let (pause, mut found_before) = (self.silence / 2, false);
        if bypass.may_be_passed_over {
            tokio::time::sleep(self.poll_interval.min(pause)).await;
            (bypass.database, bypass.may_be_passed_over) = (Some(self.database()), false);
        }
        loop {
            if let Some(database) = &bypass.database {
                if let Ok(delivery) = tokio::time::timeout(pause, database.receive()).await {
                    bypass.needed_at = bypass.needed_at.map(|_| Instant::now());
                    return delivery;
                }
                bypass.database = None;
            } else {
                tokio::time::sleep(pause).await;
            }
            let found = self.any_partition_waits(pause).await;
            if found && found_before {
                bypass.database = Some(self.database());
                // Where messages are dealt out ahead, it is no fault that a worker gets none.
                if !self.broker.deals_ahead() && bypass.needed_at.replace(Instant::now()).is_none() {
                    tracing::warn!("partitions wait and the broker is silent; taking them from the database");
                }
            }
            found_before = found;
            bypass.needed_at.take_if(|at| at.elapsed() > REPORTED_FOR);
            meters::report(self.broker.queue(), Trouble::Silent, bypass.needed_at.is_some());
        }
    }

    /// The worker's heartbeat reports a database that fails.
    async fn any_partition_waits(&self, patience: Duration) -> bool {
        let looks = self.tenants.iter().map(|(_, tenant)| tokio::time::timeout(patience, tenant.waiting_partitions(1)));
        join_all(looks).await.into_iter().flatten().flatten().any(|waiting| !waiting.is_empty())
    }
}

#[async_trait]
impl Channel for FallbackChannel {
    async fn publish(&self, bodies: &[Vec<u8>]) -> Result<(), BatchError> {
        self.broker.publish(bodies).await
    }

    async fn receive(&self) -> Delivery {
        let Listening { next_message, bypass } = &mut *self.listening.lock().await;
        loop {
            let broker = self.broker.clone();
            let listen = || AbortOnDropHandle::new(tokio::spawn(async move { broker.receive().await }));
            let heard = tokio::select! {
                biased;
                heard = next_message.get_or_insert_with(listen) => heard,
                found = self.find_unannounced(bypass) => return found,
            };
            *next_message = None;
            let Ok(delivery) = heard else { continue };
            *bypass = Bypass { may_be_passed_over: self.broker.deals_ahead(), ..Bypass::default() };

            meters::report(self.broker.queue(), Trouble::Silent, false);

            return delivery;
        }
    }

    async fn park(&self, body: &[u8]) -> Result<(), BatchError> {
        self.broker.park(body).await
    }

    async fn close(&self) {
        *self.listening.lock().await = Listening::default();
        self.broker.close().await;
    }
}
