//! How a file is to be read, and how that went.

use std::collections::BTreeMap;
use std::path::PathBuf;

use dayend_tables::{DateOrder, DecimalMark, Mapping, ReadOptions};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::plumbing::Upload;

#[derive(Debug, Clone, Default)]
pub struct ImportOptions {
    pub file: Upload,
    /// Where its content is, if it is a pipe that has been read.
    pub copy: Option<PathBuf>,
    pub read: ReadOptions,
    pub mapping: Mapping,
    pub decimal_mark: Option<DecimalMark>,
    pub date_order: Option<DateOrder>,
    /// Each is a column and a value.
    pub only: Vec<(String, String)>,
    pub except: Vec<(String, String)>,
    /// Each is a word of the file and what it means.
    pub words: Vec<(String, String)>,
    pub rounds: bool,
    pub dry_run: bool,
    pub skip_invalid: bool,
}

impl ImportOptions {
    pub fn file_name(&self) -> String {
        if self.file.is_remote { "the file".into() } else { self.file.path.display().to_string() }
    }
}

/// How a file was read, and what was wrong with it.
#[derive(Debug, Default, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct FileReport {
    pub dry_run: bool,
    /// Bad rows kept the whole file out.
    pub refused: bool,
    pub rows: u64,
    pub bad_rows: u64,
    /// How many rows are not meant to be imported, by the reason.
    #[serde(default)]
    pub left_out: BTreeMap<String, u64>,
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

impl Problem {
    pub fn describe(&self) -> String {
        Vec::from_iter(self.column.iter().chain([&self.message]).cloned()).join(": ")
    }
}
