use chrono::{DateTime, Utc};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::access::{DECIDE_APPROVAL, READ_APPROVAL};
use crate::approvals::delegations::{self, DelegationView};
use crate::plumbing::shapes::Done;
use crate::plumbing::{Context, Operation, Outcome, Result, Route};

const ALL: &str = "/api/v1/delegations";

/// Let another checker decide with your authority for a while.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Delegate {
    pub to: String,
    /// By default now.
    pub starts: Option<DateTime<Utc>>,
    pub ends: DateTime<Utc>,
}

impl Operation for Delegate {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post(ALL, DECIDE_APPROVAL).for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let starts = self.starts.unwrap_or_else(Utc::now);
        delegations::add(context.tenant, context.caller, &self.to, starts, self.ends).await.map(Done::stored)
    }
}

/// List the delegations that have not ended.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListDelegations {}

impl Operation for ListDelegations {
    type Reply = Vec<DelegationView>;
    const ROUTES: &[Route] = &[Route::get(ALL, READ_APPROVAL).for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(delegations::list(context.tenant).await?.into())
    }
}

/// End a delegation of your own.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct EndDelegation {
    pub id: i64,
}

impl Operation for EndDelegation {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::delete("/api/v1/delegations/{id}", DECIDE_APPROVAL).for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        delegations::end(context.tenant, context.caller, self.id).await.map(Done::stored)
    }
}
