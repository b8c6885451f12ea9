use std::collections::HashMap;
use std::sync::Arc;

use anyhow::ensure;
use dayend_batch::{Abilities, Owner, Worker};
use dayend_settings::{ChannelSettings, Settings};

use crate::{Jobs, LoanSteps, process};

/// Is a worker with these steps for every tenant in the settings, until Ctrl-C or SIGTERM.
pub async fn work(settings: &Settings, steps: LoanSteps) -> anyhow::Result<()> {
    ensure!(
        settings.channel != ChannelSettings::InProcess,
        "no channel is set, so the manager does the work itself; set DAYEND_CHANNEL_URL for both, to database: or to a broker"
    );
    let steps = Arc::new(steps);
    let mut tenants = HashMap::new();
    for (name, tenant) in &settings.tenants {
        tenants.insert(name.clone(), Jobs::new(&process::store(settings, tenant)?, &steps).assignment());
    }
    let abilities = Abilities {
        version: env!("CARGO_PKG_VERSION").to_owned(),
        concurrency: settings.concurrency,
        business_steps: steps.steps().map(|step| step.name().to_owned()).collect(),
    };
    let worker = Worker {
        channel: process::channel(settings, &tenants)?,
        tenants,
        concurrency: settings.concurrency,
        listed_as: Some(abilities),
        owner: Owner::for_this_process(),
        limits: process::limits(settings),
        stop: process::stop_on_signal()?,
        partition_ended: Arc::default(),
    };
    tracing::info!(worker = %worker.owner, concurrency = settings.concurrency, "waiting for partitions");
    worker.run().await;
    Ok(())
}
