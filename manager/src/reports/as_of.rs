//! The book that a report is about: as it is now, or as the close of a day has left it.

use dayend_loans::BusinessDate;
use dayend_store::{Catalog, Standing};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::plumbing::{Refusal, Result, Tenant, bail};

#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize, ToSchema, clap::Args)]
#[serde(rename_all = "camelCase")]
pub struct AsOf {
    /// The book as the close of this day has left it, and not as it is now
    #[arg(long, value_name = "YYYY-MM-DD")]
    pub as_of: Option<BusinessDate>,
}

pub struct Book {
    pub standings: Vec<Standing>,
    /// The business date, or the day after the one that was closed.
    today: BusinessDate,
}

impl AsOf {
    pub async fn book(self, tenant: &Tenant, catalog: &Catalog) -> Result<Book> {
        let store = &tenant.store;
        let Some(day) = self.as_of else {
            return Ok(Book { standings: store.standings(catalog).await?, today: store.business_date().await? });
        };
        let standings = store.standings_of(catalog, day).await?;
        // A day that is kept has none for an office without loans.
        let last_kept = if standings.is_empty() { store.last_day_kept(day).await? } else { Some(day) };
        if last_kept != Some(day) {
            let other = match last_kept {
                Some(last) => format!("the last one before it ended with {last}"),
                None => "nor has one before it".into(),
            };
            bail!(Refusal::invalid("asOf", format!("needs a close that ended with {day}, but none has; {other}")));
        }
        Ok(Book { standings, today: day + 1 })
    }
}

impl Book {
    pub fn active(&self) -> impl Iterator<Item = &Standing> {
        self.standings.iter().filter(|one| one.active_loans > 0)
    }

    /// A loan that is charged off has left the portfolio's account, and so is at risk no longer.
    pub fn on_the_books(&self) -> impl Iterator<Item = &Standing> {
        self.active().filter(|one| !one.is_charged_off)
    }

    pub fn days_overdue(&self, standing: &Standing) -> u32 {
        standing.overdue_since.map_or(0, |since| (self.today - since).max(0).unsigned_abs())
    }
}
