//! Preparing an application, and changing it.

use std::borrow::Cow;

use dayend_loans::{BusinessDate, LoanId};
use dayend_store::LoanIdentity;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use utoipa::openapi::{RefOr, Schema};
use utoipa::{PartialSchema, ToSchema};

use super::lifecycle::LOAN;
use crate::clients::Client;
use crate::loans::application::{AskedLoan, Submit};
use crate::loans::modification::modify;
use crate::loans::template::template;
use crate::loans::views::schedule::RepaymentSchedule;
use crate::plumbing::register::find;
use crate::plumbing::shapes::Done;
use crate::plumbing::{Context, Key, Operation, Outcome, Result, Route};

/// The choices for an application and, with a product, that product's terms.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ApplicationTemplate {
    pub template_type: Option<TemplateType>,
    pub client_id: Option<i64>,
    pub product_id: Option<i64>,
    /// Every product is active.
    pub active_only: Option<bool>,
    /// There is no staff to choose from.
    pub staff_in_selected_office_only: Option<bool>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub enum TemplateType {
    Individual,
}

impl Operation for ApplicationTemplate {
    type Reply = Value;
    const ROUTES: &[Route] = &[Route::get("/loans/template", "READ_LOAN").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(Value::from(template(context.tenant, self.client_id, self.product_id).await?).into())
    }
}

/// The schedule that an application would have. It stores nothing.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct CalculateSchedule {
    /// For its office's holidays. Those of the caller's office count unless it is given.
    pub client_id: Option<i64>,
    pub submitted_on_date: Option<BusinessDate>,
    #[serde(flatten)]
    pub asked: AskedLoan,
}

impl Operation for CalculateSchedule {
    type Reply = RepaymentSchedule;
    const ROUTES: &[Route] =
        &[Route::post("/loans", "CREATE_LOAN").command("calculateLoanSchedule").query().for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let office = match self.client_id {
            Some(id) => find::<Client>(context.tenant, &Key::Id(id)).await?.fields.office_id,
            None => context.caller.office,
        };
        let draft = self.asked.draft(context.tenant, office, self.submitted_on_date).await?;
        let found = draft.into_loan(LoanId(1), LoanIdentity::default())?;
        Ok(RepaymentSchedule::of(&found.loan, found.today)?.into())
    }
}

/// Any of the fields of an application.
#[derive(Debug, Serialize, Deserialize)]
pub struct Modify {
    pub loan: Key,
    #[serde(flatten)]
    pub changes: Map<String, Value>,
}

impl PartialSchema for Modify {
    fn schema() -> RefOr<Schema> {
        Submit::schema()
    }
}

impl ToSchema for Modify {
    fn name() -> Cow<'static, str> {
        "Modify".into()
    }

    fn schemas(schemas: &mut Vec<(String, RefOr<Schema>)>) {
        Submit::schemas(schemas);
    }
}

impl Operation for Modify {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::put(LOAN, "UPDATE_LOAN").partial()];

    fn summary() -> Option<String> {
        Some("Change the given fields of an application that is not approved yet.".into())
    }

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        modify(context, &self.loan, &self.changes).await.map(|(writer, done)| done.written(writer))
    }
}
