pub(super) mod enclosure;

use std::ops::ControlFlow;
use std::task::{Context, Poll};

use futures_util::future::{self, BoxFuture};
use futures_util::stream::{self, BoxStream};
use futures_util::{FutureExt, StreamExt, TryFutureExt, TryStreamExt};
use sea_query::InsertStatement;
use sqlx::{AssertSqlSafe, Connection, Executor, MySql, Postgres, SqlSafeStr, Sqlite};
use tokio_util::sync::CancellationToken;

use self::enclosure::Part;
use super::handle::Handle;
use super::statement::Rendered;
use super::{Dialect, Field, Row, Rows, Statement, mysql, postgres_bulk, sqlite};
use crate::StoreError;

/// A connection, inside a transaction or not.
pub(crate) enum Session {
    Postgres(Handle<Postgres>),
    MySql(Handle<MySql>),
    Sqlite(Handle<Sqlite>),
    Enclosed(Part),
}

/// Boxed, since each crate would compile an `async fn` again for each of its callers.
pub(crate) type Call<'a, T> = BoxFuture<'a, Result<T, StoreError>>;

/// Stops waiting for a server that another has taken over from.
fn unless<'a, T: 'a>(replaced: Option<CancellationToken>, call: Call<'a, T>) -> Call<'a, T> {
    let Some(replaced) = replaced else { return call };
    replaced.run_until_cancelled_owned(call).map(|answer| answer.unwrap_or_else(|| Err(taken_over()))).boxed()
}

fn taken_over() -> StoreError {
    StoreError::Cut("another server has taken over".into())
}

/// Runs `$body` with a rendered statement as a query of the session's driver.
macro_rules! with_query {
    ($session:expr, $rendered:expr, |$query:ident, $connection:ident| $body:expr, |$part:ident| $enclosed:expr) => {
        match $session {
            Session::Postgres(handle) => with_query!(handle, $rendered, $query, $connection, $body),
            Session::MySql(handle) => with_query!(handle, $rendered, $query, $connection, $body),
            Session::Sqlite(handle) => with_query!(handle, $rendered, $query, $connection, $body),
            Session::Enclosed($part) => $enclosed,
        }
    };
    ($handle:expr, $rendered:expr, $query:ident, $connection:ident, $body:expr) => {{
        let (sql, values) = $rendered;
        let ($query, $connection) = (sqlx::query_with(AssertSqlSafe(sql), values), $handle.connection());
        $body
    }};
}

impl Session {
    fn server_replaced(&self) -> Option<CancellationToken> {
        match self {
            Self::Postgres(handle) => handle.server_replaced.clone(),
            Self::MySql(handle) => handle.server_replaced.clone(),
            Self::Sqlite(_) | Self::Enclosed(_) => None,
        }
    }

    /// Returns how many rows the statement matched.
    pub(crate) fn execute(&mut self, statement: impl Statement) -> Call<'_, u64> {
        self.execute_rendered(statement.render(self.dialect()))
    }

    fn execute_rendered(&mut self, statement: Rendered) -> Call<'_, u64> {
        let replaced = self.server_replaced();
        let call = with_query!(
            self,
            statement,
            |query, connection| query.execute(connection).map_ok(|done| done.rows_affected()).err_into().boxed(),
            |part| async move { part.enclosure.enter().await?.execute_rendered(statement).await }.boxed()
        );
        unless(replaced, call)
    }

    pub(crate) fn dialect(&self) -> Dialect {
        match self {
            Self::Postgres(_) => Dialect::Postgres,
            Self::MySql(_) => Dialect::MySql,
            Self::Sqlite(_) => Dialect::Sqlite,
            Self::Enclosed(part) => part.enclosure.dialect,
        }
    }

    /// MySQL commits its transaction at such a statement, so another begins there.
    pub(crate) async fn change_schema(&mut self, sql: String) -> Result<(), StoreError> {
        self.run_plain(if let Self::MySql(_) = self { sql + "; START TRANSACTION" } else { sql }).await
    }

    /// For SQL that cannot be prepared.
    async fn run_plain(&mut self, sql: String) -> Result<(), StoreError> {
        let raw = sqlx::raw_sql(AssertSqlSafe(sql));
        match self {
            Self::Postgres(handle) => _ = raw.execute(handle.connection()).await?,
            Self::MySql(handle) => _ = raw.execute(handle.connection()).await?,
            Self::Sqlite(handle) => _ = raw.execute(handle.connection()).await?,
            Self::Enclosed(_) => return Err(StoreError::Unrunnable("no table can change within a batch".into())),
        }
        Ok(())
    }

    /// MySQL reads a statement, and looks for its tables, without its values.
    pub(crate) async fn prepare_on_mysql(&mut self, statement: impl Statement) -> Result<(), StoreError> {
        let sql = AssertSqlSafe(statement.render(self.dialect()).0).into_sql_str();
        if let Self::MySql(handle) = self {
            // A statement that it has prepared before would not be read again.
            handle.connection().clear_cached_statements().await?;
            handle.connection().prepare(sql).await?;
        }
        Ok(())
    }

    /// Inserts one row, and returns the `id` that the database gave it.
    pub(crate) async fn insert_numbered(&mut self, insert: &mut InsertStatement) -> Result<i64, StoreError> {
        if self.dialect() == Dialect::MySql {
            self.execute(insert).await?;
            return self.value("SELECT last_insert_id()").await;
        }
        self.value(insert.returning_col("id")).await
    }

    /// Hands over each row as it arrives, so that a result of any size takes little memory.
    pub(crate) async fn for_each(
        &mut self,
        statement: impl Statement,
        mut visit: impl FnMut(&mut Row) -> Result<ControlFlow<()>, StoreError>,
    ) -> Result<(), StoreError> {
        let mut rows = self.rows(statement.render(self.dialect()));
        while let Some(mut row) = rows.try_next().await? {
            if visit(&mut row)?.is_break() {
                break;
            }
        }
        Ok(())
    }

    fn rows(&mut self, statement: Rendered) -> BoxStream<'_, Result<Row, StoreError>> {
        let replaced = self.server_replaced();
        let rows = with_query!(
            self,
            statement,
            |query, connection| query.fetch(connection).map_ok(Row::from).err_into().boxed(),
            |part| {
                let all = async move { part.enclosure.enter().await?.rows(statement).try_collect::<Vec<_>>().await };
                all.map_ok(|rows| stream::iter(rows).map(Ok)).try_flatten_stream().boxed()
            }
        );
        let Some(replaced) = replaced else { return rows };
        let (mut rows, mut replaced) = (rows, replaced.cancelled_owned().boxed());
        let next = move |context: &mut Context<'_>| match rows.poll_next_unpin(context) {
            Poll::Pending => replaced.poll_unpin(context).map(|()| Some(Err(taken_over()))),
            ready => ready,
        };
        stream::poll_fn(next).boxed()
    }

    pub(crate) async fn fetch<T>(
        &mut self,
        statement: impl Statement,
        mut read: impl FnMut(&mut Row) -> Result<T, StoreError>,
    ) -> Result<Vec<T>, StoreError> {
        let mut all = Vec::new();
        let collect = |row: &mut Row| {
            all.push(read(row)?);
            Ok(ControlFlow::Continue(()))
        };
        self.for_each(statement, collect).await?;
        Ok(all)
    }

    /// The first column of a query that gives exactly one row.
    pub(crate) async fn value<T: Field>(&mut self, statement: impl Statement) -> Result<T, StoreError> {
        self.fetch(statement, Row::next).await?.pop().ok_or_else(|| StoreError::unreadable("a required row is missing"))
    }

    pub(crate) fn insert_rows<'a>(&'a mut self, rows: &'a Rows<'_>) -> Call<'a, ()> {
        let replaced = self.server_replaced();
        let call = match self {
            _ if rows.is_empty() => return future::ok(()).boxed(),
            Self::Postgres(handle) => postgres_bulk::insert_rows(handle.connection(), rows).boxed(),
            Self::MySql(handle) => mysql::insert_rows(handle.connection(), rows).boxed(),
            Self::Sqlite(handle) => sqlite::insert_rows(handle.connection(), rows).boxed(),
            Self::Enclosed(part) => async move { part.enclosure.enter().await?.insert_rows(rows).await }.boxed(),
        };
        unless(replaced, call)
    }

    /// Updates rows by their first column, and returns the keys of those that it changed.
    /// In a table with a version, a row changes only if its stored version is one less than the new one.
    pub(crate) fn update_rows<'a>(&'a mut self, rows: &'a Rows<'_>) -> Call<'a, Vec<i64>> {
        let replaced = self.server_replaced();
        let call = match self {
            _ if rows.is_empty() => return future::ok(Vec::new()).boxed(),
            Self::Postgres(handle) => postgres_bulk::update_rows(handle.connection(), rows).boxed(),
            Self::MySql(handle) => mysql::update_rows(handle.connection(), rows).boxed(),
            Self::Sqlite(handle) => sqlite::update_rows(handle.connection(), rows).boxed(),
            Self::Enclosed(part) => async move { part.enclosure.enter().await?.update_rows(rows).await }.boxed(),
        };
        unless(replaced, call)
    }

    pub(crate) fn commit(self) -> Call<'static, ()> {
        let replaced = self.server_replaced();
        let call = match self {
            Self::Postgres(handle) => handle.commit().err_into().boxed(),
            Self::MySql(handle) => handle.commit().err_into().boxed(),
            Self::Sqlite(handle) => handle.commit().err_into().boxed(),
            Self::Enclosed(part) => {
                part.keep();
                future::ok(()).boxed()
            }
        };
        unless(replaced, call)
    }
}
