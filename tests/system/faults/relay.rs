use std::sync::{Arc, Mutex};

use dayend_batch::Channel;
use tokio_util::task::AbortOnDropHandle;

use super::cluster::LEASE;
use super::fault::Mishap;
use crate::harness::Broker;

/// Moves messages from the managers' queue to the workers', and mistreats some on demand.
pub struct Relay {
    mishaps: Arc<Mutex<Vec<Mishap>>>,
    _moving: AbortOnDropHandle<()>,
}

impl Relay {
    pub fn start(broker: &Broker, from: &str, to: &str) -> Self {
        let (from, to, mishaps) = (broker.channel(from), Arc::new(broker.channel(to)), Arc::<Mutex<Vec<_>>>::default());
        let pending = mishaps.clone();
        let moving = tokio::spawn(async move {
            loop {
                let delivery = from.receive().await;
                let (mishap, to, body) = (pending.lock().unwrap().pop(), to.clone(), delivery.body.clone());
                delivery.acknowledge().await;
                tokio::spawn(async move {
                    let copies = match mishap {
                        Some(Mishap::Duplicated) => 3,
                        Some(Mishap::Delayed) => {
                            tokio::time::sleep(LEASE * 3 / 2).await;
                            1
                        }
                        Some(Mishap::Dropped) => 0,
                        None => 1,
                    };
                    to.publish(&vec![body; copies]).await
                });
            }
        });
        Self { mishaps, _moving: AbortOnDropHandle::new(moving) }
    }

    pub fn mistreat_next(&self, mishap: Mishap) {
        self.mishaps.lock().unwrap().extend([mishap; 4]);
    }

    pub fn has_mistreated(&self) -> bool {
        self.mishaps.lock().unwrap().is_empty()
    }
}
