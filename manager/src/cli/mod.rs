//! The command line: one file for each command, which parses, calls its operations and presents the result.

mod approvals;
mod audit;
mod close;
mod config;
mod datatables;
mod date;
mod demo;
mod events;
mod explain;
mod generate;
mod import;
mod jobs;
mod loan;
mod migrate;
mod output;
mod policies;
mod products;
mod progress;
mod rehearsal;
mod report;
mod runs;
mod serve;
mod servicing;
mod session;
mod status;
mod steps;
mod text;
mod users;
mod verify;
mod versions;
mod workers;

use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use anyhow::Result;
use clap::{CommandFactory, Parser, Subcommand};
use dayend_settings::{DEFAULT_TENANT, Settings, SettingsFlags};
use dayend_worker::process;
use output::Output;
use session::Session;

use crate::operation::Remarks;

const EXAMPLES: &str = "\
Examples:
  dayend demo --serve                see it work on a sample book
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
    /// With the same key, a repeated command answers as before and changes nothing
    #[arg(long, global = true, value_name = "KEY", help_heading = "Settings")]
    idempotency_key: Option<String>,
    /// Why, for the audit trail and for checkers
    #[arg(long, global = true, value_name = "TEXT", help_heading = "Settings")]
    reason: Option<String>,
    /// Keep the change as a draft, for `dayend approvals submit`
    #[arg(long, global = true, help_heading = "Settings")]
    draft: bool,
    #[command(flatten)]
    settings: SettingsFlags,
}

#[derive(Subcommand)]
enum Command {
    Demo(demo::Demo),
    Serve(serve::Serve),
    Migrate(migrate::Migrate),
    #[command(flatten)]
    OnTenant(Box<TenantCommand>),
    Config(config::Config),
    /// Print the completions for a shell
    #[command(after_help = "Example:\n  source <(dayend completions bash)")]
    Completions {
        shell: clap_complete::Shell,
    },
}

#[derive(Subcommand)]
enum TenantCommand {
    Status(status::Status),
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
    Datatables(datatables::Datatables),
    Events(events::Events),
    Products(products::Products),
    Jobs(jobs::Jobs),
    Users(users::Users),
    Approvals(approvals::Approvals),
    Policies(policies::Policies),
    Versions(versions::Versions),
    Audit(audit::Audit),
}

/// How a command that ran to its end went.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Exit {
    Success = 0,
    Failure = 1,
    LoansSetAside = 3,
}

pub fn run() -> ExitCode {
    let arguments = Arguments::parse();
    let level = if matches!(arguments.command, Command::Serve(_)) { "info" } else { "warn" };
    process::with_telemetry("dayend", level, || {
        let runtime = tokio::runtime::Runtime::new().map_err(|error| error.to_string())?;
        match runtime.block_on(dispatch(arguments)) {
            Ok(exit) => Ok(ExitCode::from(exit as u8)),
            // Whoever reads the output, such as `head`, has seen enough.
            Err(error)
                if error.downcast_ref::<std::io::Error>().is_some_and(|io| io.kind() == ErrorKind::BrokenPipe) =>
            {
                Ok(ExitCode::SUCCESS)
            }
            Err(error) => Err(text::printable(&format!("{error:#}"))),
        }
    })
}

async fn dispatch(arguments: Arguments) -> Result<Exit> {
    let (settings, output) = (|| Settings::load(&arguments.settings), Output::new(arguments.json));
    let remarks =
        Remarks { idempotency_key: arguments.idempotency_key, reason: arguments.reason, is_draft: arguments.draft };
    let session = |output| Session::new(&settings()?, &arguments.tenant, output, remarks.clone());
    match arguments.command {
        Command::Demo(demo) => demo.run(settings()?, &output).await,
        Command::Serve(serve) => serve.run(&settings()?).await,
        Command::Migrate(migrate) => migrate.run(&settings()?, &output).await,
        Command::OnTenant(command) => session(output)?.carry_out(async |session| command.run(session).await).await,
        Command::Config(config) => match config.action {
            Some(action) => session(output)?.carry_out(async |session| action.run(session).await).await,
            None => output.show(&config::Effective(settings()?.without_secrets())),
        },
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "dayend", &mut script);
            Ok(std::io::stdout().write_all(&script).map(|()| Exit::Success)?)
        }
    }
}

impl TenantCommand {
    async fn run(self, session: &Session) -> Result<Exit> {
        match self {
            Self::Status(command) => command.run(session).await,
            Self::Import(command) => command.run(session).await,
            Self::Generate(command) => command.run(session).await,
            Self::Date(command) => command.run(session).await,
            Self::Close(command) => command.run(session).await,
            Self::Inline(command) => command.run(session).await,
            Self::Report(command) => command.run(session).await,
            Self::Verify(command) => command.run(session).await,
            Self::Loan(command) => command.run(session).await,
            Self::Runs(command) => command.run(session).await,
            Self::Workers(command) => command.run(session).await,
            Self::Steps(command) => command.run(session).await,
            Self::Datatables(command) => command.run(session).await,
            Self::Events(command) => command.run(session).await,
            Self::Products(command) => command.run(session).await,
            Self::Jobs(command) => command.run(session).await,
            Self::Users(command) => command.run(session).await,
            Self::Approvals(command) => command.run(session).await,
            Self::Policies(command) => command.run(session).await,
            Self::Versions(command) => command.run(session).await,
            Self::Audit(command) => command.run(session).await,
        }
    }
}
