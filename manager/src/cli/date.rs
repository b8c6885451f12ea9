use anyhow::Result;
use dayend_loans::BusinessDate;

use super::Exit;
use super::output::{Output, Present};
use super::text::Page;
use crate::service::{Dates, Tenant};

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
    pub(super) async fn run(self, tenant: &Tenant, output: &Output) -> Result<Exit> {
        output.show(&match self.action {
            Some(Action::Set { date }) => tenant.set_business_date(date).await?,
            None => tenant.dates().await?,
        })
    }
}

impl Present for Dates {
    fn present(&self, page: &mut Page) {
        page.line(format!("The business date is {}. `dayend close` closes {}.", self.business_date, self.cob_date));
    }
}
