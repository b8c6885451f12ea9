//! A file with its fields found and the spelling of its numbers and dates worked out.

use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex, PoisonError};

use dayend_tables::{Cell, DateStyle, Field, Kind, Layout, NumberStyle, Place, Row, Table, TableError, quoted};
use tokio::sync::mpsc;

use super::file::ImportOptions;
use super::intake::BATCH_SIZE;
use crate::plumbing::{Explain as _, Progress, Result, ensure};

const MAX_ROWS: u64 = 20_000_000;

pub struct Source {
    pub table: Table,
    pub fields: &'static [Field],
    pub layout: Layout,
    /// These two have an entry for each field.
    pub numbers: Vec<NumberStyle>,
    pub dates: Vec<DateStyle>,
    pub rows: u64,
    notes: Mutex<BTreeSet<String>>,
}

/// Finds the header, and in it the fields.
pub fn open(options: &ImportOptions, fields: &'static [Field]) -> Result<(Table, Layout)> {
    let table = Table::open(&options.file.path, &options.read, |row| options.mapping.score(fields, row))?;
    let layout = options.mapping.lay_out(fields, table.header())?;
    Ok((table, layout))
}

impl Source {
    /// Reads the file once through, since any row may settle how the others are meant.
    pub fn survey(options: &ImportOptions, fields: &'static [Field], progress: &dyn Progress) -> Result<Arc<Self>> {
        options.mapping.validate(fields)?;
        progress.stage("Reading", None);
        let name = if options.file.is_remote { "the file".into() } else { options.file.path.display().to_string() };
        let read = tokio::task::block_in_place(|| Self::read(options, fields, progress));
        read.map(Arc::new).with_context(|| format!("cannot import {name}"))
    }

    fn read(options: &ImportOptions, fields: &'static [Field], progress: &dyn Progress) -> Result<Self> {
        let (table, layout) = open(options, fields)?;
        let mut source =
            Self { table, fields, layout, numbers: Vec::new(), dates: Vec::new(), rows: 0, notes: Mutex::default() };
        let mut numbers = vec![NumberStyle::new(options.decimal_mark); fields.len()];
        let mut dates = vec![DateStyle::new(options.date_order); fields.len()];
        let (mut rows, mut beyond_ascii) = (0, None);
        source.scan(|row| {
            for (index, field) in fields.iter().enumerate().filter(|_| source.table.check_shape(&row).is_ok()) {
                let cell = source.layout.cell(index, &row);
                match field.kind {
                    // How a value is spelled on the command line says nothing about the file.
                    _ if source.layout.header(index).is_none() => {}
                    Kind::Number => numbers[index].observe(cell),
                    Kind::Date => dates[index].observe(cell),
                    Kind::Text if beyond_ascii.is_none() && !cell.text().is_ascii() => {
                        beyond_ascii = Some(quoted(&cell.text()))
                    }
                    Kind::Text => {}
                }
            }
            rows += 1;
            if rows % BATCH_SIZE as u64 == 0 {
                progress.reached(rows);
            }
            if rows > MAX_ROWS { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?;
        ensure!(rows <= MAX_ROWS, "it has more than {MAX_ROWS} rows; split it");
        NumberStyle::share(&mut numbers);
        DateStyle::share(&mut dates);
        (source.numbers, source.dates, source.rows) = (numbers, dates, rows);
        if let (Some(encoding), Some(sample)) = (source.table.guessed_encoding(), beyond_ascii) {
            source.note(format!(
                "The file is not UTF-8. Read as {encoding}, it has {sample}; if that is wrong, add --encoding."
            ));
        }
        if rows == 0 {
            source.note("The file has a header, but no rows.".into());
        }
        Ok(source)
    }

    /// Something that the import assumed. The report says each once.
    pub fn note(&self, text: String) {
        self.notes.lock().unwrap_or_else(PoisonError::into_inner).insert(text);
    }

    pub fn notes(&self) -> Vec<String> {
        self.notes.lock().unwrap_or_else(PoisonError::into_inner).iter().cloned().collect()
    }

    pub fn scan(&self, mut visit: impl FnMut(Row) -> ControlFlow<()>) -> Result<(), TableError> {
        self.table.scan(|row| {
            if !self.is_total(&row) {
                return visit(row);
            }
            self.note("A row of totals was left out.".into());
            ControlFlow::Continue(())
        })
    }

    /// It starts with a word for a sum, and lacks a required value such as a date, which nobody sums.
    fn is_total(&self, row: &Row) -> bool {
        const SUMS: [&str; 8] = ["total", "totals", "grand total", "subtotal", "sum", "summe", "gesamt", "totaal"];
        let Some(Cell::Text(first)) = row.cells.iter().find(|cell| !cell.is_empty()) else { return false };
        let lacks_value = |(index, field): (usize, &Field)| {
            let in_file = matches!(self.layout.places[index], Place::Column { .. });
            field.required
                && in_file
                && (self.layout.cell(index, row).is_empty()
                    || field.kind != Kind::Text && self.layout.cell(index, row).text() == *first)
        };
        SUMS.iter().any(|sum| first.trim_end_matches(':').eq_ignore_ascii_case(sum))
            && self.fields.iter().enumerate().any(lacks_value)
    }

    /// Reads the rows on a thread of their own, a little ahead of whoever takes them.
    pub fn batches(self: &Arc<Self>) -> mpsc::Receiver<Result<Vec<Row>, TableError>> {
        let (source, (sender, receiver)) = (self.clone(), mpsc::channel(1));
        tokio::task::spawn_blocking(move || {
            let mut batch = Vec::new();
            let scanned = source.scan(|row| {
                batch.push(row);
                let is_wanted =
                    batch.len() < BATCH_SIZE || sender.blocking_send(Ok(std::mem::take(&mut batch))).is_ok();
                if is_wanted { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            });
            let _ = sender.blocking_send(scanned.map(|()| batch));
        });
        receiver
    }
}
