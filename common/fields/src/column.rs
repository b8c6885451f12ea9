use chrono::{Datelike, NaiveDate, NaiveDateTime};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::FieldValue;
use crate::name::check_name;

const MOST_CHARS: u32 = 1_000;
/// What every database can index.
const MOST_INDEXED_CHARS: u32 = 255;
const DECIMALS: u32 = 6;
const WHOLE_DIGITS: u32 = 13;
const YEARS: std::ops::RangeInclusive<i32> = 1_000..=9_999;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub enum ColumnType {
    Boolean,
    Date,
    DateTime,
    Decimal,
    Dropdown,
    Number,
    String,
    Text,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Column {
    pub name: String,
    #[serde(rename = "type")]
    pub kind: ColumnType,
    /// Of a String.
    pub length: Option<u32>,
    /// The code whose values a Dropdown takes.
    pub code: Option<String>,
    #[serde(default)]
    pub mandatory: bool,
    #[serde(default)]
    pub unique: bool,
    #[serde(default)]
    pub indexed: bool,
    /// The ids and names of those values.
    #[serde(skip)]
    pub choices: Vec<(i64, String)>,
    /// The ids of those that can no longer be chosen.
    #[serde(skip)]
    pub retired: Vec<i64>,
}

impl Column {
    pub fn new(name: &str, kind: ColumnType) -> Self {
        let (mandatory, unique, indexed, choices, retired) = Default::default();
        Self { name: name.into(), kind, length: None, code: None, mandatory, unique, indexed, choices, retired }
    }

    /// The name in the table of a column that is given as `name`.
    pub fn stored_name(&self, name: &str) -> String {
        match self.code.as_ref().map(|code| format!("{code}_cd_")) {
            Some(prefix) if !name.starts_with(&prefix) => prefix + name,
            _ => name.to_owned(),
        }
    }

    pub(crate) fn check(&self) -> Result<(), String> {
        check_name(&self.name)?;
        let is_indexed = self.unique || self.indexed;
        match (self.kind, self.length) {
            _ if (self.kind == ColumnType::Dropdown) != self.code.is_some() => {
                Err("needs a code if it is a Dropdown, and only then".into())
            }
            (ColumnType::String, None | Some(0)) => Err("needs a length".into()),
            (ColumnType::String, Some(length)) if length > MOST_CHARS => {
                Err(format!("may have a length of at most {MOST_CHARS}"))
            }
            (ColumnType::String, Some(..=MOST_INDEXED_CHARS)) => Ok(()),
            (ColumnType::String | ColumnType::Text, _) if is_indexed => {
                Err(format!("can be unique or indexed only as a String of at most {MOST_INDEXED_CHARS} characters"))
            }
            _ => Ok(()),
        }
    }

    /// The value as it is stored. Nothing is rounded or cut to fit.
    pub fn accept(&self, value: &FieldValue) -> Result<FieldValue, String> {
        if *value == FieldValue::Null || value.text() == Some("") {
            return if self.mandatory { Err("is mandatory".into()) } else { Ok(FieldValue::Null) };
        }
        let (number, text) = (value.number().map(|number| number.normalize()), value.to_string());
        let accepted = match self.kind {
            ColumnType::Boolean => value.flag().map(FieldValue::Flag),
            ColumnType::Date => text
                .parse::<NaiveDate>()
                .ok()
                .filter(|date| YEARS.contains(&date.year()))
                .map(|date| date.to_string().into()),
            ColumnType::DateTime => ["%Y-%m-%d %H:%M:%S", "%Y-%m-%d %H:%M"]
                .into_iter()
                .find_map(|form| NaiveDateTime::parse_from_str(&text.replace('T', " "), form).ok())
                .filter(|time| YEARS.contains(&time.year()) && !text.ends_with(":60"))
                .map(|time| time.to_string().into()),
            ColumnType::Decimal => number
                .filter(|number| number.scale() <= DECIMALS && number.abs() < Decimal::from(10_i64.pow(WHOLE_DIGITS)))
                .map(FieldValue::Number),
            ColumnType::Number => {
                number.filter(|&number| number.is_integer() && i64::try_from(number).is_ok()).map(FieldValue::Number)
            }
            ColumnType::Dropdown => {
                let named = self.choices.iter().find(|(_, name)| value.text() == Some(name));
                let numbered = || self.choices.iter().find(|(id, _)| number == Some((*id).into()));
                named.or_else(numbered).filter(|(id, _)| !self.retired.contains(id)).map(|(id, _)| (*id).into())
            }
            ColumnType::String | ColumnType::Text => {
                (text.chars().count() <= self.most_chars() as usize && !text.contains('\0')).then(|| text.into())
            }
        };
        accepted.ok_or_else(|| format!("must be {}", self.expectation()))
    }

    /// A stored value as steps and conditions see it, which for a Dropdown is by name.
    pub fn show(&self, stored: &FieldValue) -> FieldValue {
        let chosen = self.choices.iter().find(|(id, _)| *stored == FieldValue::from(*id));
        chosen.map_or_else(|| stored.clone(), |(_, name)| name.as_str().into())
    }

    fn most_chars(&self) -> u32 {
        self.length.filter(|_| self.kind == ColumnType::String).unwrap_or(MOST_CHARS)
    }

    fn expectation(&self) -> String {
        match self.kind {
            ColumnType::Boolean => "true or false".into(),
            ColumnType::Date => "a date such as 2026-03-02".into(),
            ColumnType::DateTime => "a time such as 2026-03-02 14:30:00".into(),
            ColumnType::Decimal => format!("a number of at most {WHOLE_DIGITS} digits and {DECIMALS} decimals"),
            ColumnType::Number => "a whole number of at most 18 digits".into(),
            ColumnType::Dropdown => format!("an active value of the code {}", self.code.as_deref().unwrap_or_default()),
            ColumnType::String | ColumnType::Text => format!("a text of at most {} characters", self.most_chars()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::ColumnType::*;
    use super::*;

    #[test]
    fn a_value_is_stored_exactly_or_refused() {
        let accept = |kind, text: &str| {
            let column = Column { length: Some(3), choices: vec![(7, "gold".into())], ..Column::new("any", kind) };
            column.accept(&text.into()).ok().map(|value| value.to_string())
        };
        for (kind, given, stored) in [
            (Boolean, "TRUE", "true"),
            (Date, "2024-2-29", "2024-02-29"),
            (DateTime, "2024-02-29T08:05", "2024-02-29 08:05:00"),
            (Decimal, "-1.500", "-1.5"),
            (Number, "12.0", "12"),
            (Dropdown, "gold", "7"),
            (Dropdown, "7", "7"),
            (String, "äöü", "äöü"),
        ] {
            assert_eq!(accept(kind, given).as_deref(), Some(stored));
        }
        for (kind, given) in [
            (Boolean, "2"),
            (Date, "2023-02-29"),
            (Decimal, "0.1234567"),
            (Decimal, "10000000000000"),
            (Number, "1.5"),
            (Number, "9223372036854775808"),
            (Dropdown, "8"),
            (String, "four"),
            (Text, "a\0"),
        ] {
            assert_eq!(accept(kind, given), None, "{given}");
        }
    }
}
