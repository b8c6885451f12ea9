//! A report as rows of cells, which is what its files are made of.

use std::io;

use dayend_loans::{BusinessDate, LoanId};
use dayend_tables::SafeCsv;
use rust_decimal::Decimal;

pub struct Sheet {
    /// The titles, with commas between them.
    pub header: &'static str,
    pub rows: Vec<Vec<Cell>>,
}

impl Sheet {
    /// As one piece of a file. The first has the header.
    pub fn write_csv(&self, output: impl io::Write, is_first: bool) -> io::Result<()> {
        let mut csv = SafeCsv::new(output, b',');
        if is_first {
            csv.write_row(self.header.split(','))?;
        }
        self.rows.iter().try_for_each(|row| csv.write_row(row.iter().map(Cell::to_string)))?;
        csv.finish()
    }
}

pub enum Cell {
    Text(String),
    Number(Decimal),
    Date(BusinessDate),
}

impl std::fmt::Display for Cell {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Text(text) => text.fmt(f),
            Self::Number(number) => number.fmt(f),
            Self::Date(date) => date.fmt(f),
        }
    }
}

pub trait ToCell {
    fn to_cell(&self) -> Cell;
}

macro_rules! to_cell {
    ($($source:ty: |$value:ident| $cell:expr;)*) => {$(
        impl ToCell for $source {
            fn to_cell(&self) -> Cell {
                let $value = self;
                $cell
            }
        }
    )*};
}

to_cell! {
    String: |text| Cell::Text(text.clone());
    Decimal: |number| Cell::Number(*number);
    u64: |count| Cell::Number((*count).into());
    i64: |id| Cell::Number((*id).into());
    LoanId: |id| Cell::Number(id.0.into());
    BusinessDate: |date| Cell::Date(*date);
}

impl<T: ToCell> ToCell for Option<T> {
    fn to_cell(&self) -> Cell {
        self.as_ref().map_or(Cell::Text(String::new()), T::to_cell)
    }
}

macro_rules! cells {
    ($($value:expr),*) => {{
        use $crate::reports::sheet::ToCell as _;
        vec![$($value.to_cell()),*]
    }};
}
pub(crate) use cells;
