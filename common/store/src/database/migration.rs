//! The embedded migrations. sqlx's own macro for this would build every driver a second time.

use sqlx::SqlStr;
use sqlx::migrate::{MigrateError, Migration, MigrationType, Migrator};

use super::{Database, Purpose, Session, mysql, sqlite};
use crate::StoreError;

/// Each file's name and SQL, oldest first.
macro_rules! migrations {
    ($folder:literal) => {
        migrations!($folder: "0001_book_and_jobs", "0002_format_2")
    };
    ($folder:literal: $($name:literal),+) => {
        [$(($name, include_str!(concat!("../../../../migrations/", $folder, "/", $name, ".sql")))),+]
    };
}

/// The version that a database is brought to.
pub const SCHEMA_VERSION: i64 = SQLITE.len() as i64;
pub(super) const SQLITE: &[(&str, &str)] = &migrations!("sqlite");
const POSTGRES: &[(&str, &str)] = &migrations!("postgres");
const MYSQL: &[(&str, &str)] = &migrations!("mysql");

const POSTGRES_LOCK: &str = "SELECT pg_advisory_xact_lock(hashtext('dayend migration'))";

fn failed(error: MigrateError) -> StoreError {
    let cause = error.to_string();
    match error {
        MigrateError::Execute(error) | MigrateError::ExecuteMigration(error, _) => {
            Some(StoreError::from(error)).filter(StoreError::is_cut)
        }
        _ => None,
    }
    .unwrap_or(StoreError::Migration(cause))
}

fn migrator(files: &[(&'static str, &'static str)]) -> Migrator {
    let migration = |(version, &(name, sql)): (i64, &(&str, &'static str))| {
        let description = name.split_once('_').unwrap_or_default().1.replace('_', " ");
        Migration::new(version, description.into(), MigrationType::Simple, SqlStr::from_static(sql), false)
    };
    Migrator::with_migrations((1..).zip(files).map(migration).collect())
}

impl Database {
    pub(crate) async fn migrate(&self) -> Result<(), StoreError> {
        let known = SCHEMA_VERSION;
        // Looking first spares every later start the migration lock. The table is missing before the first.
        let latest = "SELECT version, success FROM _sqlx_migrations ORDER BY version DESC LIMIT 1";
        match self.fetch(latest, |row| Ok((row.next()?, row.next()?))).await.map(|mut rows| rows.pop()) {
            Ok(Some((found, true))) if found == known => return Ok(()),
            Ok(Some((found, _))) if found > known => return Err(StoreError::NewerSchema { found, known }),
            _ => {}
        }

        match self {
            Self::Postgres { server, .. } => {
                // Behind a pooler, a lock holds only within a transaction.
                let (mut handle, mut migrator) = (server.open(Purpose::Long).await?, migrator(POSTGRES));
                sqlx::raw_sql(POSTGRES_LOCK).execute(handle.connection()).await?;
                migrator.set_locking(false).run_direct(None, handle.connection(), false).await.map_err(failed)?;
                dayend_batch::moment("migrating");
                Ok(handle.commit().await?)
            }
            Self::MySql(server) => mysql::migrate(&server.pool, &migrator(MYSQL)).await.map_err(failed),
            Self::Sqlite { writer, .. } => {
                // sqlx has no migration lock for SQLite; the write lock serves as one.
                let mut transaction = writer.begin_with(sqlite::BEGIN).await?;
                migrator(SQLITE).run_direct(None, &mut *transaction, false).await.map_err(failed)?;
                dayend_batch::moment("migrating");
                Ok(transaction.commit().await?)
            }
            Self::Enclosed(_) => Ok(()),
        }
    }
}

impl Session {
    /// An upgrade that is under way counts too.
    pub(crate) async fn refuse_newer_schema(&mut self) -> Result<(), StoreError> {
        match self.value("SELECT max(version) FROM _sqlx_migrations").await? {
            found if found > SCHEMA_VERSION => Err(StoreError::NewerSchema { found, known: SCHEMA_VERSION }),
            _ => Ok(()),
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_file_is_embedded_under_its_number() {
        for (folder, embedded) in [("sqlite", super::SQLITE), ("postgres", super::POSTGRES), ("mysql", super::MYSQL)] {
            let files = std::fs::read_dir(format!("../../migrations/{folder}")).unwrap();
            let mut files = Vec::from_iter(files.map(|file| file.unwrap().file_name().into_string().unwrap()));
            files.sort();
            assert_eq!(files, Vec::from_iter(embedded.iter().map(|(name, _)| format!("{name}.sql"))));
            assert!((1..).zip(files).all(|(number, file)| file.starts_with(&format!("{number:04}_"))));
        }
    }
}
