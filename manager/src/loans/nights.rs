//! What the nights do to single loans.

use dayend_loans::LoanId;
use dayend_store::Page;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::service;
use crate::closing::summary::CloseSummary;
use crate::closing::{self};
use crate::configuration::{self, INLINE_LOAN_LIMIT};
use crate::plumbing::{Host, Key, Progress, Refusal, Result, Tenant, ensure};

/// Closes the given loans now. If one is unknown, none is closed.
pub async fn close_inline(host: &Host, tenant: &Tenant, keys: &[Key], progress: &dyn Progress) -> Result<CloseSummary> {
    let limit = configuration::number(tenant, INLINE_LOAN_LIMIT).await?;
    let rule = format!("may name at most {limit} loans, as {INLINE_LOAN_LIMIT} says; a catch-up takes them all");
    ensure!(keys.len() <= limit as usize, Refusal::invalid("loanIds", rule));
    closing::inline(tenant, &service::resolve(tenant, keys).await?, host, progress).await
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct TagCount {
    pub tag: String,
    pub loans: u64,
}

pub async fn count_tags(tenant: &Tenant) -> Result<Vec<TagCount>> {
    Ok(tenant.store.count_tags().await?.into_iter().map(|(tag, loans)| TagCount { tag, loans }).collect())
}

pub async fn tagged(tenant: &Tenant, tag: &str, page: Page) -> Result<Vec<LoanId>> {
    Ok(tenant.store.tagged(tag, page).await?)
}
