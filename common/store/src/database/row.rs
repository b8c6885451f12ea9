use chrono::{DateTime, NaiveDate, Utc};
use dayend_batch::Status;
use dayend_loans::{BusinessDate, LoanId, Money, Parts};
use sqlx::mysql::MySqlRow;
use sqlx::postgres::PgRow;
use sqlx::sqlite::SqliteRow;
use sqlx::{Decode, MySql, Postgres, Row as _, Sqlite};

use super::{mysql, postgres};
use crate::StoreError;

/// A result row, read from left to right.
pub(crate) struct Row {
    source: Source,
    column: usize,
}

enum Source {
    Postgres(PgRow),
    MySql(MySqlRow),
    Sqlite(SqliteRow),
}

impl From<PgRow> for Row {
    fn from(row: PgRow) -> Self {
        Self { source: Source::Postgres(row), column: 0 }
    }
}

impl From<MySqlRow> for Row {
    fn from(row: MySqlRow) -> Self {
        Self { source: Source::MySql(row), column: 0 }
    }
}

impl From<SqliteRow> for Row {
    fn from(row: SqliteRow) -> Self {
        Self { source: Source::Sqlite(row), column: 0 }
    }
}

impl Row {
    pub(crate) fn next<T: Field>(&mut self) -> Result<T, StoreError> {
        T::read(self)?.ok_or_else(|| StoreError::unreadable(format!("column {} is empty", self.column)))
    }

    /// The next column's bytes, without copying them.
    pub(crate) fn bytes(&mut self) -> Result<&[u8], StoreError> {
        Ok(self.decode::<&[u8]>()?.unwrap_or_default())
    }

    pub(crate) fn skip(&mut self, columns: usize) {
        self.column += columns;
    }

    fn decode<'r, T: Decode<'r, Postgres> + Decode<'r, MySql> + Decode<'r, Sqlite>>(
        &'r mut self,
    ) -> Result<Option<T>, StoreError> {
        self.column += 1;
        Ok(match &self.source {
            Source::Postgres(row) => row.try_get_unchecked(self.column - 1)?,
            Source::MySql(row) => row.try_get_unchecked(self.column - 1)?,
            Source::Sqlite(row) => row.try_get_unchecked(self.column - 1)?,
        })
    }
}

/// A value that stands in one column, or in several in a row.
pub(crate) trait Field: Sized + Send {
    fn read(row: &mut Row) -> Result<Option<Self>, StoreError>;
}

impl<T: Field> Field for Option<T> {
    fn read(row: &mut Row) -> Result<Option<Self>, StoreError> {
        T::read(row).map(Some)
    }
}

impl Field for i64 {
    fn read(row: &mut Row) -> Result<Option<Self>, StoreError> {
        match &row.source {
            Source::Postgres(source) => {
                row.column += 1;
                postgres::integer(source, row.column - 1)
            }
            Source::MySql(source) => {
                row.column += 1;
                mysql::integer(source, row.column - 1)
            }
            Source::Sqlite(_) => row.decode(),
        }
    }
}

/// Implements [`Field`] for a type that is made from another one.
macro_rules! fields {
    ($($target:ty: |$value:ident: $source:ty| $convert:expr;)*) => {$(
        impl Field for $target {
            fn read(row: &mut Row) -> Result<Option<Self>, StoreError> {
                let convert = |$value: $source| {
                    $convert.ok_or_else(|| StoreError::unreadable(format!("{:?} is out of range", $value)))
                };
                <$source>::read(row)?.map(convert).transpose()
            }
        }
    )*};
}

fields! {
    i16: |number: i64| number.try_into().ok();
    i32: |number: i64| number.try_into().ok();
    u8: |number: i64| number.try_into().ok();
    u32: |number: i64| number.try_into().ok();
    u64: |number: i64| number.try_into().ok();
    Money: |minor: i64| Some(Money::from_minor(minor));
    LoanId: |id: i64| Some(LoanId(id));
    DateTime<Utc>: |millis: i64| DateTime::from_timestamp_millis(millis);
    BusinessDate: |date: NaiveDate| date.try_into().ok();
    Status: |name: String| name.parse().ok();
}

macro_rules! decoded_fields {
    ($($target:ty),*) => {$(
        impl Field for $target {
            fn read(row: &mut Row) -> Result<Option<Self>, StoreError> {
                row.decode()
            }
        }
    )*};
}

impl Field for bool {
    fn read(row: &mut Row) -> Result<Option<Self>, StoreError> {
        if let Source::MySql(_) = row.source { Ok(i64::read(row)?.map(|flag| flag != 0)) } else { row.decode() }
    }
}

decoded_fields!(String, NaiveDate);

impl Field for Parts {
    fn read(row: &mut Row) -> Result<Option<Self>, StoreError> {
        Ok(Some(Self { principal: row.next()?, interest: row.next()?, fees: row.next()?, penalties: row.next()? }))
    }
}
