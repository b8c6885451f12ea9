use chrono::NaiveDate;
use rust_decimal::Decimal;
use sea_query::Value;

use crate::database::Row;

/// What stands for a `?` in a statement.
///
/// It is made from an `i64`, a decimal, a `bool`, a text or a date, or from an `Option` of one.
#[derive(Debug, Clone)]
pub struct SqlValue(pub(super) Value);

macro_rules! values {
    ($($source:ty),*) => {$(
        impl From<$source> for SqlValue {
            fn from(value: $source) -> Self {
                Self(value.into())
            }
        }
    )*};
}

values!(i64, &str, String, NaiveDate, Option<i64>, Option<String>, Option<NaiveDate>);
values!(Decimal, bool, Option<Decimal>, Option<bool>);

/// A row of a query's result, read from left to right. Each method gives nothing for `NULL`.
pub struct SqlRow<'a>(pub(super) &'a mut Row);

pub(super) type Failure = Box<dyn std::error::Error + Send + Sync>;

impl SqlRow<'_> {
    /// The next column, which is an integer or a sum of integers.
    pub fn integer(&mut self) -> Result<Option<i64>, Failure> {
        Ok(self.0.next()?)
    }

    /// The next column, which is text.
    pub fn text(&mut self) -> Result<Option<String>, Failure> {
        Ok(self.0.next()?)
    }

    /// The next column, which is a date.
    pub fn date(&mut self) -> Result<Option<NaiveDate>, Failure> {
        Ok(self.0.next()?)
    }

    /// The next column, which is a number of any type.
    pub fn decimal(&mut self) -> Result<Option<Decimal>, Failure> {
        Ok(self.0.decimal()?)
    }

    /// The next column, which is true or false.
    pub fn boolean(&mut self) -> Result<Option<bool>, Failure> {
        Ok(self.0.next()?)
    }
}
