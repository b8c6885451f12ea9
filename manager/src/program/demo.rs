use std::sync::Arc;

use clap::value_parser;
use dayend_batch::OnStop;
use dayend_settings::{ChannelSettings, DEFAULT_TENANT, SecretUrl, Settings, TenantSettings};
use serde::Serialize;

use super::sample_book::{self, DemoNight};
use super::serve::{self, Listen};
use crate::access::{self, ADMIN};
use crate::closing::commands::step_table;
use crate::plumbing::cli::{Exit, Output, Page, Present, duration, number, row, unless_zero};
use crate::plumbing::{Explain as _, Host, Result};
use crate::server::Server;

/// Make a sample book in a scratch database, and close some nights
///
/// It never touches the database in your settings.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  dayend demo --serve\n  dayend demo --loans 100000 --nights 3")]
pub struct Demo {
    /// How many loans
    #[arg(long, value_name = "N", default_value_t = 10_000, value_parser = value_parser!(u64).range(1..=10_000_000))]
    loans: u64,
    /// How many nights
    #[arg(long, value_name = "N", default_value_t = 7, value_parser = value_parser!(u32).range(1..=3_660))]
    nights: u32,
    /// Then serve the console on it, with a password made for the occasion
    #[arg(long)]
    serve: bool,
    #[command(flatten)]
    listen: Listen,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Tour {
    database_url: String,
    #[serde(flatten)]
    demo: sample_book::Demo,
    #[serde(skip_serializing_if = "Option::is_none")]
    console: Option<Login>,
}

#[derive(Serialize)]
struct Login {
    url: String,
    user: &'static str,
    password: String,
}

impl Demo {
    pub async fn run(self, mut settings: Settings, output: &Output) -> Result<Exit> {
        let folder =
            tempfile::Builder::new().prefix("dayend-demo-").tempdir().context("cannot make a scratch folder")?;
        let database_url = format!("sqlite://{}", folder.path().join("dayend.db").display());
        let time_zone = settings.tenants.get(DEFAULT_TENANT).map(|tenant| tenant.time_zone.clone()).unwrap_or_default();
        let scratch = TenantSettings { database_url: SecretUrl::new(database_url.clone()), time_zone };
        settings.tenants = [(DEFAULT_TENANT.to_owned(), scratch)].into();
        (settings.channel, settings.loan_cob_enabled) = (ChannelSettings::InProcess, true);

        (settings.events, settings.mail, settings.api.admin_password) = (None, None, None);

        let host = Host::new(&settings, [DEFAULT_TENANT], OnStop::EndRun, access::set_up)?;
        let visit = async {
            let (tour, server) = self.tour(&host, database_url, output).await?;
            let _kept_for_the_user = folder.keep();
            let exit = output.show(&tour)?;
            if let Some(server) = server { serve::manage(&host, server).await } else { Ok(exit) }
        };
        let exit = visit.await;
        host.close().await;
        exit
    }

    async fn tour(&self, host: &Arc<Host>, database_url: String, output: &Output) -> Result<(Tour, Option<Server>)> {
        // First, so that a port that is taken wastes nobody's time.
        let server = if self.serve { Some(Server::bind(host, &self.listen.address).await?) } else { None };
        let tenant = &host.tenants[DEFAULT_TENANT];
        tenant.prepare().await?;
        let demo =
            sample_book::demo(tenant, self.loans, self.nights, host.night_crew().await?, &output.progress).await?;
        let mut console = None;
        if let Some(server) = &server {
            let password = sample_book::open_to_visitors(tenant).await?;
            console = Some(Login { url: server.console_url()?, user: ADMIN, password });
        }
        Ok((Tour { database_url, demo, console }, server))
    }
}

impl Present for Tour {
    fn present(&self, page: &mut Page) {
        let demo = &self.demo;
        demo.generated.present(page);
        page.heading("Each day most borrowers paid what was due, and each night closed the book:");
        let nights = demo.nights.iter().map(|DemoNight { payments, close }| {
            row![
                close.date,
                unless_zero(*payments),
                number(close.closed),
                number(close.set_aside),
                duration(close.seconds)
            ]
        });
        page.table(["Day", ">Payments", ">Loans closed", ">Set aside", ">Time"], nights);
        if let Some(last) = demo.nights.last() {
            page.heading("What the last night posted:");
            step_table(page, &last.close.steps);
        }
        page.heading("Arrears:");
        demo.aging.present(page);
        page.heading("The trial balance:");
        demo.trial_balance.present(page);
        demo.verification.present(page);
        page.heading("Try next:");
        let program = std::env::args().next().unwrap_or_else(|| "dayend".into());
        page.line(format!("  export DAYEND_DATABASE_URL='{}'", self.database_url));
        for command in ["loan show 1", "close --nights 30", "runs", "import loans --help"] {
            page.line(format!("  {program} {command}"));
        }
        match &self.console {
            Some(Login { url, user, password }) => {
                page.heading("The console runs until Ctrl-C:");
                page.facts([row!["Open", url], row!["User", user], row!["Password", password]]);
            }
            None => page.line(format!("  {program} demo --serve")),
        }
    }

    fn exit(&self) -> Exit {
        self.demo.verification.exit()
    }
}
