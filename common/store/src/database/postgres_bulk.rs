//! Writing many rows to PostgreSQL.

use sqlx::AssertSqlSafe;
use sqlx::postgres::PgConnection;

use super::{Cell, Rows, Type};
use crate::StoreError;

/// The server works on one piece while the next is encoded.
const COPY_PIECE_BYTES: usize = 48 * 1_024;
/// From 1970-01-01 to 2000-01-01, where PostgreSQL counts from.
const EPOCH_DAYS: i32 = 10_957;
/// A range of keys is scanned if at least one in so many is to be changed.
const SPARSEST: u64 = 4;
const NO_VALUE: i64 = i64::MIN;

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

/// One statement, which gives the keys of the rows that it has changed.
pub(super) async fn update_rows(connection: &mut PgConnection, rows: &Rows<'_>) -> Result<Vec<i64>, StoreError> {
    match close_keys(rows) {
        Some(keys) => update_in_one_scan(connection, rows, keys).await,
        None => update_by_key(connection, rows).await,
    }
}

fn giving_keys(update: &str, Rows { table, columns, .. }: &Rows<'_>) -> String {
    let key = columns[0].0;
    format!("WITH updated AS ({update} RETURNING {table}.{key}) SELECT coalesce(array_agg({key}), '{{}}') FROM updated")
}

/// The first key and the last, if the rows are versioned, hold only numbers and dates, and lie close together.
/// Only their dates may be null.
fn close_keys(rows: &Rows<'_>) -> Option<(i64, i64)> {
    let keys = || rows.column(0).filter_map(Cell::integer);
    let (first, last) = (keys().min()?, keys().max()?);
    let are_numbers =
        rows.columns.iter().all(|(_, column_type)| !matches!(column_type, Type::Boolean | Type::Text | Type::Bytes));
    let are_close = last.abs_diff(first) < SPARSEST * keys().count() as u64;
    (are_numbers && are_close && rows.version_column().is_some()).then_some((first, last))
}

/// It walks the index once, and each row finds its values at its own place in an array. Looking each key up takes
/// twice as long. The array has no nulls, since PostgreSQL would then count its way to each place.
async fn update_in_one_scan(
    connection: &mut PgConnection,
    rows: &Rows<'_>,
    (first, last): (i64, i64),
) -> Result<Vec<i64>, StoreError> {
    let (table, key, width) = (rows.table, rows.key(), rows.columns.len() - 1);
    let mut values = vec![NO_VALUE; (last - first + 1) as usize * width];
    for row in rows.cells.chunks(width + 1) {
        let start = row[0].integer().map_or(0, |key| key - first) as usize * width;
        for (value, cell) in values[start..].iter_mut().zip(&row[1..]) {
            *value =
                if let Cell::Date(date) = cell { date.epoch_days().into() } else { cell.integer().unwrap_or(NO_VALUE) };
        }
    }
    let value = |column: usize| format!("($1::bigint[])[({key} - $2)::integer * {width} + {column}]");
    let assign = |(column, (name, column_type)): (usize, &(&str, Type))| match column_type {
        Type::Date => format!("{name} = date '1970-01-01' + nullif({}, '{NO_VALUE}')::integer", value(column)),
        _ => format!("{name} = {}", value(column)),
    };
    let assignments = Vec::from_iter(rows.columns.iter().enumerate().skip(1).map(assign)).join(", ");
    let version = value(rows.version_column().unwrap_or_default());
    let update = format!("UPDATE {table} SET {assignments} WHERE {key} BETWEEN $2 AND $3 AND version + 1 = {version}");
    let query = sqlx::query_scalar(AssertSqlSafe(giving_keys(&update, rows))).bind(values).bind(first).bind(last);
    Ok(query.fetch_one(connection).await?)
}

/// With an array for each column.
async fn update_by_key(connection: &mut PgConnection, rows: &Rows<'_>) -> Result<Vec<i64>, StoreError> {
    // In a select list, `unnest` hands its values over one by one. In `FROM` it would store them all first.
    let arrays: Vec<_> =
        rows.columns.iter().zip(1..).map(|((name, _), number)| format!("unnest(${number}) AS {name}")).collect();
    let update = rows.update_from(&format!("(SELECT {}) AS changed", arrays.join(", ")));
    let mut query = sqlx::query_scalar(AssertSqlSafe(giving_keys(&update, rows)));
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
