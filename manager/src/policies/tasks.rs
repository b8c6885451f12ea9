//! The tasks that can wait for a checker. A task is the permission of a route that writes.

use std::collections::BTreeSet;

use dayend_loans::{Deed, Money};
use sha2::{Digest, Sha256};

use crate::access::{DECIDE_APPROVAL, UPDATE_APPROVAL};
use crate::plumbing::{Endpoint, Kind, Result, Route, Tenant, endpoints};

/// These are about a request, hand on to another task, answer with a secret, or have rules of their own.
const NEVER_WAITING: [&str; 6] =
    [UPDATE_APPROVAL, DECIDE_APPROVAL, "ROLLBACK_VERSION", "CREATE_TOKEN", "SUSPEND_APPROVALS", "UPDATE_PERMISSION"];

pub fn can_wait(task: &str) -> bool {
    !NEVER_WAITING.contains(&task)
}

/// Only a query, or a command that is about a request, never answers that it waits.
pub fn may_answer_waiting(route: &Route) -> bool {
    route.kind != Kind::Query && ![UPDATE_APPROVAL, DECIDE_APPROVAL].contains(&route.permission)
}

pub async fn tasks(tenant: &Tenant) -> Result<BTreeSet<String>> {
    let routes = endpoints().iter().map(|endpoint| endpoint.route).filter(|route| route.kind != Kind::Query);
    let fixed =
        routes.map(|route| route.permission).filter(|task| can_wait(task) && !task.contains('{')).map(str::to_owned);
    Ok(fixed
        .chain(tenant.store.datatables().await?.iter().map(|table| format!("WRITE_{}", table.fields.name)))
        .collect())
}

/// From its name, so that it stays the same when tasks are added.
pub fn task_id(task: &str) -> i64 {
    Sha256::digest(task)[..6].iter().fold(0, |id, byte| id << 8 | i64::from(*byte))
}

pub fn endpoints_of(task: &str) -> impl Iterator<Item = &'static Endpoint> {
    endpoints().iter().filter(move |endpoint| endpoint.route.permission == task)
}

/// Nothing for what the loan rules derive from the rest.
pub fn task_of(deed: Deed) -> Option<(&'static str, Money)> {
    match deed {
        Deed::Submitted(amount) => Some(("CREATE_LOAN", amount)),
        Deed::Approved(amount) => Some(("APPROVE_LOAN", amount)),
        Deed::Charged(amount) => Some(("CREATE_LOANCHARGE", amount)),
        Deed::Posted(kind, amount) => kind.tasks().map(|tasks| (tasks.posting, amount)),
        Deed::Reversed(kind, amount) => kind.tasks().map(|tasks| (tasks.reversing, amount)),
    }
}
