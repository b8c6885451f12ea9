//! The one path from a request to the book: permission, idempotency key, the work, its approval and its audit entry.

use std::sync::atomic::{AtomicI64, Ordering};
use std::time::Duration;

use dayend_store::{CommandFilter, CommandResult, NewCommand, Page, Writer};
use futures_util::future::BoxFuture;

use super::refusals;
use crate::approvals::command::Command;
use crate::approvals::gate::{Gate, Judgement};
use crate::approvals::history::History;
use crate::approvals::hold::{hold, waiting_reply};
use crate::loans::Preview;
use crate::plumbing::{
    Answer, AnyOperation, Context, Error, Kind, Outcome, Refusal, RefusalKind, Request, Result, Work, bail, ensure,
    without_secrets,
};

/// How often a command starts over because someone else changed what it had read.
const ATTEMPTS: u32 = 100;

pub fn execute<'a>(
    operation: &'a dyn AnyOperation,
    context: &'a Context<'a>,
    request: Request,
) -> BoxFuture<'a, Result<Answer>> {
    Box::pin(run(operation, context, request))
}

async fn run(operation: &dyn AnyOperation, context: &Context<'_>, request: Request) -> Result<Answer> {
    let permission = operation.permission(context.route);
    let (Context { tenant, caller, route, .. }, asked) = (*context, &request.payload);
    let refused = async |error| refusals::note_if_unauthorized(tenant, caller, &permission, asked.clone(), error).await;
    tenant.prepare().await?;
    if let Err(refusal) = caller.require_route(route, &permission) {
        return Err(refused(refusal.into()).await);
    }
    let deadline =
        request.time_limit.filter(|_| !context.route.is_long).map(|limit| tokio::time::Instant::now() + limit);
    let work = || within(deadline, operation.perform(context));
    if context.route.kind == Kind::Query || operation.only_checks() {
        return match work().await {
            Ok(outcome) => Ok(Answer::new(outcome.reply)),
            Err(error) => Err(refused(error).await),
        };
    }
    if request.remarks.is_dry_run {
        let writer = work().await?.writer;
        let loan = writer.as_ref().and_then(Writer::noted_loan);
        let loan =
            loan.ok_or_else(|| Refusal::invalid("dryRun", "is not possible for this command, which changed nothing"))?;
        return Ok(Answer::new(serde_json::to_string(&Preview::of(loan))?));
    }
    let command = Command { task: permission, fields: operation.fields()?, remarks: request.remarks };
    Audit { context, command, payload: without_secrets(request.payload).to_string() }.write(&work).await
}

fn within(deadline: Option<tokio::time::Instant>, work: Work<'_>) -> Work<'_> {
    let Some(deadline) = deadline else { return work };
    Box::pin(async move { tokio::time::timeout_at(deadline, work).await.map_err(|_| too_slow())? })
}

fn too_slow() -> Refusal {
    Refusal::new(
        RefusalKind::TooSlow,
        "error.msg.timeout",
        "the request took too long, and changed nothing; try again, or ask for less",
    )
}

/// The audit entry of one request.
struct Audit<'a> {
    context: &'a Context<'a>,
    command: Command,
    payload: String,
}

enum Attempt {
    Answered(Answer),
    /// A task has this entry, and may run.
    Started(i64),
}

impl Audit<'_> {
    async fn write<'w>(&self, work: &(dyn Fn() -> Work<'w> + Sync)) -> Result<Answer> {
        let (mut attempts, mut failure) = (0, None);
        loop {
            // After a failure too: its cause may be that a twin of this request has just succeeded.
            if let Some(answer) = self.read(|| self.earlier_answer()).await? {
                return Ok(answer);
            }
            if let Some(error) = failure {
                self.log_failure(&error).await;
                return Err(error);
            }
            let result = match self.attempt(work).await {
                Ok(Attempt::Started(id)) => return self.finish_task(id, work().await).await,
                Ok(Attempt::Answered(answer)) => Ok(answer),
                Err(error) => Err(error),
            };
            attempts += 1;
            match result {
                Ok(answer) => return Ok(answer),
                Err(error) if attempts < ATTEMPTS && error.kind() == RefusalKind::Changed => {
                    tokio::time::sleep(Duration::from_millis(attempts.into())).await
                }
                Err(error) => failure = Some(error),
            }
        }
    }

    async fn attempt<'w>(&self, work: &(dyn Fn() -> Work<'w> + Sync)) -> Result<Attempt> {
        let gate = self.read(|| Gate::read(self.context, &self.command)).await?;
        if self.command.remarks.is_draft || (!gate.can_try() && gate.judge(None)?.rules.is_some()) {
            return self.hold(gate.try_out(work()).await?).await;
        }
        if self.context.route.kind == Kind::Task {
            return Ok(Attempt::Started(self.log_start().await?));
        }
        let history = History::read(self.context.tenant, &self.command).await?;
        let outcome = work().await?;
        let judgement = gate.judge(Some(&outcome))?;
        if judgement.rules.is_some() {
            // That rolls it back.
            drop(outcome);
            return self.hold(judgement).await;
        }
        self.commit(outcome, history, judgement.office).await.map(Attempt::Answered)
    }

    /// Nobody may be there to repeat a task, so it outlasts a lost connection from its first read on.
    async fn read<T, F: Future<Output = Result<T>>>(&self, read: impl Fn() -> F) -> Result<T> {
        if self.context.route.kind == Kind::Task { self.context.tenant.retry(read).await } else { read().await }
    }

    async fn hold(&self, judgement: Judgement) -> Result<Attempt> {
        let cause = "it would wait for approval, which no part of one transaction can; send it by itself";
        ensure!(!self.context.tenant.store.is_enclosed(), Refusal::by_rule("batch.needs.approval", cause));
        let id = hold(self.context, &self.command, judgement, self.entry(CommandResult::Waiting)).await?;
        Ok(Attempt::Answered(Answer::new(waiting_reply(id))))
    }

    fn entry(&self, result: CommandResult) -> NewCommand<'_> {
        let Command { task, remarks, .. } = &self.command;
        let (reason, idempotency_key) = (remarks.reason.as_deref(), remarks.idempotency_key.as_deref());
        NewCommand { reason, result, idempotency_key, ..refusals::entry(self.context.caller, task, &self.payload) }
    }

    fn kept<'r>(&self, reply: &'r str) -> Option<&'r str> {
        Some(reply).filter(|_| self.command.remarks.idempotency_key.is_some() && !self.context.route.is_secret)
    }

    async fn commit(&self, outcome: Outcome<String>, history: History, office: i64) -> Result<Answer> {
        let Outcome { reply, writer, resource, sequel } = outcome;
        let mut writer = match writer {
            Some(writer) => writer,
            None => self.context.tenant.store.begin().await?,
        };
        let id = writer
            .log_command(NewCommand {
                resource_id: resource,
                office,
                reply: self.kept(&reply),
                ..self.entry(CommandResult::Done)
            })
            .await?;
        history.add(&mut writer, &self.command, &self.context.caller.name, id, resource).await?;
        writer.commit().await?;
        Ok(Answer { json: reply, is_repeat: false, is_accepted: sequel.map(|sequel| sequel()).is_some() })
    }

    async fn log_start(&self) -> Result<i64> {
        let (tenant, in_doubt) = (self.context.tenant, AtomicI64::new(0));
        let attempt = || async {
            // A commit may have landed although its connection failed.
            if let id @ 1.. = in_doubt.load(Ordering::Relaxed) {
                let earlier = CommandFilter { id: Some(id), ..CommandFilter::default() };
                if !tenant.store.commands(&earlier, Page::first(1)).await?.is_empty() {
                    return Ok(id);
                }
            }
            let mut writer = tenant.store.begin().await?;
            let id = writer.log_command(self.entry(CommandResult::Running)).await?;
            in_doubt.store(id, Ordering::Relaxed);
            writer.commit().await.map(|()| id)
        };
        tenant.retry(attempt).await
    }

    async fn finish_task(&self, id: i64, outcome: Result<Outcome<String>>) -> Result<Answer> {
        let ending = outcome.as_ref().map(|outcome| self.kept(&outcome.reply)).map_err(|error| format!("{error}"));
        let (tenant, ending) = (self.context.tenant, ending.as_ref().copied().map_err(String::as_str));
        if let Err(error) = tenant.retry(|| tenant.store.end_command(id, ending)).await {
            tracing::warn!(%error, "could not complete the audit entry {id}");
        }
        Ok(Answer::new(outcome?.reply))
    }

    /// Without the key, so that the request can be made again.
    async fn log_failure(&self, error: &Error) {
        let entry = NewCommand { idempotency_key: None, ..self.entry(CommandResult::Failed) };
        refusals::write(self.context.tenant, entry, &error.to_string()).await;
    }

    async fn earlier_answer(&self) -> Result<Option<Answer>> {
        let Some(key) = self.command.remarks.idempotency_key.as_deref() else { return Ok(None) };
        let filter = CommandFilter {
            maker: Some(&self.context.caller.name),
            idempotency_key: Some(key),
            ..CommandFilter::default()
        };
        let Some(earlier) = self.context.tenant.store.commands(&filter, Page::first(1)).await?.pop() else {
            return Ok(None);
        };
        let cause = match earlier.reply.or(earlier.was_held.then(|| waiting_reply(earlier.id))) {
            _ if (&earlier.permission, &earlier.payload) != (&self.command.task, &self.payload) => {
                "was another one; give each request its own key"
            }
            Some(json) => return Ok(Some(Answer { json, is_repeat: true, is_accepted: false })),
            None if earlier.result == CommandResult::Running => {
                "is still running; if its manager has died, use a new key"
            }
            None => "is done, and its reply was a secret that is not kept",
        };
        bail!(Refusal::conflict(format!("the first request with this Idempotency-Key {cause}")))
    }
}
