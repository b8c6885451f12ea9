//! The console's login: a cookie, and a header that another site cannot forge.

use std::collections::BTreeSet;
use std::sync::Arc;

use axum::body::Body;
use axum::http::request::Parts;
use axum::http::{Method, header};
use axum::response::{IntoResponse, Response};
use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use cookie::time::Duration;
use cookie::{Cookie, SameSite};
use serde::Deserialize;
use serde_json::json;
use url::{Host as UrlHost, Url};

use super::head::{self, text};
use super::{body, reply};
use crate::access::authenticator::{Authenticator, unauthorized};
use crate::access::sessions::{self, LIFETIME};
use crate::access::{self};
use crate::plumbing::wire::CSRF_HEADER;
use crate::plumbing::{Answer, Caller, Explain as _, Host, Refusal, Result, Tenant, endpoints, ensure, read_fields};

#[derive(Deserialize)]
struct Credentials {
    user: String,
    password: String,
}

/// One for each tenant, so that an operator can have several open.
fn cookie_name(tenant: &Tenant) -> String {
    format!("dayend-{}", BASE64_URL_SAFE_NO_PAD.encode(&tenant.name))
}

fn csrf_token(secret: &str) -> String {
    access::digest(&format!("csrf {secret}"))
}

fn cookie(tenant: &Tenant, head: &Parts) -> Option<String> {
    let (name, headers) = (cookie_name(tenant), head.headers.get_all(header::COOKIE));
    let texts = headers.iter().filter_map(|header| std::str::from_utf8(header.as_bytes()).ok());
    Some(texts.flat_map(Cookie::split_parse).flatten().find(|cookie| cookie.name() == name)?.value().to_owned())
}

async fn by_cookie(tenant: &Tenant, head: &Parts) -> Result<(Caller, String)> {
    let secret = cookie(tenant, head).ok_or_else(unauthorized)?;
    tenant.prepare().await?;
    Ok((sessions::caller(tenant, &secret).await?.ok_or_else(unauthorized)?, secret))
}

/// The cookie alone opens nothing. Gives the session's secret too.
pub async fn admit(tenant: &Tenant, head: &Parts) -> Result<(Caller, String)> {
    let (caller, secret) = by_cookie(tenant, head).await?;
    // Comparing digests takes a time that tells nothing of the token.
    let given = access::digest(text(head, CSRF_HEADER).unwrap_or_default());
    ensure!(given == access::digest(&csrf_token(&secret)), unauthorized());
    Ok((caller, secret))
}

/// POST logs in, GET tells a page that has just loaded who is logged in, and DELETE logs out.
pub async fn handle(host: &Arc<Host>, authenticator: &Authenticator, head: &Parts, body: Body) -> Result<Response> {
    head::refuse_other_sites(head, &[])?;
    ensure!(head.headers.contains_key(CSRF_HEADER), Refusal::missing("Dayend-Csrf"));
    let tenant = host.tenants.get(head::tenant_name(head, None)?).ok_or_else(unauthorized)?;
    let set_cookie = |secret: &str, seconds| {
        let cookie = Cookie::build((cookie_name(tenant), secret)).path("/").http_only(true).same_site(SameSite::Strict);
        let cookie = cookie.secure(!is_plain_loopback(head)).max_age(Duration::seconds(seconds));
        [(header::SET_COOKIE, cookie.to_string())]
    };
    match head.method {
        Method::POST => {
            let Credentials { user, password } =
                read_fields(body::json(body, host.settings.api.request_time).await?.into())?;
            let admitted = authenticator.log_in(tenant, &user, &password, head::address(head)?).await?;
            let secret =
                sessions::open(tenant, &admitted.caller, &admitted.password_hash.context("no password")?).await?;
            tracing::info!(tenant = tenant.name, user = admitted.caller.name, "logged in to the console");
            let cookie = set_cookie(&secret, LIFETIME.num_seconds());
            Ok((cookie, describe(tenant, &admitted.caller, &secret).await?).into_response())
        }
        Method::DELETE => {
            sessions::close(tenant, &admit(tenant, head).await?.1).await?;
            Ok((set_cookie("", 0), reply::respond(Ok(Answer::new("{}".into())))).into_response())
        }
        _ => {
            let (caller, secret) = by_cookie(tenant, head).await?;
            describe(tenant, &caller, &secret).await
        }
    }
}

/// There, some browsers would drop a secure cookie, and nothing crosses a network.
fn is_plain_loopback(head: &Parts) -> bool {
    let origin = text(head, header::ORIGIN.as_str()).and_then(|origin| Url::parse(origin).ok());
    origin.filter(|origin| origin.scheme() == "http").is_some_and(|origin| match origin.host() {
        Some(UrlHost::Domain(name)) => name == "localhost",
        Some(UrlHost::Ipv4(address)) => address.is_loopback(),
        Some(UrlHost::Ipv6(address)) => address.is_loopback(),
        None => false,
    })
}

async fn describe(tenant: &Tenant, caller: &Caller, secret: &str) -> Result<Response> {
    let routes = endpoints().iter().map(|endpoint| endpoint.route);
    let open =
        routes.filter(|route| caller.may(route.permission) && caller.require_route(route, route.permission).is_ok());
    let (permissions, catalog) =
        (BTreeSet::from_iter(open.map(|route| route.permission)), tenant.store.catalog().await?);
    let offices = catalog.offices.reach_of(caller.office);
    let offices = catalog.offices.ids().filter(|&id| offices.has(id)).map(|id| catalog.offices.name(id));
    let session = json!({
        "user": caller.name,
        "tenant": tenant.name,
        "timeZone": tenant.time_zone.to_string(),
        "permissions": permissions,
        "office": catalog.offices.has_branches().then(|| catalog.offices.name(caller.office)),
        "offices": Vec::from_iter(offices),
        "csrf": csrf_token(secret),
    });
    Ok(reply::respond(Ok(Answer::new(session.to_string()))))
}
