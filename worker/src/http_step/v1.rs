//! Version 1 of what a service is asked, and may answer. A change to it takes a new version beside it.

use std::collections::BTreeMap;

use dayend_fields::FieldValue;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

pub(super) const VERSION: u32 = 1;

#[derive(Serialize)]
pub(super) struct Request<'a> {
    pub(super) date: String,
    /// Each with its figures, `key`, `tags` and `datatables`. Figures may be added.
    pub(super) loans: Vec<Map<String, Value>>,
    pub(super) rehearsal: bool,
    pub(super) settings: &'a BTreeMap<String, FieldValue>,
    pub(super) step: &'a str,
    pub(super) tenant: &'a str,
    pub(super) version: u32,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Reply {
    pub(super) loans: Vec<Answer>,
}

/// What the service says of one loan.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Answer {
    pub(super) id: i64,
    pub(super) error: Option<String>,
    #[serde(default)]
    pub(super) tags: BTreeMap<String, bool>,
    #[serde(default)]
    pub(super) datatables: BTreeMap<String, BTreeMap<String, FieldValue>>,
    #[serde(default)]
    pub(super) charges: Vec<NewCharge>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct NewCharge {
    pub(super) amount: FieldValue,
    #[serde(default)]
    pub(super) penalty: bool,
}
