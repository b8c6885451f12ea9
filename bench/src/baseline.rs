//! The barest night that PostgreSQL can do: each loan is read and updated, and gets one transaction with two
//! journal lines. There are no schedules, rules, events or checkpoints.

use std::time::{Duration, Instant};

use anyhow::Result;
use sqlx::{Connection, PgConnection};

use crate::book::{Book, Engine};
use crate::figures::{SAMPLES, median};

const TABLES: &str = "
    CREATE TABLE bare_loan (
        id bigint PRIMARY KEY, principal bigint, basis_points integer, earned bigint, closed_through date, contract text
    ) WITH (fillfactor = 50);
    CREATE TABLE bare_posting (
        id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, loan_id bigint, kind smallint, dated_on date, amount bigint
    );
    CREATE INDEX ON bare_posting (loan_id);
    CREATE TABLE bare_line (
        posting_id bigint, side smallint, account_id integer, dated_on date, amount bigint, PRIMARY KEY (posting_id, side)
    )";

const LOANS: &str = "
    INSERT INTO bare_loan
    SELECT id, 100000 + id * 37 % 3000000, 450 + id % 2400, 0, current_date, rpad(id::text, 128, '.')
    FROM generate_series(1, $1) AS id";

const WHOLE_NIGHT: &str = "
    WITH accrual AS (
        UPDATE bare_loan SET earned = earned + principal * basis_points / 3600000, closed_through = closed_through + 1
        RETURNING id, closed_through, principal * basis_points / 3600000 AS interest
    ), posting AS (
        INSERT INTO bare_posting (loan_id, kind, dated_on, amount) SELECT id, 10, closed_through, interest FROM accrual
        RETURNING id, dated_on, amount
    )
    INSERT INTO bare_line
    SELECT id, side, side, dated_on, amount * sign FROM posting CROSS JOIN (VALUES (1, 1), (2, -1)) AS sides (side, sign)";

const LOANS_PER_COMMIT: i64 = 100;
/// A loan at a time is timed on twice this many loans, and scaled up.
const LOANS_PER_CONNECTION: i64 = 5_000;

pub struct Baselines {
    /// One statement.
    pub set_based: Duration,
    /// Four statements a loan, on two connections.
    pub row_by_row: Duration,
}

pub async fn measure(loans: u64) -> Result<Baselines> {
    let book = Book::empty(Engine::Postgres, loans).await?;
    let (mut one, mut other) = (book.connect().await?, book.connect().await?);
    sqlx::raw_sql(TABLES).execute(&mut one).await?;
    sqlx::query(LOANS).bind(i64::try_from(loans)?).execute(&mut one).await?;
    sqlx::raw_sql("VACUUM ANALYZE bare_loan").execute(&mut one).await?;

    let (mut set_based, mut row_by_row) = (Vec::new(), Vec::new());
    for _ in 0..SAMPLES {
        let started = Instant::now();
        sqlx::raw_sql(WHOLE_NIGHT).execute(&mut one).await?;
        set_based.push(started.elapsed());
    }
    for _ in 0..SAMPLES {
        let started = Instant::now();
        tokio::try_join!(one_by_one(&mut one, 1), one_by_one(&mut other, 1 + LOANS_PER_CONNECTION))?;
        row_by_row.push(started.elapsed() * u32::try_from(loans)? / u32::try_from(2 * LOANS_PER_CONNECTION)?);
    }
    Ok(Baselines { set_based: median(&set_based), row_by_row: median(&row_by_row) })
}

async fn one_by_one(connection: &mut PgConnection, first: i64) -> Result<()> {
    let read = "SELECT principal * basis_points / 3600000 FROM bare_loan WHERE id = $1 FOR UPDATE";
    let post =
        "INSERT INTO bare_posting (loan_id, kind, dated_on, amount) VALUES ($1, 10, current_date, $2) RETURNING id";
    let book = "INSERT INTO bare_line VALUES ($1, 1, 1, current_date, $2), ($1, 2, 2, current_date, -$2)";
    let update = "UPDATE bare_loan SET earned = earned + $2, closed_through = closed_through + 1 WHERE id = $1";
    for start in (first..first + LOANS_PER_CONNECTION).step_by(LOANS_PER_COMMIT as usize) {
        let mut transaction = connection.begin().await?;
        for id in start..start + LOANS_PER_COMMIT {
            let interest: i64 = sqlx::query_scalar(read).bind(id).fetch_one(&mut *transaction).await?;
            let posting: i64 = sqlx::query_scalar(post).bind(id).bind(interest).fetch_one(&mut *transaction).await?;
            sqlx::query(book).bind(posting).bind(interest).execute(&mut *transaction).await?;
            sqlx::query(update).bind(id).bind(interest).execute(&mut *transaction).await?;
        }
        transaction.commit().await?;
    }
    Ok(())
}
