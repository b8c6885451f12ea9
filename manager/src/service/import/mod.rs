//! Loan files and payment files.

mod loans;
mod payments;
mod problems;
mod record;
mod repeats;
mod source;

use std::path::PathBuf;

use dayend_tables::{DateOrder, DecimalMark, Mapping, ReadOptions};
pub use loans::{LoanImport, RateForm, import_loans};
pub use payments::{PaymentImport, import_payments};
pub use problems::Problem;
use serde::Serialize;

#[derive(Debug, Clone, Default)]
pub struct ImportOptions {
    pub path: PathBuf,
    pub read: ReadOptions,
    pub mapping: Mapping,
    pub decimal_mark: Option<DecimalMark>,
    pub date_order: Option<DateOrder>,
    pub dry_run: bool,
    pub skip_invalid: bool,
    /// Where skipped rows go, if not beside the file.
    pub rejects: Option<PathBuf>,
}

/// How a file was read, and what was wrong with it.
#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct FileReport {
    pub dry_run: bool,
    /// Bad rows kept the whole file out.
    pub refused: bool,
    pub rows: u64,
    pub bad_rows: u64,
    /// The first thousand.
    pub problems: Vec<Problem>,
    pub rejects_file: Option<String>,
    /// Each field that was read from a column, with that column.
    pub columns: Vec<(&'static str, String)>,
    pub unused_columns: Vec<String>,
    pub notes: Vec<String>,
}
