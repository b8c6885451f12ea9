//! Objects that are stored as JSON. Each carries the version of its format.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use crate::StoreError;

const FORMAT: u64 = 1;

pub(crate) fn encode(object: &impl Serialize) -> Result<String, StoreError> {
    #[derive(Serialize)]
    struct Versioned<T> {
        format: u64,
        #[serde(flatten)]
        object: T,
    }
    serde_json::to_string(&Versioned { format: FORMAT, object }).map_err(StoreError::unreadable)
}

pub(crate) fn decode<T: DeserializeOwned>(text: &str) -> Result<T, StoreError> {
    let mut object: Map<String, Value> = serde_json::from_str(text).map_err(StoreError::unreadable)?;
    match object.remove("format") {
        Some(format) if format == FORMAT => serde_json::from_value(object.into()).map_err(StoreError::unreadable),
        _ => Err(StoreError::unreadable("its JSON format is unknown to this version of dayend")),
    }
}
