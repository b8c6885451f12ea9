//! xlsx, cell by cell. Only the workbook's shared strings are held in memory.

use std::fs::File;
use std::io::BufReader;
use std::ops::ControlFlow;

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxError};
use chrono::NaiveDate;
use rust_decimal::Decimal;

use crate::{Cell, Row, TableError};

/// Excel's own limit.
const MAX_COLUMNS: usize = 16_384;

pub(crate) struct Workbook(Xlsx<BufReader<File>>);

impl From<XlsxError> for TableError {
    fn from(error: XlsxError) -> Self {
        Self::new(format!("it is not a readable xlsx workbook ({error}); save it as xlsx or CSV"))
    }
}

impl Workbook {
    pub(crate) fn open(file: File) -> Result<Self, TableError> {
        Ok(Self(Xlsx::new(BufReader::new(file))?))
    }

    /// Each sheet's name, and whether it is visible.
    pub(crate) fn sheets(&self) -> Vec<(String, bool)> {
        let sheets = self.0.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
        sheets.map(|sheet| (sheet.name.clone(), sheet.visible == SheetVisible::Visible)).collect()
    }

    pub(crate) fn scan(
        &mut self,
        sheet: &str,
        visit: &mut dyn FnMut(Row) -> ControlFlow<()>,
    ) -> Result<(), TableError> {
        let mut cells = self.0.worksheet_cells_reader(sheet)?;
        let is_percent = |style: &calamine::Style| {
            style.number_format.as_ref().is_some_and(|format| scales_to_percent(&format.format_code))
        };
        let percent_styles: Vec<bool> = cells.styles().iter().map(is_percent).collect();
        let mut row = Row::default();
        while let Some((cell, style)) = cells.next_cell_with_style_id()? {
            let (line, column) = (u64::from(cell.get_position().0) + 1, cell.get_position().1 as usize);
            if line != row.line && visit(std::mem::replace(&mut row, Row { line, cells: Vec::new() })).is_break() {
                return Ok(());
            }
            let value = convert(cell.get_value(), percent_styles.get(style) == Some(&true));
            if !value.is_empty() && column < MAX_COLUMNS {
                row.cells.resize(row.cells.len().max(column + 1), Cell::Empty);
                row.cells[column] = value;
            }
        }
        let _ = visit(row);
        Ok(())
    }
}

/// A percent sign in quotes or after a backslash is only decoration.
fn scales_to_percent(format: &str) -> bool {
    format.split('"').step_by(2).any(|outside| outside.replace("\\%", "").contains('%'))
}

fn convert(value: &DataRef, is_percent: bool) -> Cell {
    let number = |exact: Decimal| match exact.checked_mul(Decimal::ONE_HUNDRED).filter(|_| is_percent) {
        Some(percent) => Cell::Percent(percent.normalize()),
        None => Cell::Number(exact.normalize()),
    };
    match value {
        DataRef::Empty => Cell::Empty,
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => Cell::from_text(text),
        DataRef::SharedString(text) => Cell::from_text(text),
        DataRef::Int(whole) => number((*whole).into()),
        // A sheet shows 15 digits; what lies beyond them is the noise of binary fractions.
        DataRef::Float(float) => {
            Decimal::from_scientific(&format!("{float:.14e}")).map_or_else(|_| Cell::Text(format!("{float:e}")), number)
        }
        DataRef::DateTime(moment) => {
            let (year, month, day, ..) = moment.to_ymd_hms_milli();
            let date = NaiveDate::from_ymd_opt(year.into(), month.into(), day.into()).filter(|_| moment.is_datetime());
            date.map_or_else(|| Cell::Text(format!("a time of {} days", moment.as_f64())), Cell::Date)
        }
        DataRef::Bool(flag) => Cell::Text(flag.to_string()),
        DataRef::Error(error) => Cell::Text(error.to_string()),
    }
}
