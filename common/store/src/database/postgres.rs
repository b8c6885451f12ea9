use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use async_trait::async_trait;
use dayend_batch::ErrorKind;
use sea_query::{PostgresQueryBuilder, QueryBuilder};
use sqlx::postgres::types::Oid;
use sqlx::postgres::{PgConnectOptions, PgConnection, PgPoolOptions, PgRow};
use sqlx::{AssertSqlSafe, Column, Postgres, Row};

use super::address::refuse;
use super::eviction::{BRIEF, Evictor};
use super::postgres_address::{self, PostgresAddress};
use super::server::{Driver, Server, Standing};
use super::{Database, Purpose, whole_number};
use crate::{StoreError, StoreOptions};

/// The version checks rely on an update seeing the latest row, whatever the server's default is.
const BEGIN: &str = "BEGIN ISOLATION LEVEL READ COMMITTED";
/// Nearly every query takes a thin slice of a table by its key. Stale statistics, or a plan that was cached while
/// the table was small, must not turn that into a scan for each chunk.
const OFF_FOR_KEYS: [&str; 5] = ["enable_seqscan", "enable_bitmapscan", "enable_hashjoin", "enable_mergejoin", "jit"];
const FOR_SCANS: &str =
    "SET LOCAL enable_seqscan TO DEFAULT; SET LOCAL enable_hashjoin TO DEFAULT; SET LOCAL enable_mergejoin TO DEFAULT";
/// Two ranges of the same key are walked side by side in a third of the time that it takes to look each row up.
const FOR_RANGES: &str = "SET LOCAL enable_mergejoin = on; SET LOCAL enable_nestloop = off";
const NUMERIC: Oid = Oid(1700);
pub(super) const ANALYZE: &str = "ANALYZE loan, loan_schedule, loan_state, dayend_transaction";
const STANDING: &str =
    "SELECT current_setting('transaction_read_only') = 'off', extract(epoch FROM pg_postmaster_start_time())::text";
/// sqlx logs in with these parameters. A pooler logs in by itself, and passes them on with `SET`.
const IS_POOLED: &str = "SELECT bool_or(source <> 'client') FROM pg_settings
    WHERE name IN ('application_name', 'client_encoding', 'DateStyle', 'TimeZone')";
/// Only a leap that is longer than anyone can count meanwhile is safe, and only one at a time.
const SKIP_EVENT_IDS: &str = "DO $$ DECLARE floor bigint; BEGIN
    PERFORM pg_advisory_xact_lock(hashtext('dayend event ids'));
    floor := (SELECT now_ms * 1000 FROM dayend_clock);
    PERFORM setval('event_outbox_id_seq', floor) FROM event_outbox_id_seq WHERE last_value < floor - 1000000;
    EXCEPTION WHEN undefined_table OR insufficient_privilege THEN NULL; END $$";

pub(crate) struct PostgresDriver {
    schema: Option<String>,
    lease: Duration,
    /// A pooler may give each transaction another connection. So none leaves a setting or a statement behind.
    is_pooled: AtomicBool,
}

pub(super) fn database(url: &str, options: StoreOptions) -> Result<Database, StoreError> {
    let PostgresAddress { hosts, schema, is_pooled } = postgres_address::read(url)?;
    let driver = PostgresDriver { schema, lease: options.lease, is_pooled: is_pooled.into() };
    let server = Arc::new(Server::new(driver, hosts, PgPoolOptions::new().max_connections(options.connections)));
    Ok(Database::Postgres { _evictor: Evictor::start(server.pool.clone(), options.lease), server })
}

impl PostgresDriver {
    /// For a connection or, behind a pooler, for a transaction.
    fn settings(&self, is_local: bool) -> String {
        let all = OFF_FOR_KEYS.iter().map(|&name| (name, "off"));
        let calls = all.chain(self.schema.as_deref().map(|schema| ("search_path", schema))).map(|(name, value)| {
            format!("set_config('{name}', {}, {is_local})", PostgresQueryBuilder.value_to_string(&value.into()))
        });
        format!("SELECT {}", Vec::from_iter(calls).join(", "))
    }

    /// Format 1 took no notice of `currentSchema`. Its book must not give way to an empty one.
    async fn refuse_to_hide_a_book(&self, connection: &mut PgConnection) -> Result<(), StoreError> {
        let has = |table| format!("SELECT to_regclass('{table}') IS NOT NULL");
        let (book, newer) = (has("database_clock"), has("dayend_clock"));
        let is_old_book = format!("SELECT ({book}) AND NOT ({newer})");
        if self.schema.is_some()
            && answer(connection, is_old_book).await?
            && !answer(connection, format!("{}; {book}", self.settings(true))).await?
        {
            return Err(refuse("names a currentSchema, but the book is in the default schema; take that option out"));
        }
        Ok(())
    }
}

/// The last of these statements says yes or no. Nothing is prepared for them.
async fn answer(connection: &mut PgConnection, sql: String) -> sqlx::Result<bool> {
    sqlx::raw_sql(AssertSqlSafe(sql)).fetch_all(connection).await?.last().map_or(Ok(false), |row| row.try_get(0))
}

#[async_trait]
impl Driver for PostgresDriver {
    type Db = Postgres;
    const CAN_STALL: bool = false;

    fn beginning(&self, purpose: Purpose) -> Option<String> {
        let is_pooled = self.is_pooled.load(Ordering::Relaxed);
        let settings = if is_pooled { self.settings(true) } else { String::new() };
        let brief = || {
            format!(
                "{BEGIN}; {settings}; SET LOCAL application_name = '{BRIEF}';
                SET LOCAL idle_in_transaction_session_timeout = {}",
                self.lease.as_millis()
            )
        };
        Some(match purpose {
            Purpose::Read | Purpose::Statement if !is_pooled => return None,
            Purpose::Read | Purpose::Long => format!("{BEGIN}; {settings}"),
            Purpose::Snapshot => format!("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; {settings}; {FOR_RANGES}"),
            Purpose::Scan => format!("BEGIN READ ONLY; {settings}; {FOR_SCANS}"),
            Purpose::Brief | Purpose::Statement => brief() + "; SET LOCAL plan_cache_mode = force_generic_plan",
            Purpose::OwnChunk => brief(),
            Purpose::OwnTask => format!("{}; {FOR_SCANS}; SET LOCAL enable_bitmapscan TO DEFAULT", brief()),
        })
    }

    async fn standing(connection: &mut PgConnection) -> sqlx::Result<Standing> {
        let row = sqlx::raw_sql(STANDING).fetch_all(connection).await?.pop().ok_or(sqlx::Error::RowNotFound)?;
        Ok(Standing { takes_writes: row.try_get(0)?, identity: row.try_get(1)? })
    }

    async fn adapt(
        &self,
        connection: &mut PgConnection,
        host: PgConnectOptions,
    ) -> Result<PgConnectOptions, StoreError> {
        self.refuse_to_hide_a_book(connection).await?;
        self.is_pooled.fetch_or(answer(connection, IS_POOLED.into()).await?, Ordering::Relaxed);
        Ok(if self.is_pooled.load(Ordering::Relaxed) { host.statement_cache_capacity(0) } else { host })
    }

    async fn set_up(&self, connection: &mut PgConnection, takes_writes: bool) -> sqlx::Result<()> {
        let settings = self.settings(self.is_pooled.load(Ordering::Relaxed));
        let sql = format!("{settings}; {}", if takes_writes { SKIP_EVENT_IDS } else { "" });
        sqlx::raw_sql(AssertSqlSafe(sql)).execute(connection).await.map(drop)
    }
}

/// By SQLSTATE.
pub(super) fn classify(code: &str) -> ErrorKind {
    match (code.get(..2).unwrap_or_default(), code) {
        // Connection, serialization or deadlock, operator intervention.
        ("08" | "40" | "57", _) => ErrorKind::Temporary,
        // Too many connections, lock not available, idle timeout, a standby that is not promoted yet.
        (_, "53300" | "55P03" | "25P03" | "25006") => ErrorKind::Temporary,
        // Too many rows, data, constraint, size limit, a trigger's exception.
        ("21" | "22" | "23" | "54" | "P0", _) => ErrorKind::Rejected,
        _ => ErrorKind::Permanent,
    }
}

/// An integer of any width. A sum of big integers comes as `numeric`.
pub(super) fn integer(row: &PgRow, column: usize) -> Result<Option<i64>, StoreError> {
    // A night reads millions, and their lengths tell them apart fastest.
    Ok(match row.try_get_unchecked::<Option<&[u8]>, _>(column)? {
        None => None,
        Some(&[a, b]) => Some(i16::from_be_bytes([a, b]).into()),
        Some(&[a, b, c, d]) => Some(i32::from_be_bytes([a, b, c, d]).into()),
        Some(bytes) => match bytes.try_into() {
            Ok(eight) if eight == [0; 8] || row.try_column(column)?.type_info().oid() != Some(NUMERIC) => {
                Some(i64::from_be_bytes(eight))
            }
            _ => whole_number(row.try_get_unchecked(column)?)?,
        },
    })
}
