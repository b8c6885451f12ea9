//! A job in SQL beside its statement alone, and the memory of jobs in Rust.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::time::Instant;

use anyhow::{Result, ensure};
use dayend_loans::BusinessDate;
use sqlx::AssertSqlSafe;

use crate::book::{BUSINESS_DATE, Book};
use crate::figures::{beside, figure, heading, median, megabytes};
use crate::process;

/// Each takes a second or two, and single timings differ by a third.
const SAMPLES: usize = 9;
const COPY: &str = "INSERT INTO copy SELECT :date, loan_id, principal_outstanding FROM {source}
    WHERE loan_id BETWEEN :first AND :last AND principal_outstanding >= 0";

/// The book's own table, and a narrow one whose keys have gaps. With no index on the copy, a row costs the least.
const CASES: [(&str, &str, &str); 3] = [
    ("A copy of loan_state", "loan_state", ""),
    ("The same into a table with a primary key", "loan_state", ", PRIMARY KEY (as_of, loan_id)"),
    ("A copy of a narrow table with sparse keys", "sparse", ""),
];

pub async fn measure(book: &Book) -> Result<()> {
    heading(format!("Jobs of one's own over {} rows", book.loans));
    let mut connection = book.connect().await?;
    let mut execute = async |sql: &str| sqlx::raw_sql(AssertSqlSafe(sql)).execute(&mut connection).await;
    execute(
        "CREATE TABLE sparse (loan_id bigint PRIMARY KEY, principal_outstanding bigint);
        INSERT INTO sparse SELECT loan_id * loan_id, principal_outstanding FROM loan_state ORDER BY 1;
        CREATE TABLE extract_log (as_of date, file_name text)",
    )
    .await?;
    execute("VACUUM ANALYZE sparse").await?;
    let mut date = BUSINESS_DATE.parse::<BusinessDate>()?;
    for (name, source, key) in CASES {
        let sql = COPY.replace("{source}", source);
        let step = format!("name = 'copy'\ntable = '{source}'\nkey = 'loan_id'\nsql = '''{sql}'''");
        std::fs::write(
            book.folder.path().join("jobs.toml"),
            format!("[[jobs]]\nname = 'COPY'\n[[jobs.steps]]\n{step}"),
        )?;
        let empty =
            format!("DROP TABLE IF EXISTS copy; CREATE TABLE copy (as_of date, loan_id bigint, principal bigint{key})");
        let whole =
            sql.replace(":date", "DATE '2026-01-01'").replace(":first", "0").replace(":last", &i64::MAX.to_string());
        let (mut alone, mut as_job) = (Vec::new(), Vec::new());
        for _ in 0..SAMPLES {
            execute(&format!("{empty}; CHECKPOINT")).await?;
            let started = Instant::now();
            let rows = execute(&whole).await?.rows_affected();
            alone.push(started.elapsed());
            execute(&format!("{empty}; CHECKPOINT")).await?;
            date = date + 1;
            as_job.push(book.run(&format!("jobs run COPY --config jobs.toml --param date={date}"))?.time);
            ensure!(book.number("SELECT count(*) FROM copy").await? == rows, "the job has copied other rows");
        }
        figure(name, beside(median(&as_job), median(&alone), "its statement alone"));
    }
    in_rust(book)
}

fn in_rust(book: &Book) -> Result<()> {
    std::fs::create_dir(book.folder.path().join("inbox"))?;
    let mut file = BufWriter::new(File::create(book.folder.path().join("inbox/rates.csv"))?);
    writeln!(file, "currency,day,rate")?;
    for number in 0..book.loans {
        let day = BUSINESS_DATE.parse::<BusinessDate>()? - i32::try_from(number / 1_000)?;
        writeln!(file, "{:03},{day},{}.{:04}", number % 1_000, 1 + number % 90, number % 9_973)?;
    }
    file.flush()?;
    for (name, line) in [
        ("In Rust, from a query to a CSV file", "run BALANCE_EXTRACT"),
        ("In Rust, from a CSV file to a table", "run RATE_LOAD --param file=rates.csv"),
    ] {
        let cost = process::run(book.program("own-worker")?.args(line.split(' ')))?;
        figure(name, format!("{:.2?}; {}", cost.time, megabytes(cost.peak_bytes)));
    }
    Ok(())
}
