//! The tasks that can wait for a checker. A task is the permission of a route that writes.

use std::collections::BTreeSet;

use anyhow::{Result, ensure};
use dayend_approvals::Policy;
use dayend_tables::quoted;
use sha2::{Digest, Sha256};

use super::target::LOAN_FIELDS;
use crate::api::{self, Endpoint};
use crate::http::Schemas;
use crate::operation::{Kind, Route};
use crate::service::users::{DECIDE_APPROVAL, UPDATE_APPROVAL};
use crate::service::{Refusal, Tenant, datatables};

/// These are about a request, hand on to another task, answer with a secret, or have rules of their own.
const NEVER_WAITING: [&str; 6] =
    [UPDATE_APPROVAL, DECIDE_APPROVAL, "ROLLBACK_VERSION", "CREATE_TOKEN", "SUSPEND_APPROVALS", "UPDATE_PERMISSION"];

pub(super) fn can_wait(task: &str) -> bool {
    !NEVER_WAITING.contains(&task)
}

/// Only a query, or a command that is about a request, never answers that it waits.
pub fn may_answer_waiting(route: &Route) -> bool {
    route.kind != Kind::Query && ![UPDATE_APPROVAL, DECIDE_APPROVAL].contains(&route.permission)
}

pub async fn tasks(tenant: &Tenant) -> Result<BTreeSet<String>> {
    let routes = api::endpoints().iter().map(|endpoint| endpoint.route).filter(|route| route.kind != Kind::Query);
    let fixed =
        routes.map(|route| route.permission).filter(|task| can_wait(task) && !task.contains('{')).map(str::to_owned);
    Ok(fixed.chain(datatables::all(tenant).await?.iter().map(|table| format!("WRITE_{}", table.name))).collect())
}

/// From its name, so that it stays the same when tasks are added.
pub fn task_id(task: &str) -> i64 {
    Sha256::digest(task)[..6].iter().fold(0, |id, byte| id << 8 | i64::from(*byte))
}

pub fn endpoints_of(task: &str) -> impl Iterator<Item = &'static Endpoint> {
    api::endpoints().iter().filter(move |endpoint| endpoint.route.permission == task)
}

/// A misspelled name would keep a policy from ever applying.
pub async fn check_names(tenant: &Tenant, policy: &Policy) -> Result<()> {
    let task = &policy.task;
    ensure!(
        tasks(tenant).await?.contains(task),
        Refusal::invalid("task", format!("{} is none that can wait; `dayend policies tasks` lists them", quoted(task)))
    );
    let of_routes =
        endpoints_of(task).flat_map(|endpoint| Schemas(&endpoint.components).fields(&endpoint.input).into_keys());
    let mut given: BTreeSet<_> = of_routes.map(str::to_owned).collect();
    if let Some(table) = task.strip_prefix("WRITE_") {
        given.extend(datatables::find(tenant, table).await?.fields.columns.into_iter().map(|column| column.name));
    }
    let of_target = if given.contains("loan") { LOAN_FIELDS.map(str::to_owned).into() } else { given.clone() };
    let in_conditions =
        given.iter().map(|name| format!("payload.{name}")).chain(of_target.iter().map(|name| format!("target.{name}")));
    let in_conditions: BTreeSet<_> =
        in_conditions.chain(["amount", "maker", "target.name"].map(str::to_owned)).collect();
    let named = policy.when.iter().flat_map(|when| when.fields()).map(|name| ("when", name, &in_conditions));
    for (field, name, known) in
        named.chain(policy.guarded_fields.iter().map(|name| ("guardedFields", name.as_str(), &given)))
    {
        let listed = || Vec::from_iter(known.iter().map(String::as_str)).join(", ");
        ensure!(
            known.contains(name),
            Refusal::invalid(field, format!("names {}; this task has {}", quoted(name), listed()))
        );
    }
    let is_number = |name: &str| {
        let is_given_as_one = |endpoint: &Endpoint| {
            let schemas = Schemas(&endpoint.components);
            let field = name.strip_prefix("payload.").and_then(|name| schemas.fields(&endpoint.input).remove(name));
            field.is_some_and(|field| matches!(schemas.kind(field.schema), Some("number" | "integer")))
        };
        name == "amount" || endpoints_of(task).any(is_given_as_one)
    };
    let checked = policy.when.iter().try_for_each(|when| when.check_numbers(is_number));
    Ok(checked.map_err(|cause| Refusal::invalid("when", format!("is refused: {cause}")))?)
}
