//! Roles, and the permissions that they can hold.

use std::collections::{BTreeMap, BTreeSet};

use anyhow::{Result, bail};
use dayend_approvals::{CHECKER_SUPER_USER, checker_permission};
use dayend_store::{Entry, Register};
use dayend_tables::quoted;
use serde::{Deserialize, Serialize};
use serde_json::json;
use utoipa::ToSchema;

use super::register::{Kept, find, routes};
use super::shapes::check_name;
use crate::api::shapes::Done;
use crate::governance::{self, Guards, Name};
use crate::operation::{Context, Operation, Outcome, Route};
use crate::service::users::{ALL_FUNCTIONS, ALL_FUNCTIONS_READ, BYPASS_LOAN_WRITE_PROTECTION, Role};
use crate::service::{Key, Refusal, Tenant, datatables};

const PERMISSIONS: &str = "/roles/{id|name}/permissions";

async fn all_permissions(tenant: &Tenant) -> Result<BTreeSet<String>> {
    let of_routes =
        super::endpoints().iter().map(|endpoint| endpoint.route.permission).filter(|name| !name.contains('{'));
    let of_datatables =
        datatables::all(tenant).await?.into_iter().flat_map(|table| datatables::permissions(&table.name));
    Ok(of_routes
        .chain([ALL_FUNCTIONS, ALL_FUNCTIONS_READ, BYPASS_LOAN_WRITE_PROTECTION, CHECKER_SUPER_USER])
        .map(str::to_owned)
        .chain(of_datatables)
        .chain(governance::tasks(tenant).await?.iter().map(|task| checker_permission(task)))
        .collect())
}

impl Kept for Role {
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

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Permission {
    pub code: String,
    pub selected: bool,
}

async fn permissions(tenant: &Tenant, held: &BTreeSet<String>) -> Result<Vec<Permission>> {
    Ok(all_permissions(tenant)
        .await?
        .into_iter()
        .map(|code| Permission { selected: held.contains(&code), code })
        .collect())
}

/// List all permissions.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ListPermissions {
    /// Only the tasks that can wait for a checker, with those that do selected.
    #[serde(default)]
    pub maker_checkerable: bool,
}

impl Operation for ListPermissions {
    type Reply = Vec<Permission>;
    const ROUTES: &[Route] = &[Route::get("/permissions", "READ_PERMISSION")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        if !self.maker_checkerable {
            return Ok(permissions(context.tenant, &BTreeSet::new()).await?.into());
        }
        let (guards, tasks) = (Guards::read(context.tenant).await?, governance::tasks(context.tenant).await?);
        Ok(Vec::from_iter(tasks.into_iter().map(|code| Permission { selected: guards.is_switched(&code), code }))
            .into())
    }
}

/// All permissions, with those of a role selected.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ReadPermissions {
    pub id: Key,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct RolePermissions {
    pub id: i64,
    pub name: String,
    pub permission_usage_data: Vec<Permission>,
}

impl Operation for ReadPermissions {
    type Reply = RolePermissions;
    const ROUTES: &[Route] = &[Route::get(PERMISSIONS, "READ_ROLE")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let role = find::<Role>(context.tenant, &self.id).await?;
        Ok(RolePermissions {
            id: role.id,
            permission_usage_data: permissions(context.tenant, &role.fields.permissions).await?,
            name: role.fields.name,
        }
        .into())
    }
}

/// Grant the permissions that are true, and take away those that are false.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct SetPermissions {
    pub id: Key,
    pub permissions: BTreeMap<String, bool>,
}

impl Operation for SetPermissions {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::put(PERMISSIONS, "PERMISSIONS_ROLE")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut role = find::<Role>(context.tenant, &self.id).await?;
        let (old, held) = (role.fields.permissions.clone(), &mut role.fields.permissions);
        held.extend(self.permissions.keys().cloned());
        check_change(context, &old, held).await?;
        held.retain(|name| self.permissions.get(name) != Some(&false));
        check_change(context, &old, held).await?;
        let mut writer = context.tenant.store.begin().await?;
        writer.update_entry(Register::Role, &role).await?;
        Ok(Done::of(role.id).changing(&json!({"permissions": self.permissions}))?.written(writer))
    }
}
