//! Who works on a manager's partitions: workers behind a channel, or some in its own process.

use std::collections::HashMap;
use std::sync::Arc;

use dayend_batch::{Channel, Launcher, ListedWorker, OnStop, Owner, Roster, Worker};
use dayend_channels::InProcessChannel;
use dayend_settings::{ChannelSettings, Settings};
use dayend_worker::process;
use tokio::sync::Notify;
use tokio_util::sync::CancellationToken;
use tokio_util::task::TaskTracker;

use super::tenant::Tenant;
use super::{Result, bail};

pub struct Crew {
    channel: Arc<dyn Channel>,
    local_slots: u32,
    partition_ended: Arc<Notify>,
    stop: CancellationToken,
    on_stop: OnStop,
    working: TaskTracker,
    dismissal: CancellationToken,
}

impl Crew {
    /// As the settings say.
    pub fn new(settings: &Settings, tenants: &[&Tenant], stop: &CancellationToken, on_stop: OnStop) -> Result<Self> {
        Ok(match settings.channel {
            ChannelSettings::InProcess if settings.modes.works == Some(false) => bail!(
                "FINERACT_MODE_BATCH_WORKER_ENABLED is false, and no channel leads to other workers; set DAYEND_CHANNEL_URL"
            ),
            ChannelSettings::InProcess => Self::in_process(settings, tenants, stop, on_stop),
            _ => Self::behind(process::channel(settings, &HashMap::new())?, stop, on_stop),
        })
    }

    pub fn in_process(settings: &Settings, tenants: &[&Tenant], stop: &CancellationToken, on_stop: OnStop) -> Self {
        let mut crew = Self::behind(Arc::new(InProcessChannel::default()), stop, on_stop);
        let worker = Worker {
            tenants: tenants.iter().map(|tenant| (tenant.name.clone(), tenant.jobs.assignment())).collect(),
            channel: crew.channel.clone(),
            owner: Owner::for_this_process(),
            limits: process::limits(settings),
            concurrency: settings.concurrency,
            listed_as: None,
            stop: crew.dismissal.clone(),
            partition_ended: crew.partition_ended.clone(),
        };
        crew.local_slots = worker.concurrency;
        crew.working.spawn(worker.run());
        crew
    }

    fn behind(channel: Arc<dyn Channel>, stop: &CancellationToken, on_stop: OnStop) -> Self {
        let (partition_ended, working) = Default::default();
        Self {
            channel,
            local_slots: 0,
            partition_ended,
            stop: stop.clone(),
            on_stop,
            working,
            dismissal: stop.child_token(),
        }
    }

    /// For one run.
    pub fn launcher(&self, tenant: &Tenant) -> Launcher {
        Launcher {
            tenant: tenant.name.clone(),
            repository: Arc::new(tenant.store.clone()),
            channel: self.channel.clone(),
            owner: Owner::for_this_process(),
            limits: process::limits(&tenant.settings),
            stop: self.stop.clone(),
            on_stop: self.on_stop,
            local_slots: self.local_slots,
            partition_ended: self.partition_ended.clone(),
        }
    }

    /// A broker that is wrongly set up should fail a command, and not leave it waiting. Workers that are alive need none.
    pub async fn check(&self, tenant: &Tenant) -> Result<()> {
        let attempt = || async {
            let Err(error) = self.channel.publish(&[]).await else { return Ok(()) };
            if !tenant.store.workers().await?.iter().any(ListedWorker::is_alive) {
                return Err(error);
            }
            tracing::warn!("going on without the broker; the workers will look in the database");
            Ok(())
        };
        let checked = self.stop.run_until_cancelled(dayend_batch::retry(tenant.settings.retry_limit, attempt)).await;
        Ok(checked.transpose().map(drop)?)
    }

    pub fn is_stopping(&self) -> bool {
        self.stop.is_cancelled()
    }

    /// Waits for the workers in this process to finish their chunks.
    pub async fn dismiss(&self) {
        self.dismissal.cancel();
        self.working.close();
        self.working.wait().await;
    }
}
