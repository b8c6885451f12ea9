use dayend_batch::{BatchError, ErrorKind};
use dayend_jobs::Definition;
use dayend_settings::{Settings, Zone};
use dayend_store::{Entry, Register, ScheduledJob, Store};
use dayend_worker::internal::{Jobs, check_job};
use dayend_worker::process;
use futures_util::future::BoxFuture;
use serde::de::DeserializeOwned;
use tokio::sync::OnceCell;

use super::key::Key;
use super::memory::Memory;
use super::{Error, Explain as _, Result};

/// What a database needs beside its schema.
pub type SetUp = fn(&Tenant) -> BoxFuture<'_, Result<()>>;

pub struct Tenant {
    pub name: String,
    pub settings: Settings,
    pub time_zone: Zone,
    pub store: Store,
    pub jobs: Jobs,
    pub memory: Memory,
    set_up: SetUp,
    prepared: OnceCell<()>,
}

impl Tenant {
    /// It must be prepared before any other use.
    pub fn new(settings: Settings, name: &str, set_up: SetUp) -> Result<Self> {
        settings.jobs.iter().try_for_each(|job| check_sql_job(&job.definition)).map_err(Error::Invalid)?;
        let store = process::store(&settings, settings.tenant(name)?)?;

        let (time_zone, jobs) = (
            settings.tenant(name)?.time_zone.clone(),
            Jobs::new(name, &store, Vec::new(), settings.allowed_hosts.clone()),
        );
        Ok(Self {
            name: name.to_owned(),
            time_zone,
            jobs,
            settings,
            store,
            memory: Memory::default(),
            set_up,
            prepared: OnceCell::new(),
        })
    }

    /// Connects, and sets the database up.
    pub async fn prepare(&self) -> Result<()> {
        let prepare = || async {
            self.store.prepare().await.context(self.settings.tenant(&self.name)?.database_url.to_string())?;
            for job in self.sql_jobs() {
                self.retry(|| self.store.enrol_job(job, false)).await?;
            }
            self.retry(|| (self.set_up)(self)).await
        };
        self.prepared.get_or_try_init(prepare).await.copied()
    }

    /// Those of the settings file.
    pub fn sql_jobs(&self) -> impl Iterator<Item = &Definition> + Send {
        self.settings.jobs.iter().filter(|job| job.is_for(&self.name)).map(|job| &job.definition)
    }

    pub async fn entry<T: DeserializeOwned>(&self, register: Register, key: &Key) -> Result<Option<Entry<T>>> {
        Ok(match key {
            Key::Id(id) => self.store.entry(register, *id).await?,
            Key::Name(name) => self.store.entry_known_as(register, name).await?,
        })
    }

    /// Outlasts a lost connection, as a run does. The work must be safe to repeat.
    pub async fn retry<T, E, F>(&self, work: impl Fn() -> F) -> Result<T>
    where
        E: Into<Error>,
        F: Future<Output = Result<T, E>>,
    {
        let attempt = || async {
            match work().await.map_err(Into::into) {
                Err(error) if error.is_passing() => Err(BatchError::new(ErrorKind::Temporary, format!("{error}"))),
                result => Ok(result),
            }
        };
        dayend_batch::retry(self.settings.retry_limit, attempt).await?
    }
}

/// Commands must be able to tell its name from an id, and from a built-in job's.
fn check_sql_job(job: &Definition) -> Result<(), String> {
    match Key::guess(&job.name) {
        Key::Name(name) if ScheduledJob::built_in(&name).is_none() => check_job(job),
        _ => Err(format!("the name {} is a number or that of a built-in job; give your job another", job.name)),
    }
}
