//! Listening, with or without TLS.

use std::net::SocketAddr;
use std::sync::Arc;
use std::time::Duration;

use anyhow::{Context as _, Result};
use axum::Router;
use axum::extract::Request;
use axum::routing::{MethodFilter, on};
use axum_server::tls_rustls::RustlsConfig;
use dayend_monitor::health_routes;
use hyper_util::rt::TokioTimer;
use tokio_util::sync::CancellationToken;
use utoipa_swagger_ui::{Config, SwaggerUi};

use super::gate::Gate;
use super::handler::Handler;
use super::reply::respond;
use super::{console, openapi};
use crate::api::{self, Endpoint};
use crate::operation::{Method, Spelling};
use crate::service::{Host, Refusal};

const DOCUMENT: &str = "/api/v1/openapi.json";
const BROWSER: &str = "/api/docs";
/// How long a stopping server waits for its replies to go out.
const FAREWELL: Duration = Duration::from_secs(5);

pub struct Server {
    host: Arc<Host>,
    listener: std::net::TcpListener,
    tls: Option<RustlsConfig>,
}

/// One method on one path, with all that it serves.
pub(super) struct Place {
    pub spelling: Spelling,
    pub method: Method,
    pub endpoints: Vec<&'static Endpoint>,
}

fn places() -> Vec<Place> {
    let mut places = Vec::<Place>::new();
    for endpoint in api::endpoints() {
        for spelling in endpoint.route.spellings() {
            let method = endpoint.route.method();
            match places.iter_mut().find(|place| place.spelling.path == spelling.path && place.method == method) {
                Some(place) => place.endpoints.push(endpoint),
                None => places.push(Place { spelling, method, endpoints: vec![endpoint] }),
            }
        }
    }
    places
}

impl Server {
    pub async fn bind(host: &Arc<Host>, address: &str) -> Result<Self> {
        let mut tls = None;
        if let Some((certificate, key)) = &host.settings.api.tls {
            let files = format!("cannot use {} and {} for TLS", certificate.display(), key.display());
            tls = Some(RustlsConfig::from_pem_file(certificate, key).await.context(files)?);
        }
        let listener = tokio::net::TcpListener::bind(address)
            .await
            .with_context(|| format!("cannot listen on {address}; name another address with --listen"))?;
        Ok(Self { host: host.clone(), listener: listener.into_std()?, tls })
    }

    fn url(&self) -> Result<String> {
        Ok(format!("{}://{}", if self.tls.is_some() { "https" } else { "http" }, self.listener.local_addr()?))
    }

    pub fn console_url(&self) -> Result<String> {
        Ok(self.url()? + console::PATH)
    }

    /// Returns once it is stopped.
    pub async fn run(self, stop: &CancellationToken) -> Result<()> {
        let (url, address, handle) = (self.url()?, self.listener.local_addr()?, axum_server::Handle::new());
        let service = router(&self.host)?
            .merge(health_routes(self.host.clone(), stop.clone()))
            .into_make_service_with_connect_info::<SocketAddr>();
        let mut server = axum_server::from_tcp(self.listener)?.handle(handle.clone());
        server.http_builder().http1().timer(TokioTimer::new()).header_read_timeout(self.host.settings.api.request_time);
        tracing::info!("listening on {url} with the console at {} and the API's pages at {BROWSER}", console::PATH);
        if self.tls.is_none() && !address.ip().is_loopback() {
            tracing::warn!(
                "passwords travel in the clear; set tls_certificate_file and tls_key_file, or put a proxy with TLS in front"
            );
        }
        let stop = stop.clone();
        tokio::spawn(async move {
            stop.cancelled().await;
            handle.graceful_shutdown(Some(FAREWELL));
        });
        Ok(match self.tls {
            Some(tls) => server.acceptor(axum_server::tls_rustls::RustlsAcceptor::new(tls)).serve(service).await,
            None => server.serve(service).await,
        }?)
    }
}

fn router(host: &Arc<Host>) -> Result<Router> {
    let (places, gate) = (places(), Arc::new(Gate::new()?));
    let browser = SwaggerUi::new(BROWSER).external_url_unchecked(DOCUMENT, openapi::document(&places));
    let mut router = Router::from(browser.config(Config::from(DOCUMENT).validator_url("none").doc_expansion("none")));
    router = router.merge(console::routes(host, &gate));
    for Place { spelling, method, endpoints } in places {
        let path = spelling.path.clone();
        let handler = Arc::new(Handler { host: host.clone(), gate: gate.clone(), spelling, endpoints });
        router = router.route(
            &path,
            on(MethodFilter::try_from(method)?, async move |request: Request| handler.handle(request).await),
        );
    }
    let refuse = |status, what: &'static str| {
        async move || {
            respond(Err(Refusal::new(
                status,
                "error.msg.route.not.found",
                format!("there is no such {what}; {BROWSER} lists the routes"),
            )
            .into()))
        }
    };
    Ok(router.fallback(refuse(404, "route")).method_not_allowed_fallback(refuse(405, "method on this route")))
}
