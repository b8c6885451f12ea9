use std::collections::BTreeMap;

use dayend_store::{Page, RequestFilter, Version};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use utoipa::ToSchema;

use crate::approvals::request::StoredChange;
use crate::approvals::subject::Subject;
use crate::audit::execute::execute;
use crate::plumbing::{
    Context, Endpoint, Explain as _, Method, Refusal, Remarks, Request, Result, Schemas, Tenant, ensure,
};
use crate::policies::tasks;

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Versions {
    pub subject: String,
    /// The first is the published one.
    pub versions: Vec<Version>,
    /// The ids of the change requests that are drafts of it.
    pub drafts: Vec<i64>,
}

/// One that has never been changed is at its version 1.
async fn versions(tenant: &Tenant, subject: &Subject, number: Option<i64>, page: Page) -> Result<Vec<Version>> {
    if !tenant.store.versions(&subject.name(), None, Page::first(1)).await?.is_empty() {
        return Ok(tenant.store.versions(&subject.name(), number, page).await?);
    }
    let first = Version {
        number: 1,
        maker: None,
        made_at: None,
        reason: None,
        command_id: None,
        fields: subject.read(tenant).await?,
    };
    Ok(Vec::from_iter(
        Some(first).filter(|first| !first.fields.is_null() && number.unwrap_or(1) == 1 && page.offset == 0),
    ))
}

async fn drafts(tenant: &Tenant, subject: &Subject) -> Result<Vec<StoredChange>> {
    let name = subject.name();
    Ok(tenant
        .store
        .change_requests(
            &RequestFilter { states: &["draft"], subject: Some(&name), ..RequestFilter::default() },
            Page::first(100),
        )
        .await?)
}

/// By its number, or `draft` for the newest of those.
pub async fn fields(tenant: &Tenant, subject: &Subject, version: &str) -> Result<Value> {
    let found = match version.parse() {
        Ok(number) => {
            versions(tenant, subject, Some(number), Page::first(1)).await?.pop().map(|version| version.fields)
        }
        Err(_) if version == "draft" => drafts(tenant, subject)
            .await?
            .first()
            .map(|draft| subject.after(&draft.details.original, &draft.details.command())),
        Err(_) => None,
    };
    Ok(found.ok_or_else(|| {
        Refusal::unknown("version", format!("{} of {}", dayend_tables::quoted(version), subject.name()))
    })?)
}

pub async fn latest(tenant: &Tenant) -> Result<BTreeMap<String, i64>> {
    Ok(tenant.store.latest_versions().await?)
}

pub async fn list(tenant: &Tenant, subject: &Subject, page: Page) -> Result<Versions> {
    let drafts = drafts(tenant, subject).await?.iter().map(|draft| draft.id).collect();
    Ok(Versions { subject: subject.name(), versions: versions(tenant, subject, None, page).await?, drafts })
}

/// Gives the command that changes the subject the fields of an old version, and answers as that does.
pub async fn roll_back(
    context: &Context<'_>,
    subject: &Subject,
    version: u32,
    reason: Option<String>,
) -> Result<Value> {
    let ((_, task, (key, name)), mut fields) =
        (subject.layout(), fields(context.tenant, subject, &version.to_string()).await?);
    ensure!(fields.is_object(), Refusal::invalid("version", "is its deletion; delete it instead"));
    fields[key] = name;
    let names_it = |endpoint: &&Endpoint| {
        endpoint.route.is_partial || Schemas(&endpoint.components).fields(&endpoint.input).contains_key(key)
    };
    let endpoint = tasks::endpoints_of(task)
        .filter(|endpoint| endpoint.route.method() == Method::PUT)
        .find(names_it)
        .context("nothing changes that")?;
    let reason = [format!("Back to version {version}")].into_iter().chain(reason).collect::<Vec<_>>().join(": ");
    let request = Request {
        payload: fields.clone(),
        remarks: Remarks { reason: Some(reason), ..Remarks::default() },
        time_limit: None,
    };
    let (operation, context) = ((endpoint.read)(fields)?, Context { route: endpoint.route, ..*context });
    Ok(serde_json::from_str(&execute(&*operation, &context, request).await?.json)?)
}
