//! The audit trail.

use anyhow::Result;
use chrono::{DateTime, Utc};
use dayend_store::{CommandFilter, CommandResult, Page};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use utoipa::ToSchema;

use super::shapes::Paging;
use crate::governance::{self, ChangeRequest};
use crate::operation::{Context, Operation, Outcome, Route, without_secrets};
use crate::service::{Refusal, Tenant};

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct AuditEntry {
    pub id: i64,
    pub permission: String,
    pub action_name: String,
    pub entity_name: String,
    pub resource_id: Option<i64>,
    pub maker: String,
    pub made_on_date: DateTime<Utc>,
    pub reason: Option<String>,
    pub checker: Option<String>,
    /// For a request that has been edited, what it proposes now.
    pub payload: Value,
    /// What it proposed before its first edit.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub first_payload: Option<Value>,
    /// Give it with an approval, which then counts only for what you have read.
    #[serde(default)]
    pub edits: usize,
    /// 1 done, 2 waiting, 3 rejected, 4 failed, 5 running.
    pub processing_result: i32,
    /// The same in a word.
    pub result: String,
    pub error: Option<String>,
}

pub(super) async fn list(tenant: &Tenant, filter: &CommandFilter<'_>, page: Page) -> Result<Vec<AuditEntry>> {
    let mut entries = Vec::new();
    for logged in tenant.store.commands(filter, page).await? {
        let (action, entity) = logged.permission.split_once('_').unwrap_or_default();
        let result = match logged.result {
            CommandResult::Done => "done",
            CommandResult::Waiting => "waiting",
            CommandResult::Rejected => "rejected",
            CommandResult::Failed => "failed",
            CommandResult::Running => "running",
        };
        let request = if logged.was_held { Some(governance::find(tenant, logged.id).await?.details) } else { None };
        let (edits, first) =
            (request.as_ref().map_or(0, ChangeRequest::edits), serde_json::from_str::<Value>(&logged.payload)?);
        let (payload, first_payload) = match request.filter(|_| edits > 0) {
            Some(ChangeRequest { mut proposed, .. }) => {
                proposed.extend(first.get("command").map(|command| ("command".to_owned(), command.clone())));
                (without_secrets(proposed.into()), Some(first))
            }
            None => (first, None),
        };
        entries.push(AuditEntry {
            id: logged.id,
            action_name: action.into(),
            entity_name: entity.into(),
            permission: logged.permission,
            resource_id: logged.resource_id,
            maker: logged.maker,
            made_on_date: logged.made_at,
            reason: logged.reason,
            checker: logged.checker,
            payload,
            first_payload,
            edits,
            processing_result: logged.result as i32,
            result: result.into(),
            error: logged.error,
        });
    }
    Ok(entries)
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
