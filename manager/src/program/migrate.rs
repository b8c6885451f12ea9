use dayend_batch::OnStop;
use dayend_settings::Settings;
use serde::Serialize;

use crate::access;
use crate::plumbing::cli::{Exit, Output, Page, Present, row};
use crate::plumbing::{Host, Result};

/// Set up or upgrade the database of every tenant in the settings
///
/// Any other command does that too, on first use. This one lets a deployment fail before it replaces a process.
/// It never calls a server, and is safe to repeat.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  dayend migrate --config /etc/dayend/dayend.toml")]
pub struct Migrate {}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Migrated {
    tenant: String,
    schema_version: Option<i64>,
    error: Option<String>,
}

impl Migrate {
    pub async fn run(self, settings: &Settings, output: &Output) -> Result<Exit> {
        let host = Host::new(settings, settings.tenants.keys().map(String::as_str), OnStop::EndRun, access::set_up)?;
        let mut results = Vec::new();
        for (name, tenant) in &host.tenants {
            let error = tenant.prepare().await.err().map(|error| format!("{error}"));
            let schema_version = error.is_none().then_some(dayend_store::SCHEMA_VERSION);
            results.push(Migrated { tenant: name.clone(), schema_version, error });
        }
        host.close().await;
        output.show(&results)
    }
}

impl Present for Vec<Migrated> {
    fn present(&self, page: &mut Page) {
        let state = |result: &Migrated| match &result.error {
            Some(error) => format!("failed: {error}"),
            None => format!("at version {}", result.schema_version.unwrap_or_default()),
        };
        page.table(["Tenant", "Database"], self.iter().map(|result| row![result.tenant, state(result)]));
    }

    fn exit(&self) -> Exit {
        if self.iter().any(|result| result.error.is_some()) { Exit::Failure } else { Exit::Success }
    }
}
