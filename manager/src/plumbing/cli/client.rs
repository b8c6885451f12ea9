//! Calling an operation on a manager.

use std::path::Path;
use std::time::Duration;

use dayend_channels::choose_tls_provider;
use dayend_settings::{Credentials, ServerSettings};
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use reqwest::header::{ACCEPT, CONTENT_TYPE};
use reqwest::{Certificate, RequestBuilder, Response};
use serde_json::{Map, Value};

use crate::plumbing::operation::Remarks;
use crate::plumbing::progress::Progress;
use crate::plumbing::route::Route;
use crate::plumbing::upload::Upload;
use crate::plumbing::wire::{DRAFT_HEADER, Failure, IDEMPOTENCY_HEADER, LINES, Line, REASON_HEADER, TENANT_PARAMETER};
use crate::plumbing::{Error, Explain as _, Result, bail, ensure};

pub struct Client {
    http: reqwest::Client,
    server: ServerSettings,
    tenant: String,
}

impl Client {
    pub fn new(server: &ServerSettings, tenant: &str) -> Result<Self> {
        ensure!(
            server.credentials.is_some(),
            "to call {}, set DAYEND_TOKEN, or DAYEND_USER and DAYEND_PASSWORD",
            server.url
        );
        choose_tls_provider();
        let mut http = reqwest::Client::builder()
            .connect_timeout(Duration::from_secs(15))
            .redirect(reqwest::redirect::Policy::none());
        if let Some(path) = &server.ca_file {
            let read = || Ok::<_, Error>(Certificate::from_pem_bundle(&std::fs::read(path)?)?);
            http = http.tls_certs_only(read().with_context(|| format!("cannot read {}", path.display()))?);
        } else if server.url.expose().starts_with("http:") {
            // A machine without certificates can still speak plain HTTP.
            http = http.tls_certs_only([]);
        }
        Ok(Self { http: http.build()?, server: server.clone(), tenant: tenant.to_owned() })
    }

    /// Returns the reply's JSON.
    pub async fn call(
        &self,
        route: &Route,
        fields: Map<String, Value>,
        upload: Option<&Upload>,
        remarks: &Remarks,
        progress: &dyn Progress,
    ) -> Result<String> {
        let mut request = self.request(route, fields)?.header(ACCEPT, format!("{LINES}, application/json"));
        let headers = [
            (IDEMPOTENCY_HEADER, remarks.idempotency_key.as_deref()),
            (REASON_HEADER, remarks.reason.as_deref()),
            (DRAFT_HEADER, remarks.is_draft.then_some("true")),
        ];
        for (name, value) in headers.into_iter().filter_map(|(name, value)| Some((name, value?))) {
            request = request.header(name, value.replace(char::is_control, " ").into_bytes());
        }
        if let Some(Upload { path, .. }) = upload {
            let file = tokio::fs::File::open(if path == "-" { Path::new("/dev/stdin") } else { path }).await;
            request = request.body(file.with_context(|| format!("cannot import {}", path.display()))?);
        }
        let response = request
            .send()
            .await
            .map_err(reqwest::Error::without_url)
            .with_context(|| format!("cannot reach {}", self.server.url))?;
        if response.headers().get(CONTENT_TYPE).is_some_and(|kind| kind == LINES) {
            return follow(response, progress).await;
        }
        let (status, text) = (response.status(), response.text().await?);
        match serde_json::from_str::<Failure>(&text) {
            _ if status.is_success() => Ok(text),
            Ok(failure) => bail!(Error::Invalid(failure.texts.default_user_message)),
            Err(_) => bail!("{} answered {status}; is it a dayend?", self.server.url),
        }
    }

    fn request(&self, route: &Route, mut fields: Map<String, Value>) -> Result<RequestBuilder> {
        fields.retain(|_, value| !value.is_null());
        let plain = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
        let is_text = |name: &str| fields.get(name).is_some_and(Value::is_string);
        let spelling = route
            .spellings()
            .into_iter()
            .rfind(|spelling| spelling.parameters.iter().all(|&(name, is_name)| !is_name || is_text(name)));
        let mut spelling = spelling.context("the route has no path")?;
        for (name, _) in spelling.parameters {
            let value = fields.remove(name).as_ref().map(plain).unwrap_or_default();
            spelling.path = spelling
                .path
                .replace(&format!("{{{name}}}"), &utf8_percent_encode(&value, NON_ALPHANUMERIC).to_string());
        }
        let mut url = url::Url::parse(&format!("{}{}", self.server.url.expose().trim_end_matches('/'), spelling.path))?;
        url.query_pairs_mut()
            .append_pair(TENANT_PARAMETER, &self.tenant)
            .extend_pairs(route.command.map(|command| ("command", command)));
        for (name, value) in fields.iter().filter(|_| !route.has_json_body()) {
            let values = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
            url.query_pairs_mut().extend_pairs(values.iter().map(|value| (name, plain(value))));
        }
        let mut request = self.http.request(route.method(), url);
        if route.has_json_body() {
            request = request.header(CONTENT_TYPE, "application/json").body(Value::from(fields).to_string());
        }
        Ok(match &self.server.credentials {
            Some(Credentials::Password { user, password }) => request.basic_auth(user, Some(password.expose())),
            Some(Credentials::Token(token)) => request.bearer_auth(token.expose()),
            None => request,
        })
    }
}

async fn follow(mut response: Response, progress: &dyn Progress) -> Result<String> {
    const LOST: &str = "the connection to the server broke; the work may go on there";
    let mut line = Vec::new();
    loop {
        let piece = response.chunk().await.map_err(reqwest::Error::without_url).context(LOST)?.context(LOST)?;
        for part in piece.split_inclusive(|&byte| byte == b'\n') {
            line.extend(part);
            if !part.ends_with(b"\n") {
                continue;
            }
            match serde_json::from_slice(&std::mem::take(&mut line))? {
                Line::Stage { name, total } => progress.stage(&name, total),
                Line::Reached(done) => progress.reached(done),
                Line::Remark(text) => progress.remark(&text),
                Line::Reply(json) => return Ok(json.get().to_owned()),
                Line::Error(failure) => bail!(Error::Invalid(failure.texts.default_user_message)),
            }
        }
    }
}
