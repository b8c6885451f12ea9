//! What the database says of a table.

use dayend_fields::{Column, ColumnType};

use crate::database::{Dialect, Row, Session};
use crate::{Store, StoreError};

impl Store {
    /// Nothing if there is no such table. A column of a type that no datatable has comes as its name.
    pub async fn describe_table(&self, name: &str) -> Result<Vec<Result<Column, String>>, StoreError> {
        columns(&mut self.database.scanner().await?, name).await
    }
}

pub(super) async fn columns(session: &mut Session, table: &str) -> Result<Vec<Result<Column, String>>, StoreError> {
    let sql = match session.dialect() {
        Dialect::Postgres => {
            "SELECT attname::text, format_type(atttypid, atttypmod), attnotnull FROM pg_attribute
            WHERE attrelid = to_regclass(quote_ident(current_schema()) || '.' || quote_ident($1))
            AND attnum > 0 AND NOT attisdropped ORDER BY attnum"
        }
        Dialect::MySql => {
            "SELECT CAST(column_name AS char), CAST(column_type AS char), is_nullable = 'NO' FROM information_schema.columns
            WHERE table_schema = database() AND table_name = ? ORDER BY ordinal_position"
        }
        Dialect::Sqlite => "SELECT name, type, \"notnull\" FROM pragma_table_info(?) ORDER BY cid",
    };
    let read = |row: &mut Row| {
        let (name, declared, mandatory) = (row.next::<String>()?, row.next::<String>()?.to_lowercase(), row.next()?);
        let length = declared.split(['(', ')']).nth(1).and_then(|digits| digits.parse().ok());
        Ok(match kind(&declared, length) {
            Some(ColumnType::String) => Ok(Column { length, mandatory, ..Column::new(&name, ColumnType::String) }),
            Some(kind) => Ok(Column { mandatory, ..Column::new(&name, kind) }),
            None => Err(name),
        })
    };
    session.fetch((sql.to_owned(), vec![table.into()]), read).await
}

fn kind(declared: &str, length: Option<u32>) -> Option<ColumnType> {
    Some(match declared.split(['(', ' ', '_']).next()? {
        _ if declared.contains("with time zone") => return None,
        "boolean" | "bool" => ColumnType::Boolean,
        "tinyint" if length == Some(1) => ColumnType::Boolean,
        "tinyint" | "smallint" | "mediumint" | "int" | "integer" | "bigint" => ColumnType::Number,
        "decimal" | "numeric" => ColumnType::Decimal,
        "date" => ColumnType::Date,
        "datetime" | "timestamp" => ColumnType::DateTime,
        "char" | "character" | "varchar" if length.is_some_and(|length| length <= 1_000) => ColumnType::String,
        "character" | "varchar" | "text" | "mediumtext" | "longtext" => ColumnType::Text,
        _ => return None,
    })
}
