//! The versions of the chain, settings, schedules, products, charges and policies.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Context as _, Result, ensure};
use dayend_store::{Page, RequestFilter, Version};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use utoipa::ToSchema;

use super::shapes::Paging;
use crate::governance::{self, Held, Subject};
use crate::http::Schemas;
use crate::operation::{Context, Method, Operation, Outcome, Remarks, Request, Route};
use crate::service::{Refusal, Tenant};

const READ: &str = "READ_VERSION";

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Versions {
    pub subject: String,
    /// The first is the published one.
    pub versions: Vec<Version>,
    /// The ids of the change requests that are drafts of it.
    pub drafts: Vec<i64>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct FieldChange {
    pub field: String,
    pub from: Value,
    pub to: Value,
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

async fn drafts(tenant: &Tenant, subject: &Subject) -> Result<Vec<Held>> {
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
async fn fields(tenant: &Tenant, subject: &Subject, version: &str) -> Result<Value> {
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

/// Down to single values, which are named by their path.
pub fn differences(path: &str, from: &Value, to: &Value) -> Vec<FieldChange> {
    let parts = |value: &Value| -> Option<Map<String, Value>> {
        match value {
            Value::Object(fields) => Some(fields.clone()),
            Value::Array(items) => {
                Some(items.iter().zip(1..).map(|(item, number): (_, u32)| (number.to_string(), item.clone())).collect())
            }
            other => other.is_null().then(Map::new),
        }
    };
    match parts(from).zip(parts(to)) {
        _ if from == to => Vec::new(),
        None => vec![FieldChange { field: path.to_owned(), from: from.clone(), to: to.clone() }],
        Some((from, to)) => {
            let names = BTreeSet::from_iter(from.keys().chain(to.keys()).map(|name| (name.parse::<u32>().ok(), name)));
            let within = |(_, name): (_, &String)| {
                let [from, to] = [&from, &to].map(|side| side.get(name).unwrap_or(&Value::Null));
                differences(format!("{path}.{name}").trim_start_matches('.'), from, to)
            };
            names.into_iter().flat_map(within).collect()
        }
    }
}

/// List all that has been changed, with the number of its published version.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListSubjects {}

impl Operation for ListSubjects {
    type Reply = BTreeMap<String, i64>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/versions", READ)];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(context.tenant.store.latest_versions().await?.into())
    }
}

/// List the versions of one subject, newest first.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListVersions {
    #[schema(example = "chain")]
    pub subject: String,
    #[serde(flatten)]
    pub paging: Paging,
}

impl Operation for ListVersions {
    type Reply = Versions;
    const ROUTES: &[Route] = &[Route::get("/api/v1/versions/{subject}", READ)];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (tenant, subject) = (context.tenant, Subject::parse(&self.subject)?);
        let drafts = drafts(tenant, &subject).await?.iter().map(|draft| draft.id).collect();
        Ok(Versions {
            subject: subject.name(),
            versions: versions(tenant, &subject, None, self.paging.page()?).await?,
            drafts,
        }
        .into())
    }
}

/// Compare two versions field by field. Each is a number, or `draft`.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Compare {
    pub subject: String,
    pub from: String,
    pub to: String,
}

impl Operation for Compare {
    type Reply = Vec<FieldChange>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/versions/{subject}/comparison", READ)];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (tenant, subject) = (context.tenant, Subject::parse(&self.subject)?);
        Ok(differences("", &fields(tenant, &subject, &self.from).await?, &fields(tenant, &subject, &self.to).await?)
            .into())
    }
}

/// Publish an old version as a new one. That takes the change's own permission and approval, and answers as it does.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct RollBack {
    pub subject: String,
    pub version: u32,
    pub reason: Option<String>,
}

impl Operation for RollBack {
    type Reply = Value;
    const ROUTES: &[Route] = &[Route::post("/api/v1/versions/{subject}/rollback", "ROLLBACK_VERSION").task()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let subject = Subject::parse(&self.subject)?;
        let ((_, task, (key, name)), mut fields) =
            (subject.layout(), fields(context.tenant, &subject, &self.version.to_string()).await?);
        ensure!(fields.is_object(), Refusal::invalid("version", "is its deletion; delete it instead"));
        fields[key] = name;
        let names_it = |endpoint: &&super::Endpoint| {
            endpoint.route.is_partial || Schemas(&endpoint.components).fields(&endpoint.input).contains_key(key)
        };
        let endpoint = governance::endpoints_of(task)
            .filter(|endpoint| endpoint.route.method() == Method::PUT)
            .find(names_it)
            .context("nothing changes that")?;
        let reason = [format!("Back to version {}", self.version)]
            .into_iter()
            .chain(self.reason.clone())
            .collect::<Vec<_>>()
            .join(": ");
        let request = Request {
            payload: fields.clone(),
            remarks: Remarks { reason: Some(reason), ..Remarks::default() },
            time_limit: None,
        };
        let answer = (endpoint.call)(fields, &Context { route: endpoint.route, ..*context }, request).await?;
        Ok(serde_json::from_str::<Value>(&answer.json)?.into())
    }
}
