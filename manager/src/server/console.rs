//! The console's files, from inside the binary. All that it shows comes through the API.

use std::sync::Arc;

use axum::Router;
use axum::extract::{Path, Request};
use axum::http::{HeaderMap, StatusCode, header};
use axum::response::{IntoResponse, Redirect, Response};
use axum::routing::get;
use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};

use super::{login, reply};
use crate::access::authenticator::Authenticator;
use crate::plumbing::Host;

pub const PATH: &str = "/console/";
/// With trusted types required and none allowed, no text can become markup.
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; \
    base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'";

#[derive(rust_embed::Embed)]
#[folder = "console"]
struct Files;

pub fn routes(host: &Arc<Host>, authenticator: &Arc<Authenticator>) -> Router {
    let (host, authenticator) = (host.clone(), authenticator.clone());
    let session = async move |request: Request| {
        let (head, body) = request.into_parts();
        login::handle(&host, &authenticator, &head, body).await.unwrap_or_else(|error| reply::refuse(&head, error))
    };
    // Relative, for a proxy that serves dayend under a path.
    let to_console = get(async || Redirect::temporary("console/"));
    Router::new()
        .route("/", to_console.clone())
        .route("/console", to_console)
        .route(PATH, get(async |headers: HeaderMap| file("index.html", &headers)))
        .route("/console/session", get(session.clone()).post(session.clone()).delete(session))
        .route("/console/{*name}", get(async |Path(name): Path<String>, headers: HeaderMap| file(&name, &headers)))
}

fn file(name: &str, request: &HeaderMap) -> Response {
    let kind = match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        _ => "image/svg+xml",
    };
    let Some(file) = Files::iter().find(|known| known == name).and_then(|name| Files::get(&name)) else {
        return StatusCode::NOT_FOUND.into_response();
    };
    let tag = format!("\"{}\"", BASE64_URL_SAFE_NO_PAD.encode(file.metadata.sha256_hash()));
    let headers = [
        (header::CONTENT_TYPE, kind),
        (header::CONTENT_SECURITY_POLICY, POLICY),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::REFERRER_POLICY, "same-origin"),
        (header::CACHE_CONTROL, "no-cache"),
        (header::ETAG, &tag),
    ];
    match request.get(header::IF_NONE_MATCH) {
        Some(known) if *known == tag => (StatusCode::NOT_MODIFIED, headers).into_response(),
        _ => (headers, file.data).into_response(),
    }
}
