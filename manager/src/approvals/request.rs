//! A change request, and storing it with word to those concerned.

use chrono::{DateTime, Utc};
use dayend_approvals::{Ballot, People, Rules, Signature};
use dayend_batch::Owner;
use dayend_loans::BusinessDate;
use dayend_store::{
    CommandResult, NewEvent, Page, Register, RequestFilter, RequestRow, StoreError, StoredRequest, Writer, event_names,
};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};
use utoipa::ToSchema;

use super::command::Command;
use super::effects::Effect;
use super::mail::Mail;
use crate::access::{self, people};
use crate::loans::Preview;
use crate::plumbing::{Endpoint, Error, Explain as _, Refusal, Remarks, Result, Tenant, endpoints};
use crate::policies::state::State;

pub type StoredChange = StoredRequest<ChangeRequest>;

#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ChangeRequest {
    pub state: State,
    pub task: String,
    pub route: String,
    pub maker: String,
    pub maker_id: Option<i64>,
    /// That of its loan or client, or else of its maker.
    #[serde(default = "access::head_office")]
    pub office_id: i64,
    pub reason: Option<String>,
    /// The name of its versions, if it keeps any.
    pub subject: Option<String>,
    pub resource_id: Option<i64>,
    pub proposed: Map<String, Value>,
    pub original: Value,
    /// The SHA-256 of an import's file.
    pub file: Option<String>,
    /// What it would do, as found when it was made or last edited.
    #[serde(default)]
    pub effects: Vec<Effect>,
    pub rules: Rules,
    pub approvals: Vec<Signature>,
    pub submitted_at: DateTime<Utc>,
    /// The alarms of its deadline have rung up to then.
    pub alarmed_until: DateTime<Utc>,
    pub is_overdue: bool,
    pub awaits_rehearsal: bool,
    /// The next close with and without the change, or `{"error": ...}`.
    pub rehearsal: Option<Value>,
    /// What it would make of its loan, as found when it was made or last edited.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub preview: Option<Preview>,
    /// While the close or import that it asked for has not ended.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub running: Option<Running>,
    /// What the command answered.
    pub reply: Option<Value>,
    pub checker: Option<String>,
    pub checker_id: Option<i64>,
    /// It is only ever added to.
    pub history: Vec<Happening>,
}

#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Running {
    /// The process that carries it out.
    pub owner: Owner,
    /// Another takes over then, unless this one renews it.
    pub lease_until: DateTime<Utc>,
    /// When it was approved.
    pub business_date: BusinessDate,
}

#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
pub struct Happening {
    pub at: DateTime<Utc>,
    /// Nothing for dayend itself.
    pub by: Option<String>,
    pub what: String,
    pub text: Option<String>,
}

/// One of an office that the tenant does not see is unknown.
pub async fn find(tenant: &Tenant, id: i64) -> Result<StoredChange> {
    let filter = RequestFilter { ids: &[id], ..RequestFilter::default() };
    let found = tenant.store.change_requests(&filter, Page::first(1)).await?.pop();
    Ok(found.ok_or_else(|| Refusal::unknown("change request", id))?)
}

impl ChangeRequest {
    pub fn command(&self) -> Command {
        Command {
            task: self.task.clone(),
            fields: self.proposed.clone(),
            remarks: Remarks { reason: self.reason.clone(), ..Remarks::default() },
        }
    }

    pub fn endpoint(&self) -> Result<&'static Endpoint> {
        endpoints()
            .iter()
            .find(|endpoint| endpoint.route.id() == self.route)
            .context("this dayend does not have the request's route")
    }

    pub fn ballot<'a>(&'a self, people: &'a People) -> Ballot<'a> {
        Ballot {
            rules: &self.rules,
            maker: self.maker_id,
            is_overdue: self.is_overdue,
            signatures: &self.approvals,
            people,
            offices: people.offices.get(&self.office_id).map_or(&[], Vec::as_slice),
        }
    }

    /// The names of those who can approve it now.
    pub fn waits_for<'a>(&self, people: &'a People) -> Vec<&'a str> {
        let standing = self.ballot(people).standing();
        let ballot = Ballot { signatures: &standing, ..self.ballot(people) };
        let able =
            people.persons.iter().filter(|person| self.state.is_open() && ballot.sign(person.id, Utc::now()).is_ok());
        able.map(|person| person.name.as_str()).collect()
    }

    pub fn note(&mut self, by: Option<&str>, what: &str, text: Option<String>) {
        self.history.push(Happening { at: Utc::now(), by: by.map(str::to_owned), what: what.to_owned(), text });
    }

    fn wake_at(&self) -> Option<DateTime<Utc>> {
        let deadline = self.rules.deadline.iter().filter(|_| self.state.is_open());
        let alarms =
            deadline.flat_map(|deadline| deadline.alarms(self.submitted_at, self.alarmed_until)).map(|(at, _)| at);
        alarms
            .chain(
                (self.awaits_rehearsal && self.state.result() == CommandResult::Waiting).then_some(self.submitted_at),
            )
            .chain(self.running.as_ref().map(|running| running.lease_until))
            .min()
    }
}

/// Stores it without a word to anyone.
pub async fn put(writer: &mut Writer, held: &mut StoredChange) -> Result<()> {
    let request = &held.details;
    let fingerprint = access::digest(&json!([request.route, request.proposed, request.file]).to_string());
    let row = RequestRow {
        result: request.state.result(),
        state: request.state.name(),
        checker: request.checker.as_deref(),
        checker_id: request.checker_id,
        subject: request.subject.as_deref(),
        resource_id: request.resource_id,
        office: request.office_id,
        fingerprint: request.state.is_open().then_some(&fingerprint),
        wake_at: request.wake_at(),
    };
    writer.put_change_request(held, row).await.map_err(|error| match error {
        StoreError::Duplicate(_) => Error::from(Refusal::conflict("an identical request is waiting already")),
        other => other.into(),
    })?;
    held.revision += 1;
    Ok(())
}

/// What storing a request has to know beforehand.
pub struct Clerk {
    pub people: People,
    pub today: BusinessDate,
}

impl Clerk {
    pub async fn new(tenant: &Tenant) -> Result<Self> {
        Ok(Self { people: people::people(tenant).await?, today: tenant.store.business_date().await? })
    }

    /// Tells of the last thing that happened to it.
    pub async fn store(&self, writer: &mut Writer, held: &mut StoredChange) -> Result<()> {
        put(writer, held).await?;
        self.tell(writer, held).await
    }

    async fn tell(&self, writer: &mut Writer, StoredChange { id, details: request, .. }: &StoredChange) -> Result<()> {
        let Some(Happening { by, what, text, .. }) = request.history.last() else { return Ok(()) };
        let mut concerned = request.waits_for(&self.people);
        concerned.push(&request.maker);
        concerned.retain(|name| Some(*name) != by.as_deref());
        let (task, maker, state) = (&request.task, &request.maker, request.state.name());
        let data = json!({"id": id, "task": task, "maker": maker, "state": state, "what": what, "by": by, "text": text, "concerned": concerned});
        writer
            .raise(vec![NewEvent {
                name: event_names::CHANGE_REQUEST,
                date: self.today,
                loan: None,
                run: None,
                step: None,
                data,
            }])
            .await?;
        let readers = self.people.persons.iter().filter(|person| concerned.contains(&person.name.as_str()));
        for to in readers.filter_map(|person| person.email.clone()) {
            let (by, text) = (by.as_deref().unwrap_or("dayend"), text.as_deref().unwrap_or_default());
            let body = format!(
                "Request {id} of {maker} for {task} is {state}.\n\n{by}: {what}. {text}\n\ndayend approvals show {id}\n"
            );
            writer
                .add_entry(Register::Mail, &Mail { to, subject: format!("Request {id} for {task}: {what}"), body })
                .await?;
        }
        Ok(())
    }
}
