use std::sync::Arc;

use anyhow::Result;
use dayend_batch::OnStop;
use dayend_settings::Settings;
use dayend_store::Register;

use super::Exit;
use crate::http::Server;
use crate::service::leader;
use crate::service::{Host, Tenant};

/// Run a manager for all tenants: the API, the schedule, and recovery from crashes
///
/// Several may run. All serve the API; for each tenant one leads, and schedules and recovers.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  DAYEND_ADMIN_PASSWORD=... dayend serve --listen 127.0.0.1:8080")]
pub struct Serve {
    /// The address of the API
    #[arg(long, env = "DAYEND_LISTEN", value_name = "ADDR", default_value = "127.0.0.1:8080")]
    listen: String,
}

impl Serve {
    pub(super) async fn run(self, settings: &Settings) -> Result<Exit> {
        let host = Host::new(settings, settings.tenants.keys().map(String::as_str), OnStop::HandOver)?;
        let (stop, server) = (host.stop().await?, Server::bind(&host, &self.listen).await?);
        host.tenants.values().for_each(|tenant| drop(tokio::spawn(advise(tenant.clone()))));
        let served = tokio::try_join!(server.run(stop), leader::look_after(&host));
        stop.cancel();
        host.finish().await;
        served.map(|_| Exit::Success)
    }
}

/// Says at the start what would puzzle an operator later.
async fn advise(tenant: Arc<Tenant>) -> Result<()> {
    if let Err(refusal) = tenant.ensure_close_is_enabled() {
        tracing::warn!(tenant = tenant.name, "no schedule will start it: {refusal}");
    }
    tenant.prepare().await?;
    if tenant.store.count_entries(Register::User).await? == 0 {
        tracing::warn!(tenant = tenant.name, "nobody can log in; set DAYEND_ADMIN_PASSWORD, or run `dayend users add`");
    }
    Ok(())
}
