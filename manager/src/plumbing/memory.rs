use std::sync::{Arc, Mutex, PoisonError};

use axum::http::Extensions;

/// What the nouns keep between requests, each under a type of its own.
#[derive(Default)]
pub struct Memory(Mutex<Extensions>);

impl Memory {
    pub fn of<T: Default + Send + Sync + 'static>(&self) -> Arc<T> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).get_or_insert_default::<Arc<T>>().clone()
    }
}
