//! Collecting bad rows: for the report, and for the rejects file.

use std::fs::File;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use dayend_tables::{Cell, Row, SafeCsv};
use serde::Serialize;
use tempfile::NamedTempFile;

use super::record::Record;
use super::source::Source;
use super::{FileReport, ImportOptions};

pub(super) const MAX_LISTED: usize = 1_000;

#[derive(Debug, Clone, Serialize)]
pub struct Problem {
    pub line: u64,
    pub column: Option<String>,
    pub message: String,
}

pub(super) struct Problems<'a> {
    source: &'a Source,
    options: &'a ImportOptions,
    bad_rows: u64,
    listed: Vec<Problem>,
    /// It gets its name only when it is complete.
    rejects: Option<(SafeCsv<File>, NamedTempFile)>,
}

impl<'a> Problems<'a> {
    pub fn new(source: &'a Source, options: &'a ImportOptions) -> Result<Self> {
        let is_the_input = |path: &PathBuf| {
            path.canonicalize().is_ok_and(|real| options.path.canonicalize().is_ok_and(|input| input == real))
        };
        ensure!(!options.rejects.as_ref().is_some_and(is_the_input), "--rejects names the file that is being imported");
        Ok(Self { source, options, bad_rows: 0, listed: Vec::new(), rejects: None })
    }

    /// Whether the file as a whole is turned down.
    pub fn refuse_the_file(&self) -> bool {
        self.bad_rows > 0 && !self.options.skip_invalid
    }

    pub fn collect(&mut self, record: Record) -> Result<()> {
        if record.is_good() {
            return Ok(());
        }
        self.bad_rows += 1;
        if self.options.skip_invalid && !self.options.dry_run {
            self.reject(&record).context("cannot write the rejects file; name another with --rejects")?;
        }
        self.listed.extend(record.problems.into_iter().take(MAX_LISTED.saturating_sub(self.listed.len())));
        Ok(())
    }

    /// The reason stands first, so that it has a column even in a row of the wrong length.
    fn reject(&mut self, record: &Record) -> Result<()> {
        let with = |lead: [String; 2], row: &Row| {
            lead.into_iter().chain(row.cells.iter().map(Cell::text).map(String::from)).collect::<Vec<_>>()
        };
        let (csv, _) = match &mut self.rejects {
            Some(open) => open,
            none => {
                let beside = self.options.rejects.as_ref().unwrap_or(&self.options.path);
                let mut file = NamedTempFile::new_in(folder_of(beside));
                if self.options.rejects.is_none() {
                    file = file.or_else(|_| NamedTempFile::new_in("."));
                }
                let file = file?;
                let mut csv = SafeCsv::new(file.reopen()?, self.source.table.delimiter());
                csv.write_row(with(["rejected_line".into(), "rejected_because".into()], self.source.table.header()))?;
                none.insert((csv, file))
            }
        };
        let describe =
            |problem: &Problem| problem.column.iter().chain([&problem.message]).cloned().collect::<Vec<_>>().join(": ");
        let reasons = record.problems.iter().map(describe).collect::<Vec<_>>().join(" / ");
        Ok(csv.write_row(with([record.row.line.to_string(), reasons], &record.row))?)
    }

    pub fn finish(mut self) -> Result<FileReport> {
        let rejects_file = self.keep_rejects().context("cannot write the rejects file")?;
        let source = self.source;
        let column = |(index, field): (usize, &dayend_tables::Field)| {
            Some((field.name, source.layout.header(index)?.to_owned()))
        };
        Ok(FileReport {
            dry_run: self.options.dry_run,
            refused: self.refuse_the_file(),
            rows: source.rows,
            bad_rows: self.bad_rows,
            problems: self.listed,
            rejects_file: rejects_file.map(|path| path.display().to_string()),
            columns: source.fields.iter().enumerate().filter_map(column).collect(),
            unused_columns: source.layout.unused.clone(),
            notes: source.notes(),
        })
    }

    fn keep_rejects(&mut self) -> Result<Option<PathBuf>> {
        let Some((csv, file)) = self.rejects.take() else { return Ok(None) };
        csv.finish()?;
        if let Some(path) = &self.options.rejects {
            file.persist(path)?;
            return Ok(Some(path.clone()));
        }
        // Someone may be mending an earlier one.
        let stem =
            self.options.path.file_stem().filter(|stem| *stem != "-").unwrap_or("import".as_ref()).to_string_lossy();
        let named = |number| {
            folder_of(file.path())
                .join(format!("{stem}.rejects{}.csv", if number > 1 { format!("-{number}") } else { String::new() }))
        };
        let path = (1..).map(named).find(|path| !path.exists()).context("no name is free")?;
        file.persist_noclobber(&path)?;
        Ok(Some(path))
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}
