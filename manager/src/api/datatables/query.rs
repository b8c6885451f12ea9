//! Finding rows by their values.

use anyhow::{Result, ensure};
use dayend_fields::{Column, Datatable};
use dayend_store::{Comparison, Filter, Page, RowQuery};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use utoipa::ToSchema;

use super::rows::{MOST_ROWS, READ};
use super::view;
use crate::api::shapes::Paging;
use crate::http::Locale;
use crate::operation::{Context, Operation, Outcome, Route};
use crate::service::{Refusal, Tenant, datatables};

const QUERY: &str = "/datatables/{datatable}/query";
const MOST_FILTERS: usize = 100;
const MOST_VALUES: usize = 10_000;

#[derive(Debug, Default, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct Search {
    /// All, if there are none.
    pub result_columns: Vec<String>,
    pub column_filters: Vec<ColumnFilter>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ColumnFilter {
    pub column: String,
    pub filters: Vec<ValueFilter>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ValueFilter {
    pub operator: Comparison,
    #[serde(default)]
    pub values: Vec<Value>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct RowPage {
    pub content: Vec<Value>,
    pub total_elements: u64,
    pub total_pages: u64,
    pub number: u32,
    pub size: u64,
}

impl Search {
    fn query(&self, table: &Datatable, locale: &Locale) -> Result<RowQuery> {
        let (columns, mut filters) = (view::with_keys(table), Vec::new());
        for ColumnFilter { column, filters: given } in &self.column_filters {
            let column =
                Column { mandatory: true, retired: Vec::new(), ..columns[view::locate(table, column)?].clone() };
            for filter in given {
                filters.push(filter.on(&column, locale)?);
            }
        }
        let fits = filters.len() <= MOST_FILTERS
            && filters.iter().map(|filter| filter.values.len()).sum::<usize>() <= MOST_VALUES;
        ensure!(
            fits,
            Refusal::invalid(
                "columnFilters",
                format!("may have at most {MOST_FILTERS} filters and {MOST_VALUES} values")
            )
        );
        Ok(RowQuery { filters, ..RowQuery::default() })
    }

    async fn rows(&self, tenant: &Tenant, table: &Datatable, query: &RowQuery, page: Page) -> Result<Vec<Value>> {
        let columns = view::with_keys(table);
        let chosen = self.result_columns.iter().map(|name| view::locate(table, name)).collect::<Result<Vec<_>, _>>()?;
        let object = |row| {
            let cells = columns.iter().map(|column| column.name.clone()).zip(view::cells(table, row)).enumerate();
            Map::from_iter(cells.filter(|(index, _)| chosen.is_empty() || chosen.contains(index)).map(|(_, cell)| cell))
                .into()
        };
        Ok(tenant.store.data_rows(table, query, page).await?.into_iter().map(object).collect())
    }
}

impl ValueFilter {
    fn on(&self, column: &Column, locale: &Locale) -> Result<Filter> {
        use Comparison::*;
        let (wanted, rule) = match self.operator {
            Null | NNull => (0..=0, "must be left out for this operator"),
            Btw | NBtw => (2..=2, "must be two for this operator"),
            In | NIn => (1..=usize::MAX, "must be at least one"),
            _ => (1..=1, "must be one for this operator"),
        };
        ensure!(wanted.contains(&self.values.len()), Refusal::invalid("values", rule));
        let read_as = if matches!(self.operator, Like | NLike) {
            Column { kind: dayend_fields::ColumnType::Text, ..column.clone() }
        } else {
            column.clone()
        };
        let values = self.values.iter().map(|value| view::accept(&read_as, value, locale)).collect::<Result<_, _>>()?;
        Ok(Filter { column: column.clone(), comparison: self.operator, values })
    }
}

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
    const ROUTES: &[Route] = &[Route::get(QUERY, READ)];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (table, columns) = (
            datatables::find(context.tenant, &self.datatable).await?.fields,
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
        let query = search.query(&table, &Locale { name: None, date_format: None })?;
        let rows = search.rows(context.tenant, &table, &query, Page::first(MOST_ROWS + 1)).await?;
        ensure!(
            rows.len() as u64 <= MOST_ROWS,
            Refusal::invalid("valueFilter", format!("matches more than {MOST_ROWS} rows; page through them with POST"))
        );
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
    const ROUTES: &[Route] = &[Route::post(QUERY, READ).query()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (tenant, table) = (context.tenant, datatables::find(context.tenant, &self.datatable).await?.fields);
        let (number, size) =
            (self.page.unwrap_or(0), Paging { offset: None, limit: self.size.or(Some(50)) }.page()?.limit);
        let query = self
            .request
            .query(&table, &Locale { name: self.locale.as_deref(), date_format: self.date_format.as_deref() })?;
        let content =
            self.request.rows(tenant, &table, &query, Page { offset: u64::from(number) * size, limit: size }).await?;
        let total_elements = tenant.store.count_data_rows(&table, &query).await?;
        Ok(RowPage { content, total_elements, total_pages: total_elements.div_ceil(size), number, size }.into())
    }

    fn datatable(&self) -> &str {
        &self.datatable
    }
}
