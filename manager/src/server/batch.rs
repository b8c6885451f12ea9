//! Several requests in one. Each takes the path that it would take by itself.

use std::collections::BTreeMap;
use std::sync::Arc;
use std::time::{Duration, Instant};

use axum::Router;
use axum::body::Body;
use axum::http::request::Parts;
use axum::http::{HeaderName, HeaderValue, Request, StatusCode};
use axum::response::Response;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use tower::ServiceExt;
use utoipa::ToSchema;

use super::admission::Admission;
use super::references::{fill_body, fill_url};
use super::reply::respond;
use super::{body, head};
use crate::access::authenticator::Authenticator;
use crate::audit::refusals;
use crate::plumbing::wire::{IDEMPOTENCY_HEADER, REASON_HEADER, REPEAT_HEADER, TENANT_PARAMETER};
use crate::plumbing::{Answer, FINERACT, Host, Refusal, RefusalKind, Result, Tenant, bail, ensure, read_fields};

pub const PATH: &str = "/batches";
pub const ENCLOSING: &str = "enclosingTransaction";
const MOST_REQUESTS: usize = 1_000;
const MOST_REPLY_BYTES: usize = 64 << 20;
const ATTEMPTS: u32 = 10;
const PAUSE: Duration = Duration::from_millis(50);

/// Send several requests, which run in their order. Each takes its own permission.
#[derive(Deserialize, ToSchema)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct BatchRequest {
    request_id: i64,
    /// Such as `loans/$.loanId?command=approve`.
    relative_url: String,
    method: String,
    /// An earlier request, whose reply `$.key` refers to in the URL and the body.
    reference: Option<i64>,
    /// `Idempotency-Key` and `Dayend-Reason` count.
    headers: Option<Vec<BatchHeader>>,
    /// JSON, or that as text.
    #[serde(default)]
    body: Value,
}

#[derive(Serialize, Deserialize, ToSchema)]
pub struct BatchHeader {
    name: String,
    value: String,
}

#[derive(Serialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct BatchReply {
    request_id: i64,
    status_code: u16,
    headers: Vec<BatchHeader>,
    /// JSON, as text.
    body: String,
}

impl BatchReply {
    fn has_succeeded(&self) -> bool {
        self.status_code < 300
    }
}

pub struct Batches {
    pub host: Arc<Host>,
    pub authenticator: Arc<Authenticator>,
    /// The operations, and nothing else.
    pub routes: Router,
}

impl Batches {
    pub async fn handle(&self, head: &Parts, body: Body) -> Result<Response> {
        let mut query = head::query(head);
        let named = head::take(&mut query, TENANT_PARAMETER);
        let admission = Admission::of(&self.host, &self.authenticator, head, named.as_deref()).await?;
        let is_enclosed = head::take(&mut query, ENCLOSING).map_or(Ok(false), |text| text.to_lowercase().parse());
        let is_enclosed = is_enclosed.map_err(|_| Refusal::invalid(ENCLOSING, "must be true or false"))?;
        if let Some((name, _)) = query.first() {
            bail!(Refusal::invalid(
                "query",
                format!("has {}, which a batch does not take", dayend_tables::quoted(name))
            ));
        }
        let requests = read_fields::<Vec<BatchRequest>>(
            body::json_of::<Vec<Value>>(body, self.host.settings.api.request_time, "array").await?.into(),
        )?;
        check(&requests)?;
        let [key, reason] = [IDEMPOTENCY_HEADER, REASON_HEADER].map(|name| head::text(head, name).map(str::to_owned));
        let batch = Batch {
            routes: self.routes.clone(),
            admission,
            key,
            reason,
            replies: BTreeMap::new(),
            room: MOST_REPLY_BYTES,
        };
        // It goes on when its caller hangs up, as any write does.
        let work = async move {
            if is_enclosed { batch.run_as_one(&requests).await } else { Ok(batch.run_each(&requests).await) }
        };
        Ok(respond(Ok(Answer::new(serde_json::to_string(&self.host.tasks.spawn(work).await??)?))))
    }
}

fn check(requests: &[BatchRequest]) -> Result<()> {
    ensure!(
        requests.len() <= MOST_REQUESTS,
        Refusal::invalid("body", format!("has more than {MOST_REQUESTS} requests"))
    );
    for (place, BatchRequest { request_id: id, reference, .. }) in requests.iter().enumerate() {
        let is_earlier = |id: i64| requests[..place].iter().any(|earlier| earlier.request_id == id);
        ensure!(!is_earlier(*id), Refusal::invalid("requestId", format!("{id} is given twice")));
        ensure!(
            reference.is_none_or(is_earlier),
            Refusal::invalid("reference", format!("of request {id} must name an earlier request"))
        );
    }
    Ok(())
}

struct Batch {
    routes: Router,
    admission: Admission,
    /// Those of the whole batch, for the requests that have none.
    key: Option<String>,
    reason: Option<String>,
    replies: BTreeMap<i64, BatchReply>,
    room: usize,
}

impl Batch {
    async fn run_each(mut self, requests: &[BatchRequest]) -> Vec<BatchReply> {
        for request in requests {
            let reply = self.run(request).await;
            self.replies.insert(request.request_id, reply);
        }
        self.replies.into_values().collect()
    }

    /// The first failure rolls all back, and is the only reply.
    async fn run_as_one(mut self, requests: &[BatchRequest]) -> Result<Vec<BatchReply>> {
        let (outside, mut attempts) = (self.admission.tenant.clone(), 1);
        let deadline = Instant::now() + outside.settings.api.request_time;
        while let Some((request, reply)) = self.first_failure(&outside, requests, deadline).await? {
            // Two batches that take the same loans in another order deadlock, and the database ends one.
            if reply.status_code == StatusCode::SERVICE_UNAVAILABLE && attempts < ATTEMPTS {
                tokio::time::sleep(PAUSE * attempts).await;
                attempts += 1;
                continue;
            }
            // Its own audit entry has gone with the rest.
            let asked =
                json!({"requestId": request.request_id, "method": request.method, "relativeUrl": request.relative_url});
            let failure = serde_json::from_str::<Value>(&reply.body).unwrap_or_default();
            let cause = failure["defaultUserMessage"].as_str().unwrap_or_default();
            refusals::note(&outside, &self.admission.caller, "EXECUTE_BATCH", asked, cause).await;
            return Ok(vec![reply]);
        }
        Ok(self.replies.into_values().collect())
    }

    /// Commits if there is none.
    async fn first_failure<'r>(
        &mut self,
        outside: &Tenant,
        requests: &'r [BatchRequest],
        deadline: Instant,
    ) -> Result<Option<(&'r BatchRequest, BatchReply)>> {
        let (tenant, enclosing) = outside.enclosed().await?;
        (self.admission.tenant, self.room) = (tenant.into(), MOST_REPLY_BYTES);
        for request in requests {
            let cause = "the batch took too long, and changed nothing; send fewer requests at once";
            ensure!(Instant::now() < deadline, Refusal::new(RefusalKind::TooSlow, "error.msg.timeout", cause));
            let reply = self.run(request).await;
            if !reply.has_succeeded() {
                return Ok(Some((request, reply)));
            }
            self.replies.insert(request.request_id, reply);
        }
        enclosing.commit().await?;
        Ok(None)
    }

    async fn run(&mut self, request: &BatchRequest) -> BatchReply {
        let response = match self.prepare(request) {
            Ok(prepared) => self.routes.clone().oneshot(prepared).await.unwrap_or_else(|never| match never {}),
            Err(refusal) => respond(Err(refusal.into())),
        };
        let (head, body) = response.into_parts();
        let (status, bytes) = match axum::body::to_bytes(body, usize::MAX).await {
            Ok(bytes) => (head.status, bytes),
            Err(_) => (StatusCode::INTERNAL_SERVER_ERROR, Default::default()),
        };
        self.room = self.room.saturating_sub(bytes.len());
        let kept = head.headers.iter().filter(|(name, _)| ["content-type", REPEAT_HEADER].contains(&name.as_str()));
        let header = |(name, value): (&HeaderName, &HeaderValue)| BatchHeader {
            name: name.to_string(),
            value: value.to_str().unwrap_or_default().to_owned(),
        };
        let (headers, body) = (kept.map(header).collect(), String::from_utf8_lossy(&bytes).into_owned());
        BatchReply { request_id: request.request_id, status_code: status.as_u16(), headers, body }
    }

    fn prepare(&self, request: &BatchRequest) -> Result<Request<Body>, Refusal> {
        if self.room == 0 {
            let cause = format!(
                "the replies so far have more than {} MiB, so this request was not run",
                MOST_REPLY_BYTES >> 20
            );
            return Err(Refusal::new(RefusalKind::TooLarge, "error.msg.batch.too.large", cause));
        }
        let mut url = request.relative_url.trim_start_matches('/').trim_start_matches("v1/").to_owned();
        let mut body = match &request.body {
            Value::String(text) if text.trim().is_empty() => Value::Null,
            Value::String(text) => {
                serde_json::from_str(text).map_err(|error| Refusal::invalid("body", format!("is no JSON: {error}")))?
            }
            other => other.clone(),
        };
        if let Some(earlier) = request.reference.and_then(|id| self.replies.get(&id)) {
            if !earlier.has_succeeded() {
                return Err(Refusal::conflict(format!(
                    "request {} has failed, so this one was not run",
                    earlier.request_id
                )));
            }
            let reply = serde_json::from_str(&earlier.body).unwrap_or_default();
            url = fill_url(&url, &reply)?;
            fill_body(&mut body, &reply)?;
        }
        let own = |name: &str| request.headers.iter().flatten().find(|header| header.name.eq_ignore_ascii_case(name));
        let key = self.key.as_ref().map(|key| format!("{key}/{}", request.request_id));
        let mut prepared =
            Request::builder().method(request.method.to_uppercase().as_str()).extension(self.admission.clone());
        for (name, usual) in [(IDEMPOTENCY_HEADER, key), (REASON_HEADER, self.reason.clone())] {
            if let Some(value) = own(name).map(|header| header.value.clone()).or(usual) {
                prepared = prepared.header(name, value.into_bytes());
            }
        }
        let prepared =
            prepared.uri(format!("{FINERACT}/{}", url.replace(' ', "%20"))).body(Body::from(body.to_string()));
        prepared.map_err(|error| Refusal::invalid("request", format!("{} is malformed: {error}", request.request_id)))
    }
}
