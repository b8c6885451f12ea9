use std::ops::RangeInclusive;
use std::sync::Arc;

use async_trait::async_trait;
use dayend_batch::IdRange;
use dayend_jobs::Rows;
use dayend_store::SqlRow;

use super::errors::guarded;
use super::parts::{Items, Reader};
use super::sql_step::source;
use super::transaction::Run;
use crate::StepError;

type Mapper<T> = dyn Fn(&mut SqlRow) -> Result<T, StepError> + Send + Sync;

/// Reads a query, in partitions by one of its columns.
pub struct QueryReader<T> {
    rows: Rows,
    map: Arc<Mapper<T>>,
}

impl<T> QueryReader<T> {
    /// `sql` has a `:name` for any parameter. `key` names one of its columns, which holds unique integers and should
    /// have an index. `map` reads all of its columns from left to right.
    pub fn new(
        sql: &str,
        key: &str,
        map: impl Fn(&mut SqlRow) -> Result<T, StepError> + Send + Sync + 'static,
    ) -> Self {
        Self { rows: Rows::Query { sql: sql.to_owned(), key: key.to_owned() }, map: Arc::new(map) }
    }
}

impl<T> Clone for QueryReader<T> {
    fn clone(&self) -> Self {
        Self { rows: self.rows.clone(), map: self.map.clone() }
    }
}

#[async_trait]
impl<T: Send + Sync + 'static> Reader for QueryReader<T> {
    type Item = T;

    async fn read(&mut self, run: &Run, keys: RangeInclusive<i64>, limit: usize) -> Result<Items<T>, StepError> {
        let (keys, map) = (IdRange { first: *keys.start(), last: *keys.end() }, &self.map);
        Ok(source(run, &self.rows)?.read(keys, limit.try_into()?, |row| guarded(|| map(row))).await?)
    }

    fn rows(&self) -> Rows {
        self.rows.clone()
    }
}
