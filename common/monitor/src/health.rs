//! Liveness and readiness. They need no login, and so tell nothing more.

use std::sync::Arc;
use std::time::{Duration, Instant};

use async_trait::async_trait;
use axum::Router;
use axum::http::{StatusCode, header};
use axum::response::IntoResponse;
use axum::routing::get;
use tokio::sync::Mutex;
use tokio_util::sync::CancellationToken;

use crate::Gauges;

/// A manager or a worker.
#[async_trait]
pub trait Watched: Send + Sync {
    /// One is enough: a tenant that is away must not take the process from the others.
    async fn reaches_a_database(&self) -> bool;

    /// Beside what the process counts as it works.
    async fn measure(&self, _gauges: &Gauges) {}
}

/// However often anyone asks, the databases are asked no more often than this.
const TRUSTED_FOR: Duration = Duration::from_secs(1);
const PATIENCE: Duration = Duration::from_secs(2);

pub fn health_routes(watched: Arc<dyn Watched>, stop: CancellationToken) -> Router {
    let last = Arc::new(Mutex::new(None::<(Instant, bool)>));
    let trouble = async move || {
        let mut last = last.lock().await;
        if last.is_none_or(|(at, _)| at.elapsed() > TRUSTED_FOR) {
            let answers = tokio::time::timeout(PATIENCE, watched.reaches_a_database()).await;
            *last = Some((Instant::now(), answers.unwrap_or(false)));
        }
        match *last {
            _ if stop.is_cancelled() => Some("stopping\n"),
            Some((_, true)) => None,
            _ => Some("no tenant's database answers\n"),
        }
    };
    let trouble_too = trouble.clone();
    let ready = async move || {
        trouble().await.map_or((StatusCode::OK, "ready\n"), |cause| (StatusCode::SERVICE_UNAVAILABLE, cause))
    };
    let is_up = async move || as_spring_says(trouble_too().await.is_none());
    let actuator = Router::new()
        .route("/actuator/health", get(is_up.clone()))
        .route("/actuator/health/readiness", get(is_up))
        .route("/actuator/health/liveness", get(async || as_spring_says(true)));
    let own = Router::new().route("/health/live", get(async || "live\n")).route("/health/ready", get(ready));
    own.nest("/fineract-provider", actuator.clone()).merge(actuator)
}

fn as_spring_says(is_up: bool) -> impl IntoResponse {
    let (status, body) = if is_up {
        (StatusCode::OK, r#"{"status":"UP"}"#)
    } else {
        (StatusCode::SERVICE_UNAVAILABLE, r#"{"status":"DOWN"}"#)
    };
    (status, [(header::CONTENT_TYPE, "application/json")], body)
}
