use std::collections::BTreeMap;

use super::routes::{Compare, ListSubjects, ListVersions, RollBack};
use super::service;
use crate::plumbing::Result;
use crate::plumbing::cli::{Exit, Page, Present, Session, moment, optional, row};
use crate::plumbing::shapes::Paging;

/// List, compare or roll back the versions of what has been changed
///
/// A SUBJECT is chain, step-settings:STEP, http-step:STEP, schedule:JOB, setting:NAME, product:ID, charge:ID or policy:NAME.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  dayend versions show chain\n  dayend versions compare chain 2 draft\n  dayend versions rollback chain 1"
)]
pub struct Versions {
    #[command(subcommand)]
    action: Option<Action>,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Who made each version, when and why
    Show { subject: String },
    /// Two versions field by field. Each is a number, or draft
    Compare { subject: String, from: String, to: String },
    /// Publish an old version as a new one, through the same approval
    Rollback { subject: String, version: u32 },
}

impl Versions {
    pub async fn run(self, session: &Session) -> Result<Exit> {
        let subject = match self.action {
            None => return session.show(ListSubjects {}).await,
            Some(Action::Compare { subject, from, to }) => return session.show(Compare { subject, from, to }).await,
            Some(Action::Show { subject }) => subject,
            Some(Action::Rollback { subject, version }) => {
                session
                    .call(RollBack { subject: subject.clone(), version, reason: session.remarks.reason.clone() })
                    .await?;
                subject
            }
        };
        session.show(ListVersions { subject, paging: Paging::default() }).await
    }
}

impl Present for BTreeMap<String, i64> {
    fn present(&self, page: &mut Page) {
        if self.is_empty() {
            page.line("Nothing has been changed, so all is at its version 1.");
        }
        page.table(["Subject", ">Version"], self.iter().map(|(subject, number)| row![subject, number]));
    }
}

impl Present for service::Versions {
    fn present(&self, page: &mut Page) {
        let rows = self.versions.iter().map(|version| {
            let [maker, reason] = [&version.maker, &version.reason].map(|text| optional(text.as_ref()));
            row![version.number, optional(version.made_at.map(moment)), maker, optional(version.command_id), reason]
        });
        page.table([">Version", "Time (UTC)", "Maker", ">Command", "Reason"], rows);
        self.drafts.iter().for_each(|id| page.heading(format!("Request {id} is a draft of it.")));
    }
}
