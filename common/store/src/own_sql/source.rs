//! The rows of a lender's table or query, by their key.

use dayend_batch::{IdRange, Share};
use dayend_jobs::{Rows, Values};

use super::bound::Bound;
use super::values::Failure;
use super::{SqlRow, script};
use crate::database::{Dialect, Row};
use crate::{Store, StoreError, Writer};

pub struct RowSource<'a> {
    store: &'a Store,
    origin: Origin<'a>,
    key: &'a str,
    parameters: &'a Values,
}

#[derive(Clone, Copy)]
enum Origin<'a> {
    Table { name: &'a str, lax: bool },
    Query(&'a str),
}

impl<'a> RowSource<'a> {
    /// Nothing for rows that are not in the database.
    pub fn of(store: &'a Store, rows: &'a Rows, parameters: &'a Values) -> Option<Self> {
        let (origin, key) = match rows {
            Rows::Table { table, key, lax } => (Origin::Table { name: table, lax: *lax }, key),
            Rows::Query { sql, key } => (Origin::Query(sql), key),
            Rows::Sequence {} => return None,
        };
        Some(Self { store, origin, key, parameters })
    }

    /// Ranges with equal numbers of rows.
    pub async fn shares(&self, size: u32) -> Result<Vec<Share>, StoreError> {
        self.check_key().await?;
        let column = self.column();
        let nth = |first, offset: u64| {
            let rest = self.select(&column).text(&format!(" WHERE {column} >= ")).value(first);
            rest.text(&format!(" ORDER BY {column} LIMIT 1 OFFSET ")).value(offset.cast_signed())
        };
        // Apart, the lowest and the highest come from the index, and the count needs no column.
        let counted = if let Origin::Table { lax: true, .. } = self.origin { &column } else { "*" };
        let mut extent = Bound::new(self.dialect()).text("SELECT ");
        for (figure, end) in
            [(format!("count({counted})"), "), "), (format!("min({column})"), "), "), (format!("max({column})"), ")")]
        {
            extent = self.from(extent.text("("), &figure).text(end);
        }
        self.store.cut(extent, nth, size).await
    }

    pub async fn keys(&self, ids: IdRange, limit: u32) -> Result<Vec<i64>, StoreError> {
        self.store.database.fetch(self.first_of(&self.column(), ids, limit), Row::next).await
    }

    /// The first rows in a range, each with its key.
    pub async fn read<T>(
        &self,
        ids: IdRange,
        limit: u32,
        mut read: impl FnMut(&mut SqlRow) -> Result<T, Failure>,
    ) -> Result<Vec<(i64, Result<T, Failure>)>, StoreError> {
        let query = self.first_of(&format!("{}, dayend_rows.*", self.column()), ids, limit);
        self.store.database.fetch(query, |row| Ok((row.next()?, read(&mut SqlRow(row))))).await
    }

    /// The keys and the number of the first rows in a range.
    pub async fn extent(&self, writer: &mut Writer, ids: IdRange, limit: u32) -> Result<Option<Share>, StoreError> {
        let outer = Bound::new(self.dialect()).text("SELECT count(*), min(id), max(id) FROM (");
        let chunk = self.limited(self.from(outer, &format!("{} AS id", self.column())), ids, limit).text(") AS chunk");
        let read = |row: &mut Row| {
            let (items, first, last) = (row.next()?, row.next::<Option<i64>>()?, row.next::<Option<i64>>()?);
            Ok(first.zip(last).map(|(first, last)| Share { ids: IdRange { first, last }, items }))
        };
        Ok(writer.session.fetch(chunk, read).await?.pop().flatten())
    }

    /// Refuses a table or query that cannot be read.
    pub(super) async fn check_origin(&self) -> Result<(), StoreError> {
        let read = self.store.database.fetch(self.select("1").text(" WHERE 1 = 0"), |_| Ok(())).await;
        read.map(drop).map_err(|error| error.blaming(format!("cannot read {}", self.origin_name())))
    }

    /// Refuses a key by which some row would be missed.
    pub(super) async fn check_key(&self) -> Result<(), StoreError> {
        let (database, key) = (&self.store.database, self.column());
        if self.is_unique_integer_by_schema().await? {
            return Ok(());
        }
        self.check_origin().await?;
        let subject = format!("the key {} of {}", self.key, self.origin_name());
        let refuse = |fault: &str| Err(StoreError::Unrunnable(format!("{subject} {fault}")));
        let sample = self.select(&key).text(&format!(" WHERE {key} IS NOT NULL LIMIT 1"));
        let sample = database.fetch(sample, |row| Ok(row.is_number())).await;
        let not_integers = "must hold whole numbers only; choose another column";
        if sample.map_err(|error| error.blaming(format!("{subject} is missing")))? == [false] {
            return refuse(not_integers);
        }
        let is_odd = match self.dialect() {
            Dialect::Sqlite => format!("typeof({key}) NOT IN ('integer', 'null')"),
            _ => format!("{key} <> floor({key})"),
        };
        let counts = format!(
            "count(*) - count({key}), count({key}) - count(DISTINCT {key}), count(CASE WHEN {is_odd} THEN 1 END)"
        );
        let read = |row: &mut Row| Ok((row.next::<u64>()?, row.next::<u64>()?, row.next::<u64>()?));
        match database.scanner().await?.fetch(self.select(&counts), read).await?[..] {
            [(_, _, 1..)] => refuse(not_integers),
            [(_, repeats @ 1.., _)] => {
                refuse(&format!("is not unique: {repeats} rows repeat another's; choose a unique column"))
            }
            [(empty @ 1.., ..)] if !matches!(self.origin, Origin::Table { lax: true, .. }) => refuse(&format!(
                "is NULL in {empty} rows, which no chunk would take; fill it, or choose another column"
            )),
            _ => Ok(()),
        }
    }

    /// That spares a look at every row.
    async fn is_unique_integer_by_schema(&self) -> Result<bool, StoreError> {
        let Origin::Table { name, .. } = self.origin else { return Ok(false) };
        let (sql, table) = match self.dialect() {
            Dialect::Postgres => (
                "SELECT count(*) FROM pg_index JOIN pg_attribute ON attrelid = indrelid AND attnum = indkey[0]
                WHERE indrelid = to_regclass($1) AND attname::text = $2 AND attnotnull AND atttypid IN (20, 21, 23)
                AND indisunique AND indisvalid AND indnkeyatts = 1 AND indpred IS NULL",
                self.table(name),
            ),
            Dialect::MySql => (
                "SELECT count(*) = 1 AND min(column_name = ? AND data_type LIKE '%int' AND data_type NOT LIKE '%point')
                FROM information_schema.columns WHERE column_key = 'PRI' AND table_schema = database() AND table_name = ?",
                name.to_owned(),
            ),
            // Only the row's own id has no index, and can hold nothing but an integer.
            Dialect::Sqlite => (
                "SELECT count(*) FROM pragma_table_info(?1) WHERE pk = 1 AND name = ?2
                AND NOT EXISTS (SELECT 1 FROM pragma_index_list(?1) WHERE origin = 'pk')",
                name.to_owned(),
            ),
        };
        let mut values = vec![table.into(), self.key.into()];
        if self.dialect() == Dialect::MySql {
            values.reverse();
        }
        Ok(self.store.database.value::<i64>((sql.to_owned(), values)).await? > 0)
    }

    fn dialect(&self) -> Dialect {
        self.store.database.dialect()
    }

    fn origin_name(&self) -> String {
        match self.origin {
            Origin::Table { name, .. } => format!("the table {name}"),
            Origin::Query(_) => "its query".into(),
        }
    }

    fn quoted(&self, name: &str) -> String {
        let quote = if self.dialect() == Dialect::MySql { "`" } else { "\"" };
        format!("{quote}{}{quote}", name.replace(quote, &quote.repeat(2)))
    }

    /// It may have a schema before it.
    fn table(&self, name: &str) -> String {
        Vec::from_iter(name.split('.').map(|part| self.quoted(part))).join(".")
    }

    /// Without its table before it, SQLite would take a misspelt name for a text.
    fn column(&self) -> String {
        format!("dayend_rows.{}", self.quoted(self.key))
    }

    fn select(&self, columns: &str) -> Bound {
        self.from(Bound::new(self.dialect()), columns)
    }

    fn from(&self, start: Bound, columns: &str) -> Bound {
        let start = start.text(&format!("SELECT {columns} FROM "));
        match self.origin {
            Origin::Table { name, .. } => start.text(&self.table(name)),
            Origin::Query(sql) => {
                let query = script::statements(sql, self.dialect()).concat();
                start.text("(").pieces(&query, self.parameters, &[]).text("\n)")
            }
        }
        .text(" AS dayend_rows")
    }

    fn first_of(&self, columns: &str, ids: IdRange, limit: u32) -> Bound {
        self.limited(self.select(columns), ids, limit)
    }

    fn limited(&self, select: Bound, ids: IdRange, limit: u32) -> Bound {
        let key = self.column();
        let within = select.text(&format!(" WHERE {key} BETWEEN ")).value(ids.first).text(" AND ").value(ids.last);
        within.text(&format!(" ORDER BY {key} LIMIT {limit}"))
    }
}
