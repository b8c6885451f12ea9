//! Letting the pages of the sites that the operator names call the API.

use std::time::Duration;

use axum::http::{HeaderName, HeaderValue, Method, header};
use tower_http::cors::CorsLayer;

use crate::plumbing::wire::{DRAFT_HEADER, IDEMPOTENCY_HEADER, REASON_HEADER, REPEAT_HEADER, TENANT_HEADER};

/// Such a page sends its own `Authorization`. The browser's cookies and the console's header stay shut out.
pub fn layer(origins: &[String]) -> CorsLayer {
    let own = [TENANT_HEADER, IDEMPOTENCY_HEADER, REASON_HEADER, DRAFT_HEADER].map(HeaderName::from_static);
    CorsLayer::new()
        .allow_origin(Vec::from_iter(origins.iter().filter_map(|origin| HeaderValue::from_str(origin).ok())))
        .allow_methods([Method::GET, Method::POST, Method::PUT, Method::DELETE])
        .allow_headers(Vec::from_iter(own.into_iter().chain([header::AUTHORIZATION, header::CONTENT_TYPE])))
        .expose_headers([HeaderName::from_static(REPEAT_HEADER), header::RETRY_AFTER])
        .max_age(Duration::from_secs(600))
}
