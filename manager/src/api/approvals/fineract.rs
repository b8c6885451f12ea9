//! Apache Fineract's routes for makers and checkers.

use std::collections::BTreeMap;

use anyhow::{Result, bail, ensure};
use dayend_store::CommandFilter;
use dayend_tables::quoted;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use utoipa::ToSchema;

use crate::api::audits::{self, AuditEntry};
use crate::api::shapes::{Done, Paging};
use crate::governance::{self, Decision, Guards, switch_key, task_id};
use crate::operation::{Context, Operation, Outcome, Route};
use crate::service::users::{DECIDE_APPROVAL, READ_APPROVAL, UPDATE_APPROVAL};
use crate::service::{Refusal, Tenant};

const ONE: &str = "/makercheckers/{id}";
const AUDIT: &str = "/audits/{id}";

async fn switch(tenant: &Tenant, changes: &BTreeMap<String, bool>) -> Result<Outcome<Done>> {
    let (tasks, mut writer) = (governance::tasks(tenant).await?, tenant.store.begin().await?);
    for (task, is_on) in changes {
        ensure!(
            tasks.contains(task),
            Refusal::invalid("permissions", format!("has {}, which is no task that can wait", quoted(task)))
        );
        writer.configure(&switch_key(task), is_on.to_string()).await?;
    }
    Ok(Done::default().changing(&json!({"permissions": changes}))?.written(writer))
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Task {
    pub id: i64,
    pub code: String,
    pub maker_checker_task: bool,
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
        switch(context.tenant, &self.permissions).await
    }
}

/// List the tasks that can wait for a checker.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListTasks {}

impl Operation for ListTasks {
    type Reply = Vec<Task>;
    const ROUTES: &[Route] = &[Route::get("/makercheckers/tasks", "READ_PERMISSION")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (guards, tasks) =
            (Guards::read(context.tenant).await?, governance::tasks(context.tenant).await?.into_iter());
        Ok(Vec::from_iter(tasks.map(|code| Task {
            id: task_id(&code),
            maker_checker_task: guards.is_switched(&code),
            code,
        }))
        .into())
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
    const ROUTES: &[Route] = &[Route::put(ONE, "UPDATE_PERMISSION")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let task = governance::tasks(context.tenant).await?.into_iter().find(|task| task_id(task) == self.id);
        switch(
            context.tenant,
            &[(task.ok_or_else(|| Refusal::unknown("task", self.id))?, self.maker_checker_task)].into(),
        )
        .await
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
        for view in super::list(context, &[], true, self.paging.page()?).await? {
            let filter = CommandFilter { id: Some(view.id), ..CommandFilter::default() };
            entries.extend(audits::list(context.tenant, &filter, dayend_store::Page::first(1)).await?);
        }
        Ok(entries.into())
    }
}

/// Approve or reject a request. The last approval answers with the command's own reply.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Check {
    pub id: i64,
    pub reason: Option<String>,
    /// As its audit entry has it. If given, the decision is refused if the request has been edited since.
    pub edits: Option<usize>,
}

impl Operation for Check {
    type Reply = Value;
    const ROUTES: &[Route] = &[
        Route::post(ONE, DECIDE_APPROVAL).command("approve").task(),
        Route::post(ONE, DECIDE_APPROVAL).command("reject").task(),
        Route::post(AUDIT, DECIDE_APPROVAL).command("approve").task(),
        Route::post(AUDIT, DECIDE_APPROVAL).command("reject").task(),
    ];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (decision, approves) = (
            Decision { id: self.id, text: self.reason.clone(), edits: self.edits, context },
            context.route.command == Some("approve"),
        );
        let request =
            if approves { governance::approve(&decision).await? } else { governance::reject(&decision).await? }.details;
        if let Some(cause) = super::failure(&request) {
            bail!(Refusal::conflict(format!("request {} has failed: {cause}", self.id)));
        }
        let mut reply = request.reply.filter(Value::is_object).unwrap_or(json!({"resourceId": self.id}));
        reply["commandId"] = self.id.into();
        Ok(reply.into())
    }
}

/// Cancel a request of your own.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Withdraw {
    pub id: i64,
}

impl Operation for Withdraw {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::delete(ONE, UPDATE_APPROVAL).task()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(Done::of(governance::cancel(&Decision { id: self.id, text: None, edits: None, context }).await?.id).into())
    }
}
