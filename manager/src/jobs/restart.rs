use std::sync::Arc;
use std::time::Instant;

use dayend_batch::{ExecutionId, Status};
use dayend_jobs::Plan;

use crate::closing::summary::CloseSummary;
use crate::plumbing::{Host, Progress, Refusal, Result, Tenant, ensure};
use crate::{closing, own_jobs, runs};

/// Carries on with a run of any job that stopped or failed.
pub async fn restart(
    host: &Arc<Host>,
    tenant: &Arc<Tenant>,
    id: ExecutionId,
    progress: &dyn Progress,
) -> Result<CloseSummary> {
    let (started, earlier) = (Instant::now(), runs::find(tenant, id).await?);
    ensure!(
        earlier.status != Status::Started || earlier.is_orphaned(),
        Refusal::conflict(format!("run {id} is still running"))
    );
    if !runs::is_own(tenant, &earlier) {
        return closing::restart(host, tenant, &earlier, progress).await;
    }
    let date = Plan::date_in(&earlier.key).unwrap_or_default().try_into()?;
    let details = own_jobs::restart(host, tenant, &earlier, progress).await?;
    let summary = CloseSummary::new(date, vec![details.run.execution.id], details.run.tally.clone(), started);
    Ok(CloseSummary { run: Some(details), ..summary })
}
