use std::collections::{BTreeMap, BTreeSet};

use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};

pub const ALL_FUNCTIONS: &str = "ALL_FUNCTIONS";
pub const CHECKER_SUPER_USER: &str = "CHECKER_SUPER_USER";

pub fn checker_permission(task: &str) -> String {
    format!("{task}_CHECKER")
}

/// The users who are not disabled, as they are now.
#[derive(Debug, Clone, Default)]
pub struct People {
    pub persons: Vec<Person>,
    /// Those in force now.
    pub delegations: Vec<Delegation>,
    /// For each office, itself and those above it.
    pub offices: BTreeMap<i64, Vec<i64>>,
}

#[derive(Debug, Clone, Default)]
pub struct Person {
    pub id: i64,
    pub name: String,
    pub email: Option<String>,
    pub roles: BTreeSet<String>,
    pub permissions: BTreeSet<String>,
    pub office: i64,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Delegation {
    pub from: i64,
    pub to: i64,
    pub starts: DateTime<Utc>,
    pub ends: DateTime<Utc>,
}

impl People {
    pub fn find(&self, id: i64) -> Option<&Person> {
        self.persons.iter().find(|person| person.id == id)
    }
}

impl Person {
    pub fn holds(&self, permission: &str) -> bool {
        self.permissions.contains(permission) || self.permissions.contains(ALL_FUNCTIONS)
    }

    pub fn may_check(&self, task: &str) -> bool {
        self.holds(CHECKER_SUPER_USER) || self.holds(&checker_permission(task))
    }
}
