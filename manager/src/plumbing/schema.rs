//! Finding one's way in the JSON schemas that the types give.

use std::collections::BTreeMap;

use serde_json::{Map, Value};

#[derive(Clone, Copy)]
pub struct Schemas<'a>(pub &'a Map<String, Value>);

pub struct Field<'a> {
    pub schema: &'a Value,
    pub is_required: bool,
}

impl<'a> Schemas<'a> {
    /// Follows references, and drops the choice of null.
    pub fn plain(self, schema: &'a Value) -> &'a Value {
        let target = schema["$ref"].as_str().and_then(|path| self.0.get(path.rsplit('/').next()?));
        let choices: Vec<_> =
            schema["oneOf"].as_array().into_iter().flatten().filter(|choice| choice["type"] != "null").collect();
        match (target, &choices[..]) {
            (Some(only), _) | (None, &[only]) => self.plain(only),
            _ => schema,
        }
    }

    /// Of an object, with those that it has flattened into itself.
    pub fn fields(self, schema: &'a Value) -> BTreeMap<&'a str, Field<'a>> {
        let schema = self.plain(schema);
        let is_required = |name: &str| {
            schema["required"].as_array().is_some_and(|names| names.iter().any(|required| required == name))
        };
        let own = schema["properties"]
            .as_object()
            .into_iter()
            .flatten()
            .map(|(name, schema)| (name.as_str(), Field { schema, is_required: is_required(name) }));
        own.chain(schema["allOf"].as_array().into_iter().flatten().flat_map(|part| self.fields(part))).collect()
    }

    /// Nothing if there is a choice.
    pub fn kind(self, schema: &'a Value) -> Option<&'a str> {
        let schema = self.plain(schema);
        let listed = || schema["type"].as_array()?.iter().filter_map(Value::as_str).find(|kind| *kind != "null");
        schema["type"].as_str().or_else(listed).or(schema.get("allOf").map(|_| "object"))
    }
}
