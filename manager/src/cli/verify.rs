use anyhow::Result;

use super::Exit;
use super::output::Present;
use super::session::Session;
use super::text::{Page, count, number};
use crate::api::reports;
use crate::service::verify::Verification;

/// Audit the stored book, and exit with 1 if anything is wrong
///
/// It only reads, and may run while loans are being closed or paid.
#[derive(clap::Args)]
#[command(after_help = "Example:\n  dayend close && dayend verify")]
pub struct Verify {}

impl Verify {
    pub(super) async fn run(self, session: &Session) -> Result<Exit> {
        session.show(reports::Verify {}).await
    }
}

impl Present for Verification {
    fn present(&self, page: &mut Page) {
        page.line(format!(
            "Verified {}: the book is {}.",
            count(self.loans, "loan"),
            if self.ok { "sound" } else { "DAMAGED" }
        ));
        page.gap();
        for result in &self.checks {
            page.line(format!("  {:<6}  {}", if result.failures == 0 { "ok" } else { "FAILED" }, result.check.claim()));
            for found in &result.first {
                page.line(format!("            loan {}: {}", found.loan_id, found.detail));
            }
            if result.failures > result.first.len() as u64 {
                page.line(format!("            and {} more", number(result.failures - result.first.len() as u64)));
            }
        }
    }

    fn exit(&self) -> Exit {
        if self.ok { Exit::Success } else { Exit::Failure }
    }
}
