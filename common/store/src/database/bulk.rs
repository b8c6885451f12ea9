//! Many rows for one table, to be written in a few statements.

use std::borrow::Cow;

use dayend_loans::{BusinessDate, LoanId, Money};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Type {
    Boolean,
    SmallInt,
    Integer,
    BigInt,
    Date,
    Text,
    Bytes,
}

pub(crate) struct Table<const N: usize> {
    pub(crate) name: &'static str,
    pub(crate) columns: [(&'static str, Type); N],
}

impl<const N: usize> Table<N> {
    pub(crate) fn column_names(&self) -> [&'static str; N] {
        self.columns.map(|(name, _)| name)
    }

    pub(crate) fn rows<'a>(&'static self, rows: impl IntoIterator<Item = [Cell<'a>; N]>) -> Rows<'a> {
        let cells = rows.into_iter().collect::<Vec<_>>().into_flattened();
        Rows { table: self.name, columns: &self.columns, cells }
    }
}

pub(crate) struct Rows<'a> {
    pub(super) table: &'static str,
    pub(super) columns: &'static [(&'static str, Type)],
    pub(super) cells: Vec<Cell<'a>>,
}

impl<'a> Rows<'a> {
    pub(crate) fn push<const N: usize>(&mut self, row: [Cell<'a>; N]) {
        debug_assert_eq!(N, self.columns.len());
        self.cells.extend(row);
    }

    /// Keeps those whose `loan_id` is wanted, and puts them in its order.
    pub(crate) fn keep_loans(&mut self, is_wanted: impl Fn(LoanId) -> bool) {
        let column = self.columns.iter().position(|(name, _)| *name == "loan_id").unwrap_or_default();
        let loan = |row: &&[Cell]| LoanId(row[column].integer().unwrap_or_default());
        let mut rows = Vec::from_iter(self.cells.chunks(self.columns.len()).filter(|row| is_wanted(loan(row))));
        rows.sort_by_key(loan);
        self.cells = rows.concat();
    }

    pub(super) fn is_empty(&self) -> bool {
        self.cells.is_empty()
    }

    pub(super) fn column(&self, index: usize) -> impl Iterator<Item = &Cell<'a>> {
        self.cells.iter().skip(index).step_by(self.columns.len())
    }

    pub(super) fn column_list(&self) -> String {
        self.columns.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(", ")
    }

    pub(super) fn key(&self) -> &'static str {
        self.columns[0].0
    }

    pub(super) fn version_column(&self) -> Option<usize> {
        self.columns.iter().position(|(name, _)| *name == "version")
    }

    /// Batches hold a power of two of rows, so that a few prepared statements serve any number.
    pub(super) fn batches(&self, most_rows: usize) -> impl Iterator<Item = &[Cell<'a>]> + Send {
        let (mut rest, width) = (self.cells.as_slice(), self.columns.len());
        std::iter::from_fn(move || {
            let count = 1 << (rest.len() / width).min(most_rows).checked_ilog2()?;
            rest.split_off(..count * width)
        })
    }

    pub(super) fn placeholders(&self, batch: &[Cell]) -> String {
        let row = format!("({})", vec!["?"; self.columns.len()].join(","));
        vec![row.as_str(); batch.len() / self.columns.len()].join(",")
    }

    pub(super) fn insert(&self, batch: &[Cell]) -> String {
        format!("INSERT INTO {} ({}) VALUES {}", self.table, self.column_list(), self.placeholders(batch))
    }

    /// An update of the table from a relation named `changed` with the same columns.
    pub(super) fn update_from(&self, relation: &str) -> String {
        let (table, key) = (self.table, self.key());
        let assignments: Vec<_> =
            self.columns[1..].iter().map(|(name, _)| format!("{name} = changed.{name}")).collect();
        let mut sql = format!(
            "UPDATE {table} SET {} FROM {relation} WHERE {table}.{key} = changed.{key}",
            assignments.join(", ")
        );
        if self.version_column().is_some() {
            sql += &format!(" AND {table}.version = changed.version - 1");
        }
        sql
    }
}

#[derive(Debug, Clone)]
pub(crate) enum Cell<'a> {
    Null,
    /// Also a boolean.
    Integer(i64),
    Date(BusinessDate),
    Text(Cow<'a, str>),
    Bytes(Vec<u8>),
}

impl Cell<'_> {
    pub(super) fn integer(&self) -> Option<i64> {
        if let Self::Integer(number) = self { Some(*number) } else { None }
    }
}

macro_rules! cells {
    ($($source:ty: |$value:ident| $cell:expr;)*) => {$(
        impl<'a> From<$source> for Cell<'a> {
            fn from($value: $source) -> Self {
                $cell
            }
        }
    )*};
}

cells! {
    bool: |flag| Self::Integer(flag.into());
    i16: |number| Self::Integer(number.into());
    i32: |number| Self::Integer(number.into());
    i64: |number| Self::Integer(number);
    Money: |amount| Self::Integer(amount.minor());
    LoanId: |id| Self::Integer(id.0);
    BusinessDate: |date| Self::Date(date);
    &'a str: |text| Self::Text(text.into());
    String: |text| Self::Text(text.into());
    Vec<u8>: |bytes| Self::Bytes(bytes);
}

impl<T: Into<Self>> From<Option<T>> for Cell<'_> {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, Into::into)
    }
}

/// A row of [`Cell`]s from values of mixed types.
macro_rules! row {
    ($($value:expr),* $(,)?) => { [$($crate::database::Cell::from($value)),*] };
}
pub(crate) use row as cells_of;
