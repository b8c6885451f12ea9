//! Datatables and their values, as Apache Fineract spells them.

use dayend_fields::{Column, ColumnType, Datatable, Entity, FieldValue, is_same_name};
use dayend_store::DataRow;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use utoipa::ToSchema;

use super::service;
use crate::plumbing::{Locale, Refusal};

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct DatatableView {
    pub application_table_name: Entity,
    pub registered_table_name: String,
    pub multi_row: bool,
    pub column_header_data: Vec<ColumnHeader>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ColumnHeader {
    pub column_name: String,
    pub column_type: String,
    pub column_display_type: String,
    pub column_length: Option<u32>,
    pub is_column_nullable: bool,
    pub is_column_primary_key: bool,
    pub is_column_unique: bool,
    pub is_column_indexed: bool,
    pub column_code: Option<String>,
    pub column_values: Vec<Choice>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Choice {
    pub id: i64,
    pub value: String,
}

impl DatatableView {
    pub fn of(table: &Datatable) -> Self {
        let headers = with_keys(table).into_iter().enumerate().map(|(index, column)| {
            let (stored, shown) = match column.kind {
                ColumnType::Boolean => ("BOOLEAN", "BOOLEAN"),
                ColumnType::Date => ("DATE", "DATE"),
                ColumnType::DateTime => ("TIMESTAMP", "DATETIME"),
                ColumnType::Decimal => ("DECIMAL", "DECIMAL"),
                ColumnType::Dropdown => ("BIGINT", "CODELOOKUP"),
                ColumnType::Number => ("BIGINT", "INTEGER"),
                ColumnType::String => ("VARCHAR", "STRING"),
                ColumnType::Text => ("TEXT", "TEXT"),
            };
            ColumnHeader {
                column_name: column.name,
                column_type: stored.into(),
                column_display_type: shown.into(),
                column_length: column.length,
                is_column_nullable: !column.mandatory,
                is_column_primary_key: index == 0,
                is_column_unique: column.unique || index == 0,
                is_column_indexed: column.indexed || column.unique,
                column_code: column.code,
                column_values: column.choices.into_iter().map(|(id, value)| Choice { id, value }).collect(),
            }
        });
        let (application_table_name, registered_table_name) = (table.entity, table.name.clone());
        Self {
            application_table_name,
            registered_table_name,
            multi_row: table.multi_row,
            column_header_data: headers.collect(),
        }
    }
}

/// The row's id if it has one, the entity's id, and the table's own columns.
pub fn with_keys(table: &Datatable) -> Vec<Column> {
    let key = |name| Column { mandatory: true, indexed: true, ..Column::new(name, ColumnType::Number) };
    table
        .multi_row
        .then(|| key("id"))
        .into_iter()
        .chain([key(table.entity.key())])
        .chain(table.columns.clone())
        .collect()
}

/// Its place among [`with_keys`].
pub fn locate(table: &Datatable, name: &str) -> Result<usize, Refusal> {
    let keys: Vec<_> = table.multi_row.then_some("id").into_iter().chain([table.entity.key()]).collect();
    match keys.iter().position(|key| is_same_name(key, name.trim())) {
        Some(key) => Ok(key),
        None => Ok(keys.len() + service::position(table, name.trim())?),
    }
}

/// One for each of [`with_keys`]. A date or a time is a list of its parts.
pub fn cells(table: &Datatable, row: DataRow) -> Vec<Value> {
    let cell = |(column, value): (&Column, FieldValue)| match (column.kind, value.text()) {
        (ColumnType::Date | ColumnType::DateTime, Some(text)) => {
            json!(Vec::from_iter(text.split(['-', ' ', 'T', ':', '.']).take(6).map(|part| part.parse::<u16>().ok())))
        }
        _ => json!(value),
    };
    row.id
        .into_iter()
        .chain([row.entity])
        .map(Value::from)
        .chain(table.columns.iter().zip(row.values).map(cell))
        .collect()
}

/// From a request's spelling to what is stored.
pub fn accept(column: &Column, given: &Value, locale: &Locale) -> Result<FieldValue, Refusal> {
    let (name, refuse) = (&column.name, |rule: &str| Refusal::invalid(&column.name, rule));
    let value = match (column.kind, given) {
        (_, Value::String(text)) if text.is_empty() => FieldValue::Null,
        (ColumnType::Date | ColumnType::DateTime, Value::Array(parts)) => {
            let marks = ["", "-", "-", " ", ":"].into_iter().chain(std::iter::repeat(":"));
            String::from_iter(marks.zip(parts).map(|(mark, part)| format!("{mark}{part}"))).into()
        }
        (ColumnType::Date, Value::String(text)) if locale.date_format.is_some() => {
            locale.date(name, text)?.to_string().into()
        }
        (ColumnType::DateTime, Value::String(text)) if let Some(time) = locale.time(text) => time.to_string().into(),
        (ColumnType::Decimal | ColumnType::Number, Value::String(text)) => locale.number(name, text)?.into(),
        _ => given.clone().try_into().map_err(refuse)?,
    };
    column.accept(&value).map_err(|rule| refuse(&rule))
}
