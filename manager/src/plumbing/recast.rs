//! Turning a reply of the first release into the shape that Apache Fineract gives it.

use dayend_loans::{BusinessDate, Currency};
use dayend_store::Catalog;
use serde_json::{Map, Value, json};

use super::codes::Codes;
pub use super::operation::Recast;
use super::shapes::{Day, LoanCurrency};

pub type Object = Map<String, Value>;

/// The things of a list or a page, or else the reply itself.
pub fn things(reply: &mut Value) -> Vec<&mut Object> {
    let things = if reply.get("pageItems").is_some() { &mut reply["pageItems"] } else { reply };
    match things {
        Value::Array(items) => items.iter_mut().filter_map(Value::as_object_mut).collect(),
        one => one.as_object_mut().into_iter().collect(),
    }
}

/// A number, or a coded value with other words, becomes the coded value.
pub fn coded(object: &mut Object, field: &str, codes: &Codes) {
    let Some(value) = object.get_mut(field) else { return };
    let Some(known) = value.as_i64().or(value["id"].as_i64()).and_then(|id| codes.find(id)) else { return };
    match value {
        Value::Object(fields) => add(fields, json!(known)),
        number => *number = json!(known),
    }
}

/// ISO text becomes year, month and day.
pub fn day(object: &mut Object, field: &str) {
    if let Some(date) = object.get(field).and_then(|text| text.as_str()?.parse::<BusinessDate>().ok()) {
        object.insert(field.to_owned(), json!(Day::from(date)));
    }
}

/// Adds what `currencyCode` stands for.
pub fn currency(object: &mut Object, catalog: &Catalog) {
    let currency: Option<Currency> = object.get("currencyCode").and_then(|code| catalog.currency(code.as_str()?).ok());
    add(object, json!({"currency": currency.map(LoanCurrency::from)}));
}

pub fn add(object: &mut Object, fields: Value) {
    if let Value::Object(fields) = fields {
        object.extend(fields);
    }
}

pub fn number(object: &Object, field: &str) -> Option<i64> {
    object.get(field)?.as_i64()
}
