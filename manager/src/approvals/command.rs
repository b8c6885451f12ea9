use serde_json::{Map, Value};

use crate::plumbing::{Key, Remarks};

pub const SUSPEND: &str = "SUSPEND_APPROVALS";

pub const CORRECT: &str = "CORRECT_LOAN";

/// An operation that writes, with its type hidden.
#[derive(Debug, Clone)]
pub struct Command {
    /// Its permission.
    pub task: String,
    pub fields: Map<String, Value>,
    pub remarks: Remarks,
}

impl Command {
    /// What one of its fields names.
    pub fn key(&self, field: &str) -> Option<Key> {
        let given = self.fields.get(field)?;
        given.as_i64().map(Key::Id).or_else(|| Some(Key::Name(given.as_str()?.to_owned())))
    }

    pub fn is_on_a_loan(&self) -> bool {
        self.fields.contains_key("loan") && !self.task.starts_with("WRITE_")
    }
}
