//! The forms that many of Apache Fineract's replies share.

use chrono::Datelike;
use dayend_loans::{BusinessDate, Currency, LoanId};
use dayend_store::{Page, Sorted, Writer};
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

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct LoanCurrency {
    pub code: String,
    pub decimal_places: u8,
    pub name: String,
    pub display_symbol: String,
    pub name_code: String,
    pub display_label: String,
}

impl From<Currency> for LoanCurrency {
    fn from(currency: Currency) -> Self {
        let (name, display_symbol) = currency.words();
        let (name_code, display_label) = (format!("currency.{currency}"), format!("{name} ({display_symbol})"));
        Self {
            code: currency.to_string(),
            decimal_places: currency.decimals(),
            name,
            display_symbol,
            name_code,
            display_label,
        }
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

/// A part of a short list, which is whole unless this says otherwise.
#[derive(Debug, Clone, Copy, Default, Serialize, Deserialize, ToSchema)]
#[serde(default)]
pub struct Stretch {
    pub offset: Option<u32>,
    pub limit: Option<u32>,
}

impl Stretch {
    pub fn of<T>(self, all: impl IntoIterator<Item = T>) -> Vec<T> {
        let most = self.limit.filter(|&limit| limit > 0).map_or(usize::MAX, |limit| limit as usize);
        all.into_iter().skip(self.offset.unwrap_or(0) as usize).take(most).collect()
    }
}

#[derive(Debug, Clone, Default, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct Sorting {
    pub order_by: Option<String>,
    pub sort_order: Option<SortOrder>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "UPPERCASE")]
pub enum SortOrder {
    Asc,
    Desc,
}

impl Sorting {
    /// The first key is the usual one. A key may be spelt as Apache Fineract's column is, such as `l.external_id`.
    pub fn among<T: Copy, const N: usize>(
        &self,
        keys: [(&str, T); N],
        usually: SortOrder,
    ) -> Result<Sorted<T>, Refusal> {
        let given = self.order_by.as_deref().map(|name| name.rsplit('.').next().unwrap_or(name).replace('_', ""));
        let key = keys.iter().find(|(name, _)| given.as_ref().is_none_or(|given| given.eq_ignore_ascii_case(name)));
        let unknown = || Refusal::invalid("orderBy", format!("must be {}", keys.map(|(name, _)| name).join(" or ")));
        let order = self.sort_order.unwrap_or(if given.is_some() { SortOrder::Asc } else { usually });
        Ok(Sorted { by: key.ok_or_else(unknown)?.1, descends: order == SortOrder::Desc })
    }
}

/// The value in Apache Fineract's `sqlSearch`, which dayend takes for one comparison and never as SQL.
pub fn sought<'a>(search: &'a str, column: &str) -> Result<&'a str, Refusal> {
    let value = search
        .split_once('=')
        .filter(|(name, _)| name.trim() == column)
        .map(|(_, value)| value.trim().trim_matches('\''));
    let value = value.filter(|value| !value.is_empty() && !value.contains([' ', '\'']));
    value.ok_or_else(|| Refusal::invalid("sqlSearch", format!("can only be {column}=VALUE; use the other filters")))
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
