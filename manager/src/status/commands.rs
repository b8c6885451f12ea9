use super::night::{NightStatus, Severity};
use super::routes::ShowStatus;
use crate::plumbing::Result;
use crate::plumbing::cli::{Exit, Page, Present, Session, moment, number, optional, row};
use crate::runs::Run;

/// Say whether the night is fine, and what needs attention
///
/// It exits with 1 if a close has failed, was stopped, lacks workers or is past its deadline.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  dayend status --json")]
pub struct Status {}

impl Status {
    pub async fn run(self, session: &Session) -> Result<Exit> {
        session.show(ShowStatus {}).await
    }
}

impl Present for NightStatus {
    fn present(&self, page: &mut Page) {
        let describe = |Run { execution, tally, loans, .. }: &Run| {
            let (done, loans) = (number(tally.done), number(*loans));
            format!("run {} for {}, {}: {done} of {loans} loans", execution.id, execution.key, execution.status.name())
        };
        page.facts([
            row!["Business date", self.dates.business_date],
            row!["Latest close", optional(self.run.as_ref().map(describe))],
            row!["Next close (UTC)", optional(self.next_close_at.map(moment))],
            row!["Workers alive", optional(self.workers_alive)],
        ]);
        page.heading(if self.concerns.is_empty() { "Nothing needs attention." } else { "Needs attention:" });
        page.table(["", ""], self.concerns.iter().map(|concern| row![format!("{:?}", concern.severity), concern.text]));
    }

    fn exit(&self) -> Exit {
        let has_failed = self.concerns.iter().any(|concern| concern.severity == Severity::Error);
        if has_failed { Exit::Failure } else { Exit::Success }
    }
}
