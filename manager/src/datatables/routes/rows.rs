//! The rows that a datatable has for one loan, client, office or product.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};
use utoipa::ToSchema;

use crate::datatables::rows::{Rows, values};
use crate::datatables::view::{self, DatatableView};
use crate::datatables::{search, service};
use crate::plumbing::shapes::Done;
use crate::plumbing::{Context, Operation, Outcome, Result, Route};

const ROWS: &str = "/datatables/{datatable}/{entityId}";
const ROW: &str = "/datatables/{datatable}/{entityId}/{rowId}";
pub const READ: &str = "READ_{datatable}";
const WRITE: &str = "WRITE_{datatable}";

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
    const ROUTES: &[Route] = &[Route::post(ROWS, WRITE).for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let table = service::find(context.tenant, &self.datatable).await?.fields;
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
    const ROUTES: &[Route] = &[Route::put(ROWS, WRITE).for_branches(), Route::put(ROW, WRITE).for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let table = service::find(context.tenant, &self.datatable).await?.fields;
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
    const ROUTES: &[Route] = &[Route::delete(ROWS, WRITE).for_branches(), Route::delete(ROW, WRITE).for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let table = service::find(context.tenant, &self.datatable).await?.fields;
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
    const ROUTES: &[Route] = &[Route::get(ROWS, READ).for_branches(), Route::get(ROW, READ).for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let table = service::find(context.tenant, &self.datatable).await?.fields;
        let rows =
            search::of_entity(context.tenant, &table, self.entity_id, self.row_id, self.order.as_deref()).await?;
        if self.generic_result_set {
            let data = Vec::from_iter(rows.into_iter().map(|row| json!({"row": row})));
            return Ok(json!({"columnHeaders": DatatableView::of(&table).column_header_data, "data": data}).into());
        }
        let columns = view::with_keys(&table);
        let object = |row: Vec<Value>| Map::from_iter(columns.iter().map(|column| column.name.clone()).zip(row));
        Ok(Value::from_iter(rows.into_iter().map(object)).into())
    }

    fn datatable(&self) -> &str {
        &self.datatable
    }
}
