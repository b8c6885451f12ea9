pub mod roles;
pub mod tokens;

use roles::{ListPermissions, ReadPermissions, SetPermissions};
use serde::{Deserialize, Serialize};
use tokens::{CreateToken, ListTokens, RevokeToken};
use utoipa::ToSchema;

use super::service::{self, UserFields, UserView};
use crate::access::Role;
use crate::plumbing::register::{Create, List, Read, Update};
use crate::plumbing::shapes::{Done, Stretch};
use crate::plumbing::{Context, Endpoint, Key, Operation, Outcome, Result, Route, sections};

const USER: &str = "/users/{id|name}";

pub fn endpoints() -> Vec<Endpoint> {
    sections! {
        "Users": CreateUser, ListUsers, ReadUser, UpdateUser, DisableUser, CreateToken, ListTokens, RevokeToken,
            Create<Role>, List<Role>, Read<Role>, Update<Role>, ListPermissions, ReadPermissions, SetPermissions;
    }
}

/// Create a user. Nobody can hand out more than they hold.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct CreateUser {
    #[serde(flatten)]
    pub fields: UserFields,
}

impl Operation for CreateUser {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post("/users", "CREATE_USER").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        service::create(context.tenant, context.caller, &self.fields).await.map(Done::stored)
    }
}

/// Change a user. It takes effect within two seconds.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct UpdateUser {
    pub id: Key,
    #[serde(flatten)]
    pub fields: UserFields,
}

impl Operation for UpdateUser {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::put(USER, "UPDATE_USER").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (writer, id) = service::update(context.tenant, context.caller, &self.id, &self.fields).await?;
        Ok(Done::of(id).changing(&self.fields)?.written(writer))
    }
}

/// Disable a user. The name stays taken, since the audit trail has it.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct DisableUser {
    pub id: Key,
}

impl Operation for DisableUser {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::delete(USER, "DELETE_USER").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        UpdateUser { id: self.id.clone(), fields: UserFields { disabled: Some(true), ..UserFields::default() } }
            .run(context)
            .await
    }
}

/// List the users.
#[derive(Debug, Default, Serialize, Deserialize, ToSchema)]
pub struct ListUsers {
    #[serde(flatten)]
    pub stretch: Stretch,
}

impl Operation for ListUsers {
    type Reply = Vec<UserView>;
    const ROUTES: &[Route] = &[Route::get("/users", "READ_USER").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(self.stretch.of(service::list(context.tenant).await?).into())
    }
}

/// Read a user.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ReadUser {
    pub id: Key,
}

impl Operation for ReadUser {
    type Reply = UserView;
    const ROUTES: &[Route] = &[Route::get(USER, "READ_USER").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(service::read(context.tenant, &self.id).await?.into())
    }
}
