//! Comparing two states of a thing.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use utoipa::ToSchema;

use crate::plumbing::cli::{Page, Present, plain, row};

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct FieldChange {
    pub field: String,
    pub from: Value,
    pub to: Value,
}

/// Down to single values, which are named by their path.
pub fn differences(path: &str, from: &Value, to: &Value) -> Vec<FieldChange> {
    let parts = |value: &Value| -> Option<Map<String, Value>> {
        match value {
            Value::Object(fields) => Some(fields.clone()),
            Value::Array(items) => {
                Some(items.iter().zip(1..).map(|(item, number): (_, u32)| (number.to_string(), item.clone())).collect())
            }
            other => other.is_null().then(Map::new),
        }
    };
    match parts(from).zip(parts(to)) {
        _ if from == to => Vec::new(),
        None => vec![FieldChange { field: path.to_owned(), from: from.clone(), to: to.clone() }],
        Some((from, to)) => {
            let names = BTreeSet::from_iter(from.keys().chain(to.keys()).map(|name| (name.parse::<u32>().ok(), name)));
            let within = |(_, name): (_, &String)| {
                let [from, to] = [&from, &to].map(|side| side.get(name).unwrap_or(&Value::Null));
                differences(format!("{path}.{name}").trim_start_matches('.'), from, to)
            };
            names.into_iter().flat_map(within).collect()
        }
    }
}

impl Present for Vec<FieldChange> {
    fn present(&self, page: &mut Page) {
        if self.is_empty() {
            page.line("No field differs.");
        }
        page.table(
            ["Field", "From", "To"],
            self.iter().map(|change| row![change.field, plain(&change.from), plain(&change.to)]),
        );
    }
}
