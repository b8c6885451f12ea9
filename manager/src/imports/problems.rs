//! Collecting bad rows: for the report, and for the rejects file.

use std::collections::BTreeMap;
use std::fs::File;
use std::path::PathBuf;

use dayend_tables::{Cell, Row, SafeCsv};
use tempfile::NamedTempFile;

use super::file::{FileReport, ImportOptions, Problem};
use super::record::Record;
use super::source::Source;
use crate::plumbing::{Explain as _, Result};

pub const MAX_LISTED: usize = 1_000;

pub struct Problems<'a> {
    source: &'a Source,
    options: &'a ImportOptions,
    bad_rows: u64,
    good_rows: u64,
    left_out: BTreeMap<String, u64>,
    listed: Vec<Problem>,
    /// It gets its name only when it is complete.
    rejects: Option<(SafeCsv<File>, NamedTempFile)>,
}

impl<'a> Problems<'a> {
    pub fn new(source: &'a Source, options: &'a ImportOptions) -> Self {
        let left_out = BTreeMap::from_iter((source.filtered > 0).then(|| ("filtered".into(), source.filtered)));
        Self { source, options, bad_rows: 0, good_rows: 0, left_out, listed: Vec::new(), rejects: None }
    }

    /// Whether the file as a whole is turned down.
    pub fn refuse_the_file(&self) -> bool {
        self.bad_rows > 0 && !self.options.skip_invalid
    }

    pub fn collect(&mut self, record: Record) -> Result<()> {
        if record.problems.is_empty() {
            match record.left_out {
                Some(reason) => count_left_out(&mut self.left_out, reason),
                None => self.good_rows += 1,
            }
            return Ok(());
        }
        self.bad_rows += 1;
        if self.options.skip_invalid && !self.options.dry_run {
            self.reject(&record).context("cannot write the rejects file; name another with --rejects")?;
        }
        self.listed.extend(record.problems.into_iter().take(MAX_LISTED.saturating_sub(self.listed.len())));
        Ok(())
    }

    /// For those of a second file.
    pub fn add_others(&mut self, count: u64, first: impl IntoIterator<Item = Problem>) {
        self.bad_rows += count;
        self.listed.extend(first.into_iter().take(MAX_LISTED.saturating_sub(self.listed.len())));
    }

    /// The reason stands first, so that it has a column even in a row of the wrong length.
    fn reject(&mut self, record: &Record) -> Result<()> {
        let with = |lead: [String; 2], row: &Row| {
            lead.into_iter().chain(row.cells.iter().map(Cell::text).map(String::from)).collect::<Vec<_>>()
        };
        let (csv, _) = match &mut self.rejects {
            Some(open) => open,
            none => {
                let file = self.options.file.draft_rejects()?;
                let mut csv = SafeCsv::new(file.reopen()?, self.source.table.delimiter());
                csv.write_row(with(["rejected_line".into(), "rejected_because".into()], self.source.table.header()))?;
                none.insert((csv, file))
            }
        };
        let reasons = record.problems.iter().map(Problem::describe).collect::<Vec<_>>().join(" / ");
        Ok(csv.write_row(with([record.row.line.to_string(), reasons], &record.row))?)
    }

    pub fn finish(mut self) -> Result<FileReport> {
        let rejects_file = self.keep_rejects().context("cannot write the rejects file")?;
        let (rejects, rejects_file) = match rejects_file {
            Some(path) if self.options.file.is_remote => (Some(std::fs::read_to_string(path)?), None),
            path => (None, path),
        };
        let source = self.source;
        let column = |(index, field): (usize, &dayend_tables::Field)| {
            Some((field.name.to_owned(), source.layout.header(index)?.to_owned()))
        };
        Ok(FileReport {
            dry_run: self.options.dry_run,
            refused: self.refuse_the_file() || (self.bad_rows > 0 && self.good_rows == 0),
            rows: source.rows + source.filtered,
            left_out: self.left_out,
            bad_rows: self.bad_rows,
            problems: self.listed,
            rejects,
            rejects_file: rejects_file.map(|path| path.display().to_string()),
            columns: source.fields.iter().enumerate().filter_map(column).collect(),
            unused_columns: source.layout.unused.clone(),
            notes: source.notes(),
        })
    }

    fn keep_rejects(&mut self) -> Result<Option<PathBuf>> {
        let Some((csv, file)) = self.rejects.take() else { return Ok(None) };
        csv.finish()?;
        self.options.file.keep_rejects(file).map(Some)
    }
}

/// The reasons quote the file, so their number has a limit.
pub fn count_left_out(counts: &mut BTreeMap<String, u64>, reason: String) {
    let has_room = counts.len() < 50 || counts.contains_key(&reason);
    *counts.entry(if has_room { reason } else { "other reasons".into() }).or_default() += 1;
}
