//! What makers and checkers do with a change request.

use std::sync::Arc;

use chrono::Utc;
use dayend_approvals::Signature;
use dayend_batch::Owner;
use dayend_tables::quoted;
use serde_json::{Map, Value};
use tokio::sync::{Mutex, OwnedMutexGuard};

use super::file;
use super::gate::Gate;
use super::hold::start_over;
use super::request::{ChangeRequest, Clerk, StoredChange, find};
use crate::plumbing::{Caller, Context, Host, Refusal, RefusalKind, Result, Schemas, Tenant, bail, ensure};
use crate::policies::state::State;

const ATTEMPTS: u32 = 20;
const MOST_HAPPENINGS: usize = 1_000;

#[derive(Default)]
struct Deciding(Arc<Mutex<()>>);

/// A decision reads while it holds a transaction, so many at once could use up the connections.
pub async fn turn_to_decide(tenant: &Tenant) -> OwnedMutexGuard<()> {
    tenant.memory.of::<Deciding>().0.clone().lock_owned().await
}

/// What someone says of a request.
pub struct Decision<'a> {
    pub id: i64,
    pub text: Option<String>,
    /// If given, it counts only if the request has been edited so often, and so is what they have read.
    pub edits: Option<usize>,
    pub context: &'a Context<'a>,
}

/// One request, read for one change to it.
pub struct Case<'a> {
    pub host: &'a Arc<Host>,
    pub tenant: &'a Arc<Tenant>,
    pub clerk: Clerk,
    pub held: StoredChange,
    /// The name under which it would run a task.
    pub owner: Owner,
}

#[derive(Clone, Copy)]
enum Act<'a> {
    Approve,
    Reject,
    Cancel,
    Comment,
    Submit,
    Amend(&'a Map<String, Value>),
}

pub async fn approve(decision: &Decision<'_>) -> Result<StoredChange> {
    decision.carry_out(Act::Approve).await
}

pub async fn reject(decision: &Decision<'_>) -> Result<StoredChange> {
    decision.carry_out(Act::Reject).await
}

pub async fn cancel(decision: &Decision<'_>) -> Result<StoredChange> {
    decision.carry_out(Act::Cancel).await
}

pub async fn comment(decision: &Decision<'_>) -> Result<StoredChange> {
    decision.carry_out(Act::Comment).await
}

/// A draft, or one that was turned down. If it needs no approval, it runs.
pub async fn submit(decision: &Decision<'_>) -> Result<StoredChange> {
    decision.carry_out(Act::Submit).await
}

pub async fn amend(decision: &Decision<'_>, changes: &Map<String, Value>) -> Result<StoredChange> {
    decision.carry_out(Act::Amend(changes)).await
}

impl Decision<'_> {
    async fn carry_out(&self, act: Act<'_>) -> Result<StoredChange> {
        let (Context { host, tenant, .. }, mut attempts) = (self.context, 1);
        loop {
            let turn = turn_to_decide(tenant).await;
            let mut case = Case::read(host, tenant, self.id).await?;
            match self.act(&mut case, act).await {
                Err(error) if attempts < ATTEMPTS && error.kind() == RefusalKind::Changed => attempts += 1,
                Err(error) => return Err(error),
                Ok(()) => {
                    drop(turn);
                    return case.finish().await;
                }
            }
        }
    }

    async fn act(&self, case: &mut Case<'_>, act: Act<'_>) -> Result<()> {
        let (caller, request) = (self.context.caller, &case.held.details);
        let (by, state) = (Some(caller.name.as_str()), request.state);
        let is_maker = caller.user == request.maker_id && (caller.user.is_some() || caller.name == request.maker);
        let is_possible = match act {
            Act::Approve | Act::Reject => state.is_open(),
            Act::Cancel => state.is_open() || state == State::Draft,
            Act::Comment => true,
            Act::Submit => !state.is_open() && !matches!(state, State::Approved | State::Cancelled),
            Act::Amend(_) => !matches!(state, State::Approved | State::Cancelled),
        };
        ensure!(
            is_maker || matches!(act, Act::Approve | Act::Reject | Act::Comment),
            Refusal::by_rule("not.the.maker", "only its maker can do that to a request")
        );
        ensure!(is_possible, Refusal::conflict(format!("request {} is {}", self.id, state.name())));
        ensure!(
            self.edits.is_none_or(|edits| edits == request.edits()),
            Refusal::conflict("the request has been edited; read it again")
        );
        let is_full = request.history.len() >= MOST_HAPPENINGS && matches!(act, Act::Comment | Act::Amend(_));
        ensure!(!is_full, Refusal::conflict("the request's history is full; make a new one"));
        let what = match act {
            Act::Approve => return case.sign(caller, self.text.clone()).await,
            Act::Submit => return case.submit(caller, self.text.clone()).await,
            Act::Reject => {
                case.signature_of(caller)?;
                case.held.details.decided_by(caller, State::Rejected);
                "rejected"
            }
            Act::Cancel => {
                case.held.details.state = State::Cancelled;
                "cancelled"
            }
            Act::Comment => "commented",
            Act::Amend(changes) => {
                case.held.details.propose(changes)?;
                case.renew(caller).await?;
                case.held.details.state = if state.is_open() { State::Pending } else { State::Draft };
                "edited"
            }
        };
        case.held.details.note(by, what, self.text.clone());
        case.store().await
    }
}

impl ChangeRequest {
    pub fn edits(&self) -> usize {
        self.history.iter().filter(|happening| happening.what == "edited").count()
    }

    /// A field that the command would ignore must not mislead its checker.
    fn propose(&mut self, changes: &Map<String, Value>) -> Result<()> {
        let endpoint = self.endpoint()?;
        let known = Schemas(&endpoint.components).fields(&endpoint.input);
        let is_known = |name: &&String| known.contains_key(name.as_str()) || self.task.starts_with("WRITE_");
        if let Some(unknown) = changes.keys().find(|name| !is_known(name)) {
            bail!(Refusal::invalid("proposed", format!("has {}, which this command does not take", quoted(unknown))));
        }
        self.proposed.extend(changes.clone());
        Ok(())
    }

    fn decided_by(&mut self, checker: &Caller, state: State) {
        (self.state, self.checker, self.checker_id) = (state, Some(checker.name.clone()), checker.user);
    }
}

impl<'a> Case<'a> {
    pub async fn read(host: &'a Arc<Host>, tenant: &'a Arc<Tenant>, id: i64) -> Result<Self> {
        let (held, clerk) = (find(tenant, id).await?, Clerk::new(tenant).await?);
        Ok(Self { host, tenant, held, clerk, owner: Owner::for_this_process() })
    }

    pub async fn store(&mut self) -> Result<()> {
        let mut writer = self.tenant.store.begin().await?;
        self.clerk.store(&mut writer, &mut self.held).await?;
        if self.held.details.state == State::Cancelled {
            writer.remove_file(self.held.id).await?;
        }
        Ok(writer.commit().await?)
    }

    pub fn context<'c>(&'c self, maker: &'c Caller) -> Result<Context<'c>> {
        let route = self.held.details.endpoint()?.route;
        Ok(Context { host: self.host, tenant: self.tenant, caller: maker, route, progress: &(), upload: None })
    }

    /// It also drops the approvals of those who have lost their right to give them.
    fn signature_of(&mut self, caller: &Caller) -> Result<Signature> {
        let (request, people) = (&mut self.held.details, &self.clerk.people);
        let refuse = |cause| Refusal::by_rule("not.a.checker", cause);
        let user =
            caller.user.ok_or_else(|| refuse("a decision needs a login; set DAYEND_SERVER, with a user or a token"))?;
        let standing = request.ballot(people).standing();
        if std::mem::replace(&mut request.approvals, standing).len() > request.approvals.len() {
            request.note(None, "an approval lapsed", Some("its checker has lost the permission".into()));
        }
        Ok(request.ballot(people).sign(user, Utc::now()).map_err(refuse)?)
    }

    async fn sign(&mut self, caller: &Caller, text: Option<String>) -> Result<()> {
        let (signature, request) = (self.signature_of(caller)?, &mut self.held.details);
        let delegator = self.clerk.people.find(signature.authority_id).filter(|person| person.id != signature.user_id);
        request.note(
            Some(&caller.name),
            &delegator.map_or("approved".into(), |person| format!("approved for {}", person.name)),
            text,
        );
        request.approvals.push(signature);
        if request.ballot(&self.clerk.people).is_complete() {
            request.decided_by(caller, State::Approved);
            return self.run().await;
        }
        request.state = State::PartiallyApproved;
        self.store().await
    }

    async fn submit(&mut self, maker: &Caller, text: Option<String>) -> Result<()> {
        let earlier = self.held.details.clone();
        let must_wait = self.renew(maker).await?;
        let request = &mut self.held.details;
        if earlier.state == State::Draft && earlier.original == request.original && earlier.rehearsal.is_some() {
            (request.rehearsal, request.awaits_rehearsal) = (earlier.rehearsal, false);
        }
        request.note(Some(&maker.name), "submitted", text);
        request.state = State::Pending;
        // One that was turned down does not get through by waiting for the rules to go.
        if must_wait || earlier.history.iter().any(|happening| happening.what == "submitted") {
            self.store().await
        } else {
            self.run().await
        }
    }

    /// Returns whether today's rules ask for approval.
    async fn renew(&mut self, maker: &Caller) -> Result<bool> {
        let (mut request, context) = (self.held.details.clone(), self.context(maker)?);
        let datatable = request.proposed.get("datatable").and_then(Value::as_str).unwrap_or_default();
        ensure!(context.route.permission_on(datatable) == request.task, Refusal::invalid("datatable", "cannot change"));
        maker.require_route(context.route, &request.task)?;
        let file = match context.route.takes_file {
            true => Some(file::fetch(&self.tenant.store, self.held.id).await?),
            false => None,
        };
        let context = Context { upload: file.as_ref().map(|(_, upload)| upload), ..context };
        let gate = Gate::read(&context, &request.command()).await?;
        let judgement = gate.try_out(request.endpoint()?.perform(&request.proposed, &context)).await?;
        let must_wait = start_over(self.tenant, &mut request, judgement).await?;
        self.held.details = request;
        Ok(must_wait)
    }
}
