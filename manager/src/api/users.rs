use std::collections::BTreeSet;

use anyhow::{Result, ensure};
use dayend_store::{Entry, Page, Register};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::register::{Numbered, find};
use super::shapes::check_name;
use crate::api::shapes::Done;
use crate::governance::Name;
use crate::operation::{Context, Operation, Outcome, Route};
use crate::service::users::{self, Role, User};
use crate::service::{Key, Refusal, Tenant};

const USER: &str = "/users/{id|name}";
const PASSWORD_LENGTHS: std::ops::RangeInclusive<usize> = 8..=256;

pub(super) async fn find_user(tenant: &Tenant, key: &Key) -> Result<Entry<User>> {
    Ok(tenant.entry(Register::User, key).await?.ok_or_else(|| Refusal::unknown("user", key))?)
}

#[derive(Debug, Clone, Default, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct UserFields {
    pub username: Option<String>,
    pub password: Option<String>,
    pub repeat_password: Option<String>,
    /// In place of the password, while a change request waits.
    #[schema(ignore)]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub password_hash: Option<String>,
    /// Numbers are ids, and texts are names.
    pub roles: Option<Vec<Key>>,
    pub disabled: Option<bool>,
    pub firstname: Option<String>,
    pub lastname: Option<String>,
    pub email: Option<String>,
}

impl UserFields {
    async fn apply(&self, context: &Context<'_>, user: &mut User) -> Result<()> {
        context.caller.require_roles(&context.tenant.store, &user.roles).await?;
        if let Some(keys) = &self.roles {
            let mut roles = BTreeSet::new();
            for key in keys {
                roles.insert(find::<Role>(context.tenant, &key.or_id()).await?.id);
            }
            user.roles = roles.into_iter().collect();
            context.caller.require_roles(&context.tenant.store, &user.roles).await?;
        }
        user.username = self.username.clone().unwrap_or_else(|| user.username.clone());
        check_name("username", &user.username)?;
        ensure!(!user.username.contains(':'), Refusal::invalid("username", "cannot have a colon"));
        user.password_hash = self.password_hash.clone().unwrap_or_else(|| user.password_hash.clone());
        if let Some(password) = &self.password {
            let rule = format!("needs {} to {} characters", PASSWORD_LENGTHS.start(), PASSWORD_LENGTHS.end());
            ensure!(PASSWORD_LENGTHS.contains(&password.chars().count()), Refusal::invalid("password", rule));
            ensure!(
                self.repeat_password.as_ref().is_none_or(|again| again == password),
                Refusal::invalid("repeatPassword", "differs from the password")
            );
            user.password_hash = users::hash(password).await?;
        }
        user.disabled = self.disabled.unwrap_or(user.disabled);
        for (own, given) in [
            (&mut user.firstname, &self.firstname),
            (&mut user.lastname, &self.lastname),
            (&mut user.email, &self.email),
        ] {
            *own = given.clone().or(own.take());
        }
        Ok(())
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
    const ROUTES: &[Route] = &[Route::post("/users", "CREATE_USER")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        ensure!(self.fields.password.is_some() || self.fields.password_hash.is_some(), Refusal::missing("password"));
        let mut user = User::default();
        self.fields.apply(context, &mut user).await?;
        let mut writer = context.tenant.store.begin().await?;
        Ok(Done::of(writer.add_entry(Register::User, &user).await?).written(writer))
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
    const ROUTES: &[Route] = &[Route::put(USER, "UPDATE_USER")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut user = find_user(context.tenant, &self.id).await?;
        if self.fields.username.as_ref().is_some_and(|new| *new != user.fields.username) {
            Name::User(&user.fields.username).must_be_free(context.tenant, "username").await?;
        }
        self.fields.apply(context, &mut user.fields).await?;
        let mut writer = context.tenant.store.begin().await?;
        writer.update_entry(Register::User, &user).await?;
        Ok(Done::of(user.id).changing(&self.fields)?.written(writer))
    }
}

/// Disable a user. The name stays taken, since the audit trail has it.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct DisableUser {
    pub id: Key,
}

impl Operation for DisableUser {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::delete(USER, "DELETE_USER")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        UpdateUser { id: self.id.clone(), fields: UserFields { disabled: Some(true), ..UserFields::default() } }
            .run(context)
            .await
    }
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct UserView {
    pub id: i64,
    pub username: String,
    pub disabled: bool,
    pub firstname: Option<String>,
    pub lastname: Option<String>,
    pub email: Option<String>,
    pub selected_roles: Vec<Numbered<Role>>,
}

async fn view(tenant: &Tenant, Entry { id, fields: user, .. }: Entry<User>) -> Result<UserView> {
    let roles = tenant.store.entries(Register::Role, Page::ALL).await?.into_iter();
    let selected_roles = roles.filter(|role| user.roles.contains(&role.id)).map(Numbered::from).collect();
    Ok(UserView {
        id,
        username: user.username,
        disabled: user.disabled,
        firstname: user.firstname,
        lastname: user.lastname,
        email: user.email,
        selected_roles,
    })
}

/// List the users.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListUsers {}

impl Operation for ListUsers {
    type Reply = Vec<UserView>;
    const ROUTES: &[Route] = &[Route::get("/users", "READ_USER")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut views = Vec::new();
        for user in context.tenant.store.entries(Register::User, Page::ALL).await? {
            views.push(view(context.tenant, user).await?);
        }
        Ok(views.into())
    }
}

/// Read a user.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ReadUser {
    pub id: Key,
}

impl Operation for ReadUser {
    type Reply = UserView;
    const ROUTES: &[Route] = &[Route::get(USER, "READ_USER")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(view(context.tenant, find_user(context.tenant, &self.id).await?).await?.into())
    }
}
