//! Logins to the console. They stand in the tenant's database, so that any manager knows them.

use chrono::{DateTime, TimeDelta, Utc};
use dayend_store::{Entry, Page, Register};
use serde::{Deserialize, Serialize};

use super::service::{self, User};
use crate::plumbing::{Caller, Explain as _, Result, Tenant};

pub const LIFETIME: TimeDelta = TimeDelta::hours(12);
/// One more ends the user's oldest.
const MOST_FOR_A_USER: usize = 20;

#[derive(Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Session {
    digest: String,
    user: i64,
    /// Of the user's password hash, so that a new password ends the session.
    password_digest: String,
    expires_at: DateTime<Utc>,
}

/// Returns the secret for its cookie. `password_hash` is the one that the login was checked against.
pub async fn open(tenant: &Tenant, caller: &Caller, password_hash: &str) -> Result<String> {
    let (user, secret, now) =
        (caller.user.context("only a user can log in")?, service::random_text::<32>()?, Utc::now());
    let all = tenant.store.entries::<Session>(Register::Session, Page::ALL).await?;
    let (expired, current): (Vec<_>, Vec<_>) = all.into_iter().partition(|session| session.fields.expires_at <= now);
    let surplus = current.into_iter().rev().filter(|session| session.fields.user == user).skip(MOST_FOR_A_USER - 1);
    let password_digest = service::digest(password_hash);
    let session = Session { digest: service::digest(&secret), user, password_digest, expires_at: now + LIFETIME };
    let ended = Vec::from_iter(expired.into_iter().chain(surplus).map(|session| session.id));
    let mut writer = tenant.store.begin().await?;
    writer.add_entry(Register::Session, &session).await?;
    for id in ended {
        writer.remove_entry(Register::Session, id).await?;
    }
    writer.commit().await?;
    Ok(secret)
}

async fn find(tenant: &Tenant, secret: &str) -> Result<Option<Entry<Session>>> {
    Ok(tenant.store.entry_known_as(Register::Session, &service::digest(secret)).await?)
}

/// Nothing if it has ended.
pub async fn caller(tenant: &Tenant, secret: &str) -> Result<Option<Caller>> {
    let session = find(tenant, secret).await?.map(|entry| entry.fields);
    let Some(session) = session.filter(|session| Utc::now() < session.expires_at) else { return Ok(None) };
    match tenant.store.entry::<User>(Register::User, session.user).await? {
        Some(user) if service::digest(&user.fields.password_hash) == session.password_digest => {
            service::caller(&tenant.store, &user).await
        }
        _ => Ok(None),
    }
}

pub async fn close(tenant: &Tenant, secret: &str) -> Result<()> {
    let Some(session) = find(tenant, secret).await? else { return Ok(()) };
    let mut writer = tenant.store.begin().await?;
    writer.remove_entry(Register::Session, session.id).await?;
    Ok(writer.commit().await?)
}
