use dayend_loans::BusinessDate;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::service::{self, SuspensePage};
use crate::plumbing::shapes::{Done, Paging};
use crate::plumbing::{Context, Endpoint, Key, Operation, Outcome, Result, Route, sections};

pub fn endpoints() -> Vec<Endpoint> {
    sections! {
        "Suspense": ListSuspense, AssignSuspense, RefundSuspense;
    }
}

/// List the money that no loan has taken, the oldest first.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListSuspense {
    /// Also what is settled.
    #[serde(default)]
    pub all: bool,
    pub after: Option<i64>,
    pub limit: Option<u32>,
}

impl Operation for ListSuspense {
    type Reply = SuspensePage;
    const ROUTES: &[Route] = &[Route::get("/api/v1/suspense", "READ_SUSPENSE")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let limit = Paging { offset: None, limit: self.limit }.page()?.limit;
        Ok(service::list(context.tenant, !self.all, self.after.unwrap_or_default(), limit).await?.into())
    }
}

/// Post an item to a loan. A return reverses the loan's last payment of that amount.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct AssignSuspense {
    pub id: Key,
    /// A number is its id, and a text its external id.
    pub loan: Key,
    /// The day on which the money came, unless this is given.
    pub date: Option<BusinessDate>,
}

impl Operation for AssignSuspense {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post("/api/v1/suspense/{id}/assign", "ASSIGN_SUSPENSE")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        service::assign(context, &self.id, &self.loan, self.date).await.map(|(writer, done)| done.written(writer))
    }
}

/// Book an item back to the fund source, since it goes back to its payer.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct RefundSuspense {
    pub id: Key,
}

impl Operation for RefundSuspense {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post("/api/v1/suspense/{id}/refund", "REFUND_SUSPENSE")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(Done::stored(service::refund(context.tenant, &self.id, &context.caller.name).await?))
    }
}
