//! The steps that are written in SQL.

use std::sync::Arc;

use async_trait::async_trait;
use dayend_batch::{BatchError, IdRange, Share};
use dayend_jobs::{Rows, Value};
use dayend_store::RowSource;

use super::errors::{halting, of_writing};
use super::parts::Task;
use super::transaction::{Run, Transaction};
use super::work::{Once, Taken, Work};
use crate::StepError;

pub(super) fn work(sql: &str, rows: Option<&Rows>) -> Box<dyn Work> {
    match rows {
        Some(rows) => Box::new(Statements { sql: sql.to_owned(), rows: rows.clone() }),
        None => Box::new(Once(Arc::new(Script(sql.to_owned())))),
    }
}

pub(super) fn source<'a>(run: &'a Run, rows: &'a Rows) -> Result<RowSource<'a>, BatchError> {
    RowSource::of(&run.store, rows, &run.parameters).ok_or_else(|| halting("its rows are not in the database"))
}

struct Script(String);

#[async_trait]
impl Task for Script {
    async fn run(&self, transaction: &mut Transaction) -> Result<(), StepError> {
        let run = transaction.run.clone();
        Ok(transaction.writer().await?.run_script(&self.0, &run.parameters).await.map(drop)?)
    }
}

struct Statements {
    sql: String,
    rows: Rows,
}

#[async_trait]
impl Work for Statements {
    async fn take(&mut self, transaction: &mut Transaction, keys: IdRange, limit: u32) -> Result<Taken, BatchError> {
        let (run, writer) = (transaction.run.clone(), transaction.writer().await?);
        let extent = match run.fresh_share.filter(|share| share.ids == keys && share.items <= limit.into()) {
            None => source(&run, &self.rows)?.extent(writer, keys, limit).await.map_err(halting)?,
            whole => whole,
        };
        let Some(Share { ids, items }) = extent else { return Ok(Taken::default()) };
        let mut named = run.parameters.clone();
        named.add("first", Value::Integer(ids.first));
        named.add("last", Value::Integer(ids.last));
        let written = writer.run_script(&self.sql, &named).await.map_err(of_writing)?;
        let through = (items == u64::from(limit)).then_some(ids.last);
        Ok(Taken { through, done: items, written, ..Taken::default() })
    }

    async fn first_key(&mut self, run: &Run, keys: IdRange) -> Result<Option<i64>, BatchError> {
        Ok(source(run, &self.rows)?.keys(keys, 1).await.map_err(halting)?.pop())
    }
}
