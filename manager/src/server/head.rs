//! What a request's first line and headers say.

use std::net::{IpAddr, SocketAddr};

use axum::extract::ConnectInfo;
use axum::http::Method;
use axum::http::request::Parts;
use dayend_settings::DEFAULT_TENANT;

use crate::plumbing::wire::{TENANT_HEADER, TENANT_PARAMETER};
use crate::plumbing::{Explain as _, Refusal, Result};

pub fn text<'a>(head: &'a Parts, header: &str) -> Option<&'a str> {
    head.headers.get(header).map(|value| std::str::from_utf8(value.as_bytes()).unwrap_or("\0"))
}

pub type Query = Vec<(String, String)>;

pub fn query(head: &Parts) -> Query {
    url::form_urlencoded::parse(head.uri.query().unwrap_or_default().as_bytes()).into_owned().collect()
}

pub fn take(query: &mut Query, name: &str) -> Option<String> {
    query.iter().position(|(known, _)| known == name).map(|index| query.remove(index).1)
}

pub fn tenant_name<'a>(head: &'a Parts, in_query: Option<&'a str>) -> Result<&'a str, Refusal> {
    match (text(head, TENANT_HEADER), in_query) {
        (Some(one), Some(other)) if one != other => {
            Err(Refusal::invalid(TENANT_PARAMETER, "differs from the header Fineract-Platform-TenantId"))
        }
        (one, other) => Ok(one.or(other).unwrap_or(DEFAULT_TENANT)),
    }
}

pub fn address(head: &Parts) -> Result<IpAddr> {
    Ok(head.extensions.get::<ConnectInfo<SocketAddr>>().context("the caller's address is unknown")?.ip())
}

/// A browser sends a remembered password along with what another site makes it post.
pub fn refuse_other_sites(head: &Parts, trusted: &[String]) -> Result<(), Refusal> {
    match text(head, "sec-fetch-site") {
        None | Some("same-origin" | "none") => Ok(()),
        Some(_) if head.method == Method::GET => Ok(()),
        Some(_) if trusted.iter().any(|origin| text(head, "origin") == Some(origin)) => Ok(()),
        Some(_) => Err(Refusal::by_rule("cross.site", "a page of another site cannot make changes here")),
    }
}
