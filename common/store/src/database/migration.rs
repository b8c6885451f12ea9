use sqlx::migrate::{MigrateError, Migrator};

use super::{Database, Session, mysql, postgres, sqlite};
use crate::StoreError;

impl Database {
    fn migrator(&self) -> &'static Migrator {
        match self {
            Self::Postgres { .. } => &postgres::MIGRATOR,
            Self::MySql { .. } => &mysql::MIGRATOR,
            Self::Sqlite { .. } => &sqlite::MIGRATOR,
        }
    }

    pub(crate) fn known_version(&self) -> i64 {
        self.migrator().iter().map(|migration| migration.version).max().unwrap_or(0)
    }

    pub(crate) async fn migrate(&self) -> Result<(), StoreError> {
        let (migrator, known) = (self.migrator(), self.known_version());
        // Looking first spares every later start the migration lock. The table is missing before the first.
        let latest = "SELECT version, success FROM _sqlx_migrations ORDER BY version DESC LIMIT 1";
        match self.fetch(latest, |row| Ok((row.next()?, row.next()?))).await.map(|mut rows| rows.pop()) {
            Ok(Some((found, true))) if found == known => return Ok(()),
            Ok(Some((found, _))) if found > known => return Err(StoreError::NewerSchema { found, known }),
            _ => {}
        }
        let failed = |error: MigrateError| StoreError::Migration(error.to_string());
        match self {
            Self::Postgres { pool, .. } => {
                migrator.run_direct(None, &mut *pool.acquire().await?, false).await.map_err(failed)
            }
            Self::MySql { pool, .. } => mysql::migrate(pool).await.map_err(failed),
            Self::Sqlite { writer, .. } => {
                // sqlx has no migration lock for SQLite; the write lock serves as one.
                let mut transaction = writer.begin_with(sqlite::BEGIN).await?;
                migrator.run_direct(None, &mut *transaction, false).await.map_err(failed)?;
                dayend_batch::moment("migrating");
                Ok(transaction.commit().await?)
            }
        }
    }
}

impl Session {
    /// An upgrade that is under way counts too.
    pub(crate) async fn refuse_newer_schema(&mut self, known: i64) -> Result<(), StoreError> {
        match self.value("SELECT max(version) FROM _sqlx_migrations").await? {
            found if found > known => Err(StoreError::NewerSchema { found, known }),
            _ => Ok(()),
        }
    }
}
