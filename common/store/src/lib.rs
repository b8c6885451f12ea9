//! All of dayend's SQL. A [`Store`] is one tenant's database.
//!
//! Each query is written once for all databases. Only the bulk writes in `database` have a form for each.

mod audit;
mod catalog;
mod configuration;
mod counter;
mod database;
mod error;
mod jobs;
mod json;
mod loans;
mod reports;
mod setup;

use std::time::Duration;

pub use audit::Discrepancy;
pub use catalog::{Account, Catalog};
use database::{Database, Session};
pub use error::StoreError;
pub use loans::{ImportedPayment, LoanIdentity, ReadLoan, Scope, Selection, SetAside};
pub use reports::{AccountTotal, AgingRow, JournalRow, PortfolioRow};
pub use setup::{CLOSE_JOB, DEFAULT_PRODUCT};

#[derive(Debug, Clone)]
pub struct Store {
    database: Database,
}

/// One transaction. Dropping it rolls back.
pub struct Writer {
    session: Session,
}

#[derive(Debug, Clone, Copy)]
pub struct StoreOptions {
    pub connections: u32,
    /// The business date of a database that is still empty.
    pub today: dayend_loans::BusinessDate,
    /// How long a frozen process may hold a chunk's locks.
    pub lease: Duration,
}

impl Store {
    /// Connects, and sets up or upgrades the schema where that is needed.
    pub async fn open(url: &str, options: StoreOptions) -> Result<Self, StoreError> {
        let store = Self { database: Database::open(url, options).await? };
        store.seed(options.today).await?;
        Ok(store)
    }

    pub async fn begin(&self) -> Result<Writer, StoreError> {
        Ok(Writer { session: self.database.begin().await? })
    }

    /// A transaction for a chunk, which is short and never waits for its client.
    pub async fn begin_chunk(&self) -> Result<Writer, StoreError> {
        Ok(Writer { session: self.database.begin_chunk().await? })
    }

    /// Lets the query planner know about a bulk load.
    pub async fn update_statistics(&self) -> Result<(), StoreError> {
        self.database.update_statistics().await
    }

    /// Waits for the connections to close, which folds SQLite's log back into its file.
    pub async fn close(&self) {
        self.database.close().await;
    }
}

impl Writer {
    pub async fn commit(self) -> Result<(), StoreError> {
        self.session.commit().await
    }
}
