//! MySQL and MariaDB.

use std::sync::Arc;
use std::time::Duration;

use async_trait::async_trait;
use dayend_batch::ErrorKind;
use sqlx::migrate::{MigrateError, Migrator};
use sqlx::mysql::{MySqlArguments, MySqlConnection, MySqlDatabaseError, MySqlPoolOptions, MySqlRow};
use sqlx::query::Query;
use sqlx::{AssertSqlSafe, Column, MySql, MySqlPool, Row, TypeInfo};

use super::server::{Driver, Server, Standing};
use super::{Cell, Database, Purpose, Rows, mysql_address, whole_number};
use crate::{StoreError, StoreOptions};

/// The version checks rely on an update seeing the latest row, and nothing may be cut to fit its column.
const SESSION: &str = "SET SESSION TRANSACTION ISOLATION LEVEL READ COMMITTED;
    SET autocommit = 1, sql_mode = 'STRICT_ALL_TABLES,NO_ENGINE_SUBSTITUTION', net_write_timeout = 3600";

pub(super) const ANALYZE: &str = "ANALYZE TABLE loan, loan_schedule, loan_state, dayend_transaction";
/// The variables are numbers on some servers, and words on others.
const TAKES_WRITES: &str = "SELECT concat(@@global.read_only, @@innodb_read_only) IN ('00', 'OFF0', '0OFF', 'OFFOFF')";
/// The counter stays above a row that is rolled back. `ALTER TABLE` would wait for every open transaction.
const SKIP_EVENT_IDS: &str = "START TRANSACTION;
    INSERT INTO event_outbox (id, loan_id, raised_at_ms, business_date, is_sent, name, payload)
    SELECT now_ms * 1000, 0, 0, '2000-01-01', true, '', '' FROM dayend_clock; ROLLBACK";
/// Keeps the widest table well below the 65,535 values of a statement.
const ROWS_PER_STATEMENT: usize = 512;

pub(crate) struct MySqlDriver {
    lease: Duration,
}

pub(super) fn database(url: &str, options: StoreOptions) -> Result<Database, StoreError> {
    let pool = MySqlPoolOptions::new().max_connections(options.connections).idle_timeout(options.lease / 2);
    Ok(Database::MySql(Arc::new(Server::new(MySqlDriver { lease: options.lease }, mysql_address::read(url)?, pool))))
}

#[async_trait]
impl Driver for MySqlDriver {
    type Db = MySql;
    const CAN_STALL: bool = true;

    fn beginning(&self, purpose: Purpose) -> Option<String> {
        // The server closes a connection that is silent for this long, which frees a frozen process's locks.
        let seconds = self.lease.as_secs().max(1);
        match purpose {
            Purpose::Read | Purpose::Statement => None,
            Purpose::Snapshot => Some(
                "SET wait_timeout = DEFAULT; SET TRANSACTION ISOLATION LEVEL REPEATABLE READ; START TRANSACTION".into(),
            ),
            Purpose::Scan | Purpose::Long => Some("SET wait_timeout = DEFAULT; START TRANSACTION".into()),
            Purpose::Brief | Purpose::OwnChunk | Purpose::OwnTask => {
                Some(format!("SET wait_timeout = {seconds}, net_read_timeout = {seconds}; START TRANSACTION"))
            }
        }
    }

    /// Several servers may take writes behind one name, so a new one is no sign that another is gone.
    async fn standing(connection: &mut MySqlConnection) -> sqlx::Result<Standing> {
        let row = sqlx::raw_sql(TAKES_WRITES).fetch_all(connection).await?.pop().ok_or(sqlx::Error::RowNotFound)?;
        Ok(Standing { takes_writes: row.try_get_unchecked::<i64, _>(0)? == 1, identity: String::new() })
    }

    async fn set_up(&self, connection: &mut MySqlConnection, takes_writes: bool) -> sqlx::Result<()> {
        sqlx::raw_sql(SESSION).execute(&mut *connection).await?;
        // The table may be missing yet, or closed to a user who only reads.
        if takes_writes && sqlx::raw_sql(SKIP_EVENT_IDS).execute(&mut *connection).await.is_err() {
            sqlx::raw_sql("ROLLBACK").execute(connection).await?;
        }
        Ok(())
    }
}

/// A migration that was cut short leaves a mark that sqlx would refuse. These migrations can simply run again.
pub(super) async fn migrate(pool: &MySqlPool, migrator: &Migrator) -> Result<(), MigrateError> {
    // The lock ends with the connection.
    let mut connection = pool.acquire().await?;
    connection.close_on_drop();
    sqlx::query("SELECT get_lock(left(concat('dayend ', database()), 64), 3600)").execute(&mut *connection).await?;
    // The table is missing before the first migration.
    let _ = sqlx::query("DELETE FROM _sqlx_migrations WHERE NOT success").execute(&mut *connection).await;
    migrator.run_direct(None, &mut *connection, false).await
}

pub(super) fn classify(error: &MySqlDatabaseError) -> ErrorKind {
    match (error.number(), error.code().and_then(|state| state.get(..2))) {
        // Too many connections, lock timeout, read-only replica, interrupted, killed, idle.
        (1040 | 1203 | 1205 | 1290 | 1317 | 1836 | 1927 | 4031, _) => ErrorKind::Temporary,
        // Connection, deadlock.
        (_, Some("08" | "40")) => ErrorKind::Temporary,
        // Too many rows, data, constraint, a trigger's signal; a value that is cut or wrong, a check.
        (1242, _) | (_, Some("22" | "23" | "45")) | (1265 | 1366 | 3819, _) => ErrorKind::Rejected,
        _ => ErrorKind::Permanent,
    }
}

/// An integer of any width. A sum or a quotient comes as `DECIMAL`.
pub(super) fn integer(row: &MySqlRow, column: usize) -> Result<Option<i64>, StoreError> {
    match row.try_column(column)?.type_info().name() {
        "DECIMAL" => whole_number(row.try_get_unchecked(column)?),
        _ => Ok(row.try_get_unchecked(column)?),
    }
}

pub(super) async fn insert_rows(connection: &mut MySqlConnection, rows: &Rows<'_>) -> Result<(), StoreError> {
    insert(connection, rows, "").await
}

/// There is no `UPDATE ... RETURNING`, so the rows are locked and their versions compared first.
pub(super) async fn update_rows(connection: &mut MySqlConnection, rows: &Rows<'_>) -> Result<Vec<i64>, StoreError> {
    let (key, width, version) = (rows.key(), rows.columns.len(), rows.version_column());
    let mut current = Rows { cells: Vec::with_capacity(rows.cells.len()), ..*rows };
    for cells in rows.batches(ROWS_PER_STATEMENT) {
        let keys: Vec<_> = cells.iter().step_by(width).cloned().collect();
        let sql = format!(
            "SELECT {key}, {} FROM {} FORCE INDEX (PRIMARY) WHERE {key} IN ({}) ORDER BY {key} FOR UPDATE",
            if version.is_some() { "version" } else { key },
            rows.table,
            vec!["?"; keys.len()].join(",")
        );
        let stored = bind(sql, &keys).try_map(|row: MySqlRow| Ok((row.try_get(0)?, row.try_get(1)?)));
        let stored: Vec<(i64, i64)> = stored.fetch_all(&mut *connection).await?;
        let is_current = |row: &&[Cell]| {
            let found = stored.binary_search_by_key(&row[0].integer(), |(key, _)| Some(*key));
            found.is_ok_and(|index| version.is_none_or(|column| row[column].integer() == Some(stored[index].1 + 1)))
        };
        current.cells.extend(cells.chunks(width).filter(is_current).flatten().cloned());
    }
    let assignments: Vec<_> = rows.columns[1..].iter().map(|(name, _)| format!("{name} = VALUES({name})")).collect();
    insert(connection, &current, &format!("ON DUPLICATE KEY UPDATE {}", assignments.join(", "))).await?;
    Ok(current.column(0).filter_map(Cell::integer).collect())
}

async fn insert(connection: &mut MySqlConnection, rows: &Rows<'_>, ending: &str) -> Result<(), StoreError> {
    for cells in rows.batches(ROWS_PER_STATEMENT) {
        bind(format!("{} {ending}", rows.insert(cells)), cells).execute(&mut *connection).await?;
    }
    Ok(())
}

fn bind(sql: String, cells: &[Cell]) -> Query<'static, MySql, MySqlArguments> {
    cells.iter().fold(sqlx::query(AssertSqlSafe(sql)), |query, cell| match cell {
        Cell::Null => query.bind(None::<i64>),
        Cell::Integer(number) => query.bind(number),
        Cell::Date(date) => query.bind(date.calendar()),
        Cell::Text(text) => query.bind(&**text),
        Cell::Bytes(bytes) => query.bind(bytes),
    })
}
