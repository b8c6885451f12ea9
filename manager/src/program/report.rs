use dayend_loans::BusinessDate;

use crate::loans::commands::Which;
use crate::loans::lists::{ArrearsList, LoanList, TransactionList};
use crate::loans::statement::Statement;
use crate::offices::OfficeChoice;
use crate::plumbing::cli::{Exit, Session};
use crate::plumbing::{Result, ensure};
use crate::provisions::report::ProvisionsReport;
use crate::reports::aging::Aging;
use crate::reports::as_of::AsOf;
use crate::reports::days::JournalDays;
use crate::reports::income::Income;
use crate::reports::journal::{self, Journal};
use crate::reports::lines::{self, Form};
use crate::reports::pages;
use crate::reports::portfolio::Portfolio;
use crate::reports::summary::JournalSummary;
use crate::reports::trial_balance::TrialBalance;

/// The book's figures, its journal, its loans, or one loan's statement
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  \
    dayend report aging --office North\n  \
    dayend report trial-balance --from 2026-01-01 --as-of 2026-01-31 --xlsx january.xlsx\n  \
    dayend report journal --booked 2026-03-01 --summary --csv > ledger.csv\n  \
    dayend report statement 17 --from 2026-01-01")]
pub struct Report {
    #[command(subcommand)]
    kind: Kind,
    #[command(flatten)]
    form: Form,
    #[command(flatten)]
    office: OfficeChoice,
}

#[derive(clap::Subcommand)]
enum Kind {
    /// Open loans, principal outstanding and interest accrued, by currency
    Portfolio(AsOf),
    /// Debits and credits, by account and currency
    TrialBalance {
        /// The last ledger date that counts
        #[arg(long, value_name = "YYYY-MM-DD")]
        as_of: Option<BusinessDate>,
        /// Give the balance before this ledger date, and the turnover from it on
        #[arg(long, value_name = "YYYY-MM-DD")]
        from: Option<BusinessDate>,
    },
    /// Open loans and their arrears, by delinquency range
    Aging(AsOf),
    /// What the provisioning criteria ask for, and the change since that was last posted
    Provisions(AsOf),
    /// Income booked on each of the last days, by account
    Income {
        /// [default: 14]
        #[arg(long, value_name = "N")]
        days: Option<u16>,
    },
    /// The journal entries of some days
    Journal {
        /// One ledger date [default: the day before the business date]
        #[arg(long, value_name = "YYYY-MM-DD", conflicts_with_all = ["booked", "from", "to"])]
        date: Option<BusinessDate>,
        #[command(flatten)]
        days: JournalDays,
        /// One line for each ledger date, office, account and currency, as a general ledger takes it
        #[arg(long)]
        summary: bool,
    },
    /// Each loan's terms and balances
    Loans,
    /// What is overdue, by loan
    Arrears,
    /// Each loan's payments, charges and write-offs
    Transactions,
    /// What a borrower has received and paid, with the principal outstanding after each line
    Statement {
        #[command(flatten)]
        loan: Which,
        #[arg(long, value_name = "YYYY-MM-DD")]
        from: Option<BusinessDate>,
        #[arg(long, value_name = "YYYY-MM-DD")]
        to: Option<BusinessDate>,
    },
}

impl Report {
    pub async fn run(self, session: &Session) -> Result<Exit> {
        let (form, office) = (&self.form, self.office);
        match self.kind {
            Kind::Portfolio(day) => lines::show(session, Portfolio { day, office }, form).await,
            Kind::TrialBalance { as_of, from } => {
                lines::show(session, TrialBalance { as_of, from, office }, form).await
            }
            Kind::Aging(day) => lines::show(session, Aging { day, office }, form).await,
            Kind::Provisions(day) => lines::show(session, ProvisionsReport { day, office }, form).await,
            Kind::Income { days } => lines::show(session, Income { days, office }, form).await,
            Kind::Journal { date, days, summary: false } => {
                journal::print(session, Journal { date, after: None, days, as_csv: None, office }, form).await
            }
            Kind::Journal { date, days, summary: true } => {
                let days = JournalDays { from: date.or(days.from), to: date.or(days.to), ..days };
                lines::show(session, JournalSummary { days, office }, form).await
            }
            Kind::Loans => pages::print(session, |after| LoanList { after, office: office.clone() }, form).await,
            Kind::Arrears => pages::print(session, |after| ArrearsList { after, office: office.clone() }, form).await,
            Kind::Transactions => {
                pages::print(session, |after| TransactionList { after, office: office.clone() }, form).await
            }
            Kind::Statement { loan, from, to } => {
                ensure!(office.office.is_none(), "a statement is of one loan; leave --office out");
                lines::show(session, Statement { loan: loan.key()?, from, to }, form).await
            }
        }
    }
}
