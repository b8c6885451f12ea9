//! What a policy's condition can name.

use std::collections::BTreeSet;

use dayend_approvals::Policy;
use dayend_tables::quoted;

use super::tasks::{endpoints_of, tasks};
use crate::plumbing::{Endpoint, Refusal, Result, Schemas, Tenant, ensure};

/// A night changes those from `principalOutstanding` on, so they do not make a request stale.
pub const LOAN_FIELDS: [&str; 14] = [
    "id",
    "externalId",
    "borrower",
    "status",
    "product",
    "currency",
    "principal",
    "totalPaid",
    "totalForgiven",
    "chargedOff",
    "fraud",
    "principalOutstanding",
    "totalOutstanding",
    "pastDueDays",
];

pub const LASTING_LOAN_FIELDS: usize = 11;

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
    let mut tables = tenant.store.datatables().await?.into_iter().map(|entry| entry.fields);
    if let Some(table) = tables.find(|table| task.strip_prefix("WRITE_") == Some(&table.name)) {
        given.extend(table.columns.into_iter().map(|column| column.name));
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
