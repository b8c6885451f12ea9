//! Texts by key in a scratch file, for a file that is not in the order in which it is needed.

use sqlx::sqlite::{SqliteConnectOptions, SqliteConnection, SqliteJournalMode, SqliteSynchronous};
use sqlx::{ConnectOptions, QueryBuilder};
use tempfile::NamedTempFile;

use crate::StoreError;

/// SQLite takes 32,766 values in a statement.
const ROWS_AT_ONCE: usize = 2_000;

pub struct Spool {
    connection: SqliteConnection,
    _file: NamedTempFile,
}

impl Spool {
    pub async fn new() -> Result<Self, StoreError> {
        let file = NamedTempFile::new().map_err(sqlx::Error::Io)?;
        let options = SqliteConnectOptions::new().filename(file.path()).journal_mode(SqliteJournalMode::Off);
        let mut connection = options.synchronous(SqliteSynchronous::Off).disable_statement_logging().connect().await?;
        sqlx::query("CREATE TABLE spooled (name text, content text)").execute(&mut connection).await?;
        Ok(Self { connection, _file: file })
    }

    /// Each is a key and a text.
    pub async fn add(&mut self, rows: &[(String, String)]) -> Result<(), StoreError> {
        for some in rows.chunks(ROWS_AT_ONCE) {
            let mut insert = QueryBuilder::new("INSERT INTO spooled ");
            insert.push_values(some, |mut row, (key, text)| _ = row.push_bind(key).push_bind(text));
            insert.build().execute(&mut self.connection).await?;
        }
        Ok(())
    }

    /// Call it after the last [`Self::add`].
    pub async fn sort(&mut self) -> Result<(), StoreError> {
        sqlx::query("CREATE INDEX spooled_name ON spooled (name)").execute(&mut self.connection).await?;
        Ok(())
    }

    /// Removes the texts under a key, and gives them in no order.
    pub async fn take(&mut self, key: &str) -> Result<Vec<String>, StoreError> {
        let removal = sqlx::query_scalar("DELETE FROM spooled WHERE name = ? RETURNING content");
        Ok(removal.bind(key).fetch_all(&mut self.connection).await?)
    }

    /// How many are left, and the first of them with their keys.
    pub async fn rest(&mut self, limit: u32) -> Result<(u64, Vec<(String, String)>), StoreError> {
        let count = sqlx::query_scalar("SELECT count(*) FROM spooled").fetch_one(&mut self.connection).await?;
        let first = sqlx::query_as("SELECT name, content FROM spooled ORDER BY rowid LIMIT ?").bind(limit);
        Ok((count, first.fetch_all(&mut self.connection).await?))
    }
}
