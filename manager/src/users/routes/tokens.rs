use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::plumbing::shapes::Done;
use crate::plumbing::{Context, Key, Operation, Outcome, Result, Route};
use crate::users::tokens::{self, NewToken, TokenView};

/// Make a bearer token that acts as a user. Only this reply has it.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct CreateToken {
    /// The caller unless given. For another user it takes UPDATE_USER too.
    pub user: Option<Key>,
    pub label: String,
    /// It never expires unless given.
    pub days: Option<u16>,
}

impl Operation for CreateToken {
    type Reply = NewToken;
    const ROUTES: &[Route] = &[Route::post("/api/v1/tokens", "CREATE_TOKEN").for_branches().secret()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (writer, token) =
            tokens::create(context.tenant, context.caller, self.user.clone(), &self.label, self.days).await?;
        let id = token.id;
        Ok(Outcome::written(writer, token).about(id))
    }
}

/// List the tokens, without their secrets.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListTokens {}

impl Operation for ListTokens {
    type Reply = Vec<TokenView>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/tokens", "READ_TOKEN").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(tokens::list(context.tenant).await?.into())
    }
}

/// Revoke a token. It stops working within two seconds.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct RevokeToken {
    pub id: i64,
}

impl Operation for RevokeToken {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::delete("/api/v1/tokens/{id}", "DELETE_TOKEN").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        tokens::revoke(context.tenant, context.caller, self.id).await.map(Done::stored)
    }
}
