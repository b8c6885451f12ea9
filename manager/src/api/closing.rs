//! Closing the book or some loans.

use anyhow::{Result, ensure};
use dayend_store::Scope;
use dayend_tables::quoted;
use dayend_worker::internal::INLINE_JOB;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::operation::{Context, Operation, Outcome, Route};
use crate::service::close::{self, CloseSummary};
use crate::service::rehearsal::{Proposal, rehearse};
use crate::service::{Key, Refusal};

const MOST_NIGHTS: u32 = 36_600;
const MOST_NIGHTS_REHEARSED: u32 = 366;

/// Close the day before the business date, with the loans that are behind. It answers when that is done.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Close {
    /// This often: move the business date one day on, and close.
    pub nights: Option<u32>,
}

impl Operation for Close {
    type Reply = CloseSummary;
    const ROUTES: &[Route] = &[Route::post("/api/v1/close", "EXECUTEJOB_SCHEDULER").task()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        context.tenant.ensure_close_is_enabled()?;
        if let Some(nights) = self.nights {
            ensure!(
                (1..=MOST_NIGHTS).contains(&nights),
                Refusal::invalid("nights", format!("must lie between 1 and {MOST_NIGHTS}"))
            );
            context.caller.require("UPDATE_BUSINESS_DATE")?;
        }
        Ok(close::close(context.tenant, Scope::All, self.nights, context.host.night_crew().await?, context.progress)
            .await?
            .into())
    }
}

/// What a close would post, also with another chain or other settings. The book stays as it is.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Rehearse {
    /// As if the business date had moved on by so many days.
    pub nights: Option<u16>,
    #[serde(flatten)]
    pub proposal: Proposal,
}

impl Operation for Rehearse {
    type Reply = CloseSummary;
    const ROUTES: &[Route] = &[Route::post("/api/v1/rehearsal", "EXECUTEJOB_SCHEDULER").query().long()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let nights = self.nights.unwrap_or(0).into();
        ensure!(
            nights <= MOST_NIGHTS_REHEARSED,
            Refusal::invalid("nights", format!("may be at most {MOST_NIGHTS_REHEARSED} in a rehearsal"))
        );
        Ok(rehearse(context.host, context.tenant, nights, &self.proposal, context.progress).await?.into())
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
    const ROUTES: &[Route] = &[Route::post("/jobs/{job}/inline", "EXECUTE_INLINE_JOB").task()];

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
        Ok(close::inline(context.tenant, &keys, context.host, context.progress).await?.into())
    }
}

/// Close the loans that are set aside now.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Retry {}

impl Operation for Retry {
    type Reply = CloseSummary;
    const ROUTES: &[Route] = &[Route::post("/api/v1/set-aside/retry", "EXECUTE_INLINE_JOB").task()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(close::inline(context.tenant, &[], context.host, context.progress).await?.into())
    }
}
