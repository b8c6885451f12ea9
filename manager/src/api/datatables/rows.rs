//! The rows that a datatable has for one loan, client, office or product.

use std::collections::BTreeMap;

use anyhow::{Result, ensure};
use dayend_fields::Datatable;
use dayend_store::Page;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};
use utoipa::ToSchema;

use super::view::{self, DatatableView};
use crate::api::shapes::Done;
use crate::http::Locale;
use crate::operation::{Context, Operation, Outcome, Route};
use crate::service::data_rows::{Rows, Values};
use crate::service::{Refusal, datatables};

const ROWS: &str = "/datatables/{datatable}/{entityId}";
const ROW: &str = "/datatables/{datatable}/{entityId}/{rowId}";
pub(super) const READ: &str = "READ_{datatable}";
const WRITE: &str = "WRITE_{datatable}";
pub(super) const MOST_ROWS: u64 = 10_000;

/// Scripts send back the keys that they have read.
pub fn values(table: &Datatable, body: &BTreeMap<String, Value>) -> Result<Values, Refusal> {
    let (text, mut values) = (|name| body.get(name).and_then(Value::as_str), Values::new());
    let locale = Locale { name: text("locale"), date_format: text("dateFormat") };
    for (name, given) in
        body.iter().filter(|(name, _)| !["locale", "dateFormat", "id", table.entity.key()].contains(&name.as_str()))
    {
        let index = datatables::position(table, name)?;
        if values.insert(index, view::accept(&table.columns[index], given, &locale)?).is_some() {
            return Err(Refusal::invalid(name, "is given twice"));
        }
    }
    Ok(values)
}

/// Add a row. The body has its columns.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct CreateRow {
    pub datatable: String,
    pub entity_id: i64,
    #[serde(flatten)]
    pub columns: BTreeMap<String, Value>,
}

impl Operation for CreateRow {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post(ROWS, WRITE)];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let table = datatables::find(context.tenant, &self.datatable).await?.fields;
        let (writer, id) =
            Rows::of(context.tenant, &table, self.entity_id).await?.create(&values(&table, &self.columns)?).await?;
        Ok(Done::of(id).written(writer))
    }

    fn datatable(&self) -> &str {
        &self.datatable
    }
}

/// Change the given columns of a row. Null empties one.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct UpdateRow {
    pub datatable: String,
    pub entity_id: i64,
    pub row_id: Option<i64>,
    #[serde(flatten)]
    pub columns: BTreeMap<String, Value>,
}

impl Operation for UpdateRow {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::put(ROWS, WRITE), Route::put(ROW, WRITE)];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let table = datatables::find(context.tenant, &self.datatable).await?.fields;
        let rows = Rows::of(context.tenant, &table, self.entity_id).await?;
        let (writer, id) = rows.update(self.row_id, &values(&table, &self.columns)?).await?;
        Ok(Done::of(id).changing(&self.columns)?.written(writer))
    }

    fn datatable(&self) -> &str {
        &self.datatable
    }
}

/// Delete a row, or all of an entity's.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct DeleteRows {
    pub datatable: String,
    pub entity_id: i64,
    pub row_id: Option<i64>,
}

impl Operation for DeleteRows {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::delete(ROWS, WRITE), Route::delete(ROW, WRITE)];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let table = datatables::find(context.tenant, &self.datatable).await?.fields;
        let (writer, id) = Rows::of(context.tenant, &table, self.entity_id).await?.delete(self.row_id).await?;
        Ok(Done::of(id).written(writer))
    }

    fn datatable(&self) -> &str {
        &self.datatable
    }
}

/// Read a row, or all of an entity's, as a list of objects.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ReadRows {
    pub datatable: String,
    pub entity_id: i64,
    pub row_id: Option<i64>,
    /// Answer with `columnHeaders` and `data` instead.
    #[serde(default)]
    pub generic_result_set: bool,
    /// A column, and `asc` or `desc`.
    pub order: Option<String>,
}

impl Operation for ReadRows {
    type Reply = Value;
    const ROUTES: &[Route] = &[Route::get(ROWS, READ), Route::get(ROW, READ)];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let table = datatables::find(context.tenant, &self.datatable).await?.fields;
        let (columns, mut query) =
            (view::with_keys(&table), Rows::of(context.tenant, &table, self.entity_id).await?.query(self.row_id)?);
        if let Some(order) = self.order.as_deref() {
            let direction =
                order.rsplit_once(' ').filter(|(_, last)| ["asc", "desc"].contains(&last.to_lowercase().as_str()));
            let (name, direction) = direction.unwrap_or((order, "asc"));
            query.order = Some((columns[view::locate(&table, name)?].clone(), direction.eq_ignore_ascii_case("desc")));
        }
        let rows = context.tenant.store.data_rows(&table, &query, Page::first(MOST_ROWS + 1)).await?;
        ensure!(
            rows.len() as u64 <= MOST_ROWS,
            Refusal::invalid(
                "entityId",
                format!("has more than {MOST_ROWS} rows; page through them with the query route")
            )
        );
        let rows = rows.into_iter().map(|row| view::cells(&table, row));
        if self.generic_result_set {
            let data = Vec::from_iter(rows.map(|row| json!({"row": row})));
            return Ok(json!({"columnHeaders": DatatableView::of(&table).column_header_data, "data": data}).into());
        }
        let object = |row: Vec<Value>| Map::from_iter(columns.iter().map(|column| column.name.clone()).zip(row));
        Ok(Value::from_iter(rows.map(object)).into())
    }

    fn datatable(&self) -> &str {
        &self.datatable
    }
}
