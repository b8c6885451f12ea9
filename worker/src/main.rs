use std::collections::HashMap;
use std::process::ExitCode;
use std::sync::Arc;

use anyhow::ensure;
use clap::Parser;
use dayend_batch::{Abilities, Owner, Worker};
use dayend_settings::{ChannelSettings, Settings, SettingsFlags};
use dayend_worker::{Jobs, built_in_steps, process};

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Closes the partitions that a dayend manager hands out, for every tenant in the settings.
#[derive(Parser)]
#[command(
    version,
    after_help = "Example:\n  \
    export DAYEND_DATABASE_URL=postgres://localhost/book DAYEND_CHANNEL_URL=database:\n  \
    dayend-worker &\n  \
    dayend close"
)]
struct Arguments {
    #[command(flatten)]
    settings: SettingsFlags,
}

#[tokio::main]
async fn main() -> ExitCode {
    let arguments = Arguments::parse();
    process::start_logging("info");
    match work(&arguments).await {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

async fn work(arguments: &Arguments) -> anyhow::Result<()> {
    let settings = Settings::load(&arguments.settings)?;
    ensure!(
        settings.channel != ChannelSettings::InProcess,
        "no channel is set, so the manager does the work itself; set DAYEND_CHANNEL_URL for both, to database: or to a broker"
    );
    let steps = Arc::new(built_in_steps());
    let mut tenants = HashMap::new();
    for (name, tenant) in &settings.tenants {
        tenants.insert(name.clone(), Jobs::new(&process::store(&settings, tenant)?, &steps).assignment());
    }
    let abilities = Abilities {
        version: env!("CARGO_PKG_VERSION").to_owned(),
        concurrency: settings.concurrency,
        business_steps: steps.steps().map(|step| step.name().to_owned()).collect(),
    };
    let worker = Worker {
        channel: process::channel(&settings, &tenants)?,
        tenants,
        concurrency: settings.concurrency,
        listed_as: Some(abilities),
        owner: Owner::for_this_process(),
        limits: process::limits(&settings),
        stop: process::stop_on_signal()?,
        partition_ended: Arc::default(),
    };
    tracing::info!(worker = %worker.owner, concurrency = settings.concurrency, "waiting for partitions");
    worker.run().await;
    Ok(())
}
