//! How late a loan is, and the pauses that do not count.

use dayend_loans::BusinessDate;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::loans::change::Change;
use crate::loans::service::{self, id_within};
use crate::loans::views::delinquency::{self, Tag};
use crate::plumbing::shapes::{Day, Done};
use crate::plumbing::{Context, Key, Operation, Outcome, Refusal, Result, Route, bail};

const ACTIONS: &str = "/loans/{loan|external-id}/delinquency-actions";

/// List the ranges that a loan has been in, newest first.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListTags {
    pub loan: Key,
}

impl Operation for ListTags {
    type Reply = Vec<Tag>;
    const ROUTES: &[Route] = &[Route::get("/loans/{loan|external-id}/delinquencytags", "READ_DELINQUENCY_TAGS")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(delinquency::tags(context.tenant, &self.loan).await?.into())
    }
}

#[derive(Debug, Clone, Copy, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "UPPERCASE")]
pub enum DelinquencyAction {
    Pause,
    Resume,
}

/// Pause delinquency from one date to another, or end a pause on the business date.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Act {
    pub loan: Key,
    pub action: DelinquencyAction,
    pub start_date: BusinessDate,
    pub end_date: Option<BusinessDate>,
}

impl Operation for Act {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post(ACTIONS, "CREATE_DELINQUENCY_ACTION")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change =
            Change::open(context, &self.loan, &[("starts_on", "startDate"), ("ends_on", "endDate")]).await?;
        let index = match (self.action, self.end_date) {
            (DelinquencyAction::Pause, Some(end)) => {
                2 * change.apply(|loan| loan.pause_delinquency(self.start_date, end))?
            }
            (DelinquencyAction::Pause, None) => bail!(Refusal::missing("endDate")),
            (DelinquencyAction::Resume, None) => 2 * change.apply(|loan| loan.resume_delinquency(self.start_date))? + 1,
            (DelinquencyAction::Resume, Some(_)) => bail!(Refusal::invalid("endDate", "cannot be given for a resume")),
        };
        change.finish(id_within(&change.found.loan, index)).await
    }
}

/// List a loan's pauses and resumes.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListActions {
    pub loan: Key,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ActionView {
    pub id: i64,
    pub action: DelinquencyAction,
    pub start_date: Day,
    pub end_date: Option<Day>,
}

impl Operation for ListActions {
    type Reply = Vec<ActionView>;
    const ROUTES: &[Route] = &[Route::get(ACTIONS, "READ_LOAN")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (loan, mut actions) = (service::find(context.tenant, &self.loan).await?.loan, Vec::new());
        for (index, pause) in loan.record().particulars.pauses.iter().enumerate() {
            let id = id_within(&loan, 2 * index);
            actions.push(ActionView {
                id,
                action: DelinquencyAction::Pause,
                start_date: pause.starts_on.into(),
                end_date: Some(pause.ends_on.into()),
            });
            actions.extend(pause.resumed_on.map(|on| ActionView {
                id: id + 1,
                action: DelinquencyAction::Resume,
                start_date: on.into(),
                end_date: None,
            }));
        }
        Ok(actions.into())
    }
}
