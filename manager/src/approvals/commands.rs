use std::path::PathBuf;

use chrono::{Days, Utc};
use serde_json::{Value, json};

use super::delegations::DelegationView;
use super::differences::differences;
use super::effects::Effect;
use super::routes::delegations::{Delegate, EndDelegation, ListDelegations};
use super::routes::{Act, Amend, DecideMany, Decided, ListRequests, ReadRequest};
use super::service::RequestView;
use crate::closing::summary::CloseSummary;
use crate::plumbing::Result;
use crate::plumbing::cli::{Exit, Page, Present, Session, moment, optional, plain, read_settings, row};
use crate::plumbing::shapes::Paging;
use crate::policies::state::State;

/// List, read and decide change requests
///
/// A decision needs a login, and so DAYEND_SERVER. --reason adds a text to any of these.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  dayend approvals inbox\n  dayend approvals show 12\n  dayend approvals approve 12 13\n  dayend approvals reject 14 --reason 'too early'"
)]
pub struct Approvals {
    #[command(subcommand)]
    action: Option<Action>,
}

#[derive(clap::Subcommand)]
enum Action {
    /// The drafts and the requests that wait (the default)
    List {
        /// Also those that have ended
        #[arg(long)]
        all: bool,
    },
    /// Those that wait for you
    Inbox,
    /// One request: before and after, its history and its rehearsal
    Show { id: i64 },
    /// Approve each of these. The last approval that a request needs runs it
    Approve {
        #[arg(value_name = "ID", required = true)]
        ids: Vec<i64>,
    },
    /// Reject each of these, with --reason
    Reject {
        #[arg(value_name = "ID", required = true)]
        ids: Vec<i64>,
    },
    /// Add a comment
    Comment { id: i64, text: String },
    /// Replace some of what your request proposes, from a JSON file. That voids its approvals
    Edit { id: i64, file: PathBuf },
    /// Submit your draft, or submit again what was rejected, expired or failed
    Submit { id: i64 },
    /// Withdraw your request
    Cancel { id: i64 },
    /// Let another checker decide with your authority, from now on
    Delegate {
        user: String,
        /// For how long
        #[arg(long, value_name = "N")]
        days: u16,
    },
    /// List the delegations
    Delegations {
        /// First end this one of yours
        #[arg(long, value_name = "ID")]
        end: Option<i64>,
    },
}

impl Approvals {
    pub async fn run(self, session: &Session) -> Result<Exit> {
        let (text, list) =
            (session.remarks.reason.clone(), |state, inbox| ListRequests { state, inbox, paging: Paging::default() });
        let act = async |command, id, text| {
            session.output.show(&session.call_as(command, Act { id, text, edits: None }).await?)
        };
        let decide =
            async |command, ids, text| session.output.show(&session.call_as(command, DecideMany { ids, text }).await?);
        match self.action.unwrap_or(Action::List { all: false }) {
            Action::List { all: true } => session.show(list(Vec::new(), false)).await,
            Action::List { .. } => {
                session.show(list(vec![State::Draft, State::Pending, State::PartiallyApproved], false)).await
            }
            Action::Inbox => session.show(list(Vec::new(), true)).await,
            Action::Show { id } => session.show(ReadRequest { id }).await,
            Action::Approve { ids } => decide("approve", ids, text).await,
            Action::Reject { ids } => decide("reject", ids, text).await,
            Action::Comment { id, text } => act("comment", id, Some(text)).await,
            Action::Edit { id, file } => session.show(Amend { id, proposed: read_settings(&file)?, text }).await,
            Action::Submit { id } => act("submit", id, text).await,
            Action::Cancel { id } => act("cancel", id, text).await,
            Action::Delegate { user, days } => {
                session.show(Delegate { to: user, starts: None, ends: Utc::now() + Days::new(days.into()) }).await
            }
            Action::Delegations { end } => {
                if let Some(id) = end {
                    session.call(EndDelegation { id }).await?;
                }
                session.show(ListDelegations {}).await
            }
        }
    }
}

impl Present for Vec<RequestView> {
    fn present(&self, page: &mut Page) {
        if self.is_empty() {
            page.line("There is no such request.");
        }
        let rows = self.iter().map(|RequestView { id, waits_for, request, .. }| {
            let about = request.subject.clone().unwrap_or_else(|| optional(request.resource_id));
            row![
                id,
                request.state.name(),
                request.task,
                about,
                request.maker,
                moment(request.submitted_at),
                waits_for.join(", ")
            ]
        });
        page.table([">Id", "State", "Task", "On", "Maker", "Since (UTC)", "Waits for"], rows);
    }
}

fn effect(Effect { task, amount }: &Effect) -> String {
    amount.map_or_else(|| task.clone(), |amount| format!("{task} of {amount}"))
}

impl Present for RequestView {
    fn present(&self, page: &mut Page) {
        let request = &self.request;
        page.line(format!("Request {} for {}: {}", self.id, request.task, request.state.name()));
        page.gap();
        page.facts([
            row!["Maker", request.maker],
            row!["Reason", optional(request.reason.as_ref())],
            row!["Does", Vec::from_iter(request.effects.iter().map(effect)).join(", ")],
            row!["Policy", optional(request.rules.policy.as_ref())],
            row!["Waits for", self.waits_for.join(", ")],
            row!["File (SHA-256)", optional(request.file.as_ref())],
        ]);
        page.gap();
        match &request.subject {
            Some(_) => differences("", &request.original, self.after.as_ref().unwrap_or(&Value::Null)).present(page),
            None => {
                for (title, fields) in [("Proposed", &json!(request.proposed)), ("As it was", &request.original)] {
                    page.gap();
                    page.table(
                        [title, ""],
                        differences("", &Value::Null, fields).iter().map(|one| row![one.field, plain(&one.to)]),
                    );
                }
            }
        }
        page.gap();
        let history = request.history.iter().map(|one| {
            row![moment(one.at), one.by.as_deref().unwrap_or("dayend"), one.what, optional(one.text.as_ref())]
        });
        page.table(["Time (UTC)", "Who", "What", ""], history);
        if let Some(preview) = request.preview.as_ref().filter(|_| request.state != State::Approved) {
            page.gap();
            preview.present(page);
        }
        match request.rehearsal.as_ref().map(|json| (serde_json::from_value::<CloseSummary>(json.clone()), json)) {
            Some((Ok(summary), _)) => {
                page.gap();
                summary.present(page);
            }
            Some((_, json)) => page.heading(format!("The rehearsal has failed: {}", plain(&json["error"]))),
            None if request.awaits_rehearsal && (request.state.is_open() || request.state == State::Draft) => {
                page.heading("The rehearsal is not ready. `dayend serve` runs it, as does `dayend jobs run DE_APPR`.");
            }
            None => {}
        }
    }
}

impl Present for Vec<Decided> {
    fn present(&self, page: &mut Page) {
        let rows =
            self.iter().map(|one| row![one.id, optional(one.state.map(State::name)), optional(one.error.as_ref())]);
        page.table([">Request", "State", ""], rows);
    }

    fn exit(&self) -> Exit {
        if self.iter().all(|one| one.error.is_none()) { Exit::Success } else { Exit::Failure }
    }
}

impl Present for Vec<DelegationView> {
    fn present(&self, page: &mut Page) {
        if self.is_empty() {
            page.line("Nobody has delegated.");
        }
        let rows = self.iter().map(|one| row![one.id, one.from, one.to, moment(one.starts), moment(one.ends)]);
        page.table([">Id", "From", "To", "Starts (UTC)", "Ends"], rows);
    }
}
