use dayend_store::{CommandFilter, Page};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::service::{self, AuditEntry, list};
use crate::access::READ_APPROVAL;
use crate::approvals;
use crate::plumbing::shapes::Paging;
use crate::plumbing::{Context, Endpoint, Operation, Outcome, Refusal, Result, Route, sections};

pub fn endpoints() -> Vec<Endpoint> {
    sections! {
        "Approvals": Inbox, ListAudits, ReadAudit;
    }
}

/// List the audit trail, newest first.
#[derive(Debug, Default, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ListAudits {
    pub maker: Option<String>,
    pub maker_id: Option<i64>,
    pub checker_id: Option<i64>,
    /// For whatever was done to a loan, the loan's id.
    pub resource_id: Option<i64>,
    pub action_name: Option<String>,
    pub entity_name: Option<String>,
    pub processing_result: Option<i32>,
    /// For paging while entries are added.
    pub before_id: Option<i64>,
    #[serde(flatten)]
    pub paging: Paging,
}

impl Operation for ListAudits {
    type Reply = Vec<AuditEntry>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/audits", "READ_AUDIT"), Route::get("/audits", "READ_AUDIT")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let Self { maker_id, checker_id, resource_id, processing_result: result, before_id, .. } = *self;
        let (maker, action, entity) = (self.maker.as_deref(), self.action_name.as_deref(), self.entity_name.as_deref());
        let filter = CommandFilter {
            maker,
            maker_id,
            checker_id,
            resource_id,
            result,
            action,
            entity,
            before_id,
            id: None,
            idempotency_key: None,
        };
        Ok(list(context.tenant, &filter, self.paging.page()?).await?.into())
    }
}

/// Read one entry of the audit trail.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ReadAudit {
    pub id: i64,
}

impl Operation for ReadAudit {
    type Reply = AuditEntry;
    const ROUTES: &[Route] = &[Route::get("/audits/{id}", "READ_AUDIT")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let found =
            list(context.tenant, &CommandFilter { id: Some(self.id), ..CommandFilter::default() }, Page::first(1))
                .await?
                .pop();
        Ok(found.ok_or_else(|| Refusal::unknown("audit entry", self.id))?.into())
    }
}

/// List the requests that wait for the caller, as their audit entries.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Inbox {
    #[serde(flatten)]
    pub paging: Paging,
}

impl Operation for Inbox {
    type Reply = Vec<AuditEntry>;
    const ROUTES: &[Route] = &[Route::get("/makercheckers", READ_APPROVAL)];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut entries = Vec::new();
        for view in approvals::list(context, &[], true, self.paging.page()?).await? {
            let filter = CommandFilter { id: Some(view.id), ..CommandFilter::default() };
            entries.extend(service::list(context.tenant, &filter, dayend_store::Page::first(1)).await?);
        }
        Ok(entries.into())
    }
}
