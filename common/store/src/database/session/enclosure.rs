//! One transaction that many sessions share. Each of theirs is a savepoint in it.

use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Arc, PoisonError};

use dayend_batch::ErrorKind;
use tokio::sync::{MappedMutexGuard, Mutex, MutexGuard};

use super::Session;
use crate::StoreError;
use crate::database::{Database, Dialect, Purpose};

/// Dropping it rolls everything back.
pub struct Enclosing(Arc<Enclosure>);

pub(crate) struct Enclosure {
    pub(crate) dialect: Dialect,
    /// Nothing once it has ended.
    session: Mutex<Option<Session>>,
    savepoints: AtomicU32,
    /// The first savepoint whose part was dropped. Dropping cannot wait, so the next statement goes back there.
    abandoned: std::sync::Mutex<Option<u32>>,
}

/// One session's share of it.
pub(crate) struct Part {
    pub(super) enclosure: Arc<Enclosure>,
    savepoint: Option<u32>,
}

fn ended() -> StoreError {
    StoreError::Database { kind: ErrorKind::Temporary, message: "the enclosing transaction has ended".into() }
}

impl Enclosing {
    pub(crate) fn of(session: Session) -> Self {
        let (savepoints, abandoned) = Default::default();
        Self(Arc::new(Enclosure { dialect: session.dialect(), session: Some(session).into(), savepoints, abandoned }))
    }

    pub(crate) fn database(&self) -> Database {
        Database::Enclosed(self.0.clone())
    }

    pub async fn commit(self) -> Result<(), StoreError> {
        // After a failed statement, PostgreSQL would answer a commit by rolling back, and not say so.
        self.0.enter().await?.run_plain("SELECT 1".into()).await?;
        let session = self.0.session.lock().await.take();
        session.ok_or_else(ended)?.commit().await
    }
}

impl Drop for Enclosing {
    fn drop(&mut self) {
        if let Ok(mut session) = self.0.session.try_lock() {
            *session = None;
        }
    }
}

impl Enclosure {
    pub(in crate::database) async fn open(self: &Arc<Self>, purpose: Purpose) -> Result<Part, StoreError> {
        let writes = !matches!(purpose, Purpose::Read | Purpose::Scan | Purpose::Snapshot);
        let savepoint = writes.then(|| self.savepoints.fetch_add(1, Ordering::Relaxed));
        if let Some(number) = savepoint {
            self.enter().await?.run_plain(format!("SAVEPOINT part_{number}")).await?;
        }
        Ok(Part { enclosure: self.clone(), savepoint })
    }

    /// For one statement.
    pub(super) async fn enter(&self) -> Result<MappedMutexGuard<'_, Session>, StoreError> {
        let mut held = self.session.lock().await;
        let abandoned = self.abandoned.lock().unwrap_or_else(PoisonError::into_inner).take();
        // If that fails, as after a deadlock on MySQL, the transaction is gone, and nothing more may run.
        if let Some(number) = abandoned
            && let Some(mut session) = held.take()
        {
            session.run_plain(format!("ROLLBACK TO SAVEPOINT part_{number}")).await?;
            *held = Some(session);
        }
        MutexGuard::try_map(held, Option::as_mut).map_err(|_| ended())
    }
}

impl Part {
    pub(super) fn keep(mut self) {
        self.savepoint = None;
    }
}

impl Drop for Part {
    fn drop(&mut self) {
        let mut abandoned = self.enclosure.abandoned.lock().unwrap_or_else(PoisonError::into_inner);
        *abandoned = abandoned.iter().copied().chain(self.savepoint).min();
    }
}
