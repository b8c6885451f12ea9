//! The lists of values that Dropdown columns choose from.

use dayend_store::{Code, CodeValue, Comparison, Entry, Filter, Page, Register, StoreError, Writer};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::service;
use crate::plumbing::register::{Numbered, Registered, find, remove_entry, routes};
use crate::plumbing::shapes::check_name;
use crate::plumbing::{Context, Key, Outcome, Refusal, Result, Route, Tenant, ensure};

const MOST_VALUES: usize = 10_000;

impl Registered for Code {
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
    for table in service::all(tenant).await? {
        for column in table.columns.iter().filter(|column| column.code.as_ref() == Some(&code.name)) {
            let has_it =
                |id: i64| vec![Filter { column: column.clone(), comparison: Comparison::Eq, values: vec![id.into()] }];
            let is_used =
                if let Some(id) = value { service::has_rows(tenant, &table, has_it(id)).await? } else { true };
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
    pub async fn save(&self, tenant: &Tenant, id: Option<i64>) -> Result<Outcome<ValueDone>> {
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

pub async fn remove(tenant: &Tenant, code: &Key) -> Result<(Writer, i64)> {
    let (catalog, (code, values)) = (tenant.store.catalog().await?, values_of(tenant, code).await?);
    ensure_unused(tenant, &code.fields, None).await?;
    let mut writer = tenant.store.begin().await?;
    writer.hold_catalog(&catalog).await?;
    for value in values {
        writer.remove_entry(Register::CodeValue, value.id).await?;
    }
    writer.remove_entry(Register::Code, code.id).await?;
    Ok((writer, code.id))
}

pub async fn list_values(tenant: &Tenant, code: &Key) -> Result<Vec<Numbered<CodeValue>>> {
    Ok(values_of(tenant, code).await?.1.into_iter().map(Numbered::from).collect())
}

pub async fn read_value(tenant: &Tenant, code: &Key, id: i64) -> Result<Numbered<CodeValue>> {
    Ok(take(&mut values_of(tenant, code).await?.1, id)?.into())
}

pub async fn remove_value(tenant: &Tenant, code: &Key, id: i64) -> Result<Outcome<ValueDone>> {
    let (code, mut values) = values_of(tenant, code).await?;
    ensure_unused(tenant, &code.fields, Some(take(&mut values, id)?.id)).await?;
    let (writer, _) = remove_entry(tenant, Register::CodeValue, id).await?;
    Ok(Outcome::written(writer, ValueDone { resource_id: code.id, sub_resource_id: id }).about(id))
}
