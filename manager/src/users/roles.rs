//! Roles, and the permissions that they can hold.

use std::collections::{BTreeMap, BTreeSet};

use dayend_approvals::{ALL_FUNCTIONS, CHECKER_SUPER_USER, checker_permission};
use dayend_store::{Entry, Register, Writer};
use dayend_tables::quoted;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::access::{BYPASS_LOAN_WRITE_PROTECTION, Role};
use crate::datatables;
use crate::plumbing::register::{Registered, find, routes};
use crate::plumbing::shapes::check_name;
use crate::plumbing::{ALL_FUNCTIONS_READ, Context, Key, Refusal, Result, Route, Tenant, bail, endpoints};
use crate::policies::names::Name;
use crate::policies::tasks;

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Permission {
    pub code: String,
    pub selected: bool,
}

impl Registered for Role {
    const REGISTER: Register = Register::Role;
    const NOUN: &str = "role";
    const ROUTES: [Route; 4] = routes!("/roles", "/{id|name}", "ROLE");

    async fn complete(&mut self, context: &Context<'_>, before: Option<&Entry<Self>>) -> Result<()> {
        let old = before.map(|before| before.fields.permissions.clone()).unwrap_or_default();
        check_change(context, &old, &self.permissions).await?;
        if let Some(before) = before.filter(|before| before.fields.name != self.name) {
            Name::Role(&before.fields.name).must_be_free(context.tenant, "name").await?;
        }
        Ok(check_name("name", &self.name)?)
    }
}

async fn all_permissions(tenant: &Tenant) -> Result<BTreeSet<String>> {
    let of_routes = endpoints().iter().map(|endpoint| endpoint.route.permission).filter(|name| !name.contains('{'));
    let of_datatables =
        datatables::all(tenant).await?.into_iter().flat_map(|table| datatables::permissions(&table.name));
    Ok(of_routes
        .chain([ALL_FUNCTIONS, ALL_FUNCTIONS_READ, BYPASS_LOAN_WRITE_PROTECTION, CHECKER_SUPER_USER])
        .map(str::to_owned)
        .chain(of_datatables)
        .chain(tasks::tasks(tenant).await?.iter().map(|task| checker_permission(task)))
        .collect())
}

/// Nobody may grant or take away what they do not hold.
async fn check_change(context: &Context<'_>, old: &BTreeSet<String>, new: &BTreeSet<String>) -> Result<()> {
    let (caller, known) = (context.caller, all_permissions(context.tenant).await?);
    if let Some(unknown) = new.difference(old).find(|name| !known.contains(name.as_str())) {
        bail!(Refusal::invalid("permissions", format!("has {}, which is no permission", quoted(unknown))));
    }
    Ok(old
        .symmetric_difference(new)
        .try_for_each(|permission| caller.require("PERMISSIONS_ROLE").and(caller.require(permission)))?)
}

pub async fn permissions(tenant: &Tenant, held: &BTreeSet<String>) -> Result<Vec<Permission>> {
    Ok(all_permissions(tenant)
        .await?
        .into_iter()
        .map(|code| Permission { selected: held.contains(&code), code })
        .collect())
}

/// Grants the permissions that are true, and takes away those that are false.
pub async fn permit(context: &Context<'_>, role: &Key, changes: &BTreeMap<String, bool>) -> Result<(Writer, i64)> {
    let mut role = find::<Role>(context.tenant, role).await?;
    let (old, held) = (role.fields.permissions.clone(), &mut role.fields.permissions);
    held.extend(changes.keys().cloned());
    check_change(context, &old, held).await?;
    held.retain(|name| changes.get(name) != Some(&false));
    check_change(context, &old, held).await?;
    let mut writer = context.tenant.store.begin().await?;
    writer.update_entry(Register::Role, &role).await?;
    Ok((writer, role.id))
}
