use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::Value;
use utoipa::ToSchema;

use super::service::{self, Versions, fields};
use crate::approvals::differences::{FieldChange, differences};
use crate::approvals::subject::Subject;
use crate::plumbing::shapes::Paging;
use crate::plumbing::{Context, Endpoint, Operation, Outcome, Result, Route, sections};

const READ: &str = "READ_VERSION";

pub fn endpoints() -> Vec<Endpoint> {
    sections! {
        "Versions": ListSubjects, ListVersions, Compare, RollBack;
    }
}

/// List all that has been changed, with the number of its published version.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListSubjects {}

impl Operation for ListSubjects {
    type Reply = BTreeMap<String, i64>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/versions", READ)];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(service::latest(context.tenant).await?.into())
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
        Ok(service::list(context.tenant, &Subject::parse(&self.subject)?, self.paging.page()?).await?.into())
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
        Ok(service::roll_back(context, &Subject::parse(&self.subject)?, self.version, self.reason.clone())
            .await?
            .into())
    }
}
