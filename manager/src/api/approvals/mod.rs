//! Change requests.

pub mod delegations;
pub mod fineract;
pub mod policies;

use anyhow::{Result, ensure};
use dayend_approvals::People;
use dayend_store::{Page, RequestFilter};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use utoipa::ToSchema;

use super::shapes::Paging;
use crate::governance::{self, ChangeRequest, Decision, Held, State, Subject};
use crate::operation::{Context, Operation, Outcome, Route, without_secrets};
use crate::service::users::{DECIDE_APPROVAL, READ_APPROVAL, UPDATE_APPROVAL};
use crate::service::{Caller, Refusal};

const ONE: &str = "/api/v1/approvals/{id}";
const MOST_IN_BULK: usize = 1_000;

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct RequestView {
    pub id: i64,
    /// The users who can approve it now.
    pub waits_for: Vec<String>,
    pub edits: usize,
    /// What `original` becomes, if it keeps versions.
    pub after: Option<Value>,
    #[serde(flatten)]
    pub request: ChangeRequest,
}

impl RequestView {
    fn of(Held { id, details: mut request, .. }: Held, people: &People) -> Self {
        if let Value::Object(fields) = without_secrets(std::mem::take(&mut request.proposed).into()) {
            request.proposed = fields;
        }
        let waits_for = request.waits_for(people).into_iter().map(str::to_owned).collect();
        let subject = request.subject.as_deref().and_then(|name| Subject::parse(name).ok());
        let after = subject.map(|subject| subject.after(&request.original, &request.command()));
        Self { id, waits_for, edits: request.edits(), after, request }
    }

    fn is_for(&self, caller: &Caller, people: &People) -> bool {
        let checks =
            |task: &str| caller.user.and_then(|id| people.find(id)).is_some_and(|person| person.may_check(task));
        caller.may("READ_AUDIT")
            || caller.user == self.request.maker_id
            || self.waits_for.contains(&caller.name)
            || self.request.rules.stages.iter().any(|stage| checks(&stage.task))
    }
}

async fn visible(context: &Context<'_>, held: Held) -> Result<RequestView> {
    let people = governance::people(context.tenant).await?;
    let view = RequestView::of(held, &people);
    ensure!(view.is_for(context.caller, &people), Refusal::unknown("change request", view.id));
    Ok(view)
}

/// Newest first, of those that the caller may see.
pub(super) async fn list(context: &Context<'_>, states: &[State], inbox: bool, page: Page) -> Result<Vec<RequestView>> {
    let states = if inbox { &[State::Pending, State::PartiallyApproved] } else { states };
    let (names, people) =
        (Vec::from_iter(states.iter().map(|state| state.name())), governance::people(context.tenant).await?);
    let names = Vec::from_iter(names.iter().map(String::as_str));
    let (mut filter, mut skipped, mut views) =
        (RequestFilter { states: &names, ..RequestFilter::default() }, 0, Vec::new());
    while (views.len() as u64) < page.limit {
        let batch: Vec<Held> = context.tenant.store.change_requests(&filter, Page::first(500)).await?;
        let Some(last) = batch.last() else { break };
        filter.before_id = Some(last.id);
        for view in batch.into_iter().map(|held| RequestView::of(held, &people)) {
            let is_wanted = if inbox {
                view.waits_for.contains(&context.caller.name)
            } else {
                view.is_for(context.caller, &people)
            };
            skipped += u64::from(is_wanted);
            views.extend((is_wanted && skipped > page.offset).then_some(view));
        }
    }
    views.truncate(page.limit as usize);
    Ok(views)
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
    const ROUTES: &[Route] = &[Route::get("/api/v1/approvals", READ_APPROVAL)];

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
    const ROUTES: &[Route] = &[Route::get(ONE, READ_APPROVAL)];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(visible(context, governance::find(context.tenant, self.id).await?).await?.into())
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
        Route::post(ONE, DECIDE_APPROVAL).command("approve").task(),
        Route::post(ONE, DECIDE_APPROVAL).command("reject").task(),
        Route::post(ONE, UPDATE_APPROVAL).command("submit").task(),
        Route::post(ONE, UPDATE_APPROVAL).command("cancel").task(),
        Route::post(ONE, UPDATE_APPROVAL).command("comment").task(),
    ];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(self.carry_out(context).await?.into())
    }
}

impl Act {
    async fn carry_out(&self, context: &Context<'_>) -> Result<RequestView> {
        let (command, people) = (context.route.command.unwrap_or_default(), governance::people(context.tenant).await?);
        ensure!(self.text.is_some() || !matches!(command, "reject" | "comment"), Refusal::missing("text"));
        let decision =
            Decision { id: self.id, text: self.text.clone(), edits: self.edits.map(|edits| edits as usize), context };
        let held = match command {
            "approve" => governance::approve(&decision).await?,
            "reject" => governance::reject(&decision).await?,
            "submit" => governance::submit(&decision).await?,
            "cancel" => governance::cancel(&decision).await?,
            _ => {
                visible(context, governance::find(context.tenant, self.id).await?).await?;
                governance::comment(&decision).await?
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
        Route::post("/api/v1/approvals", DECIDE_APPROVAL).command("approve").task(),
        Route::post("/api/v1/approvals", DECIDE_APPROVAL).command("reject").task(),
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
                Err(error) if Refusal::of(&error).status >= 500 => return Err(error),
                Err(error) => Decided { id, state: None, error: Some(format!("{error:#}")) },
            });
        }
        Ok(results.into())
    }
}

pub fn failure(request: &ChangeRequest) -> Option<String> {
    request
        .history
        .iter()
        .rfind(|happening| happening.what == "failed")
        .filter(|_| request.state == State::Failed)?
        .text
        .clone()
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
    const ROUTES: &[Route] = &[Route::put(ONE, UPDATE_APPROVAL).task()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let decision = Decision { id: self.id, text: self.text.clone(), edits: None, context };
        Ok(visible(context, governance::amend(&decision, &self.proposed).await?).await?.into())
    }
}
