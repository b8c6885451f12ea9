//! What format 2 stores of a lender's own jobs.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Addition;

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
enum Rows {
    Table { table: String, key: String, lax: bool },
    Query { sql: String, key: String },
    Sequence {},
}

words! {
    ValueType "lowercase": Text | Integer | Decimal | Date | Boolean;
}

objects! {
    /// The parameters of a run.
    JobPlanV2 { definition: Definition, date: String, values: BTreeMap<String, String> }
    Definition {
        name: String, description: Option<String>, after: Option<String>, parameters: BTreeMap<String, Parameter>,
        steps: Vec<Step>,
    }
    Parameter { r#type: ValueType, default: Option<String> }
    Step { name: String, rows: Option<Rows>, sql: Option<String>, skip_limit: u32, retry_limit: Option<u32> }
    Start { parameters: Vec<(String, String)> }

    TallyV2 {
        #[serde(skip_serializing_if = "Option::is_none")] written: Option<u64>,
        #[serde(skip_serializing_if = "Option::is_none")] bookmark: Option<String>,
    }
    AbilitiesV2 { #[serde(default, skip_serializing_if = "Vec::is_empty")] own_jobs: Vec<Definition> }
}

impl Addition for TallyV2 {
    const KEYS: &[&str] = &["written", "bookmark"];
}

impl Addition for AbilitiesV2 {
    const KEYS: &[&str] = &["ownJobs"];
}
