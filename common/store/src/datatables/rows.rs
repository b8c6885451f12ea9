//! The rows of datatables. Values travel as text, which is exact and the same on all three databases.

use dayend_fields::{Column, ColumnType, Datatable, Entity, FieldValue};
use sea_query::{Expr, ExprTrait, InsertStatement, OnConflict, Order, Query, SelectStatement};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::database::{Dialect, Row, contains};
use crate::{Page, Store, StoreError, Writer};

/// Below what SQLite takes in one statement.
const VALUES_PER_STATEMENT: usize = 16_000;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct DataRow {
    /// Only in a table with several rows for an entity.
    pub id: Option<i64>,
    pub entity: i64,
    /// One for each column, as [`Column::accept`] gives it.
    pub values: Vec<FieldValue>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "UPPERCASE")]
pub enum Comparison {
    Eq,
    Neq,
    Gt,
    Gte,
    Lt,
    Lte,
    Like,
    NLike,
    Btw,
    NBtw,
    In,
    NIn,
    Null,
    NNull,
}

#[derive(Debug, Clone)]
pub struct Filter {
    pub column: Column,
    pub comparison: Comparison,
    pub values: Vec<FieldValue>,
}

/// The rows that meet all that is given.
#[derive(Debug, Clone, Default)]
pub struct RowQuery {
    pub entities: Option<Vec<i64>>,
    pub id: Option<i64>,
    pub filters: Vec<Filter>,
    /// A column, and whether it descends. The key comes after it.
    pub order: Option<(Column, bool)>,
}

impl Dialect {
    fn value(self, column: &Column, value: &FieldValue) -> Expr {
        let text = Expr::val(match value {
            FieldValue::Null => None,
            FieldValue::Flag(flag) => Some(u8::from(*flag).to_string()),
            other => Some(other.to_string()),
        });
        match (self, column.kind) {
            (Self::Postgres, ColumnType::Boolean) => text.cast_as("boolean"),
            (Self::Postgres, ColumnType::Date) => text.cast_as("date"),
            (Self::Postgres, ColumnType::DateTime) => text.cast_as("timestamp"),
            (Self::Postgres | Self::Sqlite, ColumnType::Number | ColumnType::Dropdown) => text.cast_as("bigint"),
            (Self::MySql, ColumnType::Number | ColumnType::Dropdown) => text.cast_as("signed"),
            (Self::Postgres | Self::MySql, ColumnType::Decimal) => text.cast_as("decimal(19,6)"),
            _ => text,
        }
    }

    /// SQLite would put a decimal in the order of its text.
    fn ordered(self, column: &Column, value: Expr) -> Expr {
        if (self, column.kind) == (Self::Sqlite, ColumnType::Decimal) { value.cast_as("numeric") } else { value }
    }

    fn text(self, column: &Column) -> Expr {
        Expr::col(column.name.clone()).cast_as(if self == Self::MySql { "char" } else { "text" })
    }

    fn condition(self, Filter { column, comparison, values }: &Filter) -> Expr {
        use Comparison::*;
        let (stored, given) = (Expr::col(column.name.clone()), || values.iter().map(|value| self.value(column, value)));
        let bound = |index| self.ordered(column, given().nth(index).unwrap_or_else(Expr::null));
        let ordered = self.ordered(column, stored.clone());
        let condition = match comparison {
            Eq | Neq | In | NIn => stored.is_in(given()),
            Gt => ordered.gt(bound(0)),
            Gte => ordered.gte(bound(0)),
            Lt => ordered.lt(bound(0)),
            Lte => ordered.lte(bound(0)),
            Btw | NBtw => ordered.between(bound(0), bound(1)),
            Null | NNull => stored.is_null(),
            Like | NLike => contains(self.text(column), &values.first().map(ToString::to_string).unwrap_or_default()),
        };
        if matches!(comparison, Neq | NIn | NBtw | NNull | NLike) { condition.not() } else { condition }
    }

    fn matching(self, table: &Datatable, query: &RowQuery) -> Expr {
        let of_entities = query.entities.iter().map(|ids| Expr::col(table.entity.key()).is_in(ids.iter().copied()));
        let conditions = of_entities.chain(query.id.map(|id| Expr::col("id").eq(id)));
        conditions.chain(query.filters.iter().map(|filter| self.condition(filter))).fold(Expr::cust("1 = 1"), Expr::and)
    }

    fn select(self, table: &Datatable, query: &RowQuery) -> SelectStatement {
        Query::select().from(table.name.clone()).and_where(self.matching(table, query)).take()
    }

    fn insert(self, table: &Datatable, rows: Vec<&DataRow>) -> InsertStatement {
        let (mut insert, names) = (Query::insert(), table.columns.iter().map(|column| column.name.clone()));
        insert.into_table(table.name.clone()).columns(names.chain([table.entity.key().to_owned()]));
        for row in rows {
            let value = |(index, column)| self.value(column, row.values.get(index).unwrap_or(&FieldValue::Null));
            insert.values_panic(table.columns.iter().enumerate().map(value).chain([row.entity.into()]));
        }
        insert
    }
}

fn parse(column: &Column, text: Option<String>) -> FieldValue {
    let value = FieldValue::from(text);
    match (column.kind, value.text()) {
        (ColumnType::Boolean, Some(text)) => matches!(text, "1" | "true").into(),
        (ColumnType::Decimal | ColumnType::Number | ColumnType::Dropdown, _) => {
            value.number().map_or(value, |number| number.normalize().into())
        }
        _ => value,
    }
}

impl Store {
    pub async fn data_rows(&self, table: &Datatable, query: &RowQuery, page: Page) -> Result<Vec<DataRow>, StoreError> {
        let (dialect, key) = (self.database.dialect(), table.entity.key());
        let mut select = self.select_data_rows(table, query);
        select.column(key).columns(table.multi_row.then_some("id"));
        // Under another name, or the order would be that of the text.
        for (column, number) in table.columns.iter().zip(1..) {
            select.expr_as(dialect.text(column), format!("_{number}"));
        }
        if let Some((column, descends)) = &query.order {
            let (stored, order) = (Expr::col(column.name.clone()), if *descends { Order::Desc } else { Order::Asc });
            select
                .order_by_expr(stored.clone().is_null(), Order::Asc)
                .order_by_expr(dialect.ordered(column, stored), order);
        }
        select.order_by_columns([key].into_iter().chain(table.multi_row.then_some("id")).map(|key| (key, Order::Asc)));
        let read = |row: &mut Row| {
            let (entity, id) = (row.next()?, table.multi_row.then(|| row.next()).transpose()?);
            let values = table.columns.iter().map(|column| Ok(parse(column, row.next()?)));
            Ok(DataRow { id, entity, values: values.collect::<Result<_, StoreError>>()? })
        };
        let mut session =
            if query.entities.is_some() { self.database.reader().await? } else { self.database.scanner().await? };
        session.fetch(select.offset(page.offset).limit(page.limit), read).await
    }

    pub async fn count_data_rows(&self, table: &Datatable, query: &RowQuery) -> Result<u64, StoreError> {
        let mut select = self.select_data_rows(table, query);
        self.database.scanner().await?.value(select.expr(Expr::cust("count(*)"))).await
    }

    fn select_data_rows(&self, table: &Datatable, query: &RowQuery) -> SelectStatement {
        let key = table.entity.key();
        let is_in_reach = match table.entity {
            Entity::Loan => self.reach.holds_loan(&table.name, key),
            Entity::Client => self.reach.holds_client(key),
            Entity::Office => self.reach.holds(key),
            Entity::Product => None,
        };
        self.database.dialect().select(table, query).and_where_option(is_in_reach).take()
    }
}

impl Writer {
    /// Returns the row's id, if its table has such.
    pub async fn insert_data_row(&mut self, table: &Datatable, row: &DataRow) -> Result<Option<i64>, StoreError> {
        let mut insert = self.session.dialect().insert(table, vec![row]);
        match table.multi_row {
            true => self.session.insert_numbered(&mut insert).await.map(Some),
            false => self.session.execute(&mut insert).await.map(|_| None),
        }
    }

    /// Adds the rows. Where an entity has its one row already, only the columns at `changed` are written,
    /// and none that is corrected.
    pub async fn put_data_rows(
        &mut self,
        table: &Datatable,
        rows: &[DataRow],
        changed: &[usize],
    ) -> Result<(), StoreError> {
        let (dialect, key) = (self.session.dialect(), table.entity.key());
        let names = changed.iter().map(|&index| table.columns[index].name.clone());
        let upsert = OnConflict::column(key).update_columns(names).to_owned();
        for batch in rows.chunks(VALUES_PER_STATEMENT / (table.columns.len() + 1)) {
            let mut batch = batch.to_vec();
            self.overlay(table, &mut batch, changed).await?;
            // An upsert of a new row with another entity's unique value would overwrite that one's row on MySQL.
            let mut present = Vec::new();
            if !table.multi_row {
                let entities =
                    RowQuery { entities: Some(batch.iter().map(|row| row.entity).collect()), ..RowQuery::default() };
                present = self
                    .session
                    .fetch(dialect.select(table, &entities).column(key).order_by(key, Order::Asc), Row::next::<i64>)
                    .await?;
            }
            let (known, new): (Vec<_>, Vec<_>) =
                batch.iter().partition(|row| present.binary_search(&row.entity).is_ok());
            if !known.is_empty() {
                self.session.execute(dialect.insert(table, known).on_conflict(upsert.clone())).await?;
            }
            if !new.is_empty() {
                self.session.execute(&mut dialect.insert(table, new)).await?;
            }
        }
        Ok(())
    }

    /// Writes the columns at `changed`, and returns whether the row is there.
    pub async fn update_data_row(
        &mut self,
        table: &Datatable,
        row: &DataRow,
        changed: &[usize],
    ) -> Result<bool, StoreError> {
        let (dialect, mut update) = (self.session.dialect(), Query::update());
        for (column, value) in changed.iter().map(|&index| (&table.columns[index], &row.values[index])) {
            update.value(column.name.clone(), dialect.value(column, value));
        }
        let that_row = RowQuery { entities: Some(vec![row.entity]), id: row.id, ..RowQuery::default() };
        Ok(self.session.execute(update.table(table.name.clone()).and_where(dialect.matching(table, &that_row))).await?
            > 0)
    }

    pub async fn delete_data_rows(&mut self, table: &Datatable, query: &RowQuery) -> Result<u64, StoreError> {
        let matching = self.session.dialect().matching(table, query);
        self.session.execute(Query::delete().from_table(table.name.clone()).and_where(matching)).await
    }
}
