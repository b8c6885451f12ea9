//! xlsx, cell by cell. Only the workbook's shared strings are held in memory.

use std::fs::File;
use std::io::{BufReader, Read};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx, XlsxError};
use chrono::NaiveDate;
use rust_decimal::Decimal;

use crate::{Cell, Row, TableError};

/// Excel's own limit.
const MAX_COLUMNS: usize = 16_384;

/// More than the list of a workbook's sheets and names takes.
const MAX_SETTINGS_BYTES: u64 = 16 << 20;

pub(crate) struct Workbook {
    path: PathBuf,
    xlsx: Xlsx<BufReader<File>>,
}

/// What a cell's format changes of the number in it.
#[derive(Default)]
struct Look {
    is_percent: bool,
    /// Such as `000-000`. What it shows is an id, and no amount.
    mask: Option<Vec<Option<char>>>,
}

impl From<XlsxError> for TableError {
    fn from(error: XlsxError) -> Self {
        Self::new(format!("it is not a readable xlsx workbook ({error}); save it as xlsx or CSV"))
    }
}

impl Workbook {
    pub(crate) fn open(path: &Path) -> Result<Self, TableError> {
        Ok(Self { path: path.to_owned(), xlsx: Xlsx::new(BufReader::new(File::open(path)?))? })
    }

    pub(crate) fn counts_from_1904(&self) -> bool {
        self.xlsx.has_1904_epoch()
    }

    /// A program that cannot calculate saves each result as 0, and asks whoever opens the workbook to do it.
    fn asks_to_be_calculated(&self) -> Option<bool> {
        let (mut archive, mut settings) = (zip::ZipArchive::new(File::open(&self.path).ok()?).ok()?, String::new());
        archive.by_name("xl/workbook.xml").ok()?.take(MAX_SETTINGS_BYTES).read_to_string(&mut settings).ok()?;
        Some(["\"1\"", "\"true\""].iter().any(|yes| settings.contains(&format!("fullCalcOnLoad={yes}"))))
    }

    /// Each sheet's name, and whether it is visible.
    pub(crate) fn sheets(&self) -> Vec<(String, bool)> {
        let sheets = self.xlsx.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
        sheets.map(|sheet| (sheet.name.clone(), sheet.visible == SheetVisible::Visible)).collect()
    }

    pub(crate) fn scan(
        &mut self,
        sheet: &str,
        visit: &mut dyn FnMut(Row) -> ControlFlow<()>,
    ) -> Result<(), TableError> {
        let zero_is_unsaved = self.asks_to_be_calculated() == Some(true);
        // The library gives either styles or formulas, so a second reader follows wherever a value looks unsaved.
        let mut twin = Self::open(&self.path)?;
        let mut formulas = twin.xlsx.worksheet_cells_reader(sheet)?;
        let mut has_formula = |place| -> Result<bool, XlsxError> {
            while let Some(cell) = formulas.next_formula()? {
                if cell.get_position() >= place {
                    return Ok(!cell.get_value().is_empty());
                }
            }
            Ok(false)
        };
        let mut cells = self.xlsx.worksheet_cells_reader(sheet)?;
        let look = |style: &calamine::Style| {
            let code = style.number_format.as_ref().map_or("", |format| &format.format_code);
            Look { is_percent: scales_to_percent(code), mask: mask_of(code) }
        };
        let (looks, plain) = (Vec::from_iter(cells.styles().iter().map(look)), Look::default());
        let mut row = Row::default();
        while let Some((cell, style)) = cells.next_cell_with_style_id()? {
            let (line, column) = (u64::from(cell.get_position().0) + 1, cell.get_position().1 as usize);
            if line != row.line && visit(std::mem::replace(&mut row, Row { line, cells: Vec::new() })).is_break() {
                return Ok(());
            }
            let mut value = convert(cell.get_value(), looks.get(style).unwrap_or(&plain));
            let is_zero = matches!(cell.get_value(), DataRef::Int(0) | DataRef::Float(0.0));
            let may_be_unsaved = *cell.get_value() == DataRef::Empty || (zero_is_unsaved && is_zero);
            if may_be_unsaved && has_formula(cell.get_position())? {
                value = Cell::Uncalculated(format!("{}{line}", letters(column)));
            }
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

fn letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    format!("{}{last}", (column / 26).checked_sub(1).map(letters).unwrap_or_default())
}

/// For a format of only digits, which are `None`, and fixed characters.
fn mask_of(format: &str) -> Option<Vec<Option<char>>> {
    let (mut mask, mut rest) = (Vec::new(), format.chars());
    while let Some(letter) = rest.next() {
        match letter {
            '0' => mask.push(None),
            '-' | ' ' => mask.push(Some(letter)),
            '\\' => mask.push(Some(rest.next()?)),
            '"' => mask.extend(rest.by_ref().take_while(|&letter| letter != '"').map(Some)),
            _ => return None,
        }
    }
    Some(mask).filter(|mask| mask.iter().filter(|place| place.is_none()).count() > 1)
}

/// The first digit of the mask takes those that have no place.
fn masked(number: Decimal, mask: &[Option<char>]) -> String {
    let places = mask.iter().filter(|place| place.is_none()).count();
    let digits = format!("{:0>places$}", number.to_string());
    let (mut rest, mut count) = (digits.chars(), digits.len() - places + 1);
    let fill = |place: &Option<char>| {
        place.map_or_else(|| rest.by_ref().take(std::mem::replace(&mut count, 1)).collect(), String::from)
    };
    mask.iter().map(fill).collect()
}

fn convert(value: &DataRef, look: &Look) -> Cell {
    const EXACT_BELOW: i64 = 1_000_000_000_000_000;
    let number = |exact: Decimal| match (exact.normalize(), &look.mask) {
        (whole, Some(mask)) if whole.is_integer() && (Decimal::ZERO..EXACT_BELOW.into()).contains(&whole) => {
            Cell::from_text(&masked(whole, mask))
        }
        (exact, _) => match exact.checked_mul(Decimal::ONE_HUNDRED).filter(|_| look.is_percent) {
            Some(percent) => Cell::Percent(percent.normalize()),
            None => Cell::Number(exact),
        },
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
