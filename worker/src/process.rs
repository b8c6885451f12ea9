//! What a manager and a worker both do to get going.

use std::collections::HashMap;
use std::process::ExitCode;
use std::sync::Arc;
use std::time::Duration;

use dayend_batch::BatchError;
use dayend_batch::{Assignment, Channel, Limits};
use dayend_channels::{BrokerChannel, DatabaseChannel, FallbackChannel, InProcessChannel};
use dayend_loans::BusinessDate;
use dayend_monitor::Telemetry;
use dayend_settings::{ChannelSettings, Settings, TenantSettings};
use dayend_store::{Store, StoreOptions};
use futures_util::StreamExt;
use futures_util::stream::FuturesUnordered;
use tokio_util::sync::CancellationToken;

/// Beside those of the chunks: for leases, polling and commands.
const SPARE_CONNECTIONS: u32 = 3;

pub fn limits(settings: &Settings) -> Limits {
    let Settings { partition_size, chunk_size, sql_sizes, lease, poll_interval, retry_limit, .. } = *settings;
    Limits { partition_size, chunk_size, sql_sizes, lease, poll_interval, retry_limit }
}

/// It connects when it is prepared.
pub fn store(settings: &Settings, tenant: &TenantSettings) -> Result<Store, BatchError> {
    let today = BusinessDate::try_from(tenant.time_zone.local(chrono::Utc::now()).date_naive())
        .map_err(BatchError::permanent)?;
    let options = StoreOptions { connections: settings.concurrency + SPARE_CONNECTIONS, today, lease: settings.lease };
    Store::new(tenant.database_url.expose(), options)
        .map_err(|error| BatchError::permanent(format!("{}: {error}", tenant.database_url)))
}

/// The channel in the settings, for a process that works for `tenants`.
pub fn channel(settings: &Settings, tenants: &HashMap<String, Assignment>) -> Result<Arc<dyn Channel>, BatchError> {
    let repositories = tenants.iter().map(|(name, tenant)| (name.clone(), tenant.repository.clone())).collect();
    Ok(match &settings.channel {
        ChannelSettings::InProcess => Arc::new(InProcessChannel::default()),
        ChannelSettings::Database => Arc::new(DatabaseChannel::new(repositories, settings.poll_interval)),
        ChannelSettings::Broker { url, queue } => {
            let broker = BrokerChannel::new(url.expose(), queue, settings.lease)?;
            Arc::new(FallbackChannel::new(broker, repositories, settings.channel_silence, settings.poll_interval))
        }
    })
}

/// A job's parameter on the command line.
pub fn parameter(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=').map(|(name, value)| (name.trim().to_owned(), value.to_owned())).ok_or("must be KEY=VALUE")
}

/// Runs a program with its logs and traces, and says why it fails.
pub fn with_telemetry(
    service: &'static str,
    level: &str,
    program: impl FnOnce() -> Result<ExitCode, String>,
) -> ExitCode {
    dayend_channels::choose_tls_provider();
    match Telemetry::start(service, level) {
        Ok(telemetry) => program().inspect_err(|cause| telemetry.report_failure(cause)).ok(),
        Err(error) => {
            eprintln!("error: {error}");
            None
        }
    }
    .unwrap_or(ExitCode::FAILURE)
}

/// Whether any of them answers.
pub async fn reaches_any(stores: &[Store]) -> bool {
    FuturesUnordered::from_iter(stores.iter().map(Store::answers)).any(std::future::ready).await
}

/// A token that Ctrl-C or SIGTERM cancels. A second signal ends the process at once.
pub fn stop_on_signal() -> std::io::Result<CancellationToken> {
    let mut signals = Signals::listen()?;
    let stop = CancellationToken::new();
    let cancel = stop.clone();
    tokio::spawn(async move {
        signals.next().await;
        cancel.cancel();
        // A terminal and a wrapping process may both pass on the same key press.
        let _ = tokio::time::timeout(Duration::from_millis(100), signals.next()).await;
        signals.next().await;
        std::process::exit(1);
    });
    Ok(stop)
}

#[cfg(unix)]
struct Signals([tokio::signal::unix::Signal; 2]);

#[cfg(unix)]
impl Signals {
    fn listen() -> std::io::Result<Self> {
        use tokio::signal::unix::{SignalKind, signal};
        Ok(Self([signal(SignalKind::interrupt())?, signal(SignalKind::terminate())?]))
    }

    async fn next(&mut self) {
        let [interrupt, terminate] = &mut self.0;
        tokio::select! {
            _ = interrupt.recv() => {}
            _ = terminate.recv() => {}
        }
    }
}

#[cfg(windows)]
struct Signals(tokio::signal::windows::CtrlC);

#[cfg(windows)]
impl Signals {
    fn listen() -> std::io::Result<Self> {
        tokio::signal::windows::ctrl_c().map(Self)
    }

    async fn next(&mut self) {
        self.0.recv().await;
    }
}
