//! Bearer tokens.

use anyhow::{Result, ensure};
use chrono::{DateTime, Utc};
use dayend_store::{Entry, Page, Register};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::shapes::check_name;
use super::users::find_user;
use crate::api::shapes::Done;
use crate::operation::{Context, Operation, Outcome, Route};
use crate::service::users::{self, Token, User};
use crate::service::{Key, Refusal};

/// Make a bearer token that acts as a user. Only this reply has it.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct CreateToken {
    /// The caller unless given. For another user it takes UPDATE_USER too.
    pub user: Option<Key>,
    pub label: String,
    /// It never expires unless given.
    pub days: Option<u16>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct NewToken {
    pub id: i64,
    pub token: String,
    pub expires_at: Option<DateTime<Utc>>,
}

impl Operation for CreateToken {
    type Reply = NewToken;
    const ROUTES: &[Route] = &[Route::post("/api/v1/tokens", "CREATE_TOKEN").secret()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        check_name("label", &self.label)?;
        let user = find_user(
            context.tenant,
            &self.user.clone().or(context.caller.user.map(Key::Id)).ok_or_else(|| Refusal::missing("user"))?,
        )
        .await?;
        require_own_or_more(context, &user).await?;
        let cause = "while changes to users need approval, each makes their own tokens";
        ensure!(
            context.caller.user == Some(user.id)
                || !crate::governance::Guards::read(context.tenant).await?.cover("UPDATE_USER"),
            Refusal::by_rule("token.of.other", cause)
        );
        let (token, expires_at) =
            (users::new_token()?, self.days.map(|days| Utc::now() + chrono::Days::new(days.into())));
        let mut writer = context.tenant.store.begin().await?;
        let id = writer
            .add_entry(
                Register::Token,
                &Token { digest: users::digest(&token), user: user.id, label: self.label.clone(), expires_at },
            )
            .await?;
        Ok(Outcome::written(writer, NewToken { id, token, expires_at }).about(id))
    }
}

async fn require_own_or_more(context: &Context<'_>, owner: &Entry<User>) -> Result<()> {
    if context.caller.user != Some(owner.id) {
        context.caller.require("UPDATE_USER")?;
    }
    context.caller.require_roles(&context.tenant.store, &owner.fields.roles).await
}

/// List the tokens, without their secrets.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListTokens {}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct TokenView {
    pub id: i64,
    pub username: String,
    pub label: String,
    pub expires_at: Option<DateTime<Utc>>,
}

impl Operation for ListTokens {
    type Reply = Vec<TokenView>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/tokens", "READ_TOKEN")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut views = Vec::new();
        for Entry { id, fields: token, .. } in context.tenant.store.entries::<Token>(Register::Token, Page::ALL).await?
        {
            views.push(TokenView {
                id,
                username: find_user(context.tenant, &Key::Id(token.user)).await?.fields.username,
                label: token.label,
                expires_at: token.expires_at,
            });
        }
        Ok(views.into())
    }
}

/// Revoke a token. It stops working within two seconds.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct RevokeToken {
    pub id: i64,
}

impl Operation for RevokeToken {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::delete("/api/v1/tokens/{id}", "DELETE_TOKEN")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let token = context
            .tenant
            .store
            .entry::<Token>(Register::Token, self.id)
            .await?
            .ok_or_else(|| Refusal::unknown("token", self.id))?;
        require_own_or_more(context, &find_user(context.tenant, &Key::Id(token.fields.user)).await?).await?;
        let mut writer = context.tenant.store.begin().await?;
        writer.remove_entry(Register::Token, self.id).await?;
        Ok(Done::of(self.id).written(writer))
    }
}
