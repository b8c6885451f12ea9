//! The business date.

use std::sync::atomic::{AtomicBool, Ordering};

use dayend_loans::BusinessDate;
use dayend_store::{StoreError, Writer};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::plumbing::{Refusal, Result, Tenant, bail};

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Dates {
    pub business_date: BusinessDate,
    /// The day that a close closes.
    pub cob_date: BusinessDate,
}

pub async fn read(tenant: &Tenant) -> Result<Dates> {
    let business_date = tenant.store.business_date().await?;
    Ok(Dates { business_date, cob_date: business_date - 1 })
}

/// Moving the date back reopens nothing.
pub async fn set(tenant: &Tenant, date: BusinessDate) -> Result<(Writer, Dates)> {
    date.within_range("date")?;
    (date - 1).within_range("the day before the business date")?;
    let mut writer = tenant.store.begin().await?;
    if let Some(last) = writer.hold_days().await?.closed_through.filter(|&last| date <= last) {
        let cause = format!("the books are closed through {last}; choose a later date, or run `dayend period reopen`");
        bail!(Refusal::by_rule("accounting.closed", cause).about("date"));
    }
    writer.set_business_date(date).await?;
    Ok((writer, Dates { business_date: date, cob_date: date - 1 }))
}

/// Returns whether it moved, which it does not past `until`.
///
/// A commit whose connection fails may have landed, so each attempt names the date that it moves from.
pub async fn advance(tenant: &Tenant, until: Option<BusinessDate>) -> Result<bool> {
    loop {
        let today = tenant.retry(|| tenant.store.business_date()).await?;
        if until.is_some_and(|until| today >= until) {
            return Ok(false);
        }
        let tomorrow = (today + 1).within_range("the business date")?;
        let has_committed = AtomicBool::new(false);
        let attempt = || async {
            let mut writer = tenant.store.begin().await?;
            match writer.advance_business_date(today, tomorrow).await {
                Err(StoreError::Changed) => return Ok(has_committed.load(Ordering::Relaxed)),
                moved => moved?,
            }
            has_committed.store(true, Ordering::Relaxed);
            writer.commit().await.map(|()| true)
        };
        if tenant.retry(attempt).await? {
            return Ok(true);
        }
    }
}
