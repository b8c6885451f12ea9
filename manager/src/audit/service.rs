//! Reading the audit trail.

use std::collections::{BTreeSet, HashMap};
use std::sync::LazyLock;

use chrono::{DateTime, Utc};
use dayend_store::{Catalog, CommandFilter, Page, RequestFilter};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use utoipa::ToSchema;

use crate::approvals::request::{self, ChangeRequest};
use crate::approvals::visible;
use crate::plumbing::recast::{self, Object};
use crate::plumbing::{Context, Refusal, RefusalKind, Result, Tenant, endpoints, without_secrets};

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct AuditEntry {
    pub id: i64,
    pub permission: String,
    pub action_name: String,
    pub entity_name: String,
    pub resource_id: Option<i64>,
    pub maker: String,
    /// That of its loan or client, or else of its maker.
    #[serde(default)]
    pub office_id: i64,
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

/// Those whose entries are filed under their loan.
pub static LOAN_PERMISSIONS: LazyLock<BTreeSet<&str>> = LazyLock::new(|| {
    let routes = endpoints().iter().map(|endpoint| endpoint.route).filter(|route| route.changes_a_loan());
    routes.map(|route| route.permission).chain(["CREATE_LOAN"]).collect()
});

/// Apache Fineract gives the result as a word, and the command as text.
pub fn recast(entry: &mut Object, catalog: &Catalog) {
    let result = match recast::number(entry, "processingResult") {
        Some(1) => "processed",
        Some(2) => "awaiting.approval",
        Some(3) => "rejected",
        Some(4) => "error",
        _ => "under.processing",
    };
    let (text, resource) = (|field| entry.get(field).and_then(Value::as_str), recast::number(entry, "resourceId"));
    let further = json!({
        "processingResult": result,
        "commandAsJson": entry.get("payload").map(Value::to_string),
        "officeName": recast::number(entry, "officeId").map(|office| catalog.offices.name(office)),
        "loanId": resource.filter(|_| text("permission").is_some_and(|permission| LOAN_PERMISSIONS.contains(permission))),
        "clientId": resource.filter(|_| text("entityName") == Some("CLIENT")),
    });
    recast::add(entry, further);
}

pub async fn read(context: &Context<'_>, id: i64) -> Result<AuditEntry> {
    if let Err(lacking) = context.caller.require("READ_AUDIT") {
        let own = async { visible(context, request::find(context.tenant, id).await?).await }.await;
        own.map_err(|error| if error.kind() == RefusalKind::NotFound { lacking.into() } else { error })?;
    }
    let found =
        list(context.tenant, &CommandFilter { id: Some(id), ..CommandFilter::default() }, Page::first(1)).await?.pop();
    Ok(found.ok_or_else(|| Refusal::unknown("audit entry", id))?)
}

pub async fn list(tenant: &Tenant, filter: &CommandFilter<'_>, page: Page) -> Result<Vec<AuditEntry>> {
    let (logged, mut entries) = (tenant.store.commands(filter, page).await?, Vec::new());
    let held = Vec::from_iter(logged.iter().filter(|logged| logged.was_held).map(|logged| logged.id));
    let mut requests = HashMap::<i64, ChangeRequest>::new();
    for ids in held.chunks(1_000) {
        let found = tenant.store.change_requests(&RequestFilter { ids, ..RequestFilter::default() }, Page::ALL).await?;
        requests.extend(found.into_iter().map(|request| (request.id, request.details)));
    }
    for logged in logged {
        let ((action, entity), request) =
            (logged.permission.split_once('_').unwrap_or_default(), requests.remove(&logged.id));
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
            office_id: logged.office,
            made_on_date: logged.made_at,
            reason: logged.reason,
            checker: logged.checker,
            payload,
            first_payload,
            edits,
            processing_result: logged.result as i32,
            result: logged.result.to_string(),
            error: logged.error,
        });
    }
    Ok(entries)
}
