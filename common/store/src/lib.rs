//! All of dayend's SQL. A [`Store`] is one tenant's database.
//!
//! Each query is written once for all databases. Only the bulk writes in `database` have a form for each.

mod audit;
mod calendar;
mod catalog;
mod change_requests;
mod clients;
mod command_log;
mod configuration;
mod corrections;
mod counter;
mod database;
mod datatables;
mod entries;
mod error;
mod events;
mod formats;
mod investors;
mod jobs;
mod ledger;
mod loans;
mod offices;
mod own_jobs;
mod own_sql;
mod paging;
mod receipts;
mod register;
mod reschedules;
mod scheduled_job;
mod schedules;
mod setup;
mod spool;
mod standard;
mod standings;
mod versions;
mod written;

use std::sync::{Arc, Mutex};
use std::time::Duration;

use backon::{ExponentialBuilder, Retryable};

pub use audit::{Depth, Discrepancy};
pub use calendar::{Holiday, OfficeLink, WorkingDays};
pub use catalog::{Account, Catalog, Listing, NewProduct};
pub use change_requests::{RequestFilter, RequestRow, StoredRequest};
pub use clients::{ClientFilter, ClientOrder};
pub use command_log::{CommandFilter, CommandResult, LoggedCommand, NewCommand};
pub use corrections::Correction;
use database::{Call, Database, Purpose, Session};
pub use database::{Enclosing, SCHEMA_VERSION};
pub use datatables::{Alteration, Code, CodeValue, Comparison, DataRow, Filter, RowQuery};
pub use entries::Entry;
pub use error::StoreError;
pub use events::{NewEvent, StoredEvent, event_names};
use formats::json;
pub use formats::{ClosePlanV1, JobPlanV2, RehearsalPlanV1, ReschedulingPlanV2, freeze};
pub use jobs::{BUILT_IN_JOBS, CLOSE_JOB, FilePart, INLINE_JOB, REHEARSAL_JOB, RESCHEDULING_JOB, SkippedRow};
use ledger::Posting;
pub use ledger::{
    AccountTotal, Clearing, DailyTotal, JournalFilter, JournalRow, LedgerDays, Move, Period, Provision, Provisions,
    Span, SuspenseItem, SuspenseState, Unmatched,
};
pub use loans::{
    ChangedLoans, Hindrance, ImportedPayment, LoanChanges, LoanFilter, LoanIdentity, LoanOrder, LoanRow, LoanSearch,
    LoggedImport, NewLoans, PackedLoan, ReadLoan, Scope, Selection, SetAside, TagChange, in_handfuls,
};
pub use offices::{HEAD_OFFICE, Offices, Reach};
pub use own_jobs::OwnJob;
pub use own_sql::{RowSource, SqlRow, SqlValue};
pub use paging::{Page, Sorted};
pub use receipts::Receipt;
pub use register::Register;
pub use reschedules::{RescheduleFilter, StoredReschedule};
pub use scheduled_job::ScheduledJob;
pub use schedules::{JobRun, JobSchedule};
pub use setup::DEFAULT_PRODUCT;
pub use spool::Spool;
pub use standings::Standing;
use tokio::sync::OnceCell;
use tokio_util::sync::CancellationToken;
pub use versions::Version;
pub use written::{NotedLoan, Written};

/// The column that says whose a row is. Under its usual name, it would make a lender's own joins ambiguous.
const OFFICE: &str = "owning_office_id";

#[derive(Debug, Clone)]
pub struct Store {
    database: Database,
    options: StoreOptions,
    prepared: Arc<OnceCell<()>>,
    catalog: Arc<Mutex<Option<Arc<Catalog>>>>,
    reach: Reach,
}

/// One transaction. Dropping it rolls back.
pub struct Writer {
    session: Session,
    written: Vec<Written>,
    /// The one that a command has changed, or would change.
    loan: Option<Box<NotedLoan>>,
    office: Option<i64>,
    posting: Option<Posting>,
}

#[derive(Debug, Clone, Copy)]
pub struct StoreOptions {
    pub connections: u32,
    /// The business date of a database that is still empty.
    pub today: dayend_loans::BusinessDate,
    /// How long a frozen process may hold its locks.
    pub lease: Duration,
}

impl Store {
    /// Does not connect yet. [`Self::prepare`] must succeed before any other use.
    pub fn new(url: &str, options: StoreOptions) -> Result<Self, StoreError> {
        Ok(Self {
            database: Database::new(url, options)?,
            options,
            prepared: Arc::default(),
            catalog: Arc::default(),
            reach: Reach::ALL,
        })
    }

    /// Connects, and sets up or upgrades the schema where that is needed.
    pub fn prepare(&self) -> Call<'_, ()> {
        let prepare = move || async move {
            self.database.reach().await?;
            self.database.migrate().await?;
            self.seed(self.options.today).await?;
            self.upgrade_journal().await
        };
        // A server that is not there, or refuses the login, is reported at once.
        let pauses = ExponentialBuilder::new().with_min_delay(Duration::from_millis(50));
        Box::pin(async move {
            self.prepared.get_or_try_init(|| prepare.retry(pauses).when(StoreError::is_cut)).await.copied()
        })
    }

    /// Whether it is prepared, and the database is there and takes writes.
    pub async fn answers(&self) -> bool {
        self.prepared.initialized() && self.database.takes_writes().await.unwrap_or(false)
    }

    /// The database rolls it back if its client is silent for a lease.
    pub async fn begin(&self) -> Result<Writer, StoreError> {
        Ok(Writer::new(self.database.open(Purpose::Brief).await?))
    }

    /// A transaction that may wait for its client, and so must lock nothing that others need.
    pub async fn begin_long(&self) -> Result<Writer, StoreError> {
        Ok(Writer::new(self.database.open(Purpose::Long).await?))
    }

    /// A store whose transactions are parts of one, which commits all of them or none. It must not change a table.
    pub async fn enclose(&self) -> Result<(Self, Enclosing), StoreError> {
        // What it reads of the catalog may yet be rolled back, so it keeps a copy of its own.
        let catalog = Arc::new(Mutex::new(Some(self.catalog().await?)));
        let enclosing = Enclosing::of(self.database.open(Purpose::Brief).await?);
        Ok((Self { database: enclosing.database(), catalog, ..self.clone() }, enclosing))
    }

    pub fn is_enclosed(&self) -> bool {
        matches!(self.database, Database::Enclosed(_))
    }

    /// Holds a transaction for a process that is busy with other things, and so shows the database that it is not frozen.
    pub async fn keep_open(&self, writer: &mut Writer, until: &CancellationToken) -> Result<(), StoreError> {
        while until.run_until_cancelled(tokio::time::sleep(self.options.lease / 4)).await.is_some() {
            writer.session.value::<i64>("SELECT 1").await?;
        }
        Ok(())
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
    fn new(session: Session) -> Self {
        Self { session, written: Vec::new(), loan: None, office: None, posting: None }
    }

    /// It is refused if a newer dayend has upgraded the database since this process started.
    pub async fn commit(mut self) -> Result<(), StoreError> {
        self.session.refuse_newer_schema().await?;
        if let Some(posting) = self.posting {
            posting.finish(&mut self.session).await?;
        }
        self.session.commit().await
    }

    /// What it will do once it is committed, as far as that can need an approval.
    pub fn written(&self) -> &[Written] {
        &self.written
    }

    /// For a command that also does the work of another.
    pub fn note_task(&mut self, task: &'static str) {
        self.written.push(Written::Task(task));
    }

    /// What a command makes of a loan, for whoever wants to see that before it is committed.
    pub fn note_loan(&mut self, loan: NotedLoan) {
        self.loan = Some(Box::new(loan));
    }

    pub fn noted_loan(&self) -> Option<&NotedLoan> {
        self.loan.as_deref()
    }
}
