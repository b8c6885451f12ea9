use clap::value_parser;

use super::rehearsal::Proposed;
use super::step_table;
use crate::closing::routes::{self, Rehearse};
use crate::closing::summary::CloseSummary;
use crate::closing::unclosed::SetAsideLoan;
use crate::plumbing::Result;
use crate::plumbing::cli::{Exit, Page, Present, Session, count, duration, number, optional, row};

/// Close the day before the business date
///
/// Loans that are behind catch up, and an interrupted run is resumed. Closing again posts nothing.
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  \
    dayend close               close yesterday\n  \
    dayend close --nights 1    move the business date one day on, and close\n  \
    dayend close --dry-run     see what it would post\n  \
    dayend close --dry-run --nights 1 --setting penalty-wait-period=0    compare tonight under another setting")]
pub struct Close {
    /// N times: move the business date one day on, and close
    #[arg(long, value_name = "N", value_parser = value_parser!(u32).range(1..=36_600))]
    nights: Option<u32>,
    /// Report what the close would post, and write nothing
    #[arg(long)]
    dry_run: bool,
    #[command(flatten)]
    proposal: Proposed,
}

impl Close {
    pub async fn run(self, session: &Session) -> Result<Exit> {
        match self.dry_run {
            true => {
                session
                    .show(Rehearse {
                        nights: self.nights.map(|nights| nights.try_into().unwrap_or(u16::MAX)),
                        proposal: self.proposal.read()?,
                    })
                    .await
            }
            false => session.show(routes::Close { nights: self.nights, until: None }).await,
        }
    }
}

impl Present for CloseSummary {
    fn present(&self, page: &mut Page) {
        if let Some(run) = &self.run {
            return run.present(page);
        }
        let (date, time) = (self.date, duration(self.seconds));
        page.line(match (self.nights, &self.runs[..]) {
            (_, []) => format!("Rehearsed {date} in {time}. The book is as it was."),
            (1, [.., run]) if self.closed + self.set_aside == 0 => {
                format!("Nothing to close through {date} (run {run}).")
            }
            (1, [.., run]) => format!("Closed {date} in {time} (run {run})."),
            (nights, _) => format!("Closed {nights} nights through {date} in {time}."),
        });
        if let Some(rehearsal) = &self.rehearsal {
            return rehearsal.present(page);
        }
        page.gap();
        let closed = if self.nights > 1 { "Loans closed, over all nights" } else { "Loans closed" };
        let counts = [(closed, self.closed), ("Set aside", self.set_aside), ("Behind", self.behind)];
        page.table(["", ">"], counts.map(|(name, loans)| row![name, number(loans)]));
        if self.closed > 0 {
            page.gap();
            step_table(page, &self.steps);
        }
        page.gap();
        let standings = self.loans.iter().map(|loan| {
            let status = loan.status.map_or("unreadable", |status| status.name());
            row![loan.id, optional(loan.external_id.as_ref()), status, optional(loan.last_closed_business_date)]
        });
        page.table([">Loan", "External id", "Status", "Closed through"], standings);
        if !self.first_set_aside.is_empty() {
            page.heading(format!(
                "{} set aside:",
                count(self.set_aside.max(self.first_set_aside.len() as u64), "loan")
            ));
            self.first_set_aside.present(page);
            page.heading(
                "`dayend loan set-aside` lists them all. The next close tries them again, as does `dayend loan retry`.",
            );
        }
    }

    fn exit(&self) -> Exit {
        if self.set_aside > 0 && !self.dry_run { Exit::SetAside } else { Exit::Success }
    }
}

impl Present for Vec<SetAsideLoan> {
    fn present(&self, page: &mut Page) {
        if self.is_empty() {
            page.line("No loan is set aside.");
        }
        let rows = self.iter().map(|SetAsideLoan { external_id, cause }| {
            row![cause.loan_id, optional(external_id.as_ref()), cause.date, cause.step, cause.error]
        });
        page.table([">Loan", "External id", "Date", "Step", "Error"], rows);
    }
}
