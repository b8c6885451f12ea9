use dayend_loans::BusinessDate;

use crate::configuration::dates::Dates;
use crate::configuration::routes::{DateType, SetDate, ShowDates};
use crate::plumbing::Result;
use crate::plumbing::cli::{Exit, Page, Present, Session};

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
    pub async fn run(self, session: &Session) -> Result<Exit> {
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
