use anyhow::Result;
use dayend_batch::OnStop;
use dayend_settings::Settings;
use dayend_worker::process::stop_on_signal;
use futures_util::future::join_all;
use tracing::Instrument;

use super::Exit;
use crate::service::{Crew, Tenant, recovery};

/// Run a manager for all tenants, which finishes whatever a crash interrupted
///
/// Several may run. For each tenant one leads, and the others stand by.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  DAYEND_CHANNEL_URL=amqp://localhost dayend serve")]
pub struct Serve {}

impl Serve {
    pub(super) async fn run(self, settings: Settings) -> Result<Exit> {
        let stop = stop_on_signal()?;
        let tenants =
            settings.tenants.keys().map(|name| Tenant::new(settings.clone(), name)).collect::<Result<Vec<_>>>()?;
        let crew = Crew::new(&settings, &tenants.iter().collect::<Vec<_>>(), &stop, OnStop::HandOver)?;
        let duties = settings.tenants.keys().zip(&tenants).map(|(name, tenant)| {
            recovery::look_after(tenant, &crew, &stop).instrument(tracing::info_span!("manager", tenant = name))
        });
        join_all(duties).await;
        crew.dismiss().await;
        Ok(Exit::Success)
    }
}
