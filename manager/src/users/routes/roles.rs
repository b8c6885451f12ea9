use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};
use serde_json::json;
use utoipa::ToSchema;

use crate::access::Role;
use crate::plumbing::register::find;
use crate::plumbing::shapes::Done;
use crate::plumbing::{Context, Key, Operation, Outcome, Result, Route};
use crate::policies;
use crate::users::roles::{self, Permission, permissions};

const PERMISSIONS: &str = "/roles/{id|name}/permissions";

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
    const ROUTES: &[Route] = &[Route::get("/permissions", "READ_PERMISSION").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        if !self.maker_checkerable {
            return Ok(permissions(context.tenant, &BTreeSet::new()).await?.into());
        }
        let tasks = policies::switches(context.tenant).await?.into_iter();
        Ok(Vec::from_iter(tasks.map(|task| Permission { code: task.code, selected: task.maker_checker_task })).into())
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
    const ROUTES: &[Route] = &[Route::get(PERMISSIONS, "READ_ROLE").for_branches()];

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
        let (writer, id) = roles::permit(context, &self.id, &self.permissions).await?;
        Ok(Done::of(id).changing(&json!({"permissions": self.permissions}))?.written(writer))
    }
}
