//! What the nights have done to loans.

use anyhow::Result;
use dayend_loans::{BusinessDate, LoanId};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::api::shapes::Paging;
use crate::operation::{Context, Operation, Outcome, Route};
use crate::service::Key;
use crate::service::explain::{Explanation, explain};

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct TagCount {
    pub tag: String,
    pub loans: u64,
}

/// Which steps ran for a loan in one night, and what each did.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Explain {
    pub loan: Key,
    /// The day that was closed. By default the one before the business date.
    pub date: Option<BusinessDate>,
}

impl Operation for Explain {
    type Reply = Explanation;
    const ROUTES: &[Route] = &[Route::get("/api/v1/loans/{loan|external-id}/explanation", "READ_LOAN")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(explain(context.tenant, &self.loan, self.date).await?.into())
    }
}

/// List the tags that steps have set, with their numbers of loans.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct CountTags {}

impl Operation for CountTags {
    type Reply = Vec<TagCount>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/tags", "READ_LOAN")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let counts = context.tenant.store.count_tags().await?.into_iter();
        Ok(Vec::from_iter(counts.map(|(tag, loans)| TagCount { tag, loans })).into())
    }
}

/// List the ids of the loans that have a tag.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListTagged {
    pub tag: String,
    #[serde(flatten)]
    pub paging: Paging,
}

impl Operation for ListTagged {
    type Reply = Vec<LoanId>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/tags/{tag}", "READ_LOAN")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(context.tenant.store.tagged(&self.tag, self.paging.page()?).await?.into())
    }
}
