//! Loan files and payment files.

mod extra_columns;
mod loan_fields;
mod loan_row;
mod loans;
mod payments;
mod problems;
mod record;
mod repeats;
mod source;
mod upload;

use dayend_tables::{DateOrder, DecimalMark, Mapping, ReadOptions};
pub use loans::{LoanImport, LoanOptions, Postings, RateForm, import_loans};
pub use payments::{PaymentImport, import_payments};
pub use problems::Problem;
use serde::{Deserialize, Serialize};
pub use upload::Upload;
use utoipa::ToSchema;

#[derive(Debug, Clone, Default)]
pub struct ImportOptions {
    pub file: Upload,
    pub read: ReadOptions,
    pub mapping: Mapping,
    pub decimal_mark: Option<DecimalMark>,
    pub date_order: Option<DateOrder>,
    pub dry_run: bool,
    pub skip_invalid: bool,
}

/// How a file was read, and what was wrong with it.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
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
    /// The skipped rows as CSV, for a caller on another machine.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rejects: Option<String>,
    /// Each field that was read from a column, with that column.
    pub columns: Vec<(String, String)>,
    pub unused_columns: Vec<String>,
    pub notes: Vec<String>,
}
