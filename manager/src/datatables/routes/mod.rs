pub mod codes;
mod query;
pub mod rows;

use codes::{AddValue, DeleteCode, DeleteValue, ListValues, ReadValue, UpdateValue};
use dayend_fields::{Column, Datatable, Entity};
use dayend_store::{Code, Writer};
use query::{LookUp, SearchRows};
use rows::{CreateRow, DeleteRows, ReadRows, UpdateRow};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::service::{self, ColumnChanges};
use super::view::DatatableView;
use crate::plumbing::register::{Create, List, Read, Update};
use crate::plumbing::{Context, Endpoint, Operation, Outcome, Result, Route, sections};

const ONE: &str = "/datatables/{datatable}";

pub fn endpoints() -> Vec<Endpoint> {
    sections! {
        "Datatables": CreateDatatable, ListDatatables, ReadDatatable, AlterDatatable, DropDatatable, RegisterDatatable,
            DeregisterDatatable, CreateRow, ReadRows, UpdateRow, DeleteRows, LookUp, SearchRows;
        "Codes": Create<Code>, List<Code>, Read<Code>, Update<Code>, DeleteCode, AddValue, ListValues, ReadValue,
            UpdateValue, DeleteValue;
    }
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Named {
    pub resource_identifier: String,
}

fn named(name: &str, (writer, id): (Writer, i64)) -> Outcome<Named> {
    Outcome::written(writer, Named { resource_identifier: name.to_owned() }).about(id)
}

/// Create a datatable.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct CreateDatatable {
    pub datatable_name: String,
    pub apptable_name: Entity,
    #[serde(default)]
    pub multi_row: bool,
    pub columns: Vec<Column>,
}

impl Operation for CreateDatatable {
    type Reply = Named;
    const ROUTES: &[Route] = &[Route::post("/datatables", "CREATE_DATATABLE")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (name, columns) = (self.datatable_name.clone(), self.columns.clone());
        let table = Datatable { name, entity: self.apptable_name, multi_row: self.multi_row, columns };
        Ok(named(&self.datatable_name, service::create(context.tenant, table).await?))
    }
}

/// List the datatables.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListDatatables {
    pub apptable: Option<Entity>,
}

impl Operation for ListDatatables {
    type Reply = Vec<DatatableView>;
    const ROUTES: &[Route] = &[Route::get("/datatables", "READ_DATATABLE").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let all = service::all(context.tenant).await?;
        let wanted = all.iter().filter(|table| self.apptable.is_none_or(|entity| entity == table.entity));
        Ok(Vec::from_iter(wanted.map(DatatableView::of)).into())
    }
}

/// Read a datatable's definition.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ReadDatatable {
    pub datatable: String,
}

impl Operation for ReadDatatable {
    type Reply = DatatableView;
    const ROUTES: &[Route] = &[Route::get(ONE, "READ_DATATABLE").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(DatatableView::of(&service::find(context.tenant, &self.datatable).await?.fields).into())
    }
}

/// Drop, change and add columns, in that order.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct AlterDatatable {
    pub datatable: String,
    /// It cannot change.
    pub apptable_name: Option<Entity>,
    #[serde(flatten)]
    pub changes: ColumnChanges,
}

impl Operation for AlterDatatable {
    type Reply = Named;
    const ROUTES: &[Route] = &[Route::put(ONE, "UPDATE_DATATABLE")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        service::check_alteration(context.tenant, &self.datatable, self.apptable_name, &self.changes).await?;
        Ok(named(&self.datatable, service::alter(context.tenant, &self.datatable, &self.changes).await?))
    }
}

/// Drop a datatable that has no rows.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct DropDatatable {
    pub datatable: String,
}

impl Operation for DropDatatable {
    type Reply = Named;
    const ROUTES: &[Route] = &[Route::delete(ONE, "DELETE_DATATABLE")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(named(&self.datatable, service::remove(context.tenant, &self.datatable, false).await?))
    }
}

/// Make a table of the database a datatable.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct RegisterDatatable {
    pub datatable: String,
    pub apptable: Entity,
}

impl Operation for RegisterDatatable {
    type Reply = Named;
    const ROUTES: &[Route] = &[Route::post("/datatables/register/{datatable}/{apptable}", "REGISTER_DATATABLE")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(named(&self.datatable, service::register(context.tenant, &self.datatable, self.apptable).await?))
    }
}

/// Forget a datatable. Its table and rows stay.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct DeregisterDatatable {
    pub datatable: String,
}

impl Operation for DeregisterDatatable {
    type Reply = Named;
    const ROUTES: &[Route] = &[Route::post("/datatables/deregister/{datatable}", "DEREGISTER_DATATABLE")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(named(&self.datatable, service::remove(context.tenant, &self.datatable, true).await?))
    }
}
