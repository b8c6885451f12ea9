//! Logs to standard error, and traces to an OTLP collector.

use std::io::IsTerminal;

use opentelemetry::trace::TracerProvider;
use opentelemetry_otlp::SpanExporter;
use opentelemetry_sdk::Resource;
use opentelemetry_sdk::trace::SdkTracerProvider;
use tracing::Level;
use tracing_subscriber::layer::SubscriberExt;
use tracing_subscriber::util::SubscriberInitExt;
use tracing_subscriber::{EnvFilter, Layer};

use crate::MonitorError;

/// Dropping it sends the last spans.
pub struct Telemetry {
    is_json: bool,
    traces: Option<SdkTracerProvider>,
}

impl Telemetry {
    /// Logs at `level` unless `DAYEND_LOG` says otherwise.
    pub fn start(service: &'static str, level: &str) -> Result<Self, MonitorError> {
        let is_json = match variable("DAYEND_LOG_FORMAT").map(|format| format.to_lowercase()).as_deref() {
            None | Some("text") => false,
            Some("json") => true,
            Some(_) => return Err(MonitorError("DAYEND_LOG_FORMAT must be text or json".into())),
        };
        let filter = variable("DAYEND_LOG").unwrap_or_else(|| format!("off,dayend={level},opentelemetry=error"));
        let filter = EnvFilter::try_new(filter)
            .map_err(|error| MonitorError(format!("DAYEND_LOG must be a filter such as dayend=debug: {error}")))?;
        let logs = if is_json {
            let json = json_subscriber::layer().with_writer(std::io::stderr).with_target(false).flatten_event(true);
            json.with_current_span(false).with_span_list(false).flatten_span_list_on_top_level(true).boxed()
        } else {
            let text = tracing_subscriber::fmt::layer().with_writer(std::io::stderr).with_target(false);
            text.with_ansi(std::io::stderr().is_terminal()).boxed()
        };
        let traces = provider(service)?;
        let export =
            |provider: &SdkTracerProvider| tracing_opentelemetry::layer().with_tracer(provider.tracer("dayend"));
        // One filter for both: with one for each layer, a library that asks whether a level is on loses the next line.
        let subscriber = tracing_subscriber::registry().with(logs).with(traces.as_ref().map(export)).with(filter);
        // A lender's own worker may have set up its logging already.
        let _ = subscriber.try_init();
        Ok(Self { is_json, traces })
    }

    /// Says why the process ends.
    pub fn report_failure(&self, cause: &str) {
        if self.is_json && tracing::enabled!(Level::ERROR) {
            tracing::error!("{cause}");
        } else {
            eprintln!("error: {cause}");
        }
    }
}

impl Drop for Telemetry {
    fn drop(&mut self) {
        if let Some(Err(error)) = self.traces.take().map(|provider| provider.shutdown()) {
            tracing::warn!(%error, "could not send the last spans");
        }
    }
}

fn variable(name: &str) -> Option<String> {
    std::env::var(name).ok().map(|value| value.trim().to_owned()).filter(|value| !value.is_empty())
}

/// Nothing unless a collector is named. The library reads its other `OTEL_` variables itself.
fn provider(service: &'static str) -> Result<Option<SdkTracerProvider>, MonitorError> {
    if variable("OTEL_EXPORTER_OTLP_ENDPOINT").or(variable("OTEL_EXPORTER_OTLP_TRACES_ENDPOINT")).is_none() {
        return Ok(None);
    }
    let exporter = SpanExporter::builder().with_http().build().map_err(|error| {
        MonitorError(format!("cannot send traces over OTLP/HTTP; check the OTEL_EXPORTER_OTLP variables: {error}"))
    })?;
    let name = variable("OTEL_SERVICE_NAME").unwrap_or_else(|| service.to_owned());
    let resource = Resource::builder().with_service_name(name).build();
    Ok(Some(SdkTracerProvider::builder().with_resource(resource).with_batch_exporter(exporter).build()))
}
