//! Bearer tokens.

use chrono::{DateTime, Utc};
use dayend_store::{Entry, Page, Register, Writer};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::service::{self, find_user};
use crate::access::{self, Token, User};
use crate::plumbing::register::remove_entry;
use crate::plumbing::shapes::check_name;
use crate::plumbing::{Caller, Key, Refusal, Result, Tenant, ensure};
use crate::policies::guards::Guards;

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct NewToken {
    pub id: i64,
    pub token: String,
    pub expires_at: Option<DateTime<Utc>>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct TokenView {
    pub id: i64,
    pub username: String,
    pub label: String,
    pub expires_at: Option<DateTime<Utc>>,
}

/// For the caller, unless another user is named.
pub async fn create(
    tenant: &Tenant,
    caller: &Caller,
    user: Option<Key>,
    label: &str,
    days: Option<u16>,
) -> Result<(Writer, NewToken)> {
    check_name("label", label)?;
    let user = find_user(tenant, &user.or(caller.user.map(Key::Id)).ok_or_else(|| Refusal::missing("user"))?).await?;
    require_own_or_more(tenant, caller, &user).await?;
    let cause = "while changes to users need approval, each makes their own tokens";
    ensure!(
        caller.user == Some(user.id) || !Guards::read(tenant).await?.cover("UPDATE_USER"),
        Refusal::by_rule("token.of.other", cause)
    );
    let (token, expires_at) = (access::new_token()?, days.map(|days| Utc::now() + chrono::Days::new(days.into())));
    let stored = Token { digest: access::digest(&token), user: user.id, label: label.to_owned(), expires_at };
    let mut writer = tenant.store.begin().await?;
    let id = writer.add_entry(Register::Token, &stored).await?;
    Ok((writer, NewToken { id, token, expires_at }))
}

pub async fn list(tenant: &Tenant) -> Result<Vec<TokenView>> {
    let (users, tokens) =
        (service::all(tenant).await?, tenant.store.entries::<Token>(Register::Token, Page::ALL).await?);
    let view = |Entry { id, fields: token, .. }: Entry<Token>| {
        let username = users.iter().find(|user| user.id == token.user)?.fields.username.clone();
        Some(TokenView { id, username, label: token.label, expires_at: token.expires_at })
    };
    Ok(tokens.into_iter().filter_map(view).collect())
}

pub async fn revoke(tenant: &Tenant, caller: &Caller, id: i64) -> Result<(Writer, i64)> {
    let token = tenant.store.entry::<Token>(Register::Token, id).await?.ok_or_else(|| Refusal::unknown("token", id))?;
    require_own_or_more(tenant, caller, &find_user(tenant, &Key::Id(token.fields.user)).await?).await?;
    remove_entry(tenant, Register::Token, id).await
}

async fn require_own_or_more(tenant: &Tenant, caller: &Caller, owner: &Entry<User>) -> Result<()> {
    if caller.user != Some(owner.id) {
        caller.require("UPDATE_USER")?;
    }
    access::require_roles(tenant, caller, &owner.fields.roles).await
}
