//! Change requests, as their makers and checkers see them.

use dayend_approvals::People;
use dayend_store::{Page, RequestFilter};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use utoipa::ToSchema;

use super::request::{ChangeRequest, StoredChange};
use super::subject::Subject;
use crate::access::people;
use crate::plumbing::{Caller, Context, Refusal, Result, ensure, without_secrets};
use crate::policies::state::State;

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
    pub fn of(StoredChange { id, details: mut request, .. }: StoredChange, people: &People) -> Self {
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

pub async fn visible(context: &Context<'_>, held: StoredChange) -> Result<RequestView> {
    let people = people::people(context.tenant).await?;
    let view = RequestView::of(held, &people);
    ensure!(view.is_for(context.caller, &people), Refusal::unknown("change request", view.id));
    Ok(view)
}

/// Newest first, of those that the caller may see.
pub async fn list(context: &Context<'_>, states: &[State], inbox: bool, page: Page) -> Result<Vec<RequestView>> {
    let states = if inbox { &[State::Pending, State::PartiallyApproved] } else { states };
    let (names, people) =
        (Vec::from_iter(states.iter().map(|state| state.name())), people::people(context.tenant).await?);

    let (mut filter, mut skipped, mut views) =
        (RequestFilter { states: &names, ..RequestFilter::default() }, 0, Vec::new());
    while (views.len() as u64) < page.limit {
        let batch: Vec<StoredChange> = context.tenant.store.change_requests(&filter, Page::first(500)).await?;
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

pub fn failure(request: &ChangeRequest) -> Option<String> {
    request
        .history
        .iter()
        .rfind(|happening| happening.what == "failed")
        .filter(|_| request.state == State::Failed)?
        .text
        .clone()
}
