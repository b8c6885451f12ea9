//! The jobs that this manager knows, each with its stored schedule.

use dayend_jobs::Definition;
use dayend_store::JobSchedule;

use crate::plumbing::{Key, Refusal, Result, Tenant};

/// The built-in ones, those of the settings file, and those that workers have announced.
pub async fn all(tenant: &Tenant) -> Result<Vec<JobSchedule>> {
    let mut schedules = tenant.store.schedules().await?;
    schedules.retain_mut(|schedule| {
        let Some(own) = &mut schedule.own else { return true };
        own.definition = in_settings(tenant, &schedule.short_name).cloned().or(own.definition.take());
        own.definition.is_some()
    });
    Ok(schedules)
}

pub fn in_settings<'a>(tenant: &'a Tenant, name: &str) -> Option<&'a Definition> {
    tenant.sql_jobs().find(|job| job.name == name)
}

pub async fn find(tenant: &Tenant, key: &Key) -> Result<JobSchedule> {
    let found = all(tenant).await?.into_iter().find(|known| key.matches(known.job.id(), &known.short_name));
    Ok(found.ok_or_else(|| Refusal::unknown("job", key))?)
}
