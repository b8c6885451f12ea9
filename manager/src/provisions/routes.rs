use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::criteria::Criteria;
use super::report::ProvisionsReport;
use super::service;
use crate::plumbing::register::{Create, List, Read, Update};
use crate::plumbing::shapes::Done;
use crate::plumbing::{Context, Endpoint, Key, Operation, Outcome, Result, Route, sections};

pub fn endpoints() -> Vec<Endpoint> {
    sections! {
        "Accounting": Create<Criteria>, List<Criteria>, Read<Criteria>, Update<Criteria>, RemoveCriteria, ProvisionsReport;
    }
}

/// Delete a set of provisioning criteria. The next posting releases what it has set aside.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct RemoveCriteria {
    pub id: Key,
}

impl Operation for RemoveCriteria {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::delete("/provisioningcriteria/{id}", "DELETE_PROVISIONCRITERIA")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(Done::stored(service::remove(context.tenant, &self.id).await?))
    }
}
