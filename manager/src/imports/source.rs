//! A file with its fields found and the spelling of its numbers and dates worked out.

use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::sync::{Arc, Mutex, PoisonError};

use dayend_tables::{Cell, DateStyle, Field, Kind, Layout, NumberStyle, Place, Row, Table, TableError, quoted};
use rust_decimal::Decimal;
use tokio::sync::mpsc;

use super::file::ImportOptions;
use super::row_filter::RowFilter;
use crate::plumbing::{Explain as _, Progress, Result, ensure, invalid};

pub const MAX_ROWS: u64 = 20_000_000;
pub const BATCH_SIZE: usize = 2_000;

const NO_IDS: &str = "; if the loans have no ids, --set external_id=L-{line} numbers them by their lines";

pub struct Source {
    pub table: Table,
    pub fields: &'static [Field],
    pub layout: Layout,
    /// These two have an entry for each field.
    pub numbers: Vec<NumberStyle>,
    pub dates: Vec<DateStyle>,
    /// Without those that are filtered out.
    pub rows: u64,
    pub filtered: u64,
    pub words: Vec<(String, String)>,
    pub rounds: bool,
    filter: RowFilter,
    has_totals: bool,
    notes: Mutex<BTreeSet<String>>,
}

#[derive(PartialEq)]
enum Role {
    Data,
    Filtered,
    Total,
    Lookup,
}

/// Finds the header, and in it the fields.
pub fn open(options: &ImportOptions, fields: &'static [Field]) -> Result<(Table, Layout)> {
    let table = Table::open(options.copy.as_ref().unwrap_or(&options.file.path), &options.read, |row| {
        options.mapping.score(fields, row)
    })?;
    let layout = options.mapping.lay_out(fields, table.header()).map_err(|error| match error.to_string() {
        lack if lack.starts_with("found no column for external_id") => invalid!("{lack}{NO_IDS}"),
        other => invalid!("{other}"),
    })?;
    Ok((table, layout))
}

impl Source {
    /// Reads the file once through, since any row may settle how the others are meant.
    pub fn survey(options: &ImportOptions, fields: &'static [Field], progress: &dyn Progress) -> Result<Arc<Self>> {
        options.mapping.validate(fields)?;
        progress.stage("Reading", None);
        let read = tokio::task::block_in_place(|| Self::read(options, fields, progress));
        read.map(Arc::new).with_context(|| format!("cannot import {}", options.file_name()))
    }

    fn read(options: &ImportOptions, fields: &'static [Field], progress: &dyn Progress) -> Result<Self> {
        let (table, layout) = open(options, fields)?;
        let mut source = Self {
            filter: RowFilter::new(options, table.header())?,
            table,
            fields,
            layout,
            numbers: Vec::new(),
            dates: Vec::new(),
            rows: 0,
            filtered: 0,
            words: options.words.clone(),
            rounds: options.rounds,
            has_totals: false,
            notes: Mutex::default(),
        };
        let mut numbers = vec![NumberStyle::new(options.decimal_mark); fields.len()];
        let mut dates = vec![source.table.date_style(options.date_order); fields.len()];
        let (mut rows, mut filtered, mut has_totals, mut beyond_ascii) = (0, 0, false, None);
        source.table.scan(|row| {
            match source.role_of(&row) {
                Role::Data => {}
                other => {
                    (filtered, has_totals) =
                        (filtered + u64::from(other == Role::Filtered), has_totals || other == Role::Total);
                    return ControlFlow::Continue(());
                }
            }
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
        (source.filtered, source.has_totals) = (filtered, has_totals);
        if has_totals {
            source.note("A row of totals was left out.".into());
        }
        if let (Some(encoding), Some(sample)) = (source.table.guessed_encoding(), beyond_ascii) {
            source.note(format!(
                "The file is not UTF-8. Read as {encoding}, it has {sample}; if that is wrong, add --encoding."
            ));
        }
        if rows + filtered == 0 {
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
        self.table.scan(|row| if self.role_of(&row) == Role::Data { visit(row) } else { ControlFlow::Continue(()) })
    }

    fn role_of(&self, row: &Row) -> Role {
        match row {
            _ if self.is_total(row) => Role::Total,
            _ if self.filter.is_only_lookup(row) => Role::Lookup,
            _ if self.filter.keeps(row) => Role::Data,
            _ => Role::Filtered,
        }
    }

    /// A row of totals must be the sum of the rows since the last one, or of all above it. Where `is_debit` finds
    /// debits among them, it may have those added, taken off or left out.
    pub fn check_totals(&self, field: usize, is_debit: impl Fn(&Row) -> bool) -> Result<()> {
        let Some(column) = self.layout.header(field).filter(|_| self.has_totals) else { return Ok(()) };
        // Since the last total and in all: the credits, and the debits.
        let (mut sums, mut wrong, mut is_readable) = ([[Decimal::ZERO; 2]; 2], None, true);
        self.table.scan(|row| {
            let cell = self.layout.cell(field, &row);
            let number = self.numbers[field].read(cell, u32::MAX).ok().map(|number| number.value);
            match (self.role_of(&row), number) {
                (Role::Total, Some(stated)) if is_readable => {
                    let mut fitting = sums.iter().flat_map(|&[credits, debits]| {
                        [credits.saturating_add(debits), credits.saturating_sub(debits), credits]
                    });
                    if !fitting.any(|sum| sum.round_dp(stated.scale().max(2)) == stated) {
                        wrong = Some((row.line, stated, sums[0][0].saturating_add(sums[0][1])));
                        return ControlFlow::Break(());
                    }
                    sums[0] = Default::default();
                }
                (Role::Total, _) => {}
                (role, Some(number)) => {
                    let side = usize::from(role != Role::Data || is_debit(&row) || number.is_sign_negative());
                    sums.iter_mut().for_each(|sum| sum[side] = sum[side].saturating_add(number.abs()));
                }
                // That row has a problem of its own.
                (_, None) => is_readable &= cell.is_empty(),
            }
            ControlFlow::Continue(())
        })?;
        match wrong {
            Some((line, stated, sum)) => Err(invalid!(
                "the rows of the column {} add up to {sum}, which is not the total of {stated} in line {line}; \
                the file may lack rows, so fetch it again, or mend or remove that line",
                quoted(column)
            )),
            None => Ok(()),
        }
    }

    /// It starts with a word for a sum, and lacks a required value such as a date, which nobody sums. Where only an id
    /// is required, the word alone tells.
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
        let needs_only_id = self.fields.iter().all(|field| !field.required || field.kind == Kind::Text);
        SUMS.iter().any(|sum| first.trim_end_matches(':').eq_ignore_ascii_case(sum))
            && (needs_only_id || self.fields.iter().enumerate().any(lacks_value))
    }

    /// Reads the rows on a thread of their own, a little ahead of whoever takes them.
    pub fn batches(self: &Arc<Self>, size: usize) -> mpsc::Receiver<Result<Vec<Row>, TableError>> {
        let (source, (sender, receiver)) = (self.clone(), mpsc::channel(1));
        tokio::task::spawn_blocking(move || {
            let mut batch = Vec::new();
            let scanned = source.scan(|row| {
                batch.push(row);
                let is_wanted = batch.len() < size || sender.blocking_send(Ok(std::mem::take(&mut batch))).is_ok();
                if is_wanted { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            });
            let _ = sender.blocking_send(scanned.map(|()| batch));
        });
        receiver
    }
}
