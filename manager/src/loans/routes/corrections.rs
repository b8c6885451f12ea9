//! Corrections that outlast later imports.

use dayend_fields::FieldValue;
use dayend_store::Correction;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::loans::corrections::{correct, list};
use crate::loans::service;
use crate::plumbing::shapes::Done;
use crate::plumbing::{Context, Key, Operation, Outcome, Result, Route};

const ONE: &str = "/api/v1/loans/{loan|external-id}/corrections/{field}";

/// List a loan's corrections, each with its source's value. A datatable's take its permission.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListCorrections {
    pub loan: Key,
}

impl Operation for ListCorrections {
    type Reply = Vec<Correction>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/loans/{loan|external-id}/corrections", "READ_LOAN")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(list(context.tenant, context.caller, service::find(context.tenant, &self.loan).await?.loan.id())
            .await?
            .into())
    }
}

/// Correct `borrower` or `DATATABLE.COLUMN`.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Correct {
    pub loan: Key,
    pub field: String,
    #[serde(default)]
    pub value: FieldValue,
}

impl Operation for Correct {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::put(ONE, "CORRECT_LOAN")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (writer, loan) =
            correct(context.tenant, context.caller, &self.loan, &self.field, Some(&self.value)).await?;
        Ok(Done::of(loan).written(writer))
    }
}

/// Remove a correction, which brings the source's value back.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Uncorrect {
    pub loan: Key,
    pub field: String,
}

impl Operation for Uncorrect {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::delete(ONE, "CORRECT_LOAN")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (writer, loan) = correct(context.tenant, context.caller, &self.loan, &self.field, None).await?;
        Ok(Done::of(loan).written(writer))
    }
}
