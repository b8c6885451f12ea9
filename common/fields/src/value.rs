use std::cmp::Ordering;
use std::fmt;

use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use utoipa::openapi::{RefOr, Schema};
use utoipa::{PartialSchema, ToSchema};

/// The value of a loan's figure, a datatable's column or a step's setting. A date is text such as `2026-03-02`.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(untagged, try_from = "Value")]
#[non_exhaustive]
pub enum FieldValue {
    /// No value.
    #[default]
    Null,
    /// Yes or no.
    Flag(bool),
    /// An amount is in major units.
    Number(Decimal),
    /// Any text.
    Text(String),
}

impl FieldValue {
    /// The number, also if it is kept as text.
    pub fn number(&self) -> Option<Decimal> {
        match self {
            Self::Number(number) => Some(*number),
            Self::Text(text) if !text.contains('_') => Decimal::from_str_exact(text).ok(),
            _ => None,
        }
    }

    /// Whether it is true, also if it is kept as text.
    pub fn flag(&self) -> Option<bool> {
        match self {
            Self::Flag(flag) => Some(*flag),
            Self::Text(text) => text.to_lowercase().parse().ok(),
            _ => None,
        }
    }

    /// The text, if it is one.
    pub fn text(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    /// Nothing if one is missing, or if they are of different kinds.
    pub(crate) fn compare(&self, other: &Self) -> Option<Ordering> {
        match (self, other) {
            (Self::Number(_), _) | (_, Self::Number(_)) => Some(self.number()?.cmp(&other.number()?)),
            (Self::Flag(_), _) | (_, Self::Flag(_)) => Some(self.flag()?.cmp(&other.flag()?)),
            _ => Some(self.text()?.cmp(other.text()?)),
        }
    }
}

impl TryFrom<Value> for FieldValue {
    type Error = &'static str;

    fn try_from(json: Value) -> Result<Self, Self::Error> {
        match json {
            Value::Null => Ok(Self::Null),
            Value::Bool(flag) => Ok(Self::Flag(flag)),
            Value::String(text) => Ok(Self::Text(text)),
            Value::Number(number) => Decimal::from_str_exact(number.as_str())
                .or_else(|_| Decimal::from_scientific(number.as_str()))
                .map(Self::Number)
                .map_err(|_| "has more than the 28 digits that a number may have"),
            Value::Array(_) | Value::Object(_) => Err("must be a single value"),
        }
    }
}

impl fmt::Display for FieldValue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Null => Ok(()),
            Self::Flag(flag) => flag.fmt(f),
            Self::Number(number) => number.fmt(f),
            Self::Text(text) => text.fmt(f),
        }
    }
}

macro_rules! values {
    ($($source:ty => $variant:ident),*) => {$(
        impl From<$source> for FieldValue {
            fn from(value: $source) -> Self {
                Self::$variant(value.into())
            }
        }
    )*};
}

values!(bool => Flag, i32 => Number, i64 => Number, Decimal => Number, &str => Text, String => Text);

impl<T: Into<Self>> From<Option<T>> for FieldValue {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, Into::into)
    }
}

impl PartialSchema for FieldValue {
    fn schema() -> RefOr<Schema> {
        Value::schema()
    }
}

impl ToSchema for FieldValue {}
