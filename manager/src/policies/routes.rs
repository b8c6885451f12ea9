//! Policies, the switch for each task, and the way back in when they have locked everyone out.

use std::collections::BTreeMap;

use dayend_approvals::Policy;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::service::{self, Task};
use crate::plumbing::shapes::Done;
use crate::plumbing::{Context, Endpoint, Operation, Outcome, Refusal, Result, Route, sections};

const ONE: &str = "/api/v1/policies/{name}";

pub fn endpoints() -> Vec<Endpoint> {
    sections! {
        "Approvals": ListPolicies, PutPolicy, DeletePolicy, Suspend, SwitchTasks, ListTasks, SwitchTask;
    }
}

/// List the policies.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListPolicies {}

impl Operation for ListPolicies {
    type Reply = Vec<Policy>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/policies", "READ_POLICY")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(service::list(context.tenant).await?.into())
    }
}

/// Add a policy, or replace the one of this name.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct PutPolicy {
    #[serde(flatten)]
    pub policy: Policy,
}

impl Operation for PutPolicy {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::put(ONE, "UPDATE_POLICY")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        service::put(context.tenant, &self.policy).await.map(Done::stored)
    }
}

/// Delete a policy. Its versions stay.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct DeletePolicy {
    pub name: String,
}

impl Operation for DeletePolicy {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::delete(ONE, "DELETE_POLICY")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        service::remove(context.tenant, &self.name).await.map(Done::stored)
    }
}

/// Switch maker-checker off without approval. No user may; it takes the database's credentials.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Suspend {
    pub why: String,
}

impl Operation for Suspend {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post("/api/v1/suspension", "SUSPEND_APPROVALS")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(Done::default().written(service::suspend(context.tenant, context.caller, &self.why).await?))
    }
}

/// Switch tasks to wait for a checker, or not to.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct SwitchTasks {
    pub permissions: BTreeMap<String, bool>,
}

impl Operation for SwitchTasks {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::put("/permissions", "UPDATE_PERMISSION")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(Done::default().changing(self)?.written(service::switch(context.tenant, &self.permissions).await?))
    }
}

/// List the tasks that can wait for a checker.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListTasks {}

impl Operation for ListTasks {
    type Reply = Vec<Task>;
    const ROUTES: &[Route] = &[Route::get("/makercheckers/tasks", "READ_PERMISSION")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(service::switches(context.tenant).await?.into())
    }
}

/// Switch one task, by its id.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct SwitchTask {
    pub id: i64,
    pub maker_checker_task: bool,
}

impl Operation for SwitchTask {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::put("/makercheckers/{id}", "UPDATE_PERMISSION")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let task = service::switches(context.tenant).await?.into_iter().find(|task| task.id == self.id);
        let task = task.ok_or_else(|| Refusal::unknown("task", self.id))?;
        SwitchTasks { permissions: [(task.code, self.maker_checker_task)].into() }.run(context).await
    }
}
