//! The operations and the console over HTTP, with or without TLS.

mod admission;
mod authentication;
mod batch;
mod body;
mod console;
mod cors;
mod download;
mod handler;
mod head;
mod input;
mod keep_alive;
mod login;
mod openapi;
mod places;
mod references;
mod reply;
mod shaping;

use std::net::SocketAddr;
use std::sync::Arc;
use std::time::Duration;

use axum::extract::Request;
use axum::routing::{MethodFilter, on, post};
use axum::{Router, middleware};
use axum_server::tls_rustls::RustlsConfig;
use batch::Batches;
use console::PATH;
use dayend_monitor::health_routes;
use handler::Handler;
use hyper_util::rt::TokioTimer;
use places::{Place, places};
use reply::{refuse, respond};
use tokio_util::sync::CancellationToken;
use utoipa_swagger_ui::{Config, SwaggerUi};

use crate::access::authenticator::Authenticator;
use crate::plumbing::{Explain as _, FINERACT, Host, Refusal, RefusalKind, Result, bail};

const DOCUMENT: &str = "/api/v1/openapi.json";
const BROWSER: &str = "/api/docs";
/// How long a stopping server waits for its replies to go out.
const FAREWELL: Duration = Duration::from_secs(5);

pub struct Server {
    host: Arc<Host>,
    listener: std::net::TcpListener,
    tls: Option<RustlsConfig>,
}

impl Server {
    pub async fn bind(host: &Arc<Host>, address: &str) -> Result<Self> {
        let mut tls = None;
        if let Some((certificate, key)) = &host.settings.api.tls {
            let files = format!("cannot use {} and {} for TLS", certificate.display(), key.display());
            tls = Some(RustlsConfig::from_pem_file(certificate, key).await.context(files)?);
        }
        if let Some(variable) = host.settings.api.wish_for_tls.as_ref().filter(|_| tls.is_none()) {
            bail!(
                "{variable} asks for TLS, and there is no certificate; name PEM files with DAYEND_TLS_CERTIFICATE_FILE and \
                DAYEND_TLS_KEY_FILE or, behind a proxy with TLS, take that variable away"
            );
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
        Ok(self.url()? + PATH)
    }

    /// Returns once it is stopped.
    pub async fn run(self, stop: &CancellationToken) -> Result<()> {
        let (url, address, handle) = (self.url()?, self.listener.local_addr()?, axum_server::Handle::new());
        let service = router(&self.host, stop)?.into_make_service_with_connect_info::<SocketAddr>();
        let mut server = axum_server::from_tcp(self.listener)?.handle(handle.clone());
        server.http_builder().http1().timer(TokioTimer::new()).header_read_timeout(self.host.settings.api.request_time);
        tracing::info!("listening on {url} with the console at {} and the API's pages at {BROWSER}", PATH);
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

fn router(host: &Arc<Host>, stop: &CancellationToken) -> Result<Router> {
    let (places, authenticator) = (places(), Arc::new(Authenticator::new()?));
    let browser = SwaggerUi::new(BROWSER).external_url_unchecked(DOCUMENT, openapi::document(&places));
    let browser = Router::from(browser.config(Config::from(DOCUMENT).validator_url("none").doc_expansion("none")));
    let routes = operations(host, &authenticator, places)?;
    let batches = Arc::new(Batches {
        host: host.clone(),
        authenticator: authenticator.clone(),
        routes: with_refusals(routes.clone()),
    });
    let login = batches.clone();
    let run_batch = async move |request: Request| {
        let (head, body) = request.into_parts();
        batches.handle(&head, body).await.unwrap_or_else(|error| refuse(&head, error))
    };
    let authenticate = async move |request: Request| {
        let (head, body) = request.into_parts();
        let answered = authentication::handle(&login.host, &login.authenticator, &head, body).await;
        answered.unwrap_or_else(|error| refuse(&head, error))
    };
    let mut api = routes
        .route(&format!("{FINERACT}{}", batch::PATH), post(run_batch))
        .route(&format!("{FINERACT}{}", authentication::PATH), post(authenticate))
        .merge(health_routes(host.clone(), stop.clone()));
    api = with_refusals(api);
    if !host.settings.api.cors_origins.is_empty() {
        api = api.layer(cors::layer(&host.settings.api.cors_origins));
    }
    let pages = browser.merge(console::routes(host, &authenticator));
    Ok(api.merge(pages).layer(middleware::from_fn(keep_alive::finish_reading)))
}

fn operations(host: &Arc<Host>, authenticator: &Arc<Authenticator>, places: Vec<Place>) -> Result<Router> {
    let mut router = Router::new();
    for Place { spelling, method, endpoints } in places {
        let path = spelling.path.clone();
        let handler =
            Arc::new(Handler { host: host.clone(), authenticator: authenticator.clone(), spelling, endpoints });
        router = router.route(
            &path,
            on(MethodFilter::try_from(method).map_err(std::io::Error::other)?, async move |request: Request| {
                handler.handle(request).await
            }),
        );
    }
    Ok(router)
}

fn with_refusals(router: Router) -> Router {
    let refuse = |kind, what: &'static str| {
        async move || {
            respond(Err(Refusal::new(
                kind,
                "error.msg.route.not.found",
                format!("there is no such {what}; {BROWSER} lists the routes"),
            )
            .into()))
        }
    };
    router
        .fallback(refuse(RefusalKind::NotFound, "route"))
        .method_not_allowed_fallback(refuse(RefusalKind::WrongMethod, "method on this route"))
}
