use dayend_batch::ErrorKind;

use sqlx::postgres::{PgConnectOptions, PgConnection, PgRow};
use sqlx::{AssertSqlSafe, Column, ConnectOptions, Postgres, Row, TypeInfo};

use super::eviction::{BRIEF, Evictor};
use super::{Cell, Database, Rows, Type, server_pool, whole_number};
use crate::{StoreError, StoreOptions};

/// The version checks rely on an update seeing the latest row, whatever the server's default is.
pub(super) const BEGIN_LONG: &str = "BEGIN ISOLATION LEVEL READ COMMITTED";
/// Nearly every query takes a thin slice of a table by its key. Stale statistics, or a plan that was cached while
/// the table was small, must not turn that into a scan for each chunk.
const BY_KEY: &str = "SET enable_seqscan = off; SET enable_bitmapscan = off; SET enable_hashjoin = off;
    SET enable_mergejoin = off; SET jit = off";
pub(super) const BEGIN_SCAN: &str = "BEGIN READ ONLY; SET LOCAL enable_seqscan TO DEFAULT;
    SET LOCAL enable_hashjoin TO DEFAULT; SET LOCAL enable_mergejoin TO DEFAULT";
pub(super) const ANALYZE: &str = "ANALYZE loan, loan_schedule, loan_state, loan_transaction";

/// The server works on one piece while the next is encoded.
const COPY_PIECE_BYTES: usize = 48 * 1_024;
/// From 1970-01-01 to 2000-01-01, where PostgreSQL counts from.
const EPOCH_DAYS: i32 = 10_957;

pub(super) fn database(url: &str, options: StoreOptions) -> Result<Database, StoreError> {
    let mut server = url.parse::<PgConnectOptions>()?.disable_statement_logging();
    if server.get_application_name().is_none() {
        server = server.application_name("dayend");
    }
    let pool = server_pool::<Postgres>(options)
        .after_connect(|connection, _| Box::pin(async { sqlx::raw_sql(BY_KEY).execute(connection).await.map(drop) }))
        .connect_lazy_with(server);
    let begin = format!(
        "{BEGIN_LONG}; SET LOCAL application_name = '{BRIEF}'; SET LOCAL plan_cache_mode = force_generic_plan; SET LOCAL idle_in_transaction_session_timeout = {}",
        options.lease.as_millis()
    );
    Ok(Database::Postgres { _evictor: Evictor::start(pool.clone(), options.lease), pool, begin: begin.into() })
}

/// By SQLSTATE.
pub(super) fn classify(code: &str) -> ErrorKind {
    match (code.get(..2).unwrap_or_default(), code) {
        // Connection, serialization or deadlock, operator intervention.
        ("08" | "40" | "57", _) => ErrorKind::Temporary,
        // Too many connections, lock not available, idle timeout, a standby that is not promoted yet.
        (_, "53300" | "55P03" | "25P03" | "25006") => ErrorKind::Temporary,
        // Data, constraint, size limit, a trigger's exception.
        ("22" | "23" | "54" | "P0", _) => ErrorKind::Rejected,
        _ => ErrorKind::Permanent,
    }
}

/// An integer of any width. A sum of big integers comes as `numeric`.
pub(super) fn integer(row: &PgRow, column: usize) -> Result<Option<i64>, StoreError> {
    if row.try_column(column)?.type_info().name() != "NUMERIC" {
        return Ok(row.try_get_unchecked(column)?);
    }
    whole_number(row.try_get_unchecked(column)?)
}

/// `COPY` in its binary format.
pub(super) async fn insert_rows(connection: &mut PgConnection, rows: &Rows<'_>) -> Result<(), StoreError> {
    let sql = format!("COPY {} ({}) FROM STDIN (FORMAT binary)", rows.table, rows.column_list());
    let (mut copy, mut data) = (connection.copy_in_raw(&sql).await?, Vec::with_capacity(2 * COPY_PIECE_BYTES));
    data.extend_from_slice(b"PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0");
    for row in rows.cells.chunks(rows.columns.len()) {
        data.extend_from_slice(&(row.len() as i16).to_be_bytes());
        for (cell, (_, column_type)) in row.iter().zip(rows.columns) {
            encode(&mut data, cell, *column_type);
        }
        if data.len() >= COPY_PIECE_BYTES {
            copy.send(data.as_slice()).await?;
            data.clear();
        }
    }
    data.extend_from_slice(&(-1_i16).to_be_bytes());
    copy.send(data).await?;
    dayend_batch::moment(&format!("copying-{}", rows.table));
    copy.finish().await?;
    Ok(())
}

fn encode(data: &mut Vec<u8>, cell: &Cell, column_type: Type) {
    let mut field = |bytes: &[u8]| {
        data.extend_from_slice(&(bytes.len() as i32).to_be_bytes());
        data.extend_from_slice(bytes);
    };
    match (cell, column_type) {
        (Cell::Null, _) => data.extend_from_slice(&(-1_i32).to_be_bytes()),
        (Cell::Integer(flag), Type::Boolean) => field(&[*flag as u8]),
        (Cell::Integer(number), Type::SmallInt) => field(&(*number as i16).to_be_bytes()),
        (Cell::Integer(number), Type::Integer) => field(&(*number as i32).to_be_bytes()),
        (Cell::Integer(number), _) => field(&number.to_be_bytes()),
        (Cell::Date(date), _) => field(&(date.epoch_days() - EPOCH_DAYS).to_be_bytes()),
        (Cell::Text(text), _) => field(text.as_bytes()),
        (Cell::Bytes(bytes), _) => field(bytes),
    }
}

/// One statement, with an array for each column.
pub(super) async fn update_rows(connection: &mut PgConnection, rows: &Rows<'_>) -> Result<Vec<i64>, StoreError> {
    let (table, key) = (rows.table, rows.key());
    // In a select list, `unnest` hands its values over one by one. In `FROM` it would store them all first.
    let arrays: Vec<_> =
        rows.columns.iter().zip(1..).map(|((name, _), number)| format!("unnest(${number}) AS {name}")).collect();
    let update = rows.update_from(&format!("(SELECT {}) AS changed", arrays.join(", ")));
    let sql = format!(
        "WITH updated AS ({update} RETURNING {table}.{key}) SELECT coalesce(array_agg({key}), '{{}}') FROM updated"
    );
    let mut query = sqlx::query_scalar(AssertSqlSafe(sql));
    for (index, (_, column_type)) in rows.columns.iter().enumerate() {
        let cells = rows.column(index);
        query = match column_type {
            Type::SmallInt | Type::Integer | Type::BigInt => query.bind(cells.map(Cell::integer).collect::<Vec<_>>()),
            Type::Boolean => query.bind(cells.map(|cell| cell.integer().map(|flag| flag != 0)).collect::<Vec<_>>()),
            Type::Date => query.bind(Vec::from_iter(
                cells.map(|cell| if let Cell::Date(date) = cell { Some(date.calendar()) } else { None }),
            )),
            Type::Text => query
                .bind(Vec::from_iter(cells.map(|cell| if let Cell::Text(text) = cell { Some(&**text) } else { None }))),
            Type::Bytes => query.bind(Vec::from_iter(
                cells.map(|cell| if let Cell::Bytes(bytes) = cell { Some(&**bytes) } else { None }),
            )),
        };
    }
    Ok(query.fetch_one(connection).await?)
}
