use std::sync::Arc;

use dayend_batch::OnStop;
use dayend_monitor::MonitorFlags;
use dayend_settings::{ChannelSettings, Settings};
use dayend_store::{CLOSE_JOB, Register};
use dayend_worker::internal::built_in_worker;

use crate::jobs::leader;
use crate::plumbing::cli::Exit;
use crate::plumbing::{Host, Result, Tenant};
use crate::server::Server;
use crate::{access, closing};

/// Run a manager for all tenants: the console, the API, the schedule, and recovery from crashes
///
/// Several may run. All serve the API; for each tenant one leads, and schedules and recovers.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  DAYEND_ADMIN_PASSWORD=... dayend serve --listen 127.0.0.1:8080")]
pub struct Serve {
    #[command(flatten)]
    listen: Listen,
    #[command(flatten)]
    monitor: MonitorFlags,
}

#[derive(clap::Args)]
pub struct Listen {
    /// The address of the console and the API
    #[arg(long = "listen", env = "DAYEND_LISTEN", value_name = "ADDR", default_value = "127.0.0.1:8080")]
    pub address: String,
}

impl Serve {
    pub async fn run(self, settings: &Settings) -> Result<Exit> {
        let host = Host::new(settings, settings.tenants.keys().map(String::as_str), OnStop::HandOver, access::set_up)?;
        let _monitor = self.monitor.start(host.clone(), host.stop().await?).await?;
        dayend_batch::announce_meters(host.tenants.keys().map(String::as_str), CLOSE_JOB);
        manage(&host, Server::bind(&host, &self.listen.address).await?).await
    }
}

/// Until Ctrl-C or SIGTERM.
pub async fn manage(host: &Arc<Host>, server: Server) -> Result<Exit> {
    let stop = host.stop().await?;
    host.tenants.values().for_each(|tenant| drop(tokio::spawn(advise(tenant.clone()))));
    let Settings { modes, channel, .. } = &host.settings;
    if modes.works == Some(true) && *channel != ChannelSettings::InProcess {
        host.tasks.spawn(dayend_batch::Worker { stop: stop.clone(), ..built_in_worker(&host.settings)? }.run());
    }
    let leading = async { if modes.manages { leader::look_after(host).await } else { Ok(()) } };
    let served = tokio::try_join!(server.run(stop), leading);
    stop.cancel();
    host.finish().await;
    served.map(|_| Exit::Success)
}

/// Says at the start what would puzzle an operator later.
async fn advise(tenant: Arc<Tenant>) -> Result<()> {
    if let Err(refusal) = closing::ensure_enabled(&tenant) {
        tracing::warn!(tenant = tenant.name, "no schedule will start it: {refusal}");
    }
    tenant.prepare().await?;
    if tenant.store.count_entries(Register::User).await? == 0 {
        tracing::warn!(tenant = tenant.name, "nobody can log in; set DAYEND_ADMIN_PASSWORD, or run `dayend users add`");
    }
    Ok(())
}
