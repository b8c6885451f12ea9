//! The command line: one file for each command, which parses, calls the service and presents the result.

mod close;
mod date;
mod demo;
mod generate;
mod import;
mod loan;
mod output;
mod products;
mod progress;
mod report;
mod runs;
mod serve;
mod steps;
mod text;
mod verify;
mod workers;

use std::io::ErrorKind;
use std::process::ExitCode;

use anyhow::Result;
use clap::{Parser, Subcommand};
use dayend_settings::{DEFAULT_TENANT, Settings, SettingsFlags};
use dayend_worker::process;
use output::Output;

use crate::service::Tenant;

const EXAMPLES: &str = "\
Examples:
  dayend demo                        see it work on a sample book
  dayend import loans book.csv       load your own
  dayend close                       close yesterday
  dayend report trial-balance        look at the books
  dayend verify                      audit them

Exit codes: 0 success, 1 failure, 2 wrong usage, 3 a close ended with loans set aside.";

/// Closes a lender's business day: late fees, delinquency and interest, posted to a double-entry journal.
#[derive(Parser)]
#[command(version, after_help = EXAMPLES, max_term_width = 110)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Print the result as JSON
    #[arg(long, global = true, help_heading = "Settings")]
    json: bool,
    /// The tenant to work on, as named in the settings file
    #[arg(long, global = true, env = "DAYEND_TENANT", default_value = DEFAULT_TENANT, value_name = "NAME", help_heading = "Settings")]
    tenant: String,
    #[command(flatten)]
    settings: SettingsFlags,
}

#[derive(Subcommand)]
enum Command {
    Demo(demo::Demo),
    Serve(serve::Serve),
    #[command(flatten)]
    OnTenant(Box<TenantCommand>),
}

#[derive(Subcommand)]
enum TenantCommand {
    #[command(subcommand)]
    Import(import::Import),
    Generate(generate::Generate),
    Date(date::Date),
    Close(close::Close),
    Inline(close::Inline),
    Report(report::Report),
    Verify(verify::Verify),
    #[command(subcommand)]
    Loan(loan::Loan),
    Runs(runs::Runs),
    Workers(workers::Workers),
    Steps(steps::Steps),
    Products(products::Products),
}

/// How a command that ran to its end went.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Exit {
    Success = 0,
    Failure = 1,
    LoansSetAside = 3,
}

pub async fn run() -> ExitCode {
    let arguments = Arguments::parse();
    process::start_logging(if matches!(arguments.command, Command::Serve(_)) { "info" } else { "warn" });
    match dispatch(arguments).await {
        Ok(exit) => ExitCode::from(exit as u8),
        // Whoever reads the output, such as `head`, has seen enough.
        Err(error) if error.downcast_ref::<std::io::Error>().is_some_and(|io| io.kind() == ErrorKind::BrokenPipe) => {
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {}", text::printable(&format!("{error:#}")));
            ExitCode::FAILURE
        }
    }
}

async fn dispatch(arguments: Arguments) -> Result<Exit> {
    let settings = Settings::load(&arguments.settings)?;
    let output = Output::new(arguments.json);
    match arguments.command {
        Command::Demo(demo) => demo.run(settings, &output).await,
        Command::Serve(serve) => serve.run(settings).await,
        Command::OnTenant(command) => {
            let tenant = Tenant::open(settings, &arguments.tenant).await?;
            let exit = command.run(&tenant, &output).await;
            tenant.close().await;
            exit
        }
    }
}

impl TenantCommand {
    async fn run(self, tenant: &Tenant, output: &Output) -> Result<Exit> {
        match self {
            Self::Import(command) => command.run(tenant, output).await,
            Self::Generate(command) => command.run(tenant, output).await,
            Self::Date(command) => command.run(tenant, output).await,
            Self::Close(command) => command.run(tenant, output).await,
            Self::Inline(command) => command.run(tenant, output).await,
            Self::Report(command) => command.run(tenant, output).await,
            Self::Verify(command) => command.run(tenant, output).await,
            Self::Loan(command) => command.run(tenant, output).await,
            Self::Runs(command) => command.run(tenant, output).await,
            Self::Workers(command) => command.run(tenant, output).await,
            Self::Steps(command) => command.run(tenant, output).await,
            Self::Products(command) => command.run(tenant, output).await,
        }
    }
}
