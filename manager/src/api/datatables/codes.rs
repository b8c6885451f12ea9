//! The lists of values that Dropdown columns choose from.

use anyhow::{Result, ensure};
use dayend_store::{Code, CodeValue, Comparison, Entry, Filter, Page, Register, StoreError};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::api::register::{Kept, Numbered, find, routes};
use crate::api::shapes::{Done, check_name};
use crate::operation::{Context, Operation, Outcome, Route};
use crate::service::{Key, Refusal, Tenant, datatables};

const VALUES: &str = "/codes/{code|name}/codevalues";
const VALUE: &str = "/codes/{code|name}/codevalues/{id}";
const MOST_VALUES: usize = 10_000;

impl Kept for Code {
    const REGISTER: Register = Register::Code;
    const NOUN: &str = "code";
    const ROUTES: [Route; 4] = routes!("/codes", "/{id|name}", "CODE");

    async fn complete(&mut self, context: &Context<'_>, before: Option<&Entry<Self>>) -> Result<()> {
        if let Some(before) = before.filter(|before| before.fields.name != self.name) {
            ensure_unused(context.tenant, &before.fields, None).await?;
        }
        Ok(check_name("name", &self.name)?)
    }
}

/// By any column or, with a value, by any row.
async fn ensure_unused(tenant: &Tenant, code: &Code, value: Option<i64>) -> Result<()> {
    for table in datatables::all(tenant).await? {
        for column in table.columns.iter().filter(|column| column.code.as_ref() == Some(&code.name)) {
            let has_it =
                |id: i64| vec![Filter { column: column.clone(), comparison: Comparison::Eq, values: vec![id.into()] }];
            let is_used =
                if let Some(id) = value { datatables::has_rows(tenant, &table, has_it(id)).await? } else { true };
            ensure!(!is_used, Refusal::by_rule("code.in.use", format!("{}.{} uses it", table.name, column.name)));
        }
    }
    Ok(())
}

async fn values_of(tenant: &Tenant, code: &Key) -> Result<(Entry<Code>, Vec<Entry<CodeValue>>)> {
    let code = find::<Code>(tenant, code).await?;
    let mut values = tenant.store.entries::<CodeValue>(Register::CodeValue, Page::ALL).await?;
    values.retain(|value| value.fields.code_id == code.id);
    values.sort_by_key(|value| value.fields.position);
    Ok((code, values))
}

fn take(values: &mut Vec<Entry<CodeValue>>, id: i64) -> Result<Entry<CodeValue>, Refusal> {
    values.extract_if(.., |value| value.id == id).next().ok_or_else(|| Refusal::unknown("code value", id))
}

/// Delete a code that no column uses, with its values.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct DeleteCode {
    pub id: Key,
}

impl Operation for DeleteCode {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::delete("/codes/{id|name}", "DELETE_CODE")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (catalog, (code, values)) =
            (context.tenant.store.catalog().await?, values_of(context.tenant, &self.id).await?);
        ensure_unused(context.tenant, &code.fields, None).await?;
        let mut writer = context.tenant.store.begin().await?;
        writer.hold_catalog(&catalog).await?;
        for value in values {
            writer.remove_entry(Register::CodeValue, value.id).await?;
        }
        writer.remove_entry(Register::Code, code.id).await?;
        Ok(Done::of(code.id).written(writer))
    }
}

/// List a code's values.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListValues {
    pub code: Key,
}

impl Operation for ListValues {
    type Reply = Vec<Numbered<CodeValue>>;
    const ROUTES: &[Route] = &[Route::get(VALUES, "READ_CODEVALUE")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(Vec::from_iter(values_of(context.tenant, &self.code).await?.1.into_iter().map(Numbered::from)).into())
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
    const ROUTES: &[Route] = &[Route::get(VALUE, "READ_CODEVALUE")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(Numbered::from(take(&mut values_of(context.tenant, &self.code).await?.1, self.id)?).into())
    }
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ValueDone {
    /// The code's id.
    pub resource_id: i64,
    /// The value's id.
    pub sub_resource_id: i64,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ValueForm {
    pub code: Key,
    pub name: Option<String>,
    pub position: Option<i32>,
    pub description: Option<String>,
    pub is_active: Option<bool>,
}

impl ValueForm {
    async fn save(&self, tenant: &Tenant, id: Option<i64>) -> Result<Outcome<ValueDone>> {
        let (catalog, (code, mut others)) = (tenant.store.catalog().await?, values_of(tenant, &self.code).await?);
        let old = id.map(|id| take(&mut others, id)).transpose()?;
        let before = old.as_ref().map(|old| &old.fields);
        let value = CodeValue {
            code_id: code.id,
            name: self.name.clone().or(before.map(|old| old.name.clone())).ok_or_else(|| Refusal::missing("name"))?,
            position: self.position.or(before.map(|old| old.position)).unwrap_or(0),
            description: self.description.clone().or(before.and_then(|old| old.description.clone())),
            active: self.is_active.or(before.map(|old| old.active)).unwrap_or(true),
        };
        check_name("name", &value.name)?;
        ensure!(others.iter().all(|other| other.fields.name != value.name), StoreError::Duplicate("name"));
        ensure!(others.len() < MOST_VALUES, Refusal::invalid("code", format!("may have at most {MOST_VALUES} values")));
        let mut writer = tenant.store.begin().await?;
        writer.hold_catalog(&catalog).await?;
        let sub_resource_id = writer.put_entry(Register::CodeValue, old, value).await?;
        Ok(Outcome::written(writer, ValueDone { resource_id: code.id, sub_resource_id }).about(sub_resource_id))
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
        let (code, mut values) = values_of(context.tenant, &self.code).await?;
        ensure_unused(context.tenant, &code.fields, Some(take(&mut values, self.id)?.id)).await?;
        let mut writer = context.tenant.store.begin().await?;
        writer.remove_entry(Register::CodeValue, self.id).await?;
        Ok(Outcome::written(writer, ValueDone { resource_id: code.id, sub_resource_id: self.id }).about(self.id))
    }
}
