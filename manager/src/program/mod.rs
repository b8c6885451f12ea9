//! The command line as a whole. Here the nouns are put together.

mod demo;
mod migrate;
mod report;
mod sample_book;
mod serve;

use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use dayend_batch::OnStop;
use dayend_settings::{DEFAULT_TENANT, Settings, SettingsFlags};
use dayend_worker::process;

use crate::audit::execute::execute;

use crate::closing::commands::close;
use crate::configuration::commands::config::{self, Effective};
use crate::configuration::commands::date;
use crate::imports::commands::{generate, import, reconcile};
use crate::loans::commands::{inline, loan};
use crate::plumbing::cli::{Client, Exit, Output, Session, Target, printable};
use crate::plumbing::{Endpoint, Error, Host, Remarks, Result, register_endpoints};
use crate::reports::verification::VerifyCommand;
use crate::{
    access, accounting, approvals, audit, calendar, clients, closing, configuration, currencies, datatables, events,
    imports, investors, jobs, loans, offices, payment_types, periods, policies, products, provisions, reports, status,
    steps, suspense, users, versions,
};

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
    Status(status::commands::Status),
    #[command(subcommand)]
    Import(import::Import),
    Reconcile(reconcile::Reconcile),
    Suspense(suspense::commands::Suspense),
    Generate(generate::Generate),
    Date(date::Date),
    Close(close::Close),
    Inline(inline::Inline),
    Period(periods::commands::Period),
    Provisions(provisions::commands::Provisions),
    Report(report::Report),
    Verify(VerifyCommand),
    Loan(loan::Loan),
    Investors(investors::commands::Investors),
    Runs(jobs::commands::runs::Runs),
    Workers(jobs::commands::workers::Workers),
    Steps(steps::commands::Steps),
    Datatables(datatables::commands::Datatables),
    Events(events::commands::Events),
    Products(products::commands::Products),
    Calendar(calendar::commands::Calendar),
    Jobs(jobs::commands::schedule::Jobs),
    Offices(offices::commands::Offices),
    Users(users::commands::Users),
    Approvals(approvals::commands::Approvals),
    Policies(policies::commands::Policies),
    Versions(versions::commands::Versions),
    Audit(audit::commands::Audit),
}

pub fn run() -> ExitCode {
    register_endpoints(endpoints);
    let arguments = Arguments::parse();
    let level = if matches!(arguments.command, Command::Serve(_)) { "info" } else { "warn" };
    process::with_telemetry("dayend", level, || {
        let runtime = tokio::runtime::Runtime::new().map_err(|error| error.to_string())?;
        match runtime.block_on(dispatch(arguments)) {
            Ok(exit) => Ok(ExitCode::from(exit as u8)),
            // Whoever reads the output, such as `head`, has seen enough.
            Err(Error::Io(error)) if error.kind() == ErrorKind::BrokenPipe => Ok(ExitCode::SUCCESS),
            Err(error) => Err(printable(&format!("{error}"))),
        }
    })
}

async fn dispatch(arguments: Arguments) -> Result<Exit> {
    let (settings, output) = (|| Settings::load(&arguments.settings), Output::new(arguments.json));
    let is_dry_run = matches!(&arguments.command, Command::OnTenant(command) if matches!(&**command, TenantCommand::Loan(loan) if loan.dry_run));
    let remarks = Remarks {
        idempotency_key: arguments.idempotency_key,
        reason: arguments.reason,
        is_draft: arguments.draft,
        is_dry_run,
    };
    let session = |output| {
        Ok::<_, Error>(Session { output, target: target(&settings()?, &arguments.tenant)?, remarks: remarks.clone() })
    };
    match arguments.command {
        Command::Demo(demo) => demo.run(settings()?, &output).await,
        Command::Serve(serve) => serve.run(&settings()?).await,
        Command::Migrate(migrate) => migrate.run(&settings()?, &output).await,
        Command::OnTenant(command) => session(output)?.carry_out(async |session| command.run(session).await).await,
        Command::Config(config) => match config.action {
            Some(action) => session(output)?.carry_out(async |session| action.run(session).await).await,
            None => output.show(&Effective(settings()?.without_secrets())),
        },
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "dayend", &mut script);
            Ok(std::io::stdout().write_all(&script).map(|()| Exit::Success)?)
        }
    }
}

fn target(settings: &Settings, tenant: &str) -> Result<Target> {
    if let Some(server) = &settings.server {
        return Ok(Target::Server(Client::new(server, tenant)?));
    }
    let host = Host::new(settings, [tenant], OnStop::EndRun, access::set_up)?;
    Ok(Target::Database { tenant: host.tenants[tenant].clone(), host, execute })
}

/// In the order of the API's pages.
fn endpoints() -> Vec<Endpoint> {
    let nouns = [
        jobs::routes::endpoints,
        steps::routes::endpoints,
        closing::routes::endpoints,
        status::routes::endpoints,
        configuration::routes::endpoints,
        loans::routes::endpoints,
        investors::routes::endpoints,
        products::routes::endpoints,
        payment_types::endpoints,
        currencies::endpoints,
        calendar::routes::endpoints,
        offices::routes::endpoints,
        clients::routes::endpoints,
        accounting::routes::endpoints,
        periods::routes::endpoints,
        provisions::routes::endpoints,
        datatables::routes::endpoints,
        events::routes::endpoints,
        imports::routes::endpoints,
        suspense::routes::endpoints,
        reports::endpoints,
        approvals::routes::endpoints,
        policies::routes::endpoints,
        audit::routes::endpoints,
        versions::routes::endpoints,
        users::routes::endpoints,
    ];
    nouns.into_iter().flat_map(|endpoints| endpoints()).collect()
}

impl TenantCommand {
    async fn run(self, session: &Session) -> Result<Exit> {
        match self {
            Self::Status(command) => command.run(session).await,
            Self::Import(command) => command.run(session).await,
            Self::Reconcile(command) => command.run(session).await,
            Self::Suspense(command) => command.run(session).await,
            Self::Generate(command) => command.run(session).await,
            Self::Date(command) => command.run(session).await,
            Self::Close(command) => command.run(session).await,
            Self::Inline(command) => command.run(session).await,
            Self::Period(command) => command.run(session).await,
            Self::Provisions(command) => command.run(session).await,
            Self::Report(command) => command.run(session).await,
            Self::Verify(command) => command.run(session).await,
            Self::Loan(command) => command.run(session).await,
            Self::Investors(command) => command.run(session).await,
            Self::Runs(command) => command.run(session).await,
            Self::Workers(command) => command.run(session).await,
            Self::Steps(command) => command.run(session).await,
            Self::Datatables(command) => command.run(session).await,
            Self::Events(command) => command.run(session).await,
            Self::Products(command) => command.run(session).await,
            Self::Calendar(command) => command.run(session).await,
            Self::Jobs(command) => command.run(session).await,
            Self::Offices(command) => command.run(session).await,
            Self::Users(command) => command.run(session).await,
            Self::Approvals(command) => command.run(session).await,
            Self::Policies(command) => command.run(session).await,
            Self::Versions(command) => command.run(session).await,
            Self::Audit(command) => command.run(session).await,
        }
    }
}
