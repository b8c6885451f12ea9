//! Users, their roles, and what those permit.

use std::collections::BTreeSet;

use anyhow::Result;
use argon2::Argon2;
use argon2::password_hash::phc::PasswordHash;
use argon2::password_hash::{PasswordHasher, PasswordVerifier};
use base64::prelude::{BASE64_URL_SAFE_NO_PAD, Engine};
use chrono::{DateTime, Utc};
pub use dayend_approvals::ALL_FUNCTIONS;
use dayend_store::{Entry, Page, Register, Store, StoreError};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use utoipa::ToSchema;

use super::Refusal;
/// Whoever may change or check anything holds the first two, and whoever may check anything the third.
pub const READ_APPROVAL: &str = "READ_APPROVAL";
pub const UPDATE_APPROVAL: &str = "UPDATE_APPROVAL";
pub const DECIDE_APPROVAL: &str = "DECIDE_APPROVAL";
pub const ALL_FUNCTIONS_READ: &str = "ALL_FUNCTIONS_READ";
pub const BYPASS_LOAN_WRITE_PROTECTION: &str = "BYPASS_LOAN_WRITE_PROTECTION";
pub const ADMIN: &str = "admin";
const SUPER_USER_ROLE: i64 = 1;

/// Who asks for something.
#[derive(Debug, Clone)]
pub struct Caller {
    pub name: String,
    /// The local operator is no user.
    pub user: Option<i64>,
    permissions: BTreeSet<String>,
}

#[derive(Debug, Clone, Default, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct User {
    pub username: String,
    pub password_hash: String,
    pub roles: Vec<i64>,
    pub disabled: bool,
    pub firstname: Option<String>,
    pub lastname: Option<String>,
    pub email: Option<String>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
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

impl Caller {
    /// Whoever can open the database can do everything anyway. No user's name has a colon.
    pub fn local_operator() -> Self {
        let account = ["USER", "LOGNAME", "USERNAME"].into_iter().find_map(|name| std::env::var(name).ok());
        Self::local(format!("local:{}", account.as_deref().unwrap_or("operator")))
    }

    pub fn local(name: String) -> Self {
        Self { name, user: None, permissions: [ALL_FUNCTIONS.to_owned()].into() }
    }

    /// Nothing for a user who is disabled.
    pub async fn of(store: &Store, user: &Entry<User>) -> Result<Option<Self>> {
        let permissions = permissions_of(store, &user.fields.roles).await?;
        Ok((!user.fields.disabled).then(|| Self {
            name: user.fields.username.clone(),
            user: Some(user.id),
            permissions,
        }))
    }

    pub fn may(&self, permission: &str) -> bool {
        let holds = |name| self.permissions.contains(name);
        let is_implied_by = |held: &String| match permission {
            READ_APPROVAL | UPDATE_APPROVAL => !held.starts_with("READ_") && held != ALL_FUNCTIONS_READ,
            DECIDE_APPROVAL => held.ends_with("_CHECKER") || held == dayend_approvals::CHECKER_SUPER_USER,
            _ => false,
        };
        holds(ALL_FUNCTIONS)
            || holds(permission)
            || self.permissions.iter().any(is_implied_by)
            || (permission.starts_with("READ_") && holds(ALL_FUNCTIONS_READ))
    }

    pub fn require(&self, permission: &str) -> Result<(), Refusal> {
        let message = || format!("the user {} lacks the permission {permission}", self.name);
        if self.may(permission) { Ok(()) } else { Err(Refusal::by_rule("not.authorized", message())) }
    }

    /// Nobody may hand out, or take over, more than they hold.
    pub async fn require_roles(&self, store: &Store, roles: &[i64]) -> Result<()> {
        Ok(permissions_of(store, roles).await?.iter().try_for_each(|permission| self.require(permission))?)
    }
}

async fn permissions_of(store: &Store, roles: &[i64]) -> Result<BTreeSet<String>> {
    let all = store.entries::<Role>(Register::Role, Page::ALL).await?;
    Ok(all.into_iter().filter(|role| roles.contains(&role.id)).flat_map(|role| role.fields.permissions).collect())
}

/// Does nothing if the tenant has a user.
pub(super) async fn create_admin(store: &Store, password: &str) -> Result<()> {
    if store.count_entries(Register::User).await? > 0 {
        return Ok(());
    }
    let admin = User {
        username: ADMIN.into(),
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
