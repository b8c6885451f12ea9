pub mod unclosed;

use dayend_loans::BusinessDate;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};
use unclosed::{ListLocked, ListSetAside, ReadOldest};
use utoipa::ToSchema;

use super::rehearsal::{Proposal, rehearse};
use super::service::{self, Nights};
use crate::closing::summary::CloseSummary;
use crate::plumbing::{Context, Endpoint, Operation, Outcome, Refusal, Result, Route, ensure, sections};

const MOST_NIGHTS: u32 = 36_600;
const MOST_NIGHTS_REHEARSED: u32 = 366;

pub fn endpoints() -> Vec<Endpoint> {
    sections! {
        "Closing": Close, Rehearse, Retry, ReadOldest, ListLocked, ListSetAside;
    }
}

/// Close the day before the business date, with the loans that are behind. It answers when that is done.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Close {
    /// This often: move the business date one day on, and close.
    pub nights: Option<u32>,
    /// The nights move the business date no further than this, so that the request is safe to repeat.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub until: Option<BusinessDate>,
}

impl Close {
    /// Makes its fields move the date no further than they would from this one.
    pub fn make_repeatable(fields: &mut Map<String, Value>, business_date: BusinessDate) {
        let nights = fields.get("nights").and_then(Value::as_u64).filter(|&nights| nights <= MOST_NIGHTS.into());
        if let Some(nights) = nights {
            fields.entry("until").or_insert(json!(business_date + nights as i32));
        }
    }
}

impl Operation for Close {
    type Reply = CloseSummary;
    const ROUTES: &[Route] = &[Route::post("/api/v1/close", "EXECUTEJOB_SCHEDULER").task()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        service::ensure_enabled(context.tenant)?;
        if let Some(nights) = self.nights {
            ensure!(
                (1..=MOST_NIGHTS).contains(&nights),
                Refusal::invalid("nights", format!("must lie between 1 and {MOST_NIGHTS}"))
            );
            context.caller.require("UPDATE_BUSINESS_DATE")?;
        }
        let nights = self.nights.map(|count| Nights { count, until: self.until });
        Ok(service::close_and_follow(context.host, context.tenant, nights, context.progress).await?.into())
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

/// Close the loans that are set aside now.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Retry {}

impl Operation for Retry {
    type Reply = CloseSummary;
    const ROUTES: &[Route] = &[Route::post("/api/v1/set-aside/retry", "EXECUTE_INLINE_JOB").task()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(service::inline(context.tenant, &[], context.host, context.progress).await?.into())
    }
}
