use chrono::{DateTime, Utc};
use dayend_loans::BusinessDate;
use dayend_store::HEAD_OFFICE;
use dayend_store::Period;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::service;
use crate::plumbing::shapes::{Day, Done};
use crate::plumbing::{Context, Endpoint, Key, Operation, Outcome, Refusal, Result, Route, ensure, sections};

pub fn endpoints() -> Vec<Endpoint> {
    sections! {
        "Accounting": ClosePeriod, ListPeriods, ReadPeriod, ReopenPeriod;
    }
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ClosedPeriod {
    pub id: i64,
    pub office_id: i64,
    /// Its last day.
    pub closing_date: Day,
    pub created_by_username: String,
    pub closed_at: DateTime<Utc>,
    pub comments: Option<String>,
}

impl From<Period> for ClosedPeriod {
    fn from(period: Period) -> Self {
        Self {
            id: period.id,
            office_id: HEAD_OFFICE,
            closing_date: period.closed_through.into(),
            created_by_username: period.closed_by,
            closed_at: period.closed_at,
            comments: period.comments,
        }
    }
}

/// Close all days through one. What is posted for them later is counted under the first open day.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ClosePeriod {
    pub closing_date: BusinessDate,
    /// Only the head office, which stands for all.
    pub office_id: Option<i64>,
    pub comments: Option<String>,
}

impl Operation for ClosePeriod {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post("/glclosures", "CREATE_GLCLOSURE")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        ensure!(
            self.office_id.is_none_or(|office| office == HEAD_OFFICE),
            Refusal::invalid("officeId", format!("must be {HEAD_OFFICE}, since a period is closed for all offices"))
        );
        let (by, comments) = (&context.caller.name, self.comments.as_deref());
        Ok(Done::stored(service::close(context.tenant, self.closing_date, by, comments).await?))
    }
}

/// List the closed periods, the latest first.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListPeriods {}

impl Operation for ListPeriods {
    type Reply = Vec<ClosedPeriod>;
    const ROUTES: &[Route] = &[Route::get("/glclosures", "READ_GLCLOSURE").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(Vec::from_iter(service::list(context.tenant).await?.into_iter().map(ClosedPeriod::from)).into())
    }
}

/// Read a closed period.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ReadPeriod {
    pub id: Key,
}

impl Operation for ReadPeriod {
    type Reply = ClosedPeriod;
    const ROUTES: &[Route] = &[Route::get("/glclosures/{id}", "READ_GLCLOSURE").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(ClosedPeriod::from(service::find(context.tenant, &self.id).await?).into())
    }
}

/// Reopen the latest period. All entries keep their ledger dates.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ReopenPeriod {
    pub id: Key,
}

impl Operation for ReopenPeriod {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::delete("/glclosures/{id}", "DELETE_GLCLOSURE")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(Done::stored(service::reopen(context.tenant, &self.id, &context.caller.name).await?))
    }
}
