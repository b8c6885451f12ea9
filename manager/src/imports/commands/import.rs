use std::path::PathBuf;

use dayend_loans::{BusinessDate, InterestBasis};

use super::file::File;
use crate::imports::bundle::Bundle;
use crate::imports::file::FileReport;
use crate::imports::loan_file::LoanOptions;
use crate::imports::loan_row::RateForm;
use crate::imports::payments::{Equal, PaymentOptions};
use crate::imports::routes::{FileOptions, ImportLoans, ImportPayments, ListImports, UndoImport};
use crate::plumbing::cli::{Exit, Session};
use crate::plumbing::{Explain as _, Key, Result, Upload};

const LOANS_HELP: &str = "\
Fields:
  required      external_id, principal, annual_rate (percent), repayments (their number), disbursed_on
  optional      currency, product, borrower, frequency, first_due_on, installment, paid, buy_down_fee, status,
                interest_method, amortization, interest_period, grace_on_principal, grace_on_interest,
                interest_free_periods, edition
  balances      principal_outstanding, interest_outstanding, fees_outstanding, penalties_outstanding,
                overdue_since, days_overdue, overdue
  transactions  external_id, date, amount, type, reference, reversed; map them as transactions.FIELD

Examples:
  dayend import loans book.xlsx --dry-run
  dayend import loans book.csv --map principal=Betrag --set currency=EUR
  dayend import loans book.csv --transactions history.csv
  dayend import loans balances.csv --as-of 2026-02-28
  dayend import loans book.csv --extra-columns scoring
  dayend import loans book.csv --date-order dmy --skip-invalid";

const PAYMENTS_HELP: &str = "\
A file in camt.053, camt.054, MT940, BAI2, OFX or NACHA needs no flag.

Fields of a table:
  required  amount, paid_on, and external_id (of the loan) or a text that holds it
  optional  reference (unique to the payment), currency, type, status, debit, payer

Examples:
  dayend import payments statement.xml
  dayend import payments bank.csv --map text=Purpose --only Account=Collections
  dayend import payments receipts.csv --map external_id=Contract --set paid_on=2026-03-02";

/// Load loans or payments from a file, or undo an import of loans
#[derive(clap::Subcommand)]
#[command(
    after_help = "Examples:\n  dayend import loans book.xlsx\n  dayend import payments bank.csv\n  dayend import undo"
)]
pub enum Import {
    /// Load a loan book. Importing a file again creates nothing twice
    #[command(after_help = LOANS_HELP)]
    Loans(Loans),
    /// Post a bank's payment file. The same file twice posts nothing twice
    #[command(after_help = PAYMENTS_HELP)]
    Payments(Payments),
    /// List the imports of loans
    List,
    /// Take an import's loans out of the book again, if nothing has been posted to them since
    Undo {
        /// [default: the latest that stands]
        id: Option<i64>,
    },
}

#[derive(clap::Args)]
pub struct Loans {
    #[command(flatten)]
    intake: Intake,
    /// Replay the loans' dated payments, charges and write-offs from this file
    #[arg(long, value_name = "FILE")]
    transactions: Option<PathBuf>,
    /// The last day that the old system has closed [default: the day before the business date]
    #[arg(long, value_name = "YYYY-MM-DD")]
    as_of: Option<BusinessDate>,
    /// The account that takes the other side of the opening balances [default: 3000, which is added]
    #[arg(long, value_name = "CODE")]
    opening_account: Option<String>,
    /// Keep the other columns in this datatable, which is made or widened as needed
    #[arg(long, value_name = "NAME")]
    extra_columns: Option<String>,
    /// How rates without a percent sign or a unit are meant
    #[arg(long, value_name = "FORM", help_heading = "Reading the file")]
    rates: Option<RateForm>,
    /// What interest_outstanding means [default: what the figures fit]
    #[arg(long, value_name = "accrued|due|scheduled", help_heading = "Reading the file")]
    interest: Option<InterestBasis>,
}

#[derive(clap::Args)]
pub struct Payments {
    #[command(flatten)]
    intake: Intake,
    /// For a payment whose loan has one of the same date and amount, where no reference tells them apart
    #[arg(long, value_name = "WHAT")]
    equal: Option<Equal>,
    /// A reference may come again with another date or amount, as a standing order's does
    #[arg(long)]
    references_repeat: bool,
    /// Book a row that no loan takes to suspense, as with a bank's formats
    #[arg(long)]
    suspense: bool,
    /// The account that money in suspense has come to [default: the standard product's fund source]
    #[arg(long, value_name = "CODE")]
    fund_account: Option<String>,
    /// [default: 2900, which is added]
    #[arg(long, value_name = "CODE")]
    suspense_account: Option<String>,
}

#[derive(clap::Args)]
struct Intake {
    /// Only check the file
    #[arg(long)]
    dry_run: bool,
    /// Import the good rows, and write the bad ones to a rejects file
    #[arg(long)]
    skip_invalid: bool,
    /// The rejects file [default: beside FILE]
    #[arg(long, value_name = "PATH", requires = "skip_invalid")]
    rejects: Option<PathBuf>,
    #[command(flatten)]
    file: File,
}

impl Intake {
    fn read(self) -> Result<(FileOptions, Upload)> {
        let Self { dry_run, skip_invalid, rejects, file } = self;
        let (options, upload) = file.read();
        let upload = Upload { rejects, ..upload };
        upload.check_rejects().map(|()| (FileOptions { dry_run, skip_invalid, ..options }, upload))
    }
}

fn save_rejects(report: &mut FileReport, upload: &Upload) -> Result<()> {
    if let Some(csv) = report.rejects.take() {
        let saved =
            upload.save_rejects(&csv).context("the good rows are imported, but the rejects file cannot be written")?;
        report.rejects_file = Some(saved.display().to_string());
    }
    Ok(())
}

impl Import {
    pub async fn run(self, session: &Session) -> Result<Exit> {
        match self {
            Self::Loans(Loans { intake, transactions, as_of, opening_account, extra_columns, rates, interest }) => {
                let (file, upload) = intake.read()?;
                let joined = transactions.map(|second| Bundle::join(&upload.path, &second)).transpose()?;
                let (sent, transactions_from) =
                    joined.as_ref().map_or((&upload, None), |(_, sent, offset)| (sent, Some(*offset)));
                let loans = LoanOptions { rates, extra_columns, as_of, interest, opening_account, transactions_from };
                let mut import = session.send(ImportLoans { file, loans }, None, Some(sent)).await?;
                save_rejects(&mut import.file, &upload)?;
                session.output.show(&import)
            }
            Self::Payments(Payments { intake, equal, references_repeat, suspense, fund_account, suspense_account }) => {
                let (file, upload) = intake.read()?;
                let payments = PaymentOptions { equal, references_repeat, suspense, fund_account, suspense_account };
                let mut import = session.send(ImportPayments { file, payments }, None, Some(&upload)).await?;
                save_rejects(&mut import.file, &upload)?;
                session.output.show(&import)
            }
            Self::List => session.show(ListImports {}).await,
            Self::Undo { id } => {
                let latest = session.call(ListImports {}).await?.into_iter().find(|import| import.undone_by.is_none());
                let id = id.or(latest.map(|import| import.id)).context("there is no import to undo")?;
                session.call(UndoImport { id: Key::Id(id) }).await?;
                session.show(ListImports {}).await
            }
        }
    }
}
