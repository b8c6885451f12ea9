use std::collections::BTreeSet;

use dayend_approvals::ALL_FUNCTIONS;

use super::Result;
use super::refusal::Refusal;

pub const ALL_FUNCTIONS_READ: &str = "ALL_FUNCTIONS_READ";

/// Who asks for something.
#[derive(Debug, Clone)]
pub struct Caller {
    pub name: String,
    /// The local operator is no user.
    pub user: Option<i64>,
    permissions: BTreeSet<String>,
}

impl Caller {
    /// Whoever can open the database can do everything anyway. No user's name has a colon.
    pub fn local_operator() -> Self {
        let account = ["USER", "LOGNAME", "USERNAME"].into_iter().find_map(|name| std::env::var(name).ok());
        Self::local(format!("local:{}", account.as_deref().unwrap_or("operator")))
    }

    pub fn local(name: String) -> Self {
        Self { name, user: None, permissions: [ALL_FUNCTIONS.to_owned()].into() }
    }

    pub fn user(id: i64, name: String, permissions: BTreeSet<String>) -> Self {
        Self { name, user: Some(id), permissions }
    }

    pub fn may(&self, permission: &str) -> bool {
        let holds = |name| self.permissions.contains(name);
        holds(ALL_FUNCTIONS) || holds(permission) || (permission.starts_with("READ_") && holds(ALL_FUNCTIONS_READ))
    }

    pub fn require(&self, permission: &str) -> Result<(), Refusal> {
        let message = || format!("the user {} lacks the permission {permission}", self.name);
        if self.may(permission) { Ok(()) } else { Err(Refusal::by_rule("not.authorized", message())) }
    }
}
