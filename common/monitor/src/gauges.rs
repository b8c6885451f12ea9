use metrics::Label;
use metrics_exporter_prometheus::{PrometheusBuilder, PrometheusRecorder};

/// Figures for one scrape, so that none outlives what it measured.
pub struct Gauges(PrometheusRecorder);

impl Gauges {
    pub(crate) fn new() -> Self {
        Self(PrometheusBuilder::new().build_recorder())
    }

    pub fn set(&self, name: &'static str, help: &'static str, labels: &[(&'static str, &str)], value: f64) {
        let labels = Vec::from_iter(labels.iter().map(|(name, value)| Label::new(*name, value.to_string())));
        metrics::with_local_recorder(&self.0, || {
            metrics::describe_gauge!(name, help);
            metrics::gauge!(name, labels).set(value);
        });
    }

    pub(crate) fn render(&self) -> String {
        self.0.handle().render()
    }
}
