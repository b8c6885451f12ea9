//! The book as a whole. A report is one file, with its lines, its route, its CSV and its text, and is listed here.

pub mod aging;
mod income;
mod journal;
mod lines;
mod portfolio;
pub mod split;
pub mod trial_balance;
pub mod verification;

use aging::Aging;
use dayend_loans::BusinessDate;
use income::Income;
use journal::Journal;
use portfolio::Portfolio;
use trial_balance::TrialBalance;
use verification::Verify;

use crate::plumbing::cli::{Exit, Session};
use crate::plumbing::{Endpoint, Result, sections};

pub fn endpoints() -> Vec<Endpoint> {
    sections! {
        "Reports": Portfolio, TrialBalance, Aging, Income, Journal, Verify;
    }
}

/// Portfolio, trial balance, aging, income or journal
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  dayend report aging\n  dayend report trial-balance --json\n  dayend report journal --date 2026-03-01 --csv > journal.csv"
)]
pub struct Report {
    #[command(subcommand)]
    kind: Kind,
    /// Print the report as CSV
    #[arg(long, global = true, conflicts_with = "json")]
    csv: bool,
}

#[derive(clap::Subcommand)]
enum Kind {
    /// Open loans, principal outstanding and interest accrued, by currency
    Portfolio,
    /// Debits and credits so far, by account and currency
    TrialBalance,
    /// Open loans and their arrears, by delinquency range
    Aging,
    /// Income booked on each of the last days, by account
    Income {
        /// [default: 14]
        #[arg(long, value_name = "N")]
        days: Option<u16>,
    },
    /// The journal entries of one date
    Journal {
        /// [default: the day before the business date]
        #[arg(long, value_name = "YYYY-MM-DD")]
        date: Option<BusinessDate>,
    },
}

impl Report {
    pub async fn run(self, session: &Session) -> Result<Exit> {
        match self.kind {
            Kind::Portfolio => lines::show(session, Portfolio {}, self.csv).await,
            Kind::TrialBalance => lines::show(session, TrialBalance {}, self.csv).await,
            Kind::Aging => lines::show(session, Aging {}, self.csv).await,
            Kind::Income { days } => lines::show(session, Income { days }, self.csv).await,
            Kind::Journal { date } => journal::print(session, date, self.csv).await,
        }
    }
}
