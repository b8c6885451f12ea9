//! Finding rows by their values.

use dayend_store::Comparison;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use utoipa::ToSchema;

use super::rows::READ;
use crate::datatables::search::{ColumnFilter, RowPage, Search, ValueFilter};
use crate::datatables::service;
use crate::plumbing::shapes::Paging;
use crate::plumbing::{Context, Locale, Operation, Outcome, Refusal, Result, Route, ensure};

const QUERY: &str = "/datatables/{datatable}/query";

/// List the rows whose columns have the given values, at most 10,000.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct LookUp {
    pub datatable: String,
    /// Columns, with commas between them.
    pub column_filter: String,
    /// A value for each of those.
    pub value_filter: String,
    pub result_columns: Option<String>,
}

impl Operation for LookUp {
    type Reply = Value;
    const ROUTES: &[Route] = &[Route::get(QUERY, READ).for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (table, columns) = (
            service::find(context.tenant, &self.datatable).await?.fields,
            Vec::from_iter(self.column_filter.split(',')),
        );
        let values = Vec::from_iter(self.value_filter.splitn(columns.len(), ','));
        ensure!(
            values.len() == columns.len(),
            Refusal::invalid("valueFilter", "needs a value for each column of columnFilter")
        );
        let equal = |(column, value): (&str, &str)| ColumnFilter {
            column: column.into(),
            filters: vec![ValueFilter { operator: Comparison::Eq, values: vec![value.into()] }],
        };
        let result_columns = self.result_columns.iter().flat_map(|list| list.split(',')).map(str::to_owned).collect();
        let search = Search { result_columns, column_filters: columns.into_iter().zip(values).map(equal).collect() };
        let rows = search.all(context.tenant, &table).await?;
        Ok(Value::from(rows).into())
    }

    fn datatable(&self) -> &str {
        &self.datatable
    }
}

/// Page through the rows that pass all filters.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct SearchRows {
    pub datatable: String,
    /// Counts from 0.
    pub page: Option<u32>,
    pub size: Option<u32>,
    #[serde(default)]
    pub request: Search,
    pub locale: Option<String>,
    pub date_format: Option<String>,
}

impl Operation for SearchRows {
    type Reply = RowPage;
    const ROUTES: &[Route] = &[Route::post(QUERY, READ).for_branches().query()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let table = service::find(context.tenant, &self.datatable).await?.fields;
        let size = Paging { offset: None, limit: self.size.or(Some(50)) }.page()?.limit;
        let locale = Locale { name: self.locale.as_deref(), date_format: self.date_format.as_deref() };
        Ok(self.request.page(context.tenant, &table, &locale, self.page.unwrap_or(0), size).await?.into())
    }

    fn datatable(&self) -> &str {
        &self.datatable
    }
}
