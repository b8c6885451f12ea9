//! Defining the steps that call a service.

use dayend_worker::internal::HttpStep;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::datatables;
use crate::plumbing::shapes::Done;
use crate::plumbing::{Context, Operation, Outcome, Result, Route};
use crate::steps::over_http;

const HTTP_STEP: &str = "/api/v1/http-steps/{name}";

/// List the steps over HTTP.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListHttpSteps {}

impl Operation for ListHttpSteps {
    type Reply = Vec<HttpStep>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/http-steps", "READ_HTTP_STEP")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(over_http::list(context.tenant).await?.into())
    }
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Defined {
    pub resource_id: i64,
    /// Only if it was made now. It cannot be read again.
    pub secret: Option<String>,
}

/// Define a step over HTTP, or replace its definition.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct DefineHttpStep {
    #[serde(flatten)]
    pub step: HttpStep,
    /// It signs the requests. Without it a step keeps its secret, and a new one is given one.
    pub secret: Option<String>,
}

impl Operation for DefineHttpStep {
    type Reply = Defined;
    const ROUTES: &[Route] = &[Route::put(HTTP_STEP, "UPDATE_HTTP_STEP").secret()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        // The service reads and writes them in the caller's stead.
        for permission in self.step.datatables.iter().flat_map(|name| datatables::permissions(name)) {
            context.caller.require(&permission)?;
        }
        let (writer, resource_id, secret) =
            over_http::define(context.tenant, self.step.clone(), self.secret.clone()).await?;
        Ok(Outcome::written(writer, Defined { resource_id, secret }).about(resource_id))
    }
}

/// Remove a step over HTTP that is not in the chain.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct RemoveHttpStep {
    pub name: String,
}

impl Operation for RemoveHttpStep {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::delete(HTTP_STEP, "DELETE_HTTP_STEP")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (writer, id) = over_http::remove(context.tenant, &self.name).await?;
        Ok(Done::of(id).written(writer))
    }
}
