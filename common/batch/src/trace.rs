//! Carrying a trace from a manager to a worker, in the W3C's form.

use std::collections::HashMap;

use opentelemetry::propagation::TextMapPropagator;
use opentelemetry_sdk::propagation::TraceContextPropagator;
use tracing::Span;
use tracing_opentelemetry::OpenTelemetrySpanExt;

const KEY: &str = "traceparent";

/// Nothing unless this process sends traces.
pub(crate) fn current_parent() -> Option<String> {
    let mut carrier = HashMap::new();
    TraceContextPropagator::new().inject_context(&Span::current().context(), &mut carrier);
    carrier.remove(KEY)
}

pub(crate) fn continue_from(span: &Span, parent: Option<String>) {
    let Some(parent) = parent else { return };
    // It fails only where no traces are sent.
    let _ = span.set_parent(TraceContextPropagator::new().extract(&HashMap::from([(KEY.to_owned(), parent)])));
}
