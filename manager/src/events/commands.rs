use super::routes::{SendEvents, Sent, SetSwitches, ShowOutbox};
use super::service::Outbox;
use crate::plumbing::Result;
use crate::plumbing::cli::{Exit, Page, Present, Session, count, number, row};

/// Show where events go and how many wait, send them, or switch their types
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  dayend events\n  dayend events off LoanRepaymentDueBusinessEvent\n  dayend events send"
)]
pub struct Events {
    #[command(subcommand)]
    action: Option<Action>,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Send those that wait to DAYEND_EVENTS_URL. `dayend serve` does that by itself
    Send,
    /// Send events of these types from now on
    On {
        #[arg(value_name = "TYPE", required = true)]
        types: Vec<String>,
    },
    /// Skip events of these types, also those that wait
    Off {
        #[arg(value_name = "TYPE", required = true)]
        types: Vec<String>,
    },
}

impl Events {
    pub async fn run(self, session: &Session) -> Result<Exit> {
        let (types, is_on) = match self.action {
            None => return session.show(ShowOutbox {}).await,
            Some(Action::Send) => return session.show(SendEvents {}).await,
            Some(Action::On { types }) => (types, true),
            Some(Action::Off { types }) => (types, false),
        };
        session
            .call(SetSwitches { external_event_configurations: types.into_iter().map(|name| (name, is_on)).collect() })
            .await?;
        session.show(ShowOutbox {}).await
    }
}

impl Present for Outbox {
    fn present(&self, page: &mut Page) {
        page.facts([
            row!["Sent to", self.destination.as_deref().unwrap_or("nowhere; set DAYEND_EVENTS_URL")],
            row!["Waiting", number(self.unsent)],
        ]);
        page.gap();
        page.table(["Type", ""], self.types.iter().map(|(name, is_on)| row![name, if *is_on { "on" } else { "off" }]));
    }
}

impl Present for Sent {
    fn present(&self, page: &mut Page) {
        page.line(format!("Sent {}.", count(self.sent, "event")));
    }
}
