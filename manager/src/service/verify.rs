use anyhow::Result;
use dayend_loans::audit::Check;
use dayend_store::Discrepancy;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::{Progress, Tenant};

/// How many discrepancies are listed for each check.
const LISTED: usize = 20;

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Verification {
    pub ok: bool,
    pub loans: u64,
    pub checks: Vec<CheckResult>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct CheckResult {
    pub check: Check,
    pub failures: u64,
    pub first: Vec<Discrepancy>,
}

pub async fn verify(tenant: &Tenant, progress: &dyn Progress) -> Result<Verification> {
    let mut checks = Check::ALL.map(|check| CheckResult { check, failures: 0, first: Vec::new() });
    let report = |found: Discrepancy| {
        if let Some(result) = checks.iter_mut().find(|result| result.check == found.check) {
            result.failures += 1;
            result.first.extend(Some(found).filter(|_| result.first.len() < LISTED));
        }
    };
    progress.stage("Verifying", Some(tenant.store.count_loans().await?));
    let loans = tenant.store.audit(&*tenant.store.catalog().await?, report, |loans| progress.reached(loans)).await?;
    Ok(Verification { ok: checks.iter().all(|result| result.failures == 0), loans, checks: checks.into() })
}
