//! Sending the outbox's events on, oldest first and at least once.

use std::collections::BTreeMap;
use std::time::Duration;

use dayend_batch::{BatchError, ErrorKind, ExecutionId, retry};
use dayend_channels::{BrokerChannel, Letter, Webhook};
use dayend_loans::{BusinessDate, LoanId};
use dayend_settings::{EventSettings, Settings};
use dayend_store::{StoredEvent, Writer, event_names};
use dayend_tables::quoted;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};
use tokio::sync::OnceCell;
use utoipa::ToSchema;

use crate::configuration::{self, EVENT_HISTORY_DAYS};
use crate::plumbing::{Error, Host, Progress, Refusal, Result, Tenant, ensure};

const BATCH_SIZE: u64 = 512;
const WEBHOOK_TIMEOUT: Duration = Duration::from_secs(30);
const WEBHOOK_RETRIES: u32 = 5;

enum Destination {
    Broker(Box<BrokerChannel>),
    Webhook(Box<Webhook>),
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Envelope<'a> {
    version: u32,
    id: i64,
    #[serde(rename = "type")]
    name: &'a str,
    tenant: &'a str,
    business_date: BusinessDate,
    loan_id: Option<LoanId>,
    loan_external_id: Option<&'a str>,
    run: Option<ExecutionId>,
    data: &'a Map<String, Value>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Outbox {
    pub destination: Option<String>,
    pub unsent: u64,
    /// Whether each type of event is sent.
    pub types: BTreeMap<String, bool>,
}

impl Destination {
    fn new(settings: &Settings) -> Result<Self> {
        Ok(match configured(settings)? {
            EventSettings::Broker { url, queue } => {
                Self::Broker(BrokerChannel::new(url.expose(), queue, settings.lease)?.into())
            }
            EventSettings::Webhook { url, secret } => {
                Self::Webhook(Webhook::new(url.expose(), secret.expose(), WEBHOOK_TIMEOUT, WEBHOOK_RETRIES)?.into())
            }
        })
    }

    async fn send(&self, events: &[Envelope<'_>]) -> Result<(), BatchError> {
        match self {
            _ if events.is_empty() => Ok(()),
            Self::Webhook(webhook) => webhook.post(json!({"events": events}).to_string().as_bytes(), |_| Ok(())).await,
            Self::Broker(broker) => {
                let letter = |event: &Envelope| {
                    let key = Some(event.loan_id.map_or(0, |loan| loan.0.unsigned_abs()));
                    Ok(Letter { body: serde_json::to_vec(event).map_err(BatchError::permanent)?, key })
                };
                broker.post(&events.iter().map(letter).collect::<Result<Vec<_>, BatchError>>()?).await
            }
        }
    }
}

pub fn configured(settings: &Settings) -> Result<&EventSettings, Refusal> {
    settings
        .events
        .as_ref()
        .ok_or_else(|| Refusal::by_rule("events.no.destination", "events have nowhere to go; set DAYEND_EVENTS_URL"))
}

/// Until none is left, and returns how many it has sent. Two at once only repeat each other, and keep the order.
pub async fn send(host: &Host, tenant: &Tenant, progress: &dyn Progress) -> Result<u64> {
    let kept = host.memory.of::<OnceCell<Destination>>();
    let destination = kept.get_or_try_init(|| async { Destination::new(&host.settings) }).await?;
    let (store, limit, mut sent) = (&tenant.store, tenant.settings.retry_limit, 0);
    progress.stage("Sending events", None);
    let sending = async {
        let mut batch_size = BATCH_SIZE;
        loop {
            let events = tenant.retry(|| store.unsent_events(batch_size)).await?;
            if events.is_empty() {
                return Ok::<_, Error>(());
            }
            let switches = switches(tenant).await?;
            let identities = store.identities(&Vec::from_iter(events.iter().filter_map(|event| event.loan))).await?;
            let wanted = events.iter().filter(|event| switches.get(&event.name) != Some(&false));
            let envelopes =
                Vec::from_iter(wanted.map(|StoredEvent { id, name, date, loan, run, data, .. }| Envelope {
                    version: 1,
                    id: *id,
                    name,
                    tenant: &tenant.name,
                    business_date: *date,
                    loan_id: *loan,
                    loan_external_id: loan.and_then(|loan| identities.get(&loan)?.external_id.as_deref()),
                    run: *run,
                    data,
                }));
            match retry(limit, || destination.send(&envelopes)).await {
                Err(too_large) if too_large.kind == ErrorKind::Rejected && events.len() > 1 => {
                    batch_size = events.len() as u64 / 2;
                    continue;
                }
                sent => sent?,
            }
            dayend_batch::moment("after-sending-events");
            tenant.retry(|| store.mark_sent(&events)).await?;
            sent += envelopes.len() as u64;
            progress.reached(sent);
        }
    };
    host.stop()
        .await?
        .run_until_cancelled(sending)
        .await
        .ok_or_else(|| Refusal::conflict("stopped; the rest is sent next time"))??;
    Ok(sent)
}

/// An event that waits for its destination stays, however old it is.
pub async fn purge(tenant: &Tenant) -> Result<()> {
    let before =
        tenant.store.business_date().await? - configuration::number(tenant, EVENT_HISTORY_DAYS).await?.cast_signed();
    Ok(tenant.store.purge_events(before, tenant.settings.events.is_some()).await?)
}

pub async fn outbox(tenant: &Tenant) -> Result<Outbox> {
    let destination = tenant.settings.events.as_ref().map(ToString::to_string);
    Ok(Outbox { destination, unsent: tenant.store.count_unsent_events().await?, types: switches(tenant).await? })
}

fn switch_of(name: &str) -> String {
    format!("event:{name}")
}

pub async fn switches(tenant: &Tenant) -> Result<BTreeMap<String, bool>> {
    let stored = tenant.store.configuration().await?;
    Ok(event_names::all()
        .map(|name| (name.to_owned(), stored.get(&switch_of(name)).is_none_or(|text| text == "true")))
        .collect())
}

pub async fn switch(tenant: &Tenant, changes: &BTreeMap<String, bool>) -> Result<Writer> {
    let mut writer = tenant.store.begin().await?;
    for (name, is_on) in changes {
        ensure!(event_names::all().any(|known| known == name), Refusal::unknown("event type", quoted(name)));
        writer.configure(&switch_of(name), is_on.to_string()).await?;
    }
    Ok(writer)
}
