use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use dayend_loans::BusinessDate;
use dayend_settings::Settings;
use dayend_store::{Store, StoreError};
use dayend_worker::{Jobs, LoanSteps, built_in_steps, process};
use serde::Serialize;

pub struct Tenant {
    pub(super) name: String,
    pub(super) settings: Settings,
    pub(super) store: Store,
    pub(super) steps: Arc<LoanSteps>,
    pub(super) jobs: Jobs,
}

#[derive(Debug, Serialize)]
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
        let steps = Arc::new(built_in_steps());
        Ok(Self { name: name.to_owned(), jobs: Jobs::new(&store, &steps), settings, store, steps })
    }

    pub async fn open(settings: Settings, name: &str) -> Result<Self> {
        let url = settings.tenant(name)?.database_url.to_string();
        let tenant = Self::new(settings, name)?;
        tenant.store.prepare().await.context(url)?;
        Ok(tenant)
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    pub(super) fn ensure_close_is_enabled(&self) -> Result<()> {
        ensure!(
            self.settings.loan_cob_enabled,
            "the close is switched off by FINERACT_JOB_LOAN_COB_ENABLED or fineract.job.loan-cob-enabled"
        );
        Ok(())
    }

    pub async fn close(&self) {
        self.store.close().await;
    }

    pub async fn dates(&self) -> Result<Dates> {
        let business_date = self.store.business_date().await?;
        Ok(Dates { business_date, cob_date: business_date - 1 })
    }

    /// Moving the date back reopens nothing.
    pub async fn set_business_date(&self, date: BusinessDate) -> Result<Dates> {
        (date - 1).within_range("the day before the business date")?;
        let mut writer = self.store.begin().await?;
        writer.set_business_date(date).await?;
        writer.commit().await?;
        self.dates().await
    }

    pub(super) async fn advance_business_date(&self) -> Result<BusinessDate> {
        loop {
            let today = self.store.business_date().await?;
            let tomorrow = (today + 1).within_range("the business date")?;
            let mut writer = self.store.begin().await?;
            match writer.advance_business_date(today, tomorrow).await {
                Err(StoreError::Changed) => continue,
                moved => moved?,
            }
            writer.commit().await?;
            return Ok(tomorrow);
        }
    }
}
