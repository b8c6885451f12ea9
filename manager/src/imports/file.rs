//! How a file is to be read, and how that went.

use dayend_tables::{DateOrder, DecimalMark, Mapping, ReadOptions};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::plumbing::Upload;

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

#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
pub struct Problem {
    pub line: u64,
    pub column: Option<String>,
    pub message: String,
}
