//! The stored schedule of each job.

use dayend_store::JobSchedule;

use crate::plumbing::{Key, Refusal, Result, Tenant};

pub async fn find(tenant: &Tenant, key: &Key) -> Result<JobSchedule> {
    let found =
        tenant.store.schedules().await?.into_iter().find(|known| key.matches(known.job as i64, known.job.short_name()));
    Ok(found.ok_or_else(|| Refusal::unknown("job", key))?)
}
