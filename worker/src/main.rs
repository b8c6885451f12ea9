use std::process::ExitCode;

use clap::Parser;
use dayend_settings::{Settings, SettingsFlags};
use dayend_worker::{built_in_steps, process};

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
    dayend_worker::work(&Settings::load(&arguments.settings)?, built_in_steps()).await
}
