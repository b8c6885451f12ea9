use std::time::Duration;

use dayend_batch::{BatchError, ErrorKind};

use sqlx::query::Query;
use sqlx::sqlite::{
    SqliteArguments, SqliteConnectOptions, SqliteConnection, SqliteJournalMode, SqlitePoolOptions, SqliteSynchronous,
};
use sqlx::{AssertSqlSafe, ConnectOptions, Row, Sqlite, SqlitePool};

use super::{Cell, Database, Rows};
use crate::{StoreError, StoreOptions};

/// Takes the write lock at once: a reader that turns into a writer later fails instead of waiting.
pub(super) const BEGIN: &str = "BEGIN IMMEDIATE";

const BUSY_TIMEOUT: Duration = Duration::from_secs(60);
const ROWS_PER_STATEMENT: usize = 256;

pub(super) fn database(url: &str, options: StoreOptions) -> Result<Database, StoreError> {
    if url.contains(":memory:") || url.contains("mode=memory") || url.trim_end_matches('/') == "sqlite:" {
        let message = "a book needs a file, such as sqlite://dayend.db".to_owned();
        return Err(StoreError::Database { kind: ErrorKind::Permanent, message });
    }
    let file = url
        .parse::<SqliteConnectOptions>()?
        .create_if_missing(true)
        .synchronous(SqliteSynchronous::Full)
        .busy_timeout(BUSY_TIMEOUT)
        .row_buffer_size(512)
        .disable_statement_logging();
    let writing = file
        .clone()
        .journal_mode(SqliteJournalMode::Wal)
        .pragma("cache_size", "-8192")
        .page_size(16_384)
        .pragma("wal_autocheckpoint", "4096");
    let pool = |connections| SqlitePoolOptions::new().max_connections(connections).acquire_timeout(BUSY_TIMEOUT * 2);
    Ok(Database::Sqlite {
        readers: pool(options.connections).connect_lazy_with(file),
        writer: pool(1).connect_lazy_with(writing),
    })
}

pub(super) fn beginning() -> String {
    let floor = "(SELECT now_ms * 1000 FROM dayend_clock)";
    format!("{BEGIN}; UPDATE sqlite_sequence SET seq = {floor} WHERE name = 'event_outbox' AND seq < {floor} - 1000000")
}

/// Switching a new file to WAL does not wait for another process that is doing the same.
pub(super) async fn reach(writer: &SqlitePool) -> Result<(), StoreError> {
    let open = || async { writer.acquire().await.map(drop).map_err(|error| BatchError::from(StoreError::from(error))) };
    let opened = dayend_batch::retry(8, open).await;
    opened.map_err(|error| StoreError::Database { kind: error.kind, message: error.to_string() })
}

/// By the primary result code, which is the low byte of the extended one.
pub(super) fn classify(code: &str, message: &str) -> ErrorKind {
    match code.parse::<u32>().unwrap_or(0) & 0xff {
        // Busy, locked, a race for the log's lock.
        5 | 6 | 15 => ErrorKind::Temporary,
        // Too big, constraint, mismatch.
        18..=20 => ErrorKind::Rejected,
        // These have no code of their own.
        1 if ["integer overflow", "malformed JSON"].contains(&message) => ErrorKind::Rejected,
        _ => ErrorKind::Permanent,
    }
}

pub(super) async fn insert_rows(connection: &mut SqliteConnection, rows: &Rows<'_>) -> Result<(), StoreError> {
    in_batches(connection, rows, |cells| rows.insert(cells)).await.map(drop)
}

/// Each row that a statement returns is handed from SQLite's thread to another, which costs more than its update. So
/// the keys are asked for only in a second attempt, if not all rows have changed.
pub(super) async fn update_rows(connection: &mut SqliteConnection, rows: &Rows<'_>) -> Result<Vec<i64>, StoreError> {
    let (columns, update, key) = (rows.column_list(), rows.update_from("changed"), rows.key());
    let sql = |cells: &[Cell]| format!("WITH changed ({columns}) AS (VALUES {}) {update}", rows.placeholders(cells));
    let mut keys = Vec::from_iter(rows.column(0).filter_map(Cell::integer));
    sqlx::query("SAVEPOINT attempt").execute(&mut *connection).await?;
    if in_batches(connection, rows, sql).await? != keys.len() as u64 {
        sqlx::query("ROLLBACK TO attempt").execute(&mut *connection).await?;
        keys.clear();
        for cells in rows.batches(ROWS_PER_STATEMENT) {
            let query =
                bind(format!("{} RETURNING {key}", sql(cells)), cells).try_map(|row| Row::try_get::<i64, _>(&row, 0));
            keys.extend(query.fetch_all(&mut *connection).await?);
        }
    }
    sqlx::query("RELEASE attempt").execute(connection).await?;
    Ok(keys)
}

/// Binds each batch while SQLite's thread runs the one before. Returns how many rows have changed.
async fn in_batches(
    connection: &mut SqliteConnection,
    rows: &Rows<'_>,
    sql: impl Fn(&[Cell]) -> String + Sync,
) -> Result<u64, StoreError> {
    let mut batches = rows.batches(ROWS_PER_STATEMENT);
    let mut prepare = || batches.next().map(|cells| bind(sql(cells), cells));
    let (mut next, mut changed) = (prepare(), 0);
    while let Some(query) = next {
        let result;
        (result, next) = futures_util::future::join(query.execute(&mut *connection), async { prepare() }).await;
        changed += result?.rows_affected();
    }
    Ok(changed)
}

fn bind(sql: String, cells: &[Cell]) -> Query<'static, Sqlite, SqliteArguments> {
    cells.iter().fold(sqlx::query(AssertSqlSafe(sql)), |query, cell| match cell {
        Cell::Null => query.bind(None::<i64>),
        Cell::Integer(number) => query.bind(number),
        Cell::Date(date) => query.bind(date.to_string()),
        Cell::Text(text) => query.bind(&**text),
        Cell::Bytes(bytes) => query.bind(bytes),
    })
}
