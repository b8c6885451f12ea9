//! Finding rows, by their entity or by their values.

use dayend_fields::{Column, Datatable};
use dayend_store::{Comparison, Filter, Page, RowQuery};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use utoipa::ToSchema;

use super::rows::Rows;
use super::view;
use crate::plumbing::{Locale, Refusal, Result, Tenant, ensure};

pub const MOST_ROWS: u64 = 10_000;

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
    pub async fn all(&self, tenant: &Tenant, table: &Datatable) -> Result<Vec<Value>> {
        let query = self.query(table, &Locale { name: None, date_format: None })?;
        let rows = self.rows(tenant, table, &query, Page::first(MOST_ROWS + 1)).await?;
        ensure!(
            rows.len() as u64 <= MOST_ROWS,
            Refusal::invalid("valueFilter", format!("matches more than {MOST_ROWS} rows; page through them with POST"))
        );
        Ok(rows)
    }

    pub async fn page(
        &self,
        tenant: &Tenant,
        table: &Datatable,
        locale: &Locale<'_>,
        number: u32,
        size: u64,
    ) -> Result<RowPage> {
        let query = self.query(table, locale)?;
        let content = self.rows(tenant, table, &query, Page { offset: u64::from(number) * size, limit: size }).await?;
        let total_elements = tenant.store.count_data_rows(table, &query).await?;
        Ok(RowPage { content, total_elements, total_pages: total_elements.div_ceil(size), number, size })
    }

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

/// The cells of one entity's rows. `order` is a column, and `asc` or `desc`.
pub async fn of_entity(
    tenant: &Tenant,
    table: &Datatable,
    entity: i64,
    row: Option<i64>,
    order: Option<&str>,
) -> Result<Vec<Vec<Value>>> {
    let (columns, mut query) = (view::with_keys(table), Rows::of(tenant, table, entity).await?.query(row)?);
    if let Some(order) = order {
        let direction =
            order.rsplit_once(' ').filter(|(_, last)| ["asc", "desc"].contains(&last.to_lowercase().as_str()));
        let (name, direction) = direction.unwrap_or((order, "asc"));
        query.order = Some((
            columns[view::locate(table, name.trim().trim_matches(['`', '"']))?].clone(),
            direction.eq_ignore_ascii_case("desc"),
        ));
    }
    let rows = tenant.store.data_rows(table, &query, Page::first(MOST_ROWS + 1)).await?;
    ensure!(
        rows.len() as u64 <= MOST_ROWS,
        Refusal::invalid("entityId", format!("has more than {MOST_ROWS} rows; page through them with the query route"))
    );
    Ok(rows.into_iter().map(|row| view::cells(table, row)).collect())
}
