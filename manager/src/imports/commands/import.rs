use std::path::PathBuf;

use dayend_tables::{DateOrder, DecimalMark, quoted};

use crate::imports::file::FileReport;
use crate::imports::loan_file::{LoanImport, LoanOptions};
use crate::imports::loan_row::RateForm;
use crate::imports::payment_file::PaymentImport;
use crate::imports::routes::{FileOptions, ImportLoans, ImportPayments, delimiter};
use crate::plumbing::cli::{Exit, Page, Present, Session, amounts, count, number, optional, row, unless_zero};
use crate::plumbing::shapes::pair;
use crate::plumbing::{Explain as _, Result, Upload};

/// How many problems or changes the text lists. JSON has more.
const LISTED: usize = 20;

const LOANS_HELP: &str = "\
Fields:
  required  external_id, principal, annual_rate (percent), repayments (their number), disbursed_on
  optional  currency, product, borrower, frequency, first_due_on, installment, paid, buy_down_fee

Examples:
  dayend import loans book.xlsx --dry-run
  dayend import loans book.csv --map principal=Betrag --set currency=EUR
  dayend import loans book.csv --extra-columns scoring
  dayend import loans book.csv --date-order dmy --skip-invalid";

const PAYMENTS_HELP: &str = "\
Fields:
  required  external_id (of the loan), amount, paid_on
  optional  reference (unique to the payment), currency

Examples:
  dayend import payments bank.csv
  dayend import payments bank.csv --map external_id=Purpose --set paid_on=2026-03-02";

/// Load loans or payments from a CSV, TSV or xlsx file
#[derive(clap::Subcommand)]
#[command(after_help = "Examples:\n  dayend import loans book.xlsx\n  dayend import payments bank.csv")]
pub enum Import {
    /// Load a loan book. Importing a file again creates nothing twice
    #[command(after_help = LOANS_HELP)]
    Loans {
        #[command(flatten)]
        file: File,
        /// How rates without a percent sign are meant, if all are below 1
        #[arg(long, value_name = "FORM", help_heading = "Reading the file")]
        rates: Option<RateForm>,
        /// Keep the other columns in this datatable, which is made or widened as needed
        #[arg(long, value_name = "NAME")]
        extra_columns: Option<String>,
    },
    /// Post a bank's payment file. The same file twice posts nothing twice
    #[command(after_help = PAYMENTS_HELP)]
    Payments(File),
}

#[derive(Clone, clap::Args)]
pub struct File {
    /// The file, or - for standard input
    file: PathBuf,
    /// Read a field from this column. Without a column, do not read the field
    #[arg(long, value_name = "FIELD=COLUMN", value_parser = checked(pair))]
    map: Vec<String>,
    /// Give a field the same value in every row
    #[arg(long, value_name = "FIELD=VALUE", value_parser = checked(pair))]
    set: Vec<String>,
    /// Only check the file
    #[arg(long)]
    dry_run: bool,
    /// Import the good rows, and write the bad ones to a rejects file
    #[arg(long)]
    skip_invalid: bool,
    /// The rejects file [default: beside FILE]
    #[arg(long, value_name = "PATH", requires = "skip_invalid")]
    rejects: Option<PathBuf>,
    /// The decimal mark, if the file leaves it open
    #[arg(long, value_name = "point|comma", value_parser = checked(str::parse::<DecimalMark>), help_heading = "Reading the file")]
    decimal: Option<String>,
    /// The order of day, month and year, if the file leaves it open
    #[arg(long, value_name = "dmy|mdy|ymd", value_parser = checked(str::parse::<DateOrder>), help_heading = "Reading the file")]
    date_order: Option<String>,
    /// Such as windows-1252 [default: detected]
    #[arg(long, value_name = "NAME", help_heading = "Reading the file")]
    encoding: Option<String>,
    /// One character, or "tab" [default: detected]
    #[arg(long, value_name = "CHARACTER", value_parser = checked(delimiter), help_heading = "Reading the file")]
    delimiter: Option<String>,
    /// The workbook's sheet [default: the one that has the fields]
    #[arg(long, value_name = "NAME", help_heading = "Reading the file")]
    sheet: Option<String>,
}

/// The text goes to the operation as it is, but a mistake in it is wrong usage.
fn checked<T: 'static>(
    read: fn(&str) -> Result<T, &'static str>,
) -> impl Fn(&str) -> Result<String, &'static str> + Clone {
    move |text| read(text).map(|_| text.to_owned())
}

impl File {
    fn options(&self) -> FileOptions {
        let Self { map, set, dry_run, skip_invalid, decimal, date_order, encoding, delimiter, sheet, .. } =
            self.clone();
        FileOptions { map, set, dry_run, skip_invalid, decimal, date_order, encoding, delimiter, sheet }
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
        let (Self::Loans { file, .. } | Self::Payments(file)) = &self;
        let (upload, file) =
            (Upload { path: file.file.clone(), rejects: file.rejects.clone(), is_remote: false }, file.options());
        upload.check_rejects()?;
        match self {
            Self::Loans { rates, extra_columns, .. } => {
                let mut import = session
                    .send(ImportLoans { file, loans: LoanOptions { rates, extra_columns } }, None, Some(&upload))
                    .await?;
                save_rejects(&mut import.file, &upload)?;
                session.output.show(&import)
            }
            Self::Payments(_) => {
                let mut import = session.send(ImportPayments { file }, None, Some(&upload)).await?;
                save_rejects(&mut import.file, &upload)?;
                session.output.show(&import)
            }
        }
    }
}

impl Present for LoanImport {
    fn present(&self, page: &mut Page) {
        let totals = &self.totals;
        headline(page, &self.file, ["Imported", "import"], &count(self.imported, "loan"));
        let installments = (totals.installments_given > 0).then(|| {
            let (annuities, given) =
                (number(totals.installments_annuity_rounded_up), number(totals.installments_given));
            format!("{annuities} of {given} are the annuity payment rounded up")
        });
        page.facts([
            row!["Principal", amounts(&totals.principal.0)],
            row!["First installments' interest", amounts(&totals.first_installment_interest.0)],
            row!["Given installments", optional(installments)],
            row!["Known and unchanged", unless_zero(self.unchanged)],
        ]);
        if self.changed > 0 {
            page.heading(format!(
                "The file has changed for {}. These changes were not applied:",
                count(self.changed, "known loan")
            ));
            let rows = self.changes.iter().take(LISTED).map(|change| {
                let difference = &change.difference;
                row![change.line, change.external_id, difference.field, difference.stored, difference.in_file]
            });
            page.table([">Line", "Loan", "Field", "Stored", "In the file"], rows);
            more(page, self.changes.len());
        }
        self.file.present(page);
    }

    fn exit(&self) -> Exit {
        self.file.exit()
    }
}

impl Present for PaymentImport {
    fn present(&self, page: &mut Page) {
        let counts = &self.counts;
        headline(page, &self.file, ["Posted", "post"], &count(counts.posted, "payment"));
        page.facts([
            row!["Amount", amounts(&counts.amount.0)],
            row!["More than the loan owed", unless_zero(counts.overpaying)],
            row!["Posted before", unless_zero(counts.already_posted)],
        ]);
        self.file.present(page);
    }

    fn exit(&self) -> Exit {
        self.file.exit()
    }
}

fn headline(page: &mut Page, file: &FileReport, [did, verb]: [&str; 2], what: &str) {
    page.line(match (file.refused, file.dry_run) {
        (true, _) => {
            format!("Nothing was imported, because of {} among {}.", count(file.bad_rows, "bad row"), number(file.rows))
        }
        (false, true) => format!("Checked {}. The import would {verb} {what}.", count(file.rows, "row")),
        (false, false) => format!("{did} {what}."),
    });
    page.gap();
}

fn more(page: &mut Page, listed: usize) {
    if listed > LISTED {
        page.line("  ... and more; --json lists the first 1,000.");
    }
}

impl Present for FileReport {
    fn present(&self, page: &mut Page) {
        page.gap();
        let rows = self
            .problems
            .iter()
            .take(LISTED)
            .map(|problem| row![problem.line, optional(problem.column.as_ref()), problem.message]);
        page.table([">Line", "Column", "Problem"], rows);
        more(page, self.problems.len());
        match &self.rejects_file {
            Some(path) => page.heading(format!("Skipped {}, which {path} holds.", count(self.bad_rows, "bad row"))),
            None if self.refused => page.heading("Mend them, or add --skip-invalid to import the other rows."),
            None => {}
        }
        let renamed: Vec<_> = self
            .columns
            .iter()
            .filter(|(field, column)| field != column)
            .map(|(field, column)| format!("{field} from {}", quoted(column)))
            .collect();
        page.gap();
        if !renamed.is_empty() {
            page.line(format!("Read {}.", renamed.join(", ")));
        }
        if !self.unused_columns.is_empty() {
            page.line(format!(
                "Not read: {}.",
                self.unused_columns.iter().take(40).map(|column| quoted(column)).collect::<Vec<_>>().join(", ")
            ));
        }
        self.notes.iter().for_each(|note| page.line(note));
    }

    fn exit(&self) -> Exit {
        if self.refused { Exit::Failure } else { Exit::Success }
    }
}
