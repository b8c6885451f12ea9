//! Tables as people really save them: CSV, TSV and xlsx, in any ordinary encoding, with numbers and dates in any
//! ordinary spelling. Whatever could be read two ways is refused, unless the rest of the file settles it.

mod cell;
mod columns;
mod date;
mod delimited;
mod encoding;
mod input;
mod number;
mod safe_csv;
mod source;
mod typed;
mod workbook;

pub use cell::{Cell, Row, quoted};
pub use columns::{Field, Kind, Layout, Mapping, Place};
pub use date::{DateOrder, DateStyle, ReadDate};
pub use input::Input;
pub use number::{DecimalMark, Number, NumberStyle, Unit};
pub use safe_csv::SafeCsv;
pub use source::{ReadOptions, Table};
pub use typed::{TypedCell, TypedTable};

/// Why a file as a whole cannot be read.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct TableError(String);

impl TableError {
    fn new(message: impl std::fmt::Display) -> Self {
        Self(message.to_string())
    }
}

impl From<std::io::Error> for TableError {
    fn from(error: std::io::Error) -> Self {
        Self::new(error)
    }
}

/// A number for people, with commas between its thousands.
pub fn with_thousands(value: rust_decimal::Decimal) -> String {
    let mut text = value.to_string();
    let first_digit = usize::from(value.is_sign_negative());
    let mut position = text.find('.').unwrap_or(text.len());
    while position > first_digit + 3 {
        position -= 3;
        text.insert(position, ',');
    }
    text
}
