//! Users, their roles, and what those permit.

use std::collections::BTreeSet;

use argon2::Argon2;
use argon2::password_hash::phc::PasswordHash;
use argon2::password_hash::{PasswordHasher, PasswordVerifier};
use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use chrono::{DateTime, Utc};
use dayend_approvals::CHECKER_SUPER_USER;
use dayend_store::{Entry, HEAD_OFFICE, Page, Register, Store, StoreError};
use futures_util::future::BoxFuture;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use utoipa::ToSchema;

use crate::plumbing::{ALL_FUNCTIONS_READ, Caller, Result, Tenant};

/// Whoever may change or check anything holds the first two, and whoever may check anything the third.
pub const READ_APPROVAL: &str = "READ_APPROVAL";
pub const UPDATE_APPROVAL: &str = "UPDATE_APPROVAL";
pub const DECIDE_APPROVAL: &str = "DECIDE_APPROVAL";
pub const BYPASS_LOAN_WRITE_PROTECTION: &str = "BYPASS_LOAN_WRITE_PROTECTION";
pub const ADMIN: &str = "admin";
const SUPER_USER_ROLE: i64 = 1;

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct User {
    #[serde(default = "head_office")]
    pub office_id: i64,
    pub username: String,
    pub password_hash: String,
    pub roles: Vec<i64>,
    pub disabled: bool,
    pub firstname: Option<String>,
    pub lastname: Option<String>,
    pub email: Option<String>,
}

/// For what format 1 has stored.
pub fn head_office() -> i64 {
    HEAD_OFFICE
}

#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
pub struct Role {
    pub name: String,
    pub description: Option<String>,
    #[serde(default)]
    pub permissions: BTreeSet<String>,
}

#[derive(Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Token {
    pub digest: String,
    pub user: i64,
    pub label: String,
    pub expires_at: Option<DateTime<Utc>>,
}

/// Nothing for a user who is disabled.
pub async fn caller(store: &Store, user: &Entry<User>) -> Result<Option<Caller>> {
    if user.fields.disabled {
        return Ok(None);
    }
    let mut held = permissions_of(store, &user.fields.roles).await?;
    let checks = held.iter().any(|name| name.ends_with("_CHECKER") || name == CHECKER_SUPER_USER);
    let writes = held.iter().any(|name| !name.starts_with("READ_") && name != ALL_FUNCTIONS_READ);
    let implied = [(READ_APPROVAL, writes), (UPDATE_APPROVAL, writes), (DECIDE_APPROVAL, checks)];
    held.extend(implied.into_iter().filter(|(_, is_implied)| *is_implied).map(|(name, _)| name.to_owned()));
    Ok(Some(Caller::user(user.id, user.fields.username.clone(), user.fields.office_id, held)))
}

/// Nobody may hand out, or take over, more than they hold.
pub async fn require_roles(tenant: &Tenant, caller: &Caller, roles: &[i64]) -> Result<()> {
    Ok(permissions_of(&tenant.store, roles).await?.iter().try_for_each(|permission| caller.require(permission))?)
}

async fn permissions_of(store: &Store, roles: &[i64]) -> Result<BTreeSet<String>> {
    let all = store.entries::<Role>(Register::Role, Page::ALL).await?;
    Ok(all.into_iter().filter(|role| roles.contains(&role.id)).flat_map(|role| role.fields.permissions).collect())
}

/// Gives a tenant its first user, if the settings have a password for it.
pub fn set_up(tenant: &Tenant) -> BoxFuture<'_, Result<()>> {
    Box::pin(async {
        let Some(password) = &tenant.settings.api.admin_password else { return Ok(()) };
        create_admin(&tenant.store, password.expose()).await
    })
}

/// Does nothing if the tenant has a user.
pub async fn create_admin(store: &Store, password: &str) -> Result<()> {
    if store.count_entries(Register::User).await? > 0 {
        return Ok(());
    }
    let admin = User {
        username: ADMIN.into(),
        office_id: HEAD_OFFICE,
        password_hash: hash(password).await?,
        roles: vec![SUPER_USER_ROLE],
        ..User::default()
    };
    let mut writer = store.begin().await?;
    match writer.add_entry(Register::User, &admin).await {
        // Another manager was quicker.
        Err(StoreError::Duplicate(_)) => Ok(()),
        added => {
            added?;
            Ok(writer.commit().await?)
        }
    }
}

pub async fn hash(password: &str) -> Result<String> {
    let password = password.to_owned();
    let hashed = tokio::task::spawn_blocking(move || Argon2::default().hash_password(password.as_bytes()));
    Ok(hashed.await?.map_err(std::io::Error::other)?.to_string())
}

/// Takes as long without a hash as with one, so that the time does not tell who exists.
pub async fn verify(password: String, stored: Option<String>) -> Result<bool> {
    let Some(stored) = stored else { return hash(&password).await.map(|_| false) };
    let matches = move || {
        PasswordHash::new(&stored)
            .is_ok_and(|hash| Argon2::default().verify_password(password.as_bytes(), &hash).is_ok())
    };
    Ok(tokio::task::spawn_blocking(matches).await?)
}

pub fn random_text<const BYTES: usize>() -> Result<String> {
    let mut secret = [0; BYTES];
    getrandom::fill(&mut secret).map_err(std::io::Error::other)?;
    Ok(BASE64_URL_SAFE_NO_PAD.encode(secret))
}

pub fn new_token() -> Result<String> {
    Ok(format!("dayend_{}", random_text::<32>()?))
}

/// A token is random, so a fast hash protects it well enough.
pub fn digest(secret: &str) -> String {
    BASE64_URL_SAFE_NO_PAD.encode(Sha256::digest(secret))
}
