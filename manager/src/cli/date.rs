use anyhow::Result;
use dayend_loans::BusinessDate;

use super::Exit;
use super::output::Present;
use super::session::Session;
use super::text::Page;
use crate::api::configuration::{DateType, SetDate, ShowDates};
use crate::service::Dates;

/// Show or set the business date
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  dayend date\n  dayend date set 2026-03-02")]
pub struct Date {
    #[command(subcommand)]
    action: Option<Action>,
}

#[derive(clap::Subcommand)]
enum Action {
    /// Set the business date. Moving it back reopens nothing
    Set {
        #[arg(value_name = "YYYY-MM-DD")]
        date: BusinessDate,
    },
}

impl Date {
    pub(super) async fn run(self, session: &Session) -> Result<Exit> {
        if let Some(Action::Set { date }) = self.action {
            session.call(SetDate { kind: DateType::BusinessDate, date }).await?;
        }
        session.show(ShowDates {}).await
    }
}

impl Present for Dates {
    fn present(&self, page: &mut Page) {
        page.line(format!("The business date is {}. `dayend close` closes {}.", self.business_date, self.cob_date));
    }
}
