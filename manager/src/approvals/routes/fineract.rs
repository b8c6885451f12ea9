//! Apache Fineract's routes for makers and checkers.

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use utoipa::ToSchema;

use crate::access::{DECIDE_APPROVAL, UPDATE_APPROVAL};
use crate::approvals::decide::{self, Decision};
use crate::approvals::service;
use crate::plumbing::shapes::Done;
use crate::plumbing::{Context, Operation, Outcome, Refusal, Result, Route, bail};

const ONE: &str = "/makercheckers/{id}";
const AUDIT: &str = "/audits/{id}";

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
        Route::post(ONE, DECIDE_APPROVAL).for_branches().command("approve").task(),
        Route::post(ONE, DECIDE_APPROVAL).for_branches().command("reject").task(),
        Route::post(AUDIT, DECIDE_APPROVAL).for_branches().command("approve").task(),
        Route::post(AUDIT, DECIDE_APPROVAL).for_branches().command("reject").task(),
    ];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (decision, approves) = (
            Decision { id: self.id, text: self.reason.clone(), edits: self.edits, context },
            context.route.command == Some("approve"),
        );
        let request =
            if approves { decide::approve(&decision).await? } else { decide::reject(&decision).await? }.details;
        if let Some(cause) = service::failure(&request) {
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
    const ROUTES: &[Route] = &[Route::delete(ONE, UPDATE_APPROVAL).for_branches().task()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(Done::of(decide::cancel(&Decision { id: self.id, text: None, edits: None, context }).await?.id).into())
    }
}
