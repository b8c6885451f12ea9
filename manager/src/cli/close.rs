use anyhow::Result;
use clap::value_parser;
use dayend_batch::StepTally;
use dayend_worker::internal::INLINE_JOB;
use rust_decimal::Decimal;

use super::Exit;
use super::output::Present;
use super::rehearsal::Proposed;
use super::session::Session;
use super::text::{Page, amounts, count, duration, number, optional, row, unless_zero};
use crate::api::closing;
use crate::service::Key;
use crate::service::close::CloseSummary;
use crate::service::loans::key_of;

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
    pub(super) async fn run(self, session: &Session) -> Result<Exit> {
        match self.dry_run {
            true => {
                session
                    .show(closing::Rehearse {
                        nights: self.nights.map(|nights| nights.try_into().unwrap_or(u16::MAX)),
                        proposal: self.proposal.read()?,
                    })
                    .await
            }
            false => session.show(closing::Close { nights: self.nights }).await,
        }
    }
}

/// Close the given loans now, also while the whole book is being closed
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  dayend inline 17 18\n  dayend inline --external-id LN-2024-0042")]
pub struct Inline {
    #[arg(value_name = "ID", required = true)]
    ids: Vec<String>,
    /// The ids are the lender's own
    #[arg(long)]
    external_id: bool,
}

impl Inline {
    pub(super) async fn run(self, session: &Session) -> Result<Exit> {
        close_inline(session, &self.ids, self.external_id).await
    }
}

pub(super) async fn close_inline(session: &Session, names: &[String], external: bool) -> Result<Exit> {
    let mut inline = closing::Inline { job: INLINE_JOB.into(), loan_ids: Vec::new(), loan_external_ids: Vec::new() };
    for name in names {
        match key_of(name, external)? {
            Key::Id(id) => inline.loan_ids.push(id),
            Key::Name(name) => inline.loan_external_ids.push(name),
        }
    }
    session.show(inline).await
}

impl Present for CloseSummary {
    fn present(&self, page: &mut Page) {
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
        if self.set_aside > 0 && !self.dry_run { Exit::LoansSetAside } else { Exit::Success }
    }
}

pub(super) fn step_table(page: &mut Page, steps: &[StepTally]) {
    let rows = steps.iter().map(|step| {
        let time = duration(Decimal::from(step.micros) / Decimal::from(1_000_000));
        row![step.name, unless_zero(step.postings), amounts(&step.amounts), unless_zero(step.events), time]
    });
    page.table(["Step", ">Postings", ">Amount", ">Events", ">Time"], rows);
}
