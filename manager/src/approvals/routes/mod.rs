pub mod delegations;
mod fineract;

use delegations::{Delegate, EndDelegation, ListDelegations};
use fineract::{Check, Withdraw};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use utoipa::ToSchema;

use super::decide::{self, Decision};
use super::request;
use super::service::{RequestView, failure, list, visible};
use crate::access::{DECIDE_APPROVAL, READ_APPROVAL, UPDATE_APPROVAL, people};
use crate::plumbing::shapes::Paging;
use crate::plumbing::{Context, Endpoint, Operation, Outcome, Refusal, Result, Route, ensure, sections};
use crate::policies::state::State;

const ONE: &str = "/api/v1/approvals/{id}";
const MOST_IN_BULK: usize = 1_000;

pub fn endpoints() -> Vec<Endpoint> {
    sections! {
        "Approvals": ListRequests, ReadRequest, Act, DecideMany, Amend, Delegate, ListDelegations, EndDelegation, Check,
            Withdraw;
    }
}

/// List the change requests that the caller has made or may check, newest first.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListRequests {
    #[serde(default)]
    pub state: Vec<State>,
    /// Only those that wait for the caller.
    #[serde(default)]
    pub inbox: bool,
    #[serde(flatten)]
    pub paging: Paging,
}

impl Operation for ListRequests {
    type Reply = Vec<RequestView>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/approvals", READ_APPROVAL).for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(list(context, &self.state, self.inbox, self.paging.page()?).await?.into())
    }
}

/// Read a change request, with its history and its rehearsal.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ReadRequest {
    pub id: i64,
}

impl Operation for ReadRequest {
    type Reply = RequestView;
    const ROUTES: &[Route] = &[Route::get(ONE, READ_APPROVAL).for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(visible(context, request::find(context.tenant, self.id).await?).await?.into())
    }
}

/// Decide, submit, cancel or comment on a change request.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Act {
    pub id: i64,
    /// A rejection and a comment need it.
    pub text: Option<String>,
    /// As read. Then nothing happens if the request has been edited since.
    pub edits: Option<u32>,
}

impl Operation for Act {
    type Reply = RequestView;
    const ROUTES: &[Route] = &[
        Route::post(ONE, DECIDE_APPROVAL).for_branches().command("approve").task(),
        Route::post(ONE, DECIDE_APPROVAL).for_branches().command("reject").task(),
        Route::post(ONE, UPDATE_APPROVAL).for_branches().command("submit").task(),
        Route::post(ONE, UPDATE_APPROVAL).for_branches().command("cancel").task(),
        Route::post(ONE, UPDATE_APPROVAL).for_branches().command("comment").task(),
    ];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(self.carry_out(context).await?.into())
    }
}

impl Act {
    async fn carry_out(&self, context: &Context<'_>) -> Result<RequestView> {
        let (command, people) = (context.route.command.unwrap_or_default(), people::people(context.tenant).await?);
        ensure!(self.text.is_some() || !matches!(command, "reject" | "comment"), Refusal::missing("text"));
        let decision =
            Decision { id: self.id, text: self.text.clone(), edits: self.edits.map(|edits| edits as usize), context };
        let held = match command {
            "approve" => decide::approve(&decision).await?,
            "reject" => decide::reject(&decision).await?,
            "submit" => decide::submit(&decision).await?,
            "cancel" => decide::cancel(&decision).await?,
            _ => {
                visible(context, request::find(context.tenant, self.id).await?).await?;
                decide::comment(&decision).await?
            }
        };
        Ok(RequestView::of(held, &people))
    }
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Decided {
    pub id: i64,
    pub state: Option<State>,
    pub error: Option<String>,
}

/// Decide several change requests, each on its own.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct DecideMany {
    pub ids: Vec<i64>,
    pub text: Option<String>,
}

impl Operation for DecideMany {
    type Reply = Vec<Decided>;
    const ROUTES: &[Route] = &[
        Route::post("/api/v1/approvals", DECIDE_APPROVAL).for_branches().command("approve").task(),
        Route::post("/api/v1/approvals", DECIDE_APPROVAL).for_branches().command("reject").task(),
    ];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        ensure!(
            (1..=MOST_IN_BULK).contains(&self.ids.len()),
            Refusal::invalid("ids", format!("must be 1 to {MOST_IN_BULK}"))
        );
        let mut results = Vec::new();
        for &id in &self.ids {
            results.push(match (Act { id, text: self.text.clone(), edits: None }).carry_out(context).await {
                Ok(RequestView { request, .. }) => Decided { id, state: Some(request.state), error: failure(&request) },
                Err(error) if error.kind().is_fault() => return Err(error),
                Err(error) => Decided { id, state: None, error: Some(format!("{error}")) },
            });
        }
        Ok(results.into())
    }
}

/// Change some of what a request proposes. That voids its approvals.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Amend {
    pub id: i64,
    /// In the form in which the request shows them.
    #[schema(value_type = Value)]
    pub proposed: Map<String, Value>,
    pub text: Option<String>,
}

impl Operation for Amend {
    type Reply = RequestView;
    const ROUTES: &[Route] = &[Route::put(ONE, UPDATE_APPROVAL).for_branches().task()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let decision = Decision { id: self.id, text: self.text.clone(), edits: None, context };
        Ok(visible(context, decide::amend(&decision, &self.proposed).await?).await?.into())
    }
}
