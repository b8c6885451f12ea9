use std::collections::BTreeSet;

use dayend_loans::BusinessDate;
use sea_query::{
    Expr, ExprTrait, Func, InsertStatement, LikeExpr, MysqlQueryBuilder, PostgresQueryBuilder, Query,
    SqliteQueryBuilder,
};
use sea_query_sqlx::{SqlxBinder, SqlxValues};

use super::Dialect;

pub(crate) type Rendered = (String, SqlxValues);

/// A built query, or fixed SQL that every database understands.
pub(crate) trait Statement: Send {
    fn render(self, dialect: Dialect) -> Rendered;
}

impl<S: SqlxBinder + Send> Statement for &mut S {
    fn render(self, dialect: Dialect) -> Rendered {
        match dialect {
            Dialect::Postgres => self.build_sqlx(PostgresQueryBuilder),
            Dialect::MySql => self.build_sqlx(MysqlQueryBuilder),
            Dialect::Sqlite => self.build_sqlx(SqliteQueryBuilder),
        }
    }
}

impl Statement for &'static str {
    fn render(self, _: Dialect) -> Rendered {
        (self.to_owned(), SqlxValues(sea_query::Values(Vec::new())))
    }
}

/// SQL in the session's own dialect, with its values.
impl Statement for (String, Vec<sea_query::Value>) {
    fn render(self, _: Dialect) -> Rendered {
        (self.0, SqlxValues(sea_query::Values(self.1)))
    }
}

pub(crate) fn insert<const N: usize>(table: &'static str, row: [(&'static str, Expr); N]) -> InsertStatement {
    let (columns, values): (Vec<_>, Vec<_>) = row.into_iter().unzip();
    Query::insert().into_table(table).columns(columns).values_panic(values).to_owned()
}

pub(crate) fn now_ms() -> Expr {
    Expr::cust("(SELECT now_ms FROM dayend_clock)")
}

/// The sum of a fixed integer expression.
pub(crate) fn sum(expression: &'static str) -> Expr {
    Expr::cust(format!("sum({expression})"))
}

/// The numbers are written out, since there can be more of them than a statement has room for values.
pub(crate) fn listed(column: &'static str, numbers: impl IntoIterator<Item = i64>) -> Expr {
    let numbers = Vec::from_iter(numbers.into_iter().map(|number| number.to_string()));
    Expr::cust(if numbers.is_empty() { "1 = 0".into() } else { format!("{column} IN ({})", numbers.join(",")) })
}

/// `dated_on` is one of some days, in as many conditions as it takes. With an index that leads with the date, each day
/// is then looked up. MariaDB would turn a list of 1,000 into a join, and read those days whole.
pub(crate) fn on_days(days: &[BusinessDate]) -> impl Iterator<Item = Expr> {
    days.chunks(900).map(|days| Expr::col("dated_on").is_in(days.iter().map(|day| day.calendar())))
}

/// Whatever the letter case. Some databases lower only ASCII, so other letters are sought in their usual cases.
pub(crate) fn contains(text: Expr, part: &str) -> Expr {
    let lower = part.to_lowercase();
    let capitalized = lower.split_inclusive(' ').flat_map(|word| {
        let mut letters = word.chars();
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters)
    });
    let spellings = [part.to_owned(), part.to_uppercase(), capitalized.collect(), lower];
    let like = |spelling: String| {
        let pattern = format!("%{}%", spelling.replace('!', "!!").replace('%', "!%").replace('_', "!_"));
        Expr::from(Func::lower(text.clone())).like(LikeExpr::new(pattern).escape('!'))
    };
    let distinct = BTreeSet::from(spellings.map(|spelling| spelling.to_ascii_lowercase()));
    distinct.into_iter().map(like).reduce(Expr::or).unwrap_or_else(|| false.into())
}
