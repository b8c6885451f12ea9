use std::fmt;

use dayend_tables::quoted;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

/// Names something by its id, or else by its external id, short name or name.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(untagged)]
pub enum Key {
    Id(i64),
    Name(String),
}

impl Key {
    /// Digits are an id, and anything else is a name.
    pub fn guess(text: &str) -> Self {
        text.parse().map_or_else(|_| Self::Name(text.to_owned()), Self::Id)
    }

    /// For a place where scripts send ids as text.
    pub fn or_id(&self) -> Self {
        if let Self::Name(text) = self { Self::guess(text) } else { self.clone() }
    }

    pub fn matches(&self, id: i64, name: &str) -> bool {
        match self {
            Self::Id(wanted) => *wanted == id,
            Self::Name(wanted) => wanted == name,
        }
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Id(id) => id.fmt(f),
            Self::Name(name) => f.write_str(&quoted(name)),
        }
    }
}
