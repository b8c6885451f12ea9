use dayend_store::CodeValue;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::datatables::codes::{self, ValueDone, ValueForm};
use crate::plumbing::register::Numbered;
use crate::plumbing::shapes::Done;
use crate::plumbing::{Context, Key, Operation, Outcome, Result, Route};

const VALUES: &str = "/codes/{code|name}/codevalues";
const VALUE: &str = "/codes/{code|name}/codevalues/{id}";

/// Delete a code that no column uses, with its values.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct DeleteCode {
    pub id: Key,
}

impl Operation for DeleteCode {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::delete("/codes/{id|name}", "DELETE_CODE")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        codes::remove(context.tenant, &self.id).await.map(Done::stored)
    }
}

/// List a code's values.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListValues {
    pub code: Key,
}

impl Operation for ListValues {
    type Reply = Vec<Numbered<CodeValue>>;
    const ROUTES: &[Route] = &[Route::get(VALUES, "READ_CODEVALUE").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(codes::list_values(context.tenant, &self.code).await?.into())
    }
}

/// Read one value of a code.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ReadValue {
    pub code: Key,
    pub id: i64,
}

impl Operation for ReadValue {
    type Reply = Numbered<CodeValue>;
    const ROUTES: &[Route] = &[Route::get(VALUE, "READ_CODEVALUE").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(codes::read_value(context.tenant, &self.code, self.id).await?.into())
    }
}

/// Add a value to a code.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct AddValue {
    #[serde(flatten)]
    pub form: ValueForm,
}

impl Operation for AddValue {
    type Reply = ValueDone;
    const ROUTES: &[Route] = &[Route::post(VALUES, "CREATE_CODEVALUE")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        self.form.save(context.tenant, None).await
    }
}

/// Change the given fields of a code's value.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct UpdateValue {
    pub id: i64,
    #[serde(flatten)]
    pub form: ValueForm,
}

impl Operation for UpdateValue {
    type Reply = ValueDone;
    const ROUTES: &[Route] = &[Route::put(VALUE, "UPDATE_CODEVALUE")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        self.form.save(context.tenant, Some(self.id)).await
    }
}

/// Delete a value that no row has.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct DeleteValue {
    pub code: Key,
    pub id: i64,
}

impl Operation for DeleteValue {
    type Reply = ValueDone;
    const ROUTES: &[Route] = &[Route::delete(VALUE, "DELETE_CODEVALUE")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        codes::remove_value(context.tenant, &self.code, self.id).await
    }
}
