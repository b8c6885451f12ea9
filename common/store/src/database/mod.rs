//! What differs between the databases, behind one interface.

mod bulk;
mod postgres;
mod row;
mod session;
mod sqlite;
mod statement;

pub(crate) use bulk::{Cell, Rows, Table, Type, cells_of};
use dayend_batch::ErrorKind;
pub(crate) use row::{Field, Row};
pub(crate) use session::Session;
use sqlx::error::DatabaseError;
use sqlx::migrate::{MigrateError, Migrator};
use sqlx::{PgPool, SqlitePool};
pub(crate) use statement::{Statement, insert, now_ms, sum};

use crate::{StoreError, StoreOptions};

#[derive(Debug, Clone)]
pub(crate) enum Database {
    Postgres {
        pool: PgPool,
        begin_chunk: String,
    },
    /// SQLite takes one writer at a time. A pool of one makes them queue fairly instead of polling the file lock.
    Sqlite {
        readers: SqlitePool,
        writer: SqlitePool,
    },
}

impl Database {
    pub(crate) async fn open(url: &str, options: StoreOptions) -> Result<Self, StoreError> {
        let connected = match url.split_once(':') {
            Some(("postgres" | "postgresql", _)) => postgres::connect(url, options).await,
            Some(("sqlite", _)) => sqlite::connect(url, options).await,
            _ => return Err(StoreError::UnknownDatabase),
        };
        let database = connected.map_err(|cause| StoreError::Unreachable(Box::new(cause)))?;
        database.migrate().await?;
        Ok(database)
    }

    async fn migrate(&self) -> Result<(), StoreError> {
        let migrator: &Migrator = match self {
            Self::Postgres { .. } => &postgres::MIGRATOR,
            Self::Sqlite { .. } => &sqlite::MIGRATOR,
        };
        let known = migrator.iter().map(|migration| migration.version).max().unwrap_or(0);
        // Looking first spares every later start the migration lock. The table is missing before the first.
        match self.value::<i64>("SELECT max(version) FROM _sqlx_migrations").await {
            Ok(found) if found == known => return Ok(()),
            Ok(found) if found > known => return Err(StoreError::NewerSchema { found, known }),
            _ => {}
        }
        let failed = |error: MigrateError| StoreError::Migration(error.to_string());
        match self {
            Self::Postgres { pool, .. } => migrator.run(pool).await.map_err(failed),
            Self::Sqlite { writer, .. } => {
                // sqlx has no migration lock for SQLite; the write lock serves as one.
                let mut transaction = writer.begin_with(sqlite::BEGIN).await?;
                migrator.run_direct(None, &mut *transaction, false).await.map_err(failed)?;
                Ok(transaction.commit().await?)
            }
        }
    }

    /// A connection for reading whole tables.
    pub(crate) async fn scanner(&self) -> Result<Session, StoreError> {
        match self {
            Self::Postgres { pool, .. } => Ok(Session::Postgres(pool.begin_with(postgres::BEGIN_SCAN).await?.into())),
            Self::Sqlite { .. } => self.reader().await,
        }
    }

    /// A connection for reading by key.
    pub(crate) async fn reader(&self) -> Result<Session, StoreError> {
        Ok(match self {
            Self::Postgres { pool, .. } => Session::Postgres(pool.acquire().await?.into()),
            Self::Sqlite { readers, .. } => Session::Sqlite(readers.acquire().await?.into()),
        })
    }

    pub(crate) async fn begin(&self) -> Result<Session, StoreError> {
        Ok(match self {
            Self::Postgres { pool, .. } => Session::Postgres(pool.begin_with(postgres::BEGIN).await?.into()),
            Self::Sqlite { writer, .. } => Session::Sqlite(writer.begin_with(sqlite::BEGIN).await?.into()),
        })
    }

    pub(crate) async fn begin_chunk(&self) -> Result<Session, StoreError> {
        match self {
            Self::Postgres { pool, begin_chunk } => {
                Ok(Session::Postgres(pool.begin_with(sqlx::AssertSqlSafe(begin_chunk.clone())).await?.into()))
            }
            Self::Sqlite { .. } => self.begin().await,
        }
    }

    /// Runs one statement as a transaction of its own, and returns how many rows it matched.
    pub(crate) async fn execute(&self, statement: impl Statement) -> Result<u64, StoreError> {
        let mut session = match self {
            Self::Postgres { .. } => self.reader().await?,
            Self::Sqlite { writer, .. } => Session::Sqlite(writer.acquire().await?.into()),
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

    pub(crate) async fn update_statistics(&self) -> Result<(), StoreError> {
        if let Self::Postgres { .. } = self {
            self.execute(postgres::ANALYZE).await?;
        }
        Ok(())
    }

    pub(crate) async fn close(&self) {
        match self {
            Self::Postgres { pool, .. } => pool.close().await,
            Self::Sqlite { readers, writer } => {
                readers.close().await;
                writer.close().await;
            }
        }
    }
}

pub(crate) fn classify(error: &dyn DatabaseError) -> ErrorKind {
    let code = error.code().unwrap_or_default();
    if error.try_downcast_ref::<sqlx::sqlite::SqliteError>().is_some() {
        sqlite::classify(&code)
    } else {
        postgres::classify(&code)
    }
}
