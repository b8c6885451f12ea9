use chrono::{DateTime, NaiveDate, Utc};
use dayend_batch::Status;
use dayend_loans::{BusinessDate, LoanId, Money, Parts};
use rust_decimal::Decimal;
use sqlx::mysql::MySqlRow;
use sqlx::postgres::PgRow;
use sqlx::sqlite::SqliteRow;
use sqlx::{Decode, MySql, Postgres, Row as _, Sqlite, TypeInfo, ValueRef};

use super::{mysql, postgres};
use crate::StoreError;

/// The names that sqlx has for types.
const INTEGERS: [&str; 9] = ["INT2", "INT4", "INT8", "TINYINT", "SMALLINT", "MEDIUMINT", "INT", "BIGINT", "INTEGER"];
const DECIMALS: [&str; 2] = ["NUMERIC", "DECIMAL"];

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

    /// The next column's text, without copying it.
    pub(crate) fn text(&mut self) -> Result<&str, StoreError> {
        Ok(self.decode::<&str>()?.unwrap_or_default())
    }

    /// Whether the next column holds an exact number.
    pub(crate) fn is_number(&self) -> bool {
        let name = self.type_name().unwrap_or_default();
        name.split(' ').next().is_some_and(|name| INTEGERS.contains(&name) || DECIMALS.contains(&name))
    }

    /// The next column, whichever type of number it has. SQLite may keep one as text.
    pub(crate) fn decimal(&mut self) -> Result<Option<Decimal>, StoreError> {
        let text = match (self.type_name()?.split(' ').next().unwrap_or_default(), &self.source) {
            (name, _) if INTEGERS.contains(&name) => return Ok(i64::read(self)?.map(Decimal::from)),
            ("NUMERIC", Source::Postgres(row)) => {
                self.column += 1;
                return Ok(row.try_get(self.column - 1)?);
            }
            ("FLOAT4" | "FLOAT", _) => self.decode::<f32>()?.map(|number| number.to_string()),
            ("FLOAT8" | "DOUBLE" | "REAL", _) => self.decode::<f64>()?.map(|number| number.to_string()),
            _ => self.decode::<String>()?,
        };
        let unreadable = |_| StoreError::unreadable(format!("column {} is no number of up to 28 digits", self.column));
        text.map(|text| text.parse().map_err(unreadable)).transpose()
    }

    fn type_name(&self) -> Result<String, StoreError> {
        Ok(match &self.source {
            Source::Postgres(row) => row.try_get_raw(self.column)?.type_info().name().to_owned(),
            Source::MySql(row) => row.try_get_raw(self.column)?.type_info().name().to_owned(),
            Source::Sqlite(row) => row.try_get_raw(self.column)?.type_info().name().to_owned(),
        })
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
