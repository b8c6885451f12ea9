//! What differs between the databases, behind one interface.

mod bulk;
mod eviction;
mod migration;
mod mysql;
mod postgres;
mod row;
mod session;
mod sqlite;
mod statement;

use std::sync::Arc;
use std::time::Duration;

pub(crate) use bulk::{Cell, Rows, Table, Type, cells_of};
use dayend_batch::ErrorKind;
pub use migration::SCHEMA_VERSION;
pub(crate) use row::{Field, Row};
use rust_decimal::Decimal;
pub(crate) use session::Session;
use sqlx::error::DatabaseError;
use sqlx::pool::PoolOptions;
use sqlx::{AssertSqlSafe, ConnectOptions, Connection, MySqlPool, PgPool, Pool, SqlitePool, Transaction};
pub(crate) use statement::{Statement, contains, insert, now_ms, sum};

use crate::{StoreError, StoreOptions};

const CONNECT_TIMEOUT: Duration = Duration::from_secs(15);
/// The pool tests a connection when it comes back, so one that is taken again this soon needs no second test.
const TRUSTED_IDLE_TIME: Duration = Duration::from_millis(100);

#[derive(Debug, Clone)]
pub(crate) enum Database {
    Postgres {
        pool: PgPool,
        begin: Arc<str>,
        _evictor: eviction::Evictor,
    },
    MySql {
        pool: MySqlPool,
        begin: Arc<str>,
    },
    /// SQLite takes one writer at a time. A pool of one makes them queue fairly instead of polling the file lock.
    Sqlite {
        readers: SqlitePool,
        writer: SqlitePool,
    },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dialect {
    Postgres,
    MySql,
    Sqlite,
}

impl Database {
    /// Connects only when it is first used.
    pub(crate) fn new(url: &str, options: StoreOptions) -> Result<Self, StoreError> {
        match url.split_once(':') {
            Some(("postgres" | "postgresql", _)) => postgres::database(url, options),
            Some(("mysql" | "mariadb", _)) => mysql::database(url, options),
            Some(("sqlite", _)) => sqlite::database(url, options),
            _ => Err(StoreError::UnknownDatabase),
        }
    }

    pub(crate) async fn reach(&self) -> Result<(), StoreError> {
        let reached = match self {
            Self::Postgres { pool, .. } => reach(pool).await,
            Self::MySql { pool, .. } => reach(pool).await,
            Self::Sqlite { writer, .. } => sqlite::reach(writer).await,
        };
        reached.map_err(|cause| StoreError::Unreachable(Box::new(cause)))
    }

    /// A connection for reading whole tables.
    pub(crate) async fn scanner(&self) -> Result<Session, StoreError> {
        match self {
            Self::Postgres { pool, .. } => Ok(Session::Postgres(begin(pool, postgres::BEGIN_SCAN).await?.into())),
            Self::MySql { pool, .. } => Ok(Session::MySql(begin(pool, mysql::BEGIN_LONG).await?.into())),
            Self::Sqlite { .. } => self.reader().await,
        }
    }

    /// A connection for reading by key.
    pub(crate) async fn reader(&self) -> Result<Session, StoreError> {
        Ok(match self {
            Self::Postgres { pool, .. } => Session::Postgres(pool.acquire().await?.into()),
            Self::MySql { pool, .. } => Session::MySql(pool.acquire().await?.into()),
            Self::Sqlite { readers, .. } => Session::Sqlite(readers.acquire().await?.into()),
        })
    }

    pub(crate) async fn begin(&self) -> Result<Session, StoreError> {
        match self {
            Self::Postgres { pool, begin: sql, .. } => Ok(Session::Postgres(begin(pool, sql).await?.into())),
            Self::MySql { pool, begin: sql } => Ok(Session::MySql(begin(pool, sql).await?.into())),
            Self::Sqlite { .. } => self.begin_long().await,
        }
    }

    pub(crate) async fn begin_long(&self) -> Result<Session, StoreError> {
        Ok(match self {
            Self::Postgres { pool, .. } => Session::Postgres(begin(pool, postgres::BEGIN_LONG).await?.into()),
            Self::MySql { pool, .. } => Session::MySql(begin(pool, mysql::BEGIN_LONG).await?.into()),
            Self::Sqlite { writer, .. } => Session::Sqlite(begin(writer, sqlite::BEGIN).await?.into()),
        })
    }

    /// Runs one statement as a transaction of its own, and returns how many rows it matched.
    pub(crate) async fn execute(&self, statement: impl Statement) -> Result<u64, StoreError> {
        let mut session = match self {
            Self::Sqlite { writer, .. } => Session::Sqlite(writer.acquire().await?.into()),
            _ => self.reader().await?,
        };
        session.execute(statement).await
    }

    pub(crate) async fn fetch<T>(
        &self,
        statement: impl Statement,
        read: impl FnMut(&mut Row) -> Result<T, StoreError>,
    ) -> Result<Vec<T>, StoreError> {
        self.reader().await?.fetch(statement, read).await
    }

    pub(crate) async fn value<T: Field>(&self, statement: impl Statement) -> Result<T, StoreError> {
        self.reader().await?.value(statement).await
    }

    pub(crate) fn dialect(&self) -> Dialect {
        match self {
            Self::Postgres { .. } => Dialect::Postgres,
            Self::MySql { .. } => Dialect::MySql,
            Self::Sqlite { .. } => Dialect::Sqlite,
        }
    }

    /// The column by which an index finds a loan's servicing transactions.
    pub(crate) fn servicing_key(&self) -> &'static str {
        if let Self::MySql { .. } = self { "servicing_of" } else { "loan_id" }
    }

    pub(crate) async fn update_statistics(&self) -> Result<(), StoreError> {
        match self {
            Self::Postgres { .. } => self.execute(postgres::ANALYZE).await.map(drop),
            Self::MySql { .. } => self.execute(mysql::ANALYZE).await.map(drop),
            Self::Sqlite { .. } => Ok(()),
        }
    }

    pub(crate) async fn close(&self) {
        match self {
            Self::Postgres { pool, .. } => pool.close().await,
            Self::MySql { pool, .. } => pool.close().await,
            Self::Sqlite { readers, writer } => {
                readers.close().await;
                writer.close().await;
            }
        }
    }
}

/// Whether a migration makes a table or view of this name, or a later one may.
pub(crate) fn is_own_table(name: &str) -> bool {
    let name = name.to_lowercase().replace(' ', "_");
    let makes =
        |sql: &str| ["TABLE", "VIEW", "INDEX"].iter().any(|kind| sql.contains(&format!("CREATE {kind} {name} ")));
    ["dayend_", "sqlite_", "pg_", "_"].iter().any(|prefix| name.starts_with(prefix))
        || migration::SQLITE.iter().any(|(_, sql)| makes(sql))
}

fn server_pool<D: sqlx::Database>(options: StoreOptions) -> PoolOptions<D> {
    PoolOptions::<D>::new()
        .max_connections(options.connections)
        .acquire_timeout(CONNECT_TIMEOUT)
        .test_before_acquire(false)
        .before_acquire(|connection, state| {
            Box::pin(async move { Ok(state.idle_for < TRUSTED_IDLE_TIME || connection.ping().await.is_ok()) })
        })
}

/// The pool would retry in silence, and then report a timeout instead of the cause.
async fn reach<D: sqlx::Database>(pool: &Pool<D>) -> Result<(), StoreError> {
    let first = tokio::time::timeout(CONNECT_TIMEOUT, pool.connect_options().connect()).await;
    Ok(first.unwrap_or_else(|timeout| Err(sqlx::Error::Io(timeout.into())))?.close().await?)
}

/// In a task of its own: cancelled halfway, it would leave a connection in the pool with its transaction open.
async fn begin<D: sqlx::Database>(pool: &Pool<D>, sql: &str) -> sqlx::Result<Transaction<'static, D>> {
    let (pool, sql) = (pool.clone(), AssertSqlSafe(sql.to_owned()));
    tokio::spawn(async move { pool.begin_with(sql).await }).await.unwrap_or(Err(sqlx::Error::WorkerCrashed))
}

fn whole_number(total: Option<Decimal>) -> Result<Option<i64>, StoreError> {
    total.map(|total| total.try_into().map_err(|_| StoreError::unreadable("a total exceeds 64 bits"))).transpose()
}

fn classify(error: &dyn DatabaseError) -> ErrorKind {
    let code = error.code().unwrap_or_default();
    if let Some(error) = error.try_downcast_ref() {
        mysql::classify(error)
    } else if error.try_downcast_ref::<sqlx::sqlite::SqliteError>().is_some() {
        sqlite::classify(&code)
    } else {
        postgres::classify(&code)
    }
}

impl From<sqlx::Error> for StoreError {
    fn from(error: sqlx::Error) -> Self {
        let (kind, message) = match &error {
            sqlx::Error::Database(refusal) => (classify(refusal.as_ref()), refusal.message().to_owned()),
            sqlx::Error::PoolTimedOut => {
                (ErrorKind::Temporary, "no connection to the database came free in time".into())
            }
            sqlx::Error::Io(_) | sqlx::Error::Protocol(_) | sqlx::Error::BeginFailed => {
                (ErrorKind::Temporary, error.to_string())
            }
            sqlx::Error::ColumnDecode { .. } | sqlx::Error::Decode(_) => return Self::unreadable(error),
            _ => (ErrorKind::Permanent, error.to_string()),
        };
        Self::Database { kind, message }
    }
}
