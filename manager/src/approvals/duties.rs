//! The job that looks after change requests: their deadlines, their rehearsals, their interrupted tasks and their mail.

use std::sync::Arc;

use chrono::Utc;
use dayend_approvals::{Alarm, Expiry};
use dayend_store::{Page, Register, RequestFilter};
use serde_json::json;

use super::decide::{Case, turn_to_decide};
use super::request::{ChangeRequest, StoredChange};
use super::subject::Subject;
use super::{long_task, mail};
use crate::closing::rehearsal::{Proposal, rehearse};
use crate::plumbing::{Host, Result, Tenant};
use crate::policies::state::State;
use crate::steps::routes::SetChain;

async fn awake(tenant: &Tenant, most: u64) -> Result<Vec<StoredChange>> {
    Ok(tenant
        .store
        .change_requests(&RequestFilter { awake_at: Some(Utc::now()), ..RequestFilter::default() }, Page::first(most))
        .await?)
}

pub async fn needs_looking_after(tenant: &Tenant) -> Result<bool> {
    Ok(!awake(tenant, 1).await?.is_empty() || tenant.store.count_entries(Register::Mail).await? > 0)
}

/// One request's trouble holds up no other. What is left is due again at the next firing.
pub async fn look_after(host: &Arc<Host>, tenant: &Arc<Tenant>) -> Result<()> {
    let (awake, mut results) = (awake(tenant, 1_000).await?, Vec::new());
    for held in &awake {
        results.push(ring(host, tenant, held.id).await);
    }
    for held in awake.iter().filter(|held| held.details.awaits_rehearsal) {
        results.push(attach_rehearsal(host, tenant, held).await);
    }
    for held in awake.iter().filter(|held| held.details.running.is_some()) {
        results.push(long_task::take_over(host, tenant, held.id).await);
    }
    results.push(mail::send(tenant).await);
    results.into_iter().collect()
}

async fn ring(host: &Arc<Host>, tenant: &Arc<Tenant>, id: i64) -> Result<()> {
    let (turn, mut case, now) = (turn_to_decide(tenant).await, Case::read(host, tenant, id).await?, Utc::now());
    let request = &mut case.held.details;
    let Some(deadline) = request.rules.deadline.clone().filter(|_| request.state.is_open()) else { return Ok(()) };
    let rung = deadline.alarms(request.submitted_at, request.alarmed_until).into_iter().filter(|(at, _)| *at <= now);
    let Some(alarm) = rung.map(|(_, alarm)| alarm).max() else { return Ok(()) };
    let (what, state) = match (alarm, deadline.then) {
        (Alarm::Reminder, _) => ("still waiting", request.state),
        (Alarm::Warning, _) => ("close to its deadline", request.state),
        (_, Expiry::Escalate) => ("escalated", request.state),
        (_, Expiry::Reassign) => ("reassigned", request.state),
        (_, Expiry::Reject) => ("rejected by deadline", State::Rejected),
        (_, Expiry::Expire) => ("expired", State::Expired),
        (_, Expiry::Approve) => ("approved by deadline", State::Approved),
    };
    (request.state, request.alarmed_until, request.is_overdue) =
        (state, now, request.is_overdue || alarm == Alarm::Overdue);
    request.checker = (!state.is_open()).then(|| "(deadline)".into());
    request.note(None, what, None);
    if state == State::Approved {
        case.run().await?
    } else {
        case.store().await?
    }
    drop(turn);
    case.finish().await.map(drop)
}

async fn attach_rehearsal(host: &Arc<Host>, tenant: &Arc<Tenant>, held: &StoredChange) -> Result<()> {
    let rehearsed = async { rehearse(host, tenant, 1, &proposal(&held.details)?, &()).await }.await;
    let (_turn, mut case) = (turn_to_decide(tenant).await, Case::read(host, tenant, held.id).await?);
    let request = &mut case.held.details;
    if request.proposed != held.details.proposed {
        return Ok(());
    }
    request.rehearsal =
        Some(rehearsed.map_or_else(|error| json!({"error": format!("{error}")}), |summary| json!(summary)));
    request.awaits_rehearsal = false;
    request.note(None, "rehearsed", None);
    case.store().await
}

fn proposal(request: &ChangeRequest) -> Result<Proposal> {
    let (fields, mut proposal) = (json!(request.proposed), Proposal::default());
    match Subject::parse(request.subject.as_deref().unwrap_or_default())? {
        Subject::StepSettings(step) => {
            _ = proposal.step_settings.insert(step, serde_json::from_value(fields["settings"].clone())?)
        }
        Subject::Setting(name) => proposal
            .settings
            .extend(serde_json::from_value::<Option<u32>>(fields["value"].clone())?.map(|value| (name, value))),
        _ => {
            let mut steps = serde_json::from_value::<SetChain>(fields)?.business_steps;
            steps.sort_by_key(|step| step.order);
            proposal.chain = Some(steps.into_iter().map(|step| step.step_name).collect());
        }
    }
    Ok(proposal)
}
