//! From an HTTP request to its operation.

use std::sync::Arc;

use axum::body::Body;
use axum::extract::{FromRequestParts, RawPathParams};
use axum::http::request::Parts;
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use dayend_tables::quoted;
use serde_json::{Map, Value, json};
use tokio::sync::mpsc;

use super::admission::{Admission, check_is_served};
use super::download::Download;
use super::head::{self, Query, take, text};
use super::reply::{refuse, respond};
use super::shaping::Shaping;
use super::{body, input};
use crate::access::authenticator::Authenticator;
use crate::audit::execute::execute;
use crate::audit::refusals;
use crate::plumbing::shapes::check_name;
use crate::plumbing::wire::{
    CSV, DRAFT_HEADER, DRY_RUN, IDEMPOTENCY_HEADER, LINES, Line, REASON_HEADER, TENANT_PARAMETER,
};
use crate::plumbing::{
    Context, Endpoint, Explain as _, Host, Kind, Method, Progress, Refusal, Remarks, Request, Result, Schemas,
    Spelling, bail, ensure,
};

/// One method on one path. The request's `command` picks among its endpoints.
pub struct Handler {
    pub host: Arc<Host>,
    pub authenticator: Arc<Authenticator>,
    pub spelling: Spelling,
    pub endpoints: Vec<&'static Endpoint>,
}

impl Handler {
    pub async fn handle(&self, request: axum::extract::Request) -> Response {
        let (mut head, body) = request.into_parts();
        self.try_to_handle(&mut head, body).await.unwrap_or_else(|error| refuse(&head, error))
    }

    async fn try_to_handle(&self, head: &mut Parts, body: Body) -> Result<Response> {
        let mut query = head::query(head);
        let named = take(&mut query, TENANT_PARAMETER);
        let admission = Admission::of(&self.host, &self.authenticator, head, named.as_deref()).await?;
        let given = RawPathParams::from_request_parts(head, &()).await;
        let given = given.map_err(|error| Refusal::invalid("path", format!("is refused: {error}")))?;
        let endpoint = self.admit(&admission, head, &given, take(&mut query, "command")).await?;
        let (Admission { tenant, caller }, route, time_limit) =
            (admission, endpoint.route, self.host.settings.api.request_time);
        let accepts = |kind| text(head, header::ACCEPT.as_str()).is_some_and(|accepted| accepted.contains(kind));
        let is_read = route.method() == Method::GET;
        let shaping = Shaping {
            // dayend's own command line and console, of any release, accept lines.
            recast: endpoint.recast.filter(|_| !accepts(LINES)),
            fields: (is_read && route.is_fineracts())
                .then(|| take(&mut query, "fields"))
                .flatten()
                .filter(|list| !list.is_empty()),
        };

        let (mut fields, file) = match route.takes_file {
            true => (Map::new(), Some(body::file(body, time_limit).await?)),
            false => (body::json(body, time_limit).await?, None),
        };
        add_query(&mut fields, query, endpoint)?;
        let is_dry_run = route.changes_a_loan() && take_dry_run(&mut fields)?;
        let in_path = self.path_fields(&given, endpoint)?;
        // Scripts send back what they have read, with its id.
        fields.retain(|name, _| !in_path.contains_key(name));
        let mut conformed = input::conform(&fields, &endpoint.input, Schemas(&endpoint.components), is_read)?;
        in_path.iter().for_each(|(name, value)| conformed[name] = value.clone());
        fields.extend(in_path.into_iter().chain(route.command.map(|command| ("command".to_owned(), command.into()))));
        let request = Request {
            payload: fields.into(),
            remarks: Remarks { is_dry_run, ..remarks(head)? },
            time_limit: Some(time_limit),
        };

        if let Some(to_csv) = endpoint.csv.filter(|_| accepts(CSV)) {
            return Download { host: self.host.clone(), tenant, caller, endpoint, to_csv }.start(conformed).await;
        }
        let wants_lines = route.is_long && accepts(LINES);
        let ((progress, lines), host) = (mpsc::channel(64), self.host.clone());
        let work = async move {
            let (upload, listener): (_, &dyn Progress) =
                (file.as_ref().map(|(_, upload)| upload), if wants_lines { &progress } else { &() });
            let context = Context { host: &host, tenant: &tenant, caller: &caller, route, progress: listener, upload };
            let answer = async { execute(&*(endpoint.read)(conformed)?, &context, request).await };
            let result = async { shaping.apply(&tenant, answer.await?).await }.await;
            if !wants_lines {
                return Some(result);
            }
            let _ = tokio::time::timeout(time_limit, progress.send(Line::last(result))).await;
            None
        };
        // A write goes on when its caller hangs up, and a query does not.
        let task = self.host.tasks.spawn(work);
        let guard = (route.kind == Kind::Query).then(|| AbortOnDrop(task.abort_handle()));
        if wants_lines {
            return Ok(stream(lines, guard));
        }
        Ok(match task.await?.context("no reply")? {
            Ok(answer) if route.may_be_empty && answer.json == "null" => StatusCode::NO_CONTENT.into_response(),
            result => respond(result),
        })
    }

    /// Before the body is read. Only a caller who may use the path hears which commands it has.
    async fn admit(
        &self,
        admission: &Admission,
        head: &Parts,
        given: &RawPathParams,
        command: Option<String>,
    ) -> Result<&'static Endpoint> {
        let Admission { tenant, caller } = admission;
        let datatable = given.iter().find(|(name, _)| *name == "datatable").unwrap_or_default().1;
        let require =
            |endpoint: &Endpoint| caller.require_route(endpoint.route, &endpoint.route.permission_on(datatable));
        let is_meant = |endpoint: &&Endpoint| {
            endpoint.route.command.map(str::to_lowercase) == command.as_deref().map(str::to_lowercase)
        };
        let meant = self.endpoints.iter().copied().find(is_meant);
        let allowed = || self.endpoints.iter().copied().find(|endpoint| require(endpoint).is_ok());
        let endpoint = meant.or_else(allowed).unwrap_or(self.endpoints[0]);
        if let Err(refusal) = require(endpoint) {
            let asked =
                json!({"method": head.method.as_str(), "path": head.uri.path().chars().take(500).collect::<String>()});
            refusals::note(tenant, caller, &endpoint.route.permission_on(datatable), asked, &refusal.to_string()).await;
            bail!(refusal);
        }
        let known =
            || Vec::from_iter(self.endpoints.iter().map(|endpoint| endpoint.route.command.unwrap_or("left out")));
        ensure!(meant.is_some(), Refusal::invalid("command", format!("must be {}", known().join(" or "))));
        check_is_served(self.host.settings.modes, endpoint.route)?;
        admission.check_fits_its_batch(endpoint.route)?;
        Ok(endpoint)
    }

    fn path_fields(&self, given: &RawPathParams, endpoint: &Endpoint) -> Result<Map<String, Value>, Refusal> {
        let (schemas, mut fields) = (Schemas(&endpoint.components), Map::new());
        for ((_, text), &(name, is_name)) in given.iter().zip(&self.spelling.parameters) {
            input::check_text(name, text)?;
            let is_text = is_name
                || schemas
                    .fields(&endpoint.input)
                    .get(name)
                    .is_some_and(|field| schemas.kind(field.schema) == Some("string"));
            let id = || {
                text.parse::<i64>()
                    .map(Value::from)
                    .map_err(|_| Refusal::unknown(name, format!("{}, which is no number", quoted(text))))
            };
            fields.insert(name.to_owned(), if is_text { text.into() } else { id()? });
        }
        Ok(fields)
    }
}

fn add_query(fields: &mut Map<String, Value>, query: Query, endpoint: &Endpoint) -> Result<(), Refusal> {
    let schemas = Schemas(&endpoint.components);
    let known = schemas.fields(&endpoint.input);
    for (name, value) in query {
        let is_list = known.get(name.as_str()).is_some_and(|field| schemas.kind(field.schema) == Some("array"));
        match fields.get_mut(&name) {
            Some(Value::Array(items)) => items.push(value.into()),
            Some(earlier) if *earlier != value => return Err(Refusal::invalid(&name, "is given twice")),
            _ => drop(fields.insert(name, if is_list { json!([value]) } else { value.into() })),
        }
    }
    Ok(())
}

fn take_dry_run(fields: &mut Map<String, Value>) -> Result<bool, Refusal> {
    match fields.remove(DRY_RUN) {
        None | Some(Value::Null) => Ok(false),
        Some(given) => (given.as_bool().or_else(|| given.as_str()?.parse().ok()))
            .ok_or_else(|| Refusal::invalid(DRY_RUN, "must be true or false")),
    }
}

fn remarks(head: &Parts) -> Result<Remarks, Refusal> {
    let given = |header| text(head, header).filter(|text| !text.is_empty());
    let (key, reason) = (given(IDEMPOTENCY_HEADER), given(REASON_HEADER));
    key.into_iter().try_for_each(|key| check_name("Idempotency-Key", key))?;
    reason.into_iter().try_for_each(|reason| input::check_text("Dayend-Reason", reason))?;
    let is_draft = given(DRAFT_HEADER)
        .map_or(Ok(false), str::parse)
        .map_err(|_| Refusal::invalid("Dayend-Draft", "must be true or false"))?;
    Ok(Remarks {
        idempotency_key: key.map(str::to_owned),
        reason: reason.map(str::to_owned),
        is_draft,
        is_dry_run: false,
    })
}

struct AbortOnDrop(tokio::task::AbortHandle);
impl Drop for AbortOnDrop {
    fn drop(&mut self) {
        self.0.abort();
    }
}

fn stream(lines: mpsc::Receiver<Line>, guard: Option<AbortOnDrop>) -> Response {
    let encoded = futures_util::stream::unfold((lines, guard), async |(mut lines, guard)| {
        let line = serde_json::to_string(&lines.recv().await?).map(|line| line + "\n");
        Some((line, (lines, guard)))
    });
    ([(header::CONTENT_TYPE, LINES)], Body::from_stream(encoded)).into_response()
}
