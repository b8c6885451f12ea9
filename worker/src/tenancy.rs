use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use dayend_settings::AllowedHosts;
use dayend_store::Store;
use tokio::sync::Semaphore;

use crate::BusinessStep;
use crate::http_step::HttpStep;

/// The steps that a lender has built into a worker.
pub type OwnSteps = Vec<Arc<dyn BusinessStep>>;

/// What a process closes one tenant's loans with.
pub struct Tenancy {
    pub(crate) name: String,
    pub(crate) store: Store,
    pub(crate) own_steps: OwnSteps,
    pub(crate) allowed_hosts: AllowedHosts,
    /// By the name of a step and its limit.
    calls: Mutex<HashMap<(String, u32), Arc<Semaphore>>>,
}

impl Tenancy {
    pub(crate) fn new(name: &str, store: &Store, own_steps: OwnSteps, allowed_hosts: AllowedHosts) -> Self {
        Self { name: name.to_owned(), store: store.clone(), own_steps, allowed_hosts, calls: Mutex::default() }
    }

    /// The permits that all chunks of this process share.
    pub(crate) fn calls_of(&self, step: &HttpStep) -> Arc<Semaphore> {
        let mut calls = self.calls.lock().unwrap_or_else(PoisonError::into_inner);
        let permits = || Arc::new(Semaphore::new(step.concurrency.max(1) as usize));
        calls.entry((step.name.clone(), step.concurrency)).or_insert_with(permits).clone()
    }
}
