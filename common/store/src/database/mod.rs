//! What differs between the databases, behind one interface.

mod address;
mod bulk;
mod eviction;
mod handle;
mod migration;
mod mysql;
mod mysql_address;
mod postgres;
mod postgres_address;
mod postgres_bulk;
mod row;
mod server;
mod session;
mod sqlite;
mod statement;

use std::sync::Arc;

pub(crate) use bulk::{Cell, Rows, Table, Type, cells_of};
use dayend_batch::ErrorKind;
pub use migration::SCHEMA_VERSION;
pub(crate) use row::{Field, Row};
use rust_decimal::Decimal;
use server::Server;
pub use session::enclosure::Enclosing;
pub(crate) use session::{Call, Session};
use sqlx::SqlitePool;
use sqlx::error::DatabaseError;
pub(crate) use statement::{Rendered, Statement, contains, insert, listed, now_ms, on_days, sum};

use crate::{StoreError, StoreOptions};

#[derive(Clone)]
pub(crate) enum Database {
    Postgres {
        server: Arc<Server<postgres::PostgresDriver>>,
        _evictor: eviction::Evictor,
    },
    MySql(Arc<Server<mysql::MySqlDriver>>),
    /// SQLite takes one writer at a time. A pool of one makes them queue fairly instead of polling the file lock.
    Sqlite {
        readers: SqlitePool,
        writer: SqlitePool,
    },
    /// One transaction in one of the others.
    Enclosed(Arc<session::enclosure::Enclosure>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Dialect {
    Postgres,
    MySql,
    Sqlite,
}

/// What a session is opened for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// Reading by key.
    Read,
    /// Reading whole tables.
    Scan,
    /// Reading ranges of keys, all at one moment. Both sides of a join must have one.
    Snapshot,
    /// One statement that writes.
    Statement,
    /// A transaction that the database ends if its client is silent for a lease.
    Brief,
    /// The same, for a chunk of a lender's own job. Its statements are planned for their values.
    OwnChunk,
    /// The same for a task, which may read whole tables.
    OwnTask,
    /// A transaction that may wait for its client.
    Long,
}

impl std::fmt::Debug for Database {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.dialect().fmt(f)
    }
}

impl Database {
    /// Connects only when it is first used.
    pub(crate) fn new(url: &str, options: StoreOptions) -> Result<Self, StoreError> {
        let url = url.strip_prefix("jdbc:").unwrap_or(url);
        match url.split_once(':') {
            Some(("postgres" | "postgresql", _)) => postgres::database(url, options),
            Some(("mysql" | "mariadb", _)) => mysql::database(url, options),
            Some(("sqlite", _)) => sqlite::database(url, options),
            _ => Err(StoreError::Address("must start with sqlite://, postgres:// or mysql://".into())),
        }
    }

    pub(crate) async fn reach(&self) -> Result<(), StoreError> {
        let reached = match self {
            Self::Postgres { server, .. } => server.find_host().await,
            Self::MySql(server) => server.find_host().await,
            Self::Sqlite { writer, .. } => sqlite::reach(writer).await,
            Self::Enclosed(_) => Ok(()),
        };
        reached.map_err(|cause| StoreError::Unreachable(Box::new(cause)))
    }

    pub(crate) async fn takes_writes(&self) -> Result<bool, StoreError> {
        match self {
            Self::Postgres { server, .. } => server.takes_writes().await,
            Self::MySql(server) => server.takes_writes().await,
            Self::Sqlite { .. } | Self::Enclosed(_) => self.value("SELECT 1").await,
        }
    }

    pub(crate) fn open(&self, purpose: Purpose) -> Call<'_, Session> {
        Box::pin(async move {
            Ok(match self {
                Self::Postgres { server, .. } => Session::Postgres(server.open(purpose).await?),
                Self::MySql(server) => Session::MySql(server.open(purpose).await?),
                Self::Sqlite { readers, writer } => Session::Sqlite(match purpose {
                    Purpose::Read | Purpose::Scan => readers.acquire().await?.into(),
                    Purpose::Snapshot => server::begin(readers, "BEGIN".into()).await?.into(),
                    Purpose::Statement => writer.acquire().await?.into(),
                    Purpose::Brief | Purpose::OwnChunk | Purpose::OwnTask | Purpose::Long => {
                        server::begin(writer, sqlite::beginning()).await?.into()
                    }
                }),
                Self::Enclosed(enclosure) => Session::Enclosed(enclosure.open(purpose).await?),
            })
        })
    }

    pub(crate) async fn scanner(&self) -> Result<Session, StoreError> {
        self.open(Purpose::Scan).await
    }

    pub(crate) async fn reader(&self) -> Result<Session, StoreError> {
        self.open(Purpose::Read).await
    }

    /// Runs one statement as a transaction of its own, and returns how many rows it matched.
    pub(crate) async fn execute(&self, statement: impl Statement) -> Result<u64, StoreError> {
        let mut session = self.open(Purpose::Statement).await?;
        let matched = session.execute(statement).await?;
        session.commit().await.map(|()| matched)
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
            Self::MySql(_) => Dialect::MySql,
            Self::Sqlite { .. } => Dialect::Sqlite,
            Self::Enclosed(enclosure) => enclosure.dialect,
        }
    }

    /// The column by which an index finds a loan's servicing transactions.
    pub(crate) fn servicing_key(&self) -> &'static str {
        if self.dialect() == Dialect::MySql { "servicing_of" } else { "loan_id" }
    }

    pub(crate) async fn update_statistics(&self) -> Result<(), StoreError> {
        match self {
            Self::Postgres { .. } => self.execute(postgres::ANALYZE).await.map(drop),
            Self::MySql(_) => self.execute(mysql::ANALYZE).await.map(drop),
            Self::Sqlite { .. } | Self::Enclosed(_) => Ok(()),
        }
    }

    pub(crate) async fn close(&self) {
        match self {
            Self::Postgres { server, .. } => server.pool.close().await,
            Self::MySql(server) => server.pool.close().await,
            Self::Sqlite { readers, writer } => {
                readers.close().await;
                writer.close().await;
            }
            Self::Enclosed(_) => {}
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

fn whole_number(total: Option<Decimal>) -> Result<Option<i64>, StoreError> {
    total.map(|total| total.try_into().map_err(|_| StoreError::unreadable("a total exceeds 64 bits"))).transpose()
}

fn classify(error: &dyn DatabaseError) -> ErrorKind {
    let code = error.code().unwrap_or_default();
    if let Some(error) = error.try_downcast_ref() {
        mysql::classify(error)
    } else if error.try_downcast_ref::<sqlx::sqlite::SqliteError>().is_some() {
        sqlite::classify(&code, error.message())
    } else {
        postgres::classify(&code)
    }
}

fn is_about_syntax(error: &dyn DatabaseError) -> bool {
    match error.try_downcast_ref::<sqlx::mysql::MySqlDatabaseError>() {
        Some(error) => matches!(error.number(), 1064 | 1149),
        None if error.try_downcast_ref::<sqlx::sqlite::SqliteError>().is_some() => {
            ["syntax error", "incomplete input", "unrecognized token"]
                .iter()
                .any(|words| error.message().contains(words))
                && error.code().as_deref() == Some("1")
        }
        None => error.code().as_deref() == Some("42601"),
    }
}

/// Whether the database's encoding lacks a letter.
fn is_about_text(error: &dyn DatabaseError) -> bool {
    match error.try_downcast_ref::<sqlx::mysql::MySqlDatabaseError>() {
        Some(error) => error.number() == 1366 && error.message().starts_with("Incorrect string value"),
        None => error.code().as_deref() == Some("22P05"),
    }
}

impl From<sqlx::Error> for StoreError {
    fn from(error: sqlx::Error) -> Self {
        use std::io::ErrorKind::{BrokenPipe, ConnectionAborted, ConnectionReset, UnexpectedEof};
        let (kind, message) = match &error {
            sqlx::Error::Database(refusal) if refusal.is_unique_violation() => {
                return Self::NotUnique(refusal.message().to_owned());
            }
            sqlx::Error::Database(refusal) if is_about_text(refusal.as_ref()) => {
                return Self::ForeignLetter(refusal.message().to_owned());
            }
            sqlx::Error::Database(refusal) if is_about_syntax(refusal.as_ref()) => {
                return Self::Syntax(refusal.message().to_owned());
            }
            sqlx::Error::Io(cause)
                if matches!(cause.kind(), BrokenPipe | ConnectionAborted | ConnectionReset | UnexpectedEof) =>
            {
                return Self::Cut(cause.to_string());
            }
            // PostgreSQL's word that it ends the session.
            sqlx::Error::Database(refusal) if refusal.code().as_deref() == Some("57P01") => {
                return Self::Cut(refusal.message().to_owned());
            }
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
