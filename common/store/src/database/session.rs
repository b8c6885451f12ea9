use std::ops::ControlFlow;

use futures_util::{StreamExt, TryStreamExt};
use sea_query::{InsertStatement, MysqlQueryBuilder, PostgresQueryBuilder, SqliteQueryBuilder};
use sqlx::pool::PoolConnection;
use sqlx::{AssertSqlSafe, MySql, Postgres, Sqlite, Transaction};

use super::{Dialect, Field, Row, Rows, Statement, mysql, postgres, sqlite};
use crate::StoreError;

/// A connection, inside a transaction or not.
pub(crate) enum Session {
    Postgres(Handle<Postgres>),
    MySql(Handle<MySql>),
    Sqlite(Handle<Sqlite>),
}

pub(crate) enum Handle<D: sqlx::Database> {
    Plain(PoolConnection<D>),
    Transaction(Transaction<'static, D>),
}

impl<D: sqlx::Database> From<PoolConnection<D>> for Handle<D> {
    fn from(connection: PoolConnection<D>) -> Self {
        Self::Plain(connection)
    }
}

impl<D: sqlx::Database> From<Transaction<'static, D>> for Handle<D> {
    fn from(transaction: Transaction<'static, D>) -> Self {
        Self::Transaction(transaction)
    }
}

impl<D: sqlx::Database> Handle<D> {
    fn connection(&mut self) -> &mut D::Connection {
        match self {
            Self::Plain(connection) => connection,
            Self::Transaction(transaction) => transaction,
        }
    }

    async fn commit(self) -> sqlx::Result<()> {
        match self {
            Self::Plain(_) => Ok(()),
            Self::Transaction(transaction) => transaction.commit().await,
        }
    }
}

/// Runs `$body` with the statement as a query in the session's dialect.
macro_rules! with_query {
    ($session:expr, $statement:expr, |$query:ident, $connection:ident| $body:expr) => {
        match $session {
            Session::Postgres(handle) => {
                with_query!(handle, $statement, PostgresQueryBuilder, $query, $connection, $body)
            }
            Session::MySql(handle) => with_query!(handle, $statement, MysqlQueryBuilder, $query, $connection, $body),
            Session::Sqlite(handle) => with_query!(handle, $statement, SqliteQueryBuilder, $query, $connection, $body),
        }
    };
    ($handle:expr, $statement:expr, $dialect:expr, $query:ident, $connection:ident, $body:expr) => {{
        let (sql, values) = $statement.render($dialect);
        let ($query, $connection) = (sqlx::query_with(AssertSqlSafe(sql), values), $handle.connection());
        $body
    }};
}

impl Session {
    /// Returns how many rows the statement matched.
    pub(crate) async fn execute(&mut self, statement: impl Statement) -> Result<u64, StoreError> {
        Ok(with_query!(self, statement, |query, connection| query.execute(connection).await?.rows_affected()))
    }

    pub(crate) fn dialect(&self) -> Dialect {
        match self {
            Self::Postgres(_) => Dialect::Postgres,
            Self::MySql(_) => Dialect::MySql,
            Self::Sqlite(_) => Dialect::Sqlite,
        }
    }

    /// MySQL commits its transaction at such a statement, so another begins there.
    pub(crate) async fn change_schema(&mut self, sql: String) -> Result<(), StoreError> {
        let raw = |sql| sqlx::raw_sql(AssertSqlSafe(sql));
        match self {
            Self::Postgres(handle) => _ = raw(sql).execute(handle.connection()).await?,
            Self::MySql(handle) => _ = raw(sql + "; START TRANSACTION").execute(handle.connection()).await?,
            Self::Sqlite(handle) => _ = raw(sql).execute(handle.connection()).await?,
        }
        Ok(())
    }

    /// Inserts one row, and returns the `id` that the database gave it.
    pub(crate) async fn insert_numbered(&mut self, insert: &mut InsertStatement) -> Result<i64, StoreError> {
        if let Self::MySql(_) = self {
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
        let mut rows =
            with_query!(self, statement, |query, connection| query.fetch(connection).map_ok(Row::from).boxed());
        while let Some(mut row) = rows.try_next().await? {
            if visit(&mut row)?.is_break() {
                break;
            }
        }
        Ok(())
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

    pub(crate) async fn insert_rows(&mut self, rows: &Rows<'_>) -> Result<(), StoreError> {
        match self {
            _ if rows.is_empty() => Ok(()),
            Self::Postgres(handle) => postgres::insert_rows(handle.connection(), rows).await,
            Self::MySql(handle) => mysql::insert_rows(handle.connection(), rows).await,
            Self::Sqlite(handle) => sqlite::insert_rows(handle.connection(), rows).await,
        }
    }

    /// Updates rows by their first column, and returns the keys of those that it changed.
    /// In a table with a version, a row changes only if its stored version is one less than the new one.
    pub(crate) async fn update_rows(&mut self, rows: &Rows<'_>) -> Result<Vec<i64>, StoreError> {
        match self {
            _ if rows.is_empty() => Ok(Vec::new()),
            Self::Postgres(handle) => postgres::update_rows(handle.connection(), rows).await,
            Self::MySql(handle) => mysql::update_rows(handle.connection(), rows).await,
            Self::Sqlite(handle) => sqlite::update_rows(handle.connection(), rows).await,
        }
    }

    pub(crate) async fn commit(self) -> Result<(), StoreError> {
        match self {
            Self::Postgres(handle) => Ok(handle.commit().await?),
            Self::MySql(handle) => Ok(handle.commit().await?),
            Self::Sqlite(handle) => Ok(handle.commit().await?),
        }
    }
}
