//! The SQL of a lender's own jobs.

use chrono::NaiveDate;
use dayend_batch::{IdRange, Share};
use sea_query::{Expr, ExprTrait, Order, Query, Token, Tokenizer, Value};

use crate::database::{Dialect, Row};
use crate::{Store, StoreError, Writer};

/// What stands for a `?` in a statement. It is made from an `i64`, a text or a date, or an `Option` of one.
#[derive(Debug, Clone)]
pub struct SqlValue(Value);

macro_rules! values {
    ($($source:ty),*) => {$(
        impl From<$source> for SqlValue {
            fn from(value: $source) -> Self {
                Self(value.into())
            }
        }
    )*};
}

values!(i64, &str, String, NaiveDate, Option<i64>, Option<String>, Option<NaiveDate>);

/// A row of a query's result, read from left to right. Each method gives nothing for `NULL`.
pub struct SqlRow<'a>(&'a mut Row);

type Failure = Box<dyn std::error::Error + Send + Sync>;

impl SqlRow<'_> {
    /// The next column, which is an integer or a sum of integers.
    pub fn integer(&mut self) -> Result<Option<i64>, Failure> {
        Ok(self.0.next()?)
    }

    /// The next column, which is text.
    pub fn text(&mut self) -> Result<Option<String>, Failure> {
        Ok(self.0.next()?)
    }

    /// The next column, which is a date.
    pub fn date(&mut self) -> Result<Option<NaiveDate>, Failure> {
        Ok(self.0.next()?)
    }
}

impl Store {
    pub async fn table_shares(
        &self,
        table: &'static str,
        key: &'static str,
        size: u32,
    ) -> Result<Vec<Share>, StoreError> {
        self.shares_of(Query::select().from(table), key, size).await
    }

    pub async fn table_keys(
        &self,
        table: &'static str,
        key: &'static str,
        ids: IdRange,
        limit: u32,
    ) -> Result<Vec<i64>, StoreError> {
        let mut keys = Query::select();
        keys.column(key).from(table).and_where(Expr::col(key).between(ids.first, ids.last));
        self.database.fetch(keys.order_by(key, Order::Asc).limit(limit.into()), Row::next).await
    }
}

impl Writer {
    pub async fn execute_own(&mut self, sql: &str, values: &[SqlValue]) -> Result<u64, StoreError> {
        self.session.execute(self.own_statement(sql, values)).await
    }

    pub async fn query_own<T>(
        &mut self,
        sql: &str,
        values: &[SqlValue],
        mut read: impl FnMut(&mut SqlRow) -> Result<T, Failure>,
    ) -> Result<Vec<T>, StoreError> {
        self.session
            .fetch(self.own_statement(sql, values), |row| read(&mut SqlRow(row)).map_err(StoreError::unreadable))
            .await
    }

    /// PostgreSQL numbers its placeholders.
    fn own_statement(&self, sql: &str, values: &[SqlValue]) -> (String, Vec<Value>) {
        let mut number = 0;
        let spell = |token: Token| match token {
            Token::Punctuation("?") if self.session.dialect() == Dialect::Postgres => {
                number += 1;
                format!("${number}")
            }
            other => other.to_string(),
        };
        (Tokenizer::new(sql).iter().map(spell).collect(), values.iter().map(|value| value.0.clone()).collect())
    }
}
