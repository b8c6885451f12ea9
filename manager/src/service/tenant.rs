use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Context, Result};
use dayend_batch::{BatchError, ErrorKind};
use dayend_loans::BusinessDate;
use dayend_settings::{Settings, Zone};
use dayend_store::{Entry, Register, Store, StoreError, Writer};
use dayend_worker::internal::Jobs;
use dayend_worker::process;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use tokio::sync::OnceCell;
use utoipa::ToSchema;

use super::status::BehindCount;
use super::{Key, Refusal, users};

pub struct Tenant {
    pub name: String,
    pub settings: Settings,
    pub time_zone: Zone,
    pub store: Store,
    pub(super) jobs: Jobs,
    /// A decision reads while it holds a transaction, so many at once could use up the connections.
    pub deciding: tokio::sync::Mutex<()>,
    pub(super) behind: BehindCount,
    prepared: OnceCell<()>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Dates {
    pub business_date: BusinessDate,
    /// The day that a close closes.
    pub cob_date: BusinessDate,
}

impl Tenant {
    /// It must be prepared before any other use.
    pub fn new(settings: Settings, name: &str) -> Result<Self> {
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
            deciding: Default::default(),
            behind: BehindCount::default(),
            prepared: OnceCell::new(),
        })
    }

    /// Connects, sets the database up, and gives it its first user.
    pub async fn prepare(&self) -> Result<()> {
        let prepare = || async {
            self.store.prepare().await.context(self.settings.tenant(&self.name)?.database_url.to_string())?;
            match &self.settings.api.admin_password {
                Some(password) => users::create_admin(&self.store, password.expose()).await,
                None => Ok(()),
            }
        };
        self.prepared.get_or_try_init(prepare).await.copied()
    }

    pub fn ensure_close_is_enabled(&self) -> Result<(), Refusal> {
        let cause = "the close is switched off by FINERACT_JOB_LOAN_COB_ENABLED or fineract.job.loan-cob-enabled";
        if self.settings.loan_cob_enabled { Ok(()) } else { Err(Refusal::by_rule("job.disabled", cause)) }
    }

    pub async fn entry<T: DeserializeOwned>(&self, register: Register, key: &Key) -> Result<Option<Entry<T>>> {
        Ok(match key {
            Key::Id(id) => self.store.entry(register, *id).await?,
            Key::Name(name) => self.store.entry_known_as(register, name).await?,
        })
    }

    pub async fn dates(&self) -> Result<Dates> {
        let business_date = self.store.business_date().await?;
        Ok(Dates { business_date, cob_date: business_date - 1 })
    }

    /// Moving the date back reopens nothing.
    pub async fn set_business_date(&self, date: BusinessDate) -> Result<(Writer, Dates)> {
        date.within_range("date")?;
        (date - 1).within_range("the day before the business date")?;
        let mut writer = self.store.begin().await?;
        writer.set_business_date(date).await?;
        Ok((writer, Dates { business_date: date, cob_date: date - 1 }))
    }

    /// A commit whose connection fails may have landed, so each attempt names the date that it moves from.
    pub(super) async fn advance_business_date(&self) -> Result<()> {
        loop {
            let today = self.retry(|| self.store.business_date()).await?;
            let tomorrow = (today + 1).within_range("the business date")?;
            let has_committed = AtomicBool::new(false);
            let attempt = || async {
                let mut writer = self.store.begin().await?;
                match writer.advance_business_date(today, tomorrow).await {
                    Err(StoreError::Changed) => return Ok(has_committed.load(Ordering::Relaxed)),
                    moved => moved?,
                }
                has_committed.store(true, Ordering::Relaxed);
                writer.commit().await.map(|()| true)
            };
            if self.retry(attempt).await? {
                return Ok(());
            }
        }
    }

    /// Outlasts a lost connection, as a run does. The work must be safe to repeat.
    pub async fn retry<T, E, F>(&self, work: impl Fn() -> F) -> Result<T>
    where
        E: Into<anyhow::Error>,
        F: Future<Output = Result<T, E>>,
    {
        let attempt = || async {
            match work().await.map_err(Into::into) {
                Err(error) if Refusal::of(&error).is_temporary() => {
                    Err(BatchError::new(ErrorKind::Temporary, format!("{error:#}")))
                }
                result => Ok(result),
            }
        };
        dayend_batch::retry(self.settings.retry_limit, attempt).await?
    }
}
