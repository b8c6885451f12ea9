use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::night::NightStatus;
use super::service;
use crate::plumbing::{Context, Endpoint, Operation, Outcome, Result, Route, sections};

pub fn endpoints() -> Vec<Endpoint> {
    sections! {
        "Executions": ShowStatus;
    }
}

/// Whether the night is fine, and what needs attention.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ShowStatus {}

impl Operation for ShowStatus {
    type Reply = NightStatus;
    const ROUTES: &[Route] = &[Route::get("/api/v1/status", "READ_SCHEDULER")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(service::read(context.tenant).await?.into())
    }
}
