//! Pauses of a loan's interest.

use dayend_loans::{BusinessDate, Loan};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::loans::change::Change;
use crate::loans::service::{self, id_within};
use crate::plumbing::shapes::{Day, Done};
use crate::plumbing::{Context, Key, Operation, Outcome, Refusal, Result, Route};

const ALL: &str = "/loans/{loan|external-id}/interest-pauses";
const ONE: &str = "/loans/{loan|external-id}/interest-pauses/{pause}";
const NAMES: [(&str, &str); 2] = [("first_day", "startDate"), ("last_day", "endDate")];

fn number_of(loan: &Loan, id: i64) -> Result<u16, Refusal> {
    let mut numbers = loan.interest_pauses().map(|(number, ..)| number);
    numbers.find(|&number| id_within(loan, number.into()) == id).ok_or_else(|| Refusal::unknown("interest pause", id))
}

/// Let a loan earn nothing from one day through another.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct PauseInterest {
    pub loan: Key,
    pub start_date: BusinessDate,
    pub end_date: BusinessDate,
}

impl Operation for PauseInterest {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post(ALL, "CREATE_INTEREST_PAUSE")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open(context, &self.loan, &NAMES).await?;
        let number = change.apply(|loan| loan.pause_interest(self.start_date, self.end_date))?;
        change.finish(id_within(&change.found.loan, number.into())).await
    }
}

/// Give a pause of the interest other days.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ChangeInterestPause {
    pub loan: Key,
    pub pause: i64,
    pub start_date: BusinessDate,
    pub end_date: BusinessDate,
}

impl Operation for ChangeInterestPause {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::put(ONE, "UPDATE_INTEREST_PAUSE")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open(context, &self.loan, &NAMES).await?;
        let number = number_of(&change.found.loan, self.pause)?;
        change.apply(|loan| loan.change_interest_pause(number, self.start_date, self.end_date))?;
        change.finish(self.pause).await
    }
}

/// Let the days of a pause earn again. It answers 204.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct DeleteInterestPause {
    pub loan: Key,
    pub pause: i64,
}

impl Operation for DeleteInterestPause {
    type Reply = Option<Done>;
    const ROUTES: &[Route] = &[Route::delete(ONE, "DELETE_INTEREST_PAUSE").may_be_empty()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change = Change::open(context, &self.loan, &NAMES).await?;
        let number = number_of(&change.found.loan, self.pause)?;
        change.apply(|loan| loan.delete_interest_pause(number))?;
        Ok(Outcome::written(change.store(self.pause).await?.0, None).about(change.found.loan.id().0))
    }
}

/// List the pauses of a loan's interest.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListInterestPauses {
    pub loan: Key,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct InterestPause {
    pub id: i64,
    pub start_date: Day,
    pub end_date: Day,
}

impl Operation for ListInterestPauses {
    type Reply = Vec<InterestPause>;
    const ROUTES: &[Route] = &[Route::get(ALL, "READ_LOAN")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let loan = service::find(context.tenant, &self.loan).await?.loan;
        let view = |(number, first_day, last_day): (u16, BusinessDate, BusinessDate)| InterestPause {
            id: id_within(&loan, number.into()),
            start_date: first_day.into(),
            end_date: last_day.into(),
        };
        Ok(Vec::from_iter(loan.interest_pauses().map(view)).into())
    }
}
