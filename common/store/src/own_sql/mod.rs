//! The SQL of a lender's own jobs.

mod bound;
mod check;
mod script;
mod source;
mod values;

use bound::Bound;
use dayend_jobs::Values;
pub use source::RowSource;
use values::Failure;
pub use values::{SqlRow, SqlValue};

use crate::database::{Dialect, Purpose};
use crate::{Store, StoreError, Writer};

const MOST_ROWS_AT_ONCE: usize = 256;
/// SQLite takes the fewest: 32,766.
const MOST_VALUES_AT_ONCE: usize = 30_000;

impl Store {
    /// Its joins go by index. Left to itself, the planner may read all of a joined table again for each chunk.
    pub async fn begin_chunk(&self) -> Result<Writer, StoreError> {
        Ok(Writer::new(self.database.open(Purpose::OwnChunk).await?))
    }

    /// Its statements are planned as they would be in the lender's own SQL tool.
    pub async fn begin_task(&self) -> Result<Writer, StoreError> {
        Ok(Writer::new(self.database.open(Purpose::OwnTask).await?))
    }
}

impl Writer {
    /// One statement. Returns how many rows it matched.
    pub async fn execute_own(&mut self, sql: &str, named: &Values, values: &[SqlValue]) -> Result<u64, StoreError> {
        self.session.execute(self.bind(sql, named, values)).await
    }

    pub async fn query_own<T>(
        &mut self,
        sql: &str,
        named: &Values,
        values: &[SqlValue],
        mut read: impl FnMut(&mut SqlRow) -> Result<T, Failure>,
    ) -> Result<Vec<T>, StoreError> {
        let query = self.bind(sql, named, values);
        self.session.fetch(query, |row| read(&mut SqlRow(row)).map_err(StoreError::unreadable)).await
    }

    /// Any number of statements. Returns how many rows they matched.
    pub async fn run_script(&mut self, sql: &str, named: &Values) -> Result<u64, StoreError> {
        let (dialect, mut matched) = (self.session.dialect(), 0);
        for statement in script::statements(sql, dialect) {
            let rows = self.session.execute(Bound::new(dialect).pieces(&statement, named, &[])).await?;
            // For any other, SQLite repeats the count of the statement before.
            if script::starts_with(&statement, &["INSERT", "UPDATE", "DELETE", "REPLACE", "MERGE", "WITH"]) {
                matched += rows;
            }
            if dialect == Dialect::MySql && script::changes_schema(&statement) {
                self.session.change_schema("DO 0".into()).await?;
            }
        }
        Ok(matched)
    }

    /// One statement for each row of values. An `INSERT ... VALUES` takes many rows at once.
    pub async fn execute_for_each(
        &mut self,
        sql: &str,
        named: &Values,
        rows: &[Vec<SqlValue>],
    ) -> Result<(), StoreError> {
        let dialect = self.session.dialect();
        let statement = script::pieces(sql, dialect);
        let width = statement.iter().filter(|piece| **piece == script::QUESTION).count();
        if let Some(odd) = rows.iter().find(|row| row.len() != width) {
            return Err(StoreError::Unrunnable(format!("the statement has {width} ?, and got {} values", odd.len())));
        }
        let (most, [before, row, after]) = match script::around_values(&statement) {
            Some(parts) => ((MOST_VALUES_AT_ONCE / parts[1].len()).clamp(1, MOST_ROWS_AT_ONCE), parts),
            None => (1, [&[][..], &statement, &[]]),
        };
        let mut rest = rows;
        // Powers of two, so that a few prepared statements serve any number.
        while let Some(batch) = rest.len().min(most).checked_ilog2().and_then(|power| rest.split_off(..1 << power)) {
            let mut bound = Bound::new(dialect).pieces(before, named, &[]);
            for (index, values) in batch.iter().enumerate() {
                bound = bound.text(if index == 0 { "" } else { "," }).pieces(row, named, values);
            }
            self.session.execute(bound.pieces(after, named, &[])).await?;
        }
        Ok(())
    }

    fn bind(&self, sql: &str, named: &Values, values: &[SqlValue]) -> Bound {
        let dialect = self.session.dialect();
        Bound::new(dialect).pieces(&script::pieces(sql, dialect), named, values)
    }
}
