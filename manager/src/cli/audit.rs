use anyhow::Result;

use super::Exit;
use super::output::Present;
use super::session::Session;
use super::text::{Page, moment, optional, row};
use crate::api::reports::{AuditEntry, ListAudits};
use crate::api::shapes::Paging;

/// List who changed what, newest first
#[derive(clap::Args)]
#[command(after_help = "Example:\n  dayend audit --user admin --limit 100 --json")]
pub struct Audit {
    /// Only this user's commands
    #[arg(long, value_name = "NAME")]
    user: Option<String>,
    /// How many
    #[arg(long, value_name = "N", default_value_t = 20)]
    limit: u32,
}

impl Audit {
    pub(super) async fn run(self, session: &Session) -> Result<Exit> {
        session
            .show(ListAudits {
                maker: self.user,
                resource_id: None,
                paging: Paging { offset: None, limit: Some(self.limit) },
            })
            .await
    }
}

impl Present for Vec<AuditEntry> {
    fn present(&self, page: &mut Page) {
        if self.is_empty() {
            page.line("Nothing has been changed yet.");
        }
        let rows = self.iter().map(|entry| {
            row![
                entry.id,
                moment(entry.made_at),
                entry.maker,
                entry.permission,
                optional(entry.resource_id),
                entry.result,
                optional(entry.error.as_ref())
            ]
        });
        page.table([">Id", "Time (UTC)", "User", "Command", ">On", "Result", "Error"], rows);
    }
}
