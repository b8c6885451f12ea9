//! Counting the loans that are behind. That reads the whole book, so those who watch share one count.

use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use dayend_batch::{ExecutionId, JobRepository, Status};
use dayend_loans::BusinessDate;
use dayend_store::Store;
use tokio::sync::watch;

use crate::plumbing::Result;

/// A count stands for this many times as long as it took, unless a run or a new date outdates it.
const LIFETIME_FACTOR: u32 = 50;
const PATIENCE: Duration = Duration::from_secs(2);

#[derive(Default)]
pub struct BehindCount(Mutex<Option<Count>>);

struct Count {
    occasion: Occasion,
    /// The loans, and until when that holds. It closes without them if the count fails.
    result: watch::Receiver<Option<(u64, Instant)>>,
}

/// The day to close through, and the latest run.
type Occasion = (BusinessDate, Option<(ExecutionId, Status)>);

impl Count {
    fn start(store: Store, occasion: Occasion) -> Self {
        let (sender, result) = watch::channel(None);
        tokio::spawn(async move {
            let started = Instant::now();
            match store.count_behind(occasion.0).await {
                Ok(loans) => drop(sender.send(Some((loans, started + started.elapsed() * LIFETIME_FACTOR)))),
                Err(error) => tracing::warn!(%error, "could not count the loans that are behind"),
            }
        });
        Self { occasion, result }
    }

    fn is_worth_keeping(&self, occasion: Occasion) -> bool {
        match *self.result.borrow() {
            Some((_, until)) => self.occasion == occasion && Instant::now() < until,
            None => self.result.has_changed().is_ok(),
        }
    }
}

impl BehindCount {
    /// Nothing if it is not known soon. The count goes on for whoever asks next.
    pub async fn get(&self, store: &Store, through: BusinessDate) -> Result<Option<u64>> {
        let occasion = (through, store.executions(None, 1).await?.pop().map(|run| (run.id, run.status)));
        let mut result = {
            let mut latest = self.0.lock().unwrap_or_else(PoisonError::into_inner);
            latest.take_if(|count| !count.is_worth_keeping(occasion));
            let count = latest.get_or_insert_with(|| Count::start(store.clone(), occasion));
            if count.occasion != occasion {
                return Ok(None);
            }
            count.result.clone()
        };
        let known = tokio::time::timeout(PATIENCE, result.wait_for(Option::is_some)).await;
        Ok(known.ok().and_then(|known| *known.ok()?).map(|(loans, _)| loans))
    }
}
