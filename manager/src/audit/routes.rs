use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::search::AuditSearch;
use super::service::{self, AuditEntry, recast};
use crate::access::READ_APPROVAL;
use crate::plumbing::recast::Recast;
use crate::plumbing::shapes::Paged;
use crate::plumbing::{Context, Endpoint, Operation, Outcome, Result, Route, sections};

pub fn endpoints() -> Vec<Endpoint> {
    sections! {
        "Approvals": Inbox, ListAudits, PageAudits, ReadAudit;
    }
}

/// List the audit trail, newest first.
#[derive(Debug, Default, Serialize, Deserialize, ToSchema)]
pub struct ListAudits {
    #[serde(flatten)]
    pub search: AuditSearch,
}

impl Operation for ListAudits {
    type Reply = Vec<AuditEntry>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/audits", "READ_AUDIT").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(self.search.entries(context.tenant).await?.into())
    }
}

/// List the audit trail, newest first.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct PageAudits {
    /// Answer with `totalFilteredRecords` and `pageItems`.
    #[serde(default)]
    pub paged: bool,
    #[serde(flatten)]
    pub search: AuditSearch,
}

#[derive(Debug, Serialize, ToSchema)]
#[serde(untagged)]
pub enum Audits {
    Plain(Vec<AuditEntry>),
    Counted(#[schema(inline)] Paged<AuditEntry>),
}

impl Operation for PageAudits {
    type Reply = Audits;
    const ROUTES: &[Route] = &[Route::get("/audits", "READ_AUDIT").for_branches()];
    const RECAST: Option<Recast> = Some(recast);

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let page_items = self.search.entries(context.tenant).await?;
        Ok(match self.paged {
            true => {
                Audits::Counted(Paged { total_filtered_records: self.search.count(context.tenant).await?, page_items })
            }
            false => Audits::Plain(page_items),
        }
        .into())
    }
}

/// Read one entry of the audit trail. Its maker and its checkers may read that of a request without the permission.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ReadAudit {
    pub id: i64,
}

impl Operation for ReadAudit {
    type Reply = AuditEntry;
    const ROUTES: &[Route] = &[Route::get("/audits/{id}", "READ_AUDIT").or_own_with(READ_APPROVAL).for_branches()];
    const RECAST: Option<Recast> = Some(recast);

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(service::read(context, self.id).await?.into())
    }
}

/// List the requests that wait for the caller, as their audit entries.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Inbox {
    #[serde(flatten)]
    pub search: AuditSearch,
}

impl Operation for Inbox {
    type Reply = Vec<AuditEntry>;
    const ROUTES: &[Route] = &[Route::get("/makercheckers", READ_APPROVAL).for_branches()];
    const RECAST: Option<Recast> = Some(recast);

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(self.search.inbox(context).await?.into())
    }
}
