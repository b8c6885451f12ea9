//! What the nights have done to loans.

use dayend_loans::{BusinessDate, LoanId};
use dayend_store::INLINE_JOB;
use dayend_tables::quoted;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::closing::summary::CloseSummary;
use crate::loans::explain::{Explanation, explain};
use crate::loans::nights::{self, TagCount};
use crate::plumbing::shapes::Paging;
use crate::plumbing::{Context, Key, Operation, Outcome, Refusal, Result, Route, ensure};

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
    const ROUTES: &[Route] = &[Route::get("/api/v1/tags", "READ_LOAN").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(nights::count_tags(context.tenant).await?.into())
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
    const ROUTES: &[Route] = &[Route::get("/api/v1/tags/{tag}", "READ_LOAN").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(nights::tagged(context.tenant, &self.tag, self.paging.page()?).await?.into())
    }
}

/// Close the given loans now. If one is unknown, none is closed.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Inline {
    #[schema(example = "LOAN_COB")]
    pub job: String,
    #[serde(default)]
    pub loan_ids: Vec<i64>,
    #[serde(default)]
    pub loan_external_ids: Vec<String>,
}

impl Operation for Inline {
    type Reply = CloseSummary;
    const ROUTES: &[Route] = &[Route::post("/jobs/{job}/inline", "EXECUTE_INLINE_JOB").for_branches().task()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        ensure!(
            self.job == INLINE_JOB,
            Refusal::unknown("job", format!("{} that runs inline; there is {INLINE_JOB}", quoted(&self.job)))
        );
        let keys: Vec<_> = self
            .loan_ids
            .iter()
            .copied()
            .map(Key::Id)
            .chain(self.loan_external_ids.iter().cloned().map(Key::Name))
            .collect();
        ensure!(!keys.is_empty(), Refusal::missing("loanIds"));
        Ok(nights::close_inline(context.host, context.tenant, &keys, context.progress).await?.into())
    }
}
