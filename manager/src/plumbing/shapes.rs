//! The forms that many of Apache Fineract's replies share.

use chrono::Datelike;
use dayend_loans::{BusinessDate, LoanId};
use dayend_store::{Page, Writer};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use utoipa::ToSchema;

use super::Result;
use super::operation::Outcome;
use super::refusal::Refusal;

const MAX_PAGE_SIZE: u32 = 10_000;

/// Year, month and day.
#[derive(Debug, Clone, Copy, Serialize, Deserialize, ToSchema)]
pub struct Day([i32; 3]);
impl From<BusinessDate> for Day {
    fn from(date: BusinessDate) -> Self {
        let date = date.calendar();
        Self([date.year(), date.month().cast_signed(), date.day().cast_signed()])
    }
}

impl std::fmt::Display for Day {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let [year, month, day] = self.0;
        write!(f, "{year:04}-{month:02}-{day:02}")
    }
}

/// One of a fixed set of values.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Coded {
    pub id: i64,
    pub code: String,
    pub value: String,
}

impl Coded {
    pub fn new(id: impl Into<i64>, code: impl Into<String>, value: &str) -> Self {
        Self { id: id.into(), code: code.into(), value: value.to_owned() }
    }
}

/// What a command has made or changed.
#[derive(Debug, Clone, Default, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct Done {
    pub resource_id: i64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub resource_external_id: Option<String>,
    /// The transaction that came along.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sub_resource_id: Option<i64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sub_resource_external_id: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub loan_id: Option<LoanId>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub client_id: Option<i64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub office_id: Option<i64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub changes: Option<Value>,
}

impl Done {
    pub fn of(resource_id: i64) -> Self {
        Self { resource_id, ..Self::default() }
    }

    /// For a command that has written the thing with this id.
    pub fn stored((writer, id): (Writer, i64)) -> Outcome<Self> {
        Self::of(id).written(writer)
    }

    /// Of what the request gave, the fields that are set.
    pub fn changing(self, changes: &impl Serialize) -> Result<Self> {
        Ok(self.with_changes(serde_json::to_value(changes)?))
    }

    fn with_changes(self, mut changes: Value) -> Self {
        if let Some(fields) = changes.as_object_mut() {
            fields.retain(|name, value| !value.is_null() && !name.to_lowercase().contains("password"));
        }
        Self { changes: Some(changes), ..self }
    }

    /// The audit trail files it under its loan, if it has one.
    pub fn written(self, writer: Writer) -> Outcome<Self> {
        let resource = self.loan_id.map_or(self.resource_id, |loan| loan.0);
        Outcome::written(writer, self).about(resource)
    }
}

#[derive(Debug, Clone, Default, Serialize, Deserialize, ToSchema)]
#[serde(default)]
pub struct Paging {
    pub offset: Option<u32>,
    /// 200 unless given, and at most 10,000.
    pub limit: Option<u32>,
}

impl Paging {
    pub fn page(&self) -> Result<Page, Refusal> {
        match self.limit.unwrap_or(200) {
            limit @ 1..=MAX_PAGE_SIZE => Ok(Page { offset: self.offset.unwrap_or(0).into(), limit: limit.into() }),
            _ => Err(Refusal::invalid("limit", format!("must lie between 1 and {MAX_PAGE_SIZE}"))),
        }
    }
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Paged<T> {
    pub total_filtered_records: u64,
    #[schema(inline)]
    pub page_items: Vec<T>,
}

/// Refers to something by its id.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
pub struct Link {
    pub id: i64,
}

#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
pub struct Named {
    pub id: i64,
    pub name: String,
}

/// A name or an external id, which every database must be able to index.
pub fn check_name(field: &str, name: &str) -> Result<(), Refusal> {
    match name.chars().count() {
        1..=200 if name.trim() == name && !name.contains(char::is_control) => Ok(()),
        _ => Err(Refusal::invalid(field, "needs 1 to 200 printable characters, with no space at either end")),
    }
}

/// Picks the value that a code stands for.
pub fn choose<T: Copy>(field: &str, code: u16, choices: &[(u16, T)]) -> Result<T, Refusal> {
    let known = || choices.iter().map(|(code, _)| code.to_string()).collect::<Vec<_>>().join(" or ");
    let chosen = choices.iter().find(|(known, _)| *known == code).map(|(_, value)| *value);
    chosen.ok_or_else(|| Refusal::invalid(field, format!("must be {}; dayend does not support {code}", known())))
}

/// The opposite of [`choose`].
pub fn code_of<T: PartialEq>(value: T, choices: &[(u16, T)]) -> Option<u16> {
    choices.iter().find(|(_, known)| *known == value).map(|(code, _)| *code)
}

/// NAME=VALUE.
pub fn pair(text: &str) -> Result<(String, String), &'static str> {
    text.split_once('=').map(|(field, value)| (field.to_owned(), value.to_owned())).ok_or("needs an equals sign")
}
