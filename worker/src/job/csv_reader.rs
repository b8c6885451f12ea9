use std::collections::VecDeque;
use std::ops::{ControlFlow, RangeInclusive};
use std::path::PathBuf;
use std::sync::Arc;

use async_trait::async_trait;
use dayend_jobs::{Value, ValueType, Values};
use dayend_tables::{Cell, DateOrder, DecimalMark, Kind, Row, TableError, TypedCell, TypedTable, quoted};
use sha2::{Digest, Sha256};
use tokio::sync::mpsc;

use super::errors::guarded;
use super::parts::{Items, Reader};
use super::path::fill;
use super::transaction::Run;
use crate::StepError;

const ROWS_AHEAD: usize = 1_024;

type Mapper<T> = dyn Fn(&Values) -> Result<T, StepError> + Send + Sync;

/// Reads a CSV file or a workbook as `dayend import` does: in any ordinary encoding, with any separator, and with
/// numbers and dates in any spelling that the file itself settles. A row's key is its line.
///
/// It is one partition, which any worker with the job may take. So each must see the same file.
pub struct CsvReader<T> {
    file: Description,
    map: Arc<Mapper<T>>,
    cursor: Option<Cursor>,
}

#[derive(Clone)]
struct Description {
    path: String,
    columns: Vec<(&'static str, ValueType)>,
    decimal_mark: Option<DecimalMark>,
    date_order: Option<DateOrder>,
}

struct Cursor {
    path: PathBuf,
    table: Arc<TypedTable>,
    rows: mpsc::Receiver<Result<Row, TableError>>,
    /// They are not committed, so they may be asked for again.
    ahead: VecDeque<Row>,
}

impl<T> CsvReader<T> {
    /// `path` may have a `{name}` for any parameter, whose value cannot hold a folder. The header must have each of
    /// `columns`, in any order and letter case. A row with a cell that is not of its column's type is skipped.
    pub fn new(
        path: &str,
        columns: &[(&'static str, ValueType)],
        map: impl Fn(&Values) -> Result<T, StepError> + Send + Sync + 'static,
    ) -> Self {
        let file =
            Description { path: path.to_owned(), columns: columns.to_vec(), decimal_mark: None, date_order: None };
        Self { file, map: Arc::new(map), cursor: None }
    }

    /// Whether `1,500` is one and a half, for files that do not show it.
    #[must_use]
    pub fn decimal_comma(mut self, is_comma: bool) -> Self {
        self.file.decimal_mark = Some(if is_comma { DecimalMark::Comma } else { DecimalMark::Point });
        self
    }

    /// Whether `01/02/2026` is in February, for files that do not show it.
    #[must_use]
    pub fn day_first(mut self, is_first: bool) -> Self {
        self.file.date_order = Some(if is_first { DateOrder::DayMonthYear } else { DateOrder::MonthDayYear });
        self
    }
}

impl<T> Clone for CsvReader<T> {
    fn clone(&self) -> Self {
        Self { file: self.file.clone(), map: self.map.clone(), cursor: None }
    }
}

#[async_trait]
impl<T: Send + Sync + 'static> Reader for CsvReader<T> {
    type Item = T;

    async fn read(&mut self, run: &Run, keys: RangeInclusive<i64>, limit: usize) -> Result<Items<T>, StepError> {
        let first = keys.start().cast_unsigned();
        let cursor = match &mut self.cursor {
            Some(cursor) => cursor,
            none => none.insert(self.file.open(run, first).await?),
        };
        cursor.ahead.retain(|row| row.line >= first);
        while cursor.ahead.len() < limit
            && let Some(row) = cursor.next().await?
        {
            cursor.ahead.push_back(row);
        }
        let item = |row| guarded(|| (self.map)(&self.file.values(&cursor.table, row)?));
        Ok(cursor.ahead.iter().take(limit).map(|row| (row.line.cast_signed(), item(row))).collect())
    }

    fn bookmark(&self, key: i64) -> Option<String> {
        self.cursor.as_ref()?.ahead.iter().find(|row| row.line.cast_signed() == key).map(bookmark)
    }

    fn path(&self) -> Option<&str> {
        Some(&self.file.path)
    }
}

impl Description {
    /// At the line `first`.
    async fn open(&self, run: &Run, first: u64) -> Result<Cursor, StepError> {
        let path = run.folder.join(fill(&self.path, &run.parameters)?);
        let kind = |kind| match kind {
            ValueType::Integer | ValueType::Decimal => Kind::Number,
            ValueType::Date => Kind::Date,
            ValueType::Text | ValueType::Boolean => Kind::Text,
        };
        let columns = Vec::from_iter(self.columns.iter().map(|&(name, of)| (name, kind(of))));
        // A bare `-` would stand for the standard input.
        let (file, mark, order) = (std::path::absolute(&path)?, self.decimal_mark, self.date_order);
        let table = tokio::task::spawn_blocking(move || TypedTable::open(&file, &columns, mark, order)).await?;
        let table = Arc::new(table.map_err(|error| format!("cannot read {}: {error}", path.display()))?);
        if let Some(encoding) = table.guessed_encoding() {
            tracing::warn!("{} is not UTF-8, and seems to be {encoding}; check its accented letters", path.display());
        }
        let ((sender, rows), scanned) = (mpsc::channel(ROWS_AHEAD), table.clone());
        let scan = move || {
            let send = |row| sender.blocking_send(row).map_or(ControlFlow::Break(()), ControlFlow::Continue);
            let _ = scanned.scan(|row| send(Ok(row))).map_err(|error| send(Err(error)));
        };
        std::thread::Builder::new().spawn(scan)?;
        let (mut cursor, mut expected) = (Cursor { path, table, rows, ahead: VecDeque::new() }, run.bookmark.as_ref());
        while let Some(row) = cursor.next().await? {
            if row.line >= first {
                cursor.ahead.push_back(row);
                break;
            }
            expected = expected.filter(|mark| !mark.starts_with(&format!("{} ", row.line)) || **mark != bookmark(&row));
        }
        match expected.and_then(|mark| mark.split(' ').next()) {
            Some(line) => Err(format!(
                "line {line} of {} is not the one that was loaded before; mend rows only in their places",
                cursor.path.display()
            )
            .into()),
            None => Ok(cursor),
        }
    }

    fn values(&self, table: &TypedTable, row: &Row) -> Result<Values, String> {
        let mut values = Values::default();
        for (cell, &(name, kind)) in table.cells(row)?.into_iter().zip(&self.columns) {
            let value = match (cell, kind) {
                (TypedCell::Empty, _) => continue,
                (TypedCell::Date(date), _) => Value::Date(date),
                (TypedCell::Number(number), ValueType::Integer) => (number.try_into().ok())
                    .filter(|_| number.is_integer())
                    .map(Value::Integer)
                    .ok_or_else(|| format!("{name}: {number} is not a whole number of up to 18 digits"))?,
                (TypedCell::Number(number), _) => Value::Decimal(number),
                (TypedCell::Text(text), ValueType::Text) => Value::Text(text),
                (TypedCell::Text(text), _) => {
                    Value::parse(kind, &text).map_err(|rule| format!("{name}: {} {rule}", quoted(&text)))?
                }
            };
            values.add(name, value);
        }
        Ok(values)
    }
}

impl Cursor {
    async fn next(&mut self) -> Result<Option<Row>, StepError> {
        let row = self.rows.recv().await.transpose();
        Ok(row.map_err(|error| format!("cannot read {}: {error}", self.path.display()))?)
    }
}

fn bookmark(row: &Row) -> String {
    let digest = Sha256::digest(Vec::from_iter(row.cells.iter().map(Cell::text)).join("\0"));
    digest[..8].iter().fold(format!("{} ", row.line), |text, byte| format!("{text}{byte:02x}"))
}
