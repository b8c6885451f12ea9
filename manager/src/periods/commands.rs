use dayend_loans::BusinessDate;

use super::routes::{ClosePeriod, ClosedPeriod, ListPeriods, ReopenPeriod};
use crate::plumbing::cli::{Exit, Page, Present, Session, moment, optional, row};
use crate::plumbing::{Explain as _, Key, Result};

/// List, close or reopen accounting periods
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  \
    dayend period\n  \
    dayend period close 2026-01-31 --comment 'January, signed'\n  \
    dayend period reopen --reason 'A fee was missing'")]
pub struct Period {
    #[command(subcommand)]
    action: Option<Action>,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Close all days through this one. What is posted for them later is counted under the first open day
    Close {
        #[arg(value_name = "YYYY-MM-DD")]
        date: BusinessDate,
        #[arg(long, value_name = "TEXT")]
        comment: Option<String>,
    },
    /// Reopen the latest period. All entries keep their ledger dates
    Reopen,
}

impl Period {
    pub async fn run(self, session: &Session) -> Result<Exit> {
        match self.action {
            Some(Action::Close { date, comment }) => {
                session.call(ClosePeriod { closing_date: date, office_id: None, comments: comment }).await?;
            }
            Some(Action::Reopen) => {
                let periods = session.call(ListPeriods {}).await?;
                session.call(ReopenPeriod { id: Key::Id(periods.first().context("no period is closed")?.id) }).await?;
            }
            None => {}
        }
        session.show(ListPeriods {}).await
    }
}

impl Present for Vec<ClosedPeriod> {
    fn present(&self, page: &mut Page) {
        if self.is_empty() {
            page.line("No period is closed. `dayend period close DATE` closes one.");
        }
        let rows = self.iter().map(|one| {
            row![
                one.id,
                one.closing_date,
                one.created_by_username,
                moment(one.closed_at),
                optional(one.comments.as_ref())
            ]
        });
        page.table([">Id", "Closed through", "By", "At (UTC)", "Comment"], rows);
    }
}
