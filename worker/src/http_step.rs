//! A business step that an outside service does, for a chunk's loans at once.

mod v1;

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;
use std::time::Duration;

use dayend_batch::{BatchError, ErrorKind};
use dayend_channels::Webhook;
use dayend_settings::AllowedHosts;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};
use tokio::sync::Semaphore;
use utoipa::ToSchema;
pub(crate) use v1::Answer;
use v1::{NewCharge, Reply, Request};

use crate::figures::FIGURES;
use crate::{Loan, Night, StepError};

/// A step that a tenant has defined by its URL.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct HttpStep {
    /// Capital letters, digits and underscores.
    pub name: String,
    /// Its host must be among the operator's allowed hosts.
    pub url: String,
    /// For the list of available steps.
    pub description: Option<String>,
    /// The service gets their values, and may set those on loans.
    pub datatables: Vec<String>,
    /// For each attempt.
    pub timeout_seconds: u32,
    /// How often a failed call is repeated before the run fails.
    pub retries: u32,
    /// How many calls one process makes at once.
    pub concurrency: u32,
    /// Whether a rehearsal may call it.
    pub safe_to_rehearse: bool,
}

impl Default for HttpStep {
    fn default() -> Self {
        let (name, url, description, datatables) = Default::default();
        Self {
            name,
            url,
            description,
            datatables,
            timeout_seconds: 30,
            retries: 3,
            concurrency: 4,
            safe_to_rehearse: false,
        }
    }
}

/// A run pins the step, and reads the secret anew.
#[derive(Serialize, Deserialize)]
pub struct StoredHttpStep {
    #[serde(flatten)]
    pub step: HttpStep,
    /// It signs the requests.
    pub secret: String,
}

impl HttpStep {
    /// Refuses a URL that the operator does not allow.
    pub fn webhook(&self, secret: &str, allowed: &AllowedHosts) -> Result<Webhook, BatchError> {
        let webhook = Webhook::new(&self.url, secret, Duration::from_secs(self.timeout_seconds.into()), self.retries)?;
        let url = webhook.url();
        let (host, port) = (url.host_str().unwrap_or_default(), url.port_or_known_default().unwrap_or_default());
        match () {
            _ if !url.username().is_empty() || url.password().is_some() => {
                Err(BatchError::permanent("the URL must have no user or password; its requests are signed instead"))
            }
            _ if allowed.allow(host, port) => Ok(webhook),
            _ => Err(BatchError::permanent(format!("{host}:{port} is not among the operator's DAYEND_ALLOWED_HOSTS"))),
        }
    }
}

pub(crate) struct Service {
    pub(crate) step: HttpStep,
    pub(crate) webhook: Webhook,
    pub(crate) calls: Arc<Semaphore>,
}

impl Service {
    /// A failure ends the run, since the other chunks would only wait for the same.
    pub(crate) async fn ask(&self, loans: &[&Loan], night: &Night<'_>) -> Result<HashMap<i64, Answer>, BatchError> {
        let request = Request {
            date: night.day.to_string(),
            loans: loans.iter().map(|loan| self.describe(loan, night)).collect(),
            rehearsal: night.is_rehearsal,
            settings: night.settings,
            step: &self.step.name,
            tenant: night.tenant,
            version: v1::VERSION,
        };
        let body = serde_json::to_string(&request).map_err(BatchError::permanent)?;
        drop(request);
        let _turn = self.calls.acquire().await;
        let answers = self.webhook.post(body.as_bytes(), |reply| read(reply, loans)).await;
        answers.map_err(|error| BatchError::new(ErrorKind::Halting, format!("the step {} {error}", self.step.name)))
    }

    fn describe(&self, loan: &Loan, night: &Night) -> Map<String, Value> {
        let rehearsal = if night.is_rehearsal { ":rehearsal" } else { "" };
        let key = format!("{}:{}:{}:{}{rehearsal}", night.tenant, self.step.name, loan.id(), night.day);
        let chosen = loan.rows().iter().filter(|row| self.step.datatables.contains(&row.table.name));
        let datatables: BTreeMap<_, _> =
            chosen.map(|row| (&row.table.name, row.shown(0..row.table.columns.len()))).collect();
        let further =
            [("key", json!(key)), ("tags", json!(Vec::from_iter(loan.tags()))), ("datatables", json!(datatables))];
        let figures = FIGURES.iter().map(|(name, of)| (*name, json!(of(loan))));
        figures.chain(further).map(|(name, value)| (name.to_owned(), value)).collect()
    }

    pub(crate) fn apply(&self, answer: Answer, loan: &mut Loan) -> Result<(), StepError> {
        if let Some(error) = answer.error {
            return Err(error.into());
        }
        answer.tags.iter().try_for_each(|(tag, is_set)| loan.set_tag(tag, *is_set))?;
        for (table, values) in answer.datatables {
            if !self.step.datatables.contains(&table) {
                return Err(format!("the step does not name {table:?} among its datatables").into());
            }
            values.into_iter().try_for_each(|(column, value)| loan.set_field(&format!("{table}.{column}"), value))?;
        }
        answer.charges.into_iter().try_for_each(|NewCharge { amount, penalty }| {
            let amount = amount.number().ok_or("a charge's amount must be a number")?;
            if penalty { loan.add_penalty(amount) } else { loan.add_fee(amount) }
        })
    }
}

fn read(reply: &[u8], asked: &[&Loan]) -> Result<HashMap<i64, Answer>, String> {
    let mut answers = HashMap::new();
    if reply.is_empty() {
        return Ok(answers);
    }
    for answer in serde_json::from_slice::<Reply>(reply).map_err(|error| error.to_string())?.loans {
        let id = answer.id;
        if asked.binary_search_by_key(&id, |loan| loan.id()).is_err() || answers.insert(id, answer).is_some() {
            return Err(format!("it has the loan {id} twice, or unasked"));
        }
    }
    Ok(answers)
}
