//! Turning a command into a change request.

use chrono::Utc;
use dayend_approvals::Rules;
use dayend_loans::steps::StepSettings;
use dayend_store::NewCommand;
use serde::Serialize;
use serde_json::{Value, json};
use utoipa::ToSchema;

use super::command::Command;
use super::file;
use super::gate::Judgement;
use super::request::{ChangeRequest, Clerk, StoredChange};
use super::subject::Subject;
use super::target::Target;
use crate::access;
use crate::plumbing::{Context, Refusal, Result, Tenant, ensure};
use crate::policies::state::State;
use crate::policies::tasks::can_wait;

/// Nothing has changed: the command waits as a change request, or is a draft. Apache Fineract answers so.
#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Waiting {
    command_id: i64,
    /// The request's id, like `commandId`.
    resource_id: i64,
    /// Always true.
    rollback_transaction: bool,
}

pub fn waiting_reply(id: i64) -> String {
    json!(Waiting { command_id: id, resource_id: id, rollback_transaction: true }).to_string()
}

/// Returns the request's id, which is that of its audit entry.
pub async fn hold(
    context: &Context<'_>,
    command: &Command,
    judgement: Judgement,
    entry: NewCommand<'_>,
) -> Result<i64> {
    let (now, Command { task, fields, remarks }) = (Utc::now(), command.clone());
    let mut request = ChangeRequest {
        state: if remarks.is_draft { State::Draft } else { State::Pending },
        rules: Rules::one_checker(&task),
        effects: Vec::new(),
        task,
        route: context.route.id(),
        maker: context.caller.name.clone(),
        maker_id: context.caller.user,
        office_id: judgement.office,
        reason: remarks.reason,
        subject: None,
        resource_id: None,
        proposed: fields,
        original: Value::Null,
        file: None,
        approvals: Vec::new(),
        submitted_at: now,
        alarmed_until: now,
        is_overdue: false,
        awaits_rehearsal: false,
        rehearsal: None,
        running: None,
        preview: None,
        reply: None,
        checker: None,
        checker_id: None,
        history: Vec::new(),
    };
    let must_wait = start_over(context.tenant, &mut request, judgement).await?;
    ensure!(must_wait || can_wait(&command.task), Refusal::invalid("draft", "is not possible for this command"));
    request.note(
        Some(&context.caller.name),
        if remarks.is_draft { "drafted" } else { "submitted" },
        request.reason.clone(),
    );
    let (clerk, mut writer) = (Clerk::new(context.tenant).await?, context.tenant.store.begin_long().await?);
    let id =
        writer.log_command(NewCommand { resource_id: request.resource_id, office: request.office_id, ..entry }).await?;
    if let Some(upload) = context.upload {
        request.file = Some(file::keep(&mut writer, id, upload).await?);
    }
    clerk.store(&mut writer, &mut StoredChange { id, revision: 0, details: request }).await?;
    writer.commit().await?;
    Ok(id)
}

/// Notes how things stand now, and voids the request's approvals. Returns whether today's rules ask for approval.
pub async fn start_over(tenant: &Tenant, request: &mut ChangeRequest, judgement: Judgement) -> Result<bool> {
    let Judgement { effects, rules, makes_a_secret, preview, office } = judgement;
    (request.preview, request.office_id) = (preview, office);
    ensure!(
        !makes_a_secret,
        Refusal::invalid("secret", "must be given, since a new one would be shown to the checker")
    );
    let must_wait = rules.is_some();
    (request.effects, request.rules) = (effects, rules.unwrap_or_else(|| Rules::one_checker(&request.task)));
    if request.task.ends_with("_USER")
        && let Some(Value::String(password)) = request.proposed.remove("password")
    {
        request.proposed.remove("repeatPassword");
        request.proposed.insert("passwordHash".into(), access::hash(&password).await?.into());
    }
    let Target { subject, id, original, .. } = Target::read(tenant, &request.command()).await?;
    request.awaits_rehearsal = match &subject {
        Some(Subject::Setting(name)) => StepSettings::default().by_name().iter().any(|(known, _)| known == name),
        other => matches!(other, Some(Subject::Chain | Subject::StepSettings(_))),
    };
    (request.subject, request.resource_id, request.original) = (subject.as_ref().map(Subject::name), id, original);
    (request.submitted_at, request.alarmed_until, request.is_overdue) = (Utc::now(), Utc::now(), false);
    (request.approvals, request.rehearsal, request.checker, request.checker_id) = Default::default();
    Ok(must_wait)
}
