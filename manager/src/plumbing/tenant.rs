use std::sync::Arc;

use dayend_batch::{BatchError, ErrorKind};
use dayend_jobs::Definition;
use dayend_settings::{Settings, Zone};
use dayend_store::{Enclosing, Entry, HEAD_OFFICE, Reach, Register, ScheduledJob, Store};
use dayend_worker::internal::{Jobs, check_job};
use dayend_worker::process;
use futures_util::future::BoxFuture;
use serde::de::DeserializeOwned;
use tokio::sync::OnceCell;

use super::caller::Caller;
use super::key::Key;
use super::memory::Memory;
use super::{Error, Explain as _, Refusal, Result};

/// What a database needs beside its schema.
pub type SetUp = fn(&Tenant) -> BoxFuture<'_, Result<()>>;

/// A copy may see only some offices, or work within one transaction.
#[derive(Clone)]
pub struct Tenant {
    pub name: String,
    pub settings: Arc<Settings>,
    pub time_zone: Zone,
    pub store: Store,
    pub jobs: Jobs,
    pub memory: Arc<Memory>,
    set_up: SetUp,
    prepared: Arc<OnceCell<()>>,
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
            settings: settings.into(),
            store,
            memory: Arc::default(),
            set_up,
            prepared: Arc::default(),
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

    fn within(&self, reach: Reach) -> Self {
        Self { store: self.store.within(reach), ..self.clone() }
    }

    async fn under(&self, office: i64) -> Result<Self> {
        Ok(self.within(self.store.catalog().await?.offices.reach_of(office)))
    }

    /// Narrowed to an office that it sees, with those below that.
    pub async fn under_office(&self, key: &Key) -> Result<Self> {
        self.under(self.office(key).await?).await
    }

    /// With the caller's office and those below it, whatever this one sees.
    pub async fn seen_by(self: &Arc<Self>, caller: &Caller) -> Result<Arc<Self>> {
        Ok(match caller.office {
            HEAD_OFFICE if self.store.reach().is_all() => self.clone(),
            office => self.under(office).await?.into(),
        })
    }

    pub fn reaches(&self, office: i64) -> bool {
        self.store.reach().has(office)
    }

    /// The id of an office that it sees. Any other is unknown.
    pub async fn office(&self, key: &Key) -> Result<i64> {
        let offices = &self.store.catalog().await?.offices;
        let id = match key {
            Key::Id(id) => Some(*id).filter(|&id| offices.has(id)),
            Key::Name(name) => offices.named(name),
        };
        Ok(id.filter(|&id| self.reaches(id)).ok_or_else(|| Refusal::unknown("office", key))?)
    }

    /// For a filter on one office, without those below it.
    pub async fn at_office(&self, office: Option<i64>) -> Result<Self> {
        let Some(id) = office else { return Ok(self.clone()) };
        Ok(self.within(Reach::only(self.office(&Key::Id(id)).await?)))
    }

    /// All that is done with it, an inline close too, is part of one transaction.
    pub async fn enclosed(&self) -> Result<(Self, Enclosing)> {
        let (store, enclosing) = self.store.enclose().await?;
        let jobs = Jobs::new(&self.name, &store, Vec::new(), self.settings.allowed_hosts.clone());
        Ok((Self { store, jobs, ..self.clone() }, enclosing))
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
