use std::collections::BTreeSet;

use dayend_approvals::ALL_FUNCTIONS;
use dayend_store::HEAD_OFFICE;

use super::Result;
use super::refusal::Refusal;
use super::route::Route;

pub const ALL_FUNCTIONS_READ: &str = "ALL_FUNCTIONS_READ";

/// Who asks for something.
#[derive(Debug, Clone)]
pub struct Caller {
    pub name: String,
    /// The local operator is no user.
    pub user: Option<i64>,
    pub office: i64,
    permissions: BTreeSet<String>,
}

impl Caller {
    /// Whoever can open the database can do everything anyway. No user's name has a colon.
    pub fn local_operator() -> Self {
        let account = ["USER", "LOGNAME", "USERNAME"].into_iter().find_map(|name| std::env::var(name).ok());
        Self::local(format!("local:{}", account.as_deref().unwrap_or("operator")))
    }

    pub fn local(name: String) -> Self {
        Self { name, user: None, office: HEAD_OFFICE, permissions: [ALL_FUNCTIONS.to_owned()].into() }
    }

    pub fn user(id: i64, name: String, office: i64, permissions: BTreeSet<String>) -> Self {
        Self { name, user: Some(id), office, permissions }
    }

    pub fn permissions(&self) -> &BTreeSet<String> {
        &self.permissions
    }

    pub fn may(&self, permission: &str) -> bool {
        let holds = |name| self.permissions.contains(name);
        holds(ALL_FUNCTIONS) || holds(permission) || (permission.starts_with("READ_") && holds(ALL_FUNCTIONS_READ))
    }

    pub fn require(&self, permission: &str) -> Result<(), Refusal> {
        let message = || format!("the user {} lacks the permission {permission}", self.name);
        if self.may(permission) { Ok(()) } else { Err(Refusal::not_authorized(message())) }
    }

    /// `permission` is the route's, with its datatable filled in.
    pub fn require_route(&self, route: &Route, permission: &str) -> Result<(), Refusal> {
        if !route.own_permission.is_some_and(|lesser| self.may(lesser)) {
            self.require(permission)?;
        }
        if route.serves_branches() { Ok(()) } else { self.require_head_office("this") }
    }

    pub fn require_head_office(&self, what: &str) -> Result<(), Refusal> {
        let message = || format!("{what} concerns all offices, and the user {} is not of the head office", self.name);
        if self.office == HEAD_OFFICE { Ok(()) } else { Err(Refusal::not_authorized(message())) }
    }
}
