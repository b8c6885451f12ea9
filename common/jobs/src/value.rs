use std::borrow::Cow;
use std::fmt;

use chrono::{Datelike, NaiveDate};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

const MOST_TEXT_CHARS: usize = 1_000;

type Failure = Box<dyn std::error::Error + Send + Sync>;

/// The type of a job's parameter, or of a file's column.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema, strum::Display, strum::EnumString)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase", ascii_case_insensitive)]
pub enum ValueType {
    Text,
    Integer,
    Decimal,
    Date,
    Boolean,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Value {
    Text(String),
    Integer(i64),
    Decimal(Decimal),
    Date(NaiveDate),
    Boolean(bool),
}

impl Value {
    /// The error is the rule that the text breaks.
    pub fn parse(kind: ValueType, text: &str) -> Result<Self, &'static str> {
        let trimmed = text.trim();
        match kind {
            ValueType::Text if text.contains('\0') || text.chars().count() > MOST_TEXT_CHARS => {
                Err("must be text of at most 1000 characters, without a NUL")
            }
            ValueType::Text => Ok(Self::Text(text.to_owned())),
            ValueType::Integer => trimmed.parse().map(Self::Integer).map_err(|_| "must be a whole number"),
            ValueType::Decimal => Decimal::from_str_exact(trimmed)
                .map(|number| Self::Decimal(number.normalize()))
                .map_err(|_| "must be a number such as 12.5"),
            ValueType::Date => (trimmed.parse().ok())
                .filter(|date: &NaiveDate| (1000..=9999).contains(&date.year()))
                .map(Self::Date)
                .ok_or("must be a date such as 2026-03-01"),
            ValueType::Boolean => match trimmed.to_lowercase().as_str() {
                "true" | "yes" | "y" | "1" => Ok(Self::Boolean(true)),
                "false" | "no" | "n" | "0" => Ok(Self::Boolean(false)),
                _ => Err("must be true or false"),
            },
        }
    }
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => text.fmt(f),
            Self::Integer(number) => number.fmt(f),
            Self::Decimal(number) => number.fmt(f),
            Self::Date(date) => date.fmt(f),
            Self::Boolean(flag) => flag.fmt(f),
        }
    }
}

/// Values by name: the parameters of a run, or the cells of a row.
///
/// Asking for one that is empty, or that has another type, is an error that names it.
#[derive(Debug, Clone, Default)]
pub struct Values(Vec<(Cow<'static, str>, Value)>);

macro_rules! accessors {
    ($($method:ident: $variant:ident($value:ident) -> $type:ty = $result:expr;)*) => {$(
        #[doc = concat!("One that is declared as [`ValueType::", stringify!($variant), "`].")]
        pub fn $method(&self, name: &str) -> Result<$type, Failure> {
            match self.get(name) {
                Some(Value::$variant($value)) => Ok($result),
                Some(_) => Err(format!("{name} is not declared as {}", ValueType::$variant).into()),
                None => Err(format!("{name} has no value").into()),
            }
        }
    )*};
}

impl Values {
    accessors! {
        text: Text(text) -> &str = text;
        integer: Integer(number) -> i64 = *number;
        decimal: Decimal(number) -> Decimal = *number;
        date: Date(date) -> NaiveDate = *date;
        boolean: Boolean(flag) -> bool = *flag;
    }

    /// Whether it is there and not empty.
    pub fn has(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    #[doc(hidden)]
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.0.iter().find(|(known, _)| known == name).map(|(_, value)| value)
    }

    #[doc(hidden)]
    pub fn add(&mut self, name: impl Into<Cow<'static, str>>, value: Value) {
        self.0.push((name.into(), value));
    }
}
