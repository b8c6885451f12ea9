//! A report as an xlsx file. Its rows go to disk as they come, and the file appears only when it is whole.

use std::path::{Path, PathBuf};

use chrono::Datelike;
use rust_xlsxwriter::{ExcelDateTime, Format, Workbook, Worksheet};
use tempfile::NamedTempFile;

use super::sheet::{Cell, Sheet};
use crate::plumbing::{Explain as _, Result, ensure};

const MOST_ROWS: u32 = 1_048_576;
/// A spreadsheet would change a number with more digits, so that one is written as text.
const LARGEST_NUMBER: u128 = 999_999_999_999_999;
const COLUMN_WIDTH: u8 = 20;

pub struct WorkbookFile {
    path: PathBuf,
    unfinished: NamedTempFile,
    workbook: Workbook,
    rows: u32,
    /// For numbers, by their decimals.
    numbers: Vec<Format>,
    date: Format,
}

impl WorkbookFile {
    pub fn create(path: &Path) -> Result<Self> {
        let folder = path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
        let unfinished = NamedTempFile::new_in(folder).with_context(|| format!("cannot write {}", path.display()))?;
        let mut workbook = Workbook::new();
        workbook.set_tempdir(folder)?;
        workbook.add_worksheet_with_constant_memory()?.set_freeze_panes(1, 0)?;
        let pattern = |decimals| if decimals == 0 { "0".into() } else { format!("#,##0.{}", "0".repeat(decimals)) };
        let numbers = (0..=6).map(|decimals| Format::new().set_num_format(pattern(decimals))).collect();
        let date = Format::new().set_num_format("yyyy-mm-dd");
        Ok(Self { path: path.to_owned(), unfinished, workbook, rows: 0, numbers, date })
    }

    pub fn append(&mut self, piece: &Sheet) -> Result<()> {
        let sheet = self.workbook.worksheet_from_index(0)?;
        if self.rows == 0 {
            write_header(sheet, piece.header)?;
            self.rows = 1;
        }
        for row in &piece.rows {
            ensure!(self.rows < MOST_ROWS, "a sheet has room for 1,048,575 lines; use --csv, or ask for fewer days");
            for (column, cell) in (0..).zip(row) {
                match cell {
                    Cell::Number(number) if number.mantissa().unsigned_abs() <= LARGEST_NUMBER => {
                        // The format knows no other numbers. With so few digits, it gives the same ones back.
                        let value = number.to_string().parse::<f64>().ok().context("a number cannot be written")?;
                        let format = &self.numbers[(number.scale() as usize).min(self.numbers.len() - 1)];
                        sheet.write_number_with_format(self.rows, column, value, format)?
                    }
                    Cell::Date(date) => {
                        let day = date.calendar();
                        let day = ExcelDateTime::from_ymd(day.year() as u16, day.month() as u8, day.day() as u8)?;
                        sheet.write_datetime_with_format(self.rows, column, day, &self.date)?
                    }
                    other => sheet.write_string(self.rows, column, other.to_string())?,
                };
            }
            self.rows += 1;
        }
        Ok(())
    }

    /// Returns the number of its lines.
    pub fn finish(mut self) -> Result<u32> {
        let cannot = || format!("cannot write {}", self.path.display());
        self.workbook.save_to_writer(self.unfinished.as_file_mut()).with_context(cannot)?;
        self.unfinished.persist(&self.path).with_context(cannot)?;
        Ok(self.rows.saturating_sub(1))
    }
}

fn write_header(sheet: &mut Worksheet, header: &str) -> Result<()> {
    for (column, title) in (0..).zip(header.split(',')) {
        sheet.set_column_width(column, COLUMN_WIDTH)?;
        sheet.write_string_with_format(0, column, title, &Format::new().set_bold())?;
    }
    Ok(())
}
