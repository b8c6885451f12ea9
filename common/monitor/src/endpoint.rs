//! The listener for Prometheus and for probes.

use std::sync::Arc;
use std::time::Duration;

use axum::http::header;
use axum::routing::get;
use hyper_util::rt::TokioTimer;
use metrics_exporter_prometheus::PrometheusBuilder;
use tokio_util::sync::CancellationToken;
use tokio_util::task::AbortOnDropHandle;

use crate::{Gauges, MonitorError, Watched, health_routes};

const BUCKET_SECONDS: [f64; 8] = [0.001, 0.01, 0.1, 0.3, 1.0, 3.0, 10.0, 60.0];
/// Samples pile up until they are scraped, or sorted into their buckets.
const UPKEEP_EVERY: Duration = Duration::from_secs(5);
const HEADER_TIME: Duration = Duration::from_secs(30);

#[derive(Debug, clap::Args)]
pub struct MonitorFlags {
    /// Serve /metrics, /health/live and /health/ready at this address, without a login
    #[arg(long, env = "DAYEND_MONITOR_LISTEN", value_name = "ADDR")]
    monitor_listen: Option<String>,
}

/// It serves until it is dropped.
pub struct Monitor {
    _serving: AbortOnDropHandle<()>,
}

impl MonitorFlags {
    /// Nothing without an address. What is counted before this call is not kept.
    pub async fn start(
        &self,
        watched: Arc<dyn Watched>,
        stop: &CancellationToken,
    ) -> Result<Option<Monitor>, MonitorError> {
        let Some(address) = self.monitor_listen.as_deref().filter(|address| !address.is_empty()) else {
            return Ok(None);
        };
        let refused = |error: std::io::Error| {
            MonitorError(format!("cannot listen on {address}; name another address with --monitor-listen: {error}"))
        };
        let listener = tokio::net::TcpListener::bind(address).await.map_err(refused)?;
        let bound = listener.local_addr().map_err(refused)?;
        let mut server = listener.into_std().and_then(axum_server::from_tcp).map_err(refused)?;
        server.http_builder().http1().timer(TokioTimer::new()).header_read_timeout(HEADER_TIME);
        let counted =
            PrometheusBuilder::new().set_buckets(&BUCKET_SECONDS).and_then(PrometheusBuilder::install_recorder);
        let counted = counted.map_err(|error| MonitorError(format!("cannot keep metrics: {error}")))?;

        let (health, kept) = (health_routes(watched.clone(), stop.clone()), counted.clone());
        let scrape = async move || {
            let gauges = Gauges::new();
            gauges.set(
                "dayend_build_info",
                "The version of this process",
                &[("version", env!("CARGO_PKG_VERSION"))],
                1.0,
            );
            watched.measure(&gauges).await;
            ([(header::CONTENT_TYPE, "text/plain; version=0.0.4; charset=utf-8")], gauges.render() + &counted.render())
        };
        let upkeep = async move {
            loop {
                tokio::time::sleep(UPKEEP_EVERY).await;
                kept.run_upkeep();
            }
        };
        let serving = tokio::spawn(async move {
            tokio::select! {
                Err(error) = server.serve(health.route("/metrics", get(scrape)).into_make_service()) => {
                    tracing::error!(%error, "metrics and health checks have ended");
                }
                () = upkeep => {}
            }
        });
        tracing::info!("metrics are at http://{bound}/metrics");
        Ok(Some(Monitor { _serving: AbortOnDropHandle::new(serving) }))
    }
}
