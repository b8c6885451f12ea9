use async_trait::async_trait;
use dayend_store::SqlValue;

use super::errors::guarded;
use super::parts::Writer;
use super::transaction::Transaction;
use crate::StepError;

/// Runs a statement for each item. An `INSERT ... VALUES (...)` takes up to 256 items at once.
pub struct SqlWriter<F> {
    sql: String,
    values: F,
}

impl<F> SqlWriter<F> {
    /// `sql` has a `?` for each of an item's `values`, and a `:name` for any parameter.
    pub fn new<T>(sql: &str, values: F) -> Self
    where
        F: Fn(&T) -> Vec<SqlValue>,
    {
        Self { sql: sql.to_owned(), values }
    }
}

#[async_trait]
impl<T: Sync, F: Fn(&T) -> Vec<SqlValue> + Send + Sync + 'static> Writer<T> for SqlWriter<F> {
    async fn write(&self, items: &[T], transaction: &mut Transaction) -> Result<(), StepError> {
        let (run, rows) = (transaction.run.clone(), guarded(|| Ok(Vec::from_iter(items.iter().map(&self.values))))?);
        Ok(transaction.writer().await?.execute_for_each(&self.sql, &run.parameters, &rows).await?)
    }
}
