use std::collections::BTreeSet;

use dayend_store::{Entry, Page, Register, Writer};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::access::{self, Role, User};
use crate::plumbing::register::{Numbered, find};
use crate::plumbing::shapes::check_name;
use crate::plumbing::{Caller, Key, Refusal, Result, Tenant, ensure};
use crate::policies::names::Name;

const PASSWORD_LENGTHS: std::ops::RangeInclusive<usize> = 8..=256;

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
    /// An id or a name. A new user is in the office of whoever makes it, unless this is given.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub office_id: Option<Key>,
    pub disabled: Option<bool>,
    pub firstname: Option<String>,
    pub lastname: Option<String>,
    pub email: Option<String>,
}

impl UserFields {
    async fn apply(&self, tenant: &Tenant, caller: &Caller, user: &mut User) -> Result<()> {
        access::require_roles(tenant, caller, &user.roles).await?;
        if let Some(keys) = &self.roles {
            let mut roles = BTreeSet::new();
            for key in keys {
                roles.insert(find::<Role>(tenant, &key.or_id()).await?.id);
            }
            user.roles = roles.into_iter().collect();
            access::require_roles(tenant, caller, &user.roles).await?;
        }
        if let Some(office) = &self.office_id {
            user.office_id = tenant.office(office).await?;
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
            user.password_hash = access::hash(password).await?;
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

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct UserView {
    pub id: i64,
    pub username: String,
    pub office_id: i64,
    pub office_name: String,
    pub disabled: bool,
    pub firstname: Option<String>,
    pub lastname: Option<String>,
    pub email: Option<String>,
    pub selected_roles: Vec<Numbered<Role>>,
}

pub async fn find_user(tenant: &Tenant, key: &Key) -> Result<Entry<User>> {
    let found = tenant.entry::<User>(Register::User, key).await?.filter(|user| tenant.reaches(user.fields.office_id));
    Ok(found.ok_or_else(|| Refusal::unknown("user", key))?)
}

pub async fn create(tenant: &Tenant, caller: &Caller, fields: &UserFields) -> Result<(Writer, i64)> {
    ensure!(fields.password.is_some() || fields.password_hash.is_some(), Refusal::missing("password"));
    let mut user = User { office_id: caller.office, ..User::default() };
    fields.apply(tenant, caller, &mut user).await?;
    let mut writer = tenant.store.begin().await?;
    let id = writer.add_entry(Register::User, &user).await?;
    Ok((writer, id))
}

pub async fn update(tenant: &Tenant, caller: &Caller, key: &Key, fields: &UserFields) -> Result<(Writer, i64)> {
    let mut user = find_user(tenant, key).await?;
    if fields.username.as_ref().is_some_and(|new| *new != user.fields.username) {
        Name::User(&user.fields.username).must_be_free(tenant, "username").await?;
    }
    fields.apply(tenant, caller, &mut user.fields).await?;
    let mut writer = tenant.store.begin().await?;
    writer.update_entry(Register::User, &user).await?;
    Ok((writer, user.id))
}

/// Those of the offices that it sees.
pub async fn all(tenant: &Tenant) -> Result<Vec<Entry<User>>> {
    let users = tenant.store.entries::<User>(Register::User, Page::ALL).await?.into_iter();
    Ok(users.filter(|user| tenant.reaches(user.fields.office_id)).collect())
}

pub async fn list(tenant: &Tenant) -> Result<Vec<UserView>> {
    let (users, view) = (all(tenant).await?, viewer(tenant).await?);
    Ok(users.into_iter().map(view).collect())
}

pub async fn read(tenant: &Tenant, key: &Key) -> Result<UserView> {
    Ok(viewer(tenant).await?(find_user(tenant, key).await?))
}

async fn viewer(tenant: &Tenant) -> Result<impl Fn(Entry<User>) -> UserView> {
    let (roles, catalog) =
        (tenant.store.entries::<Role>(Register::Role, Page::ALL).await?, tenant.store.catalog().await?);
    Ok(move |Entry { id, fields: user, .. }: Entry<User>| {
        let held = roles.iter().filter(|role| user.roles.contains(&role.id));
        let selected_roles = held.cloned().map(Numbered::from).collect();
        let User { username, office_id, disabled, firstname, lastname, email, .. } = user;
        let office_name = catalog.offices.name(office_id).to_owned();
        UserView { id, username, office_id, office_name, disabled, firstname, lastname, email, selected_roles }
    })
}
