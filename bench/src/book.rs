//! A scratch database, and the commands that work on it.

use std::process::Command;
use std::sync::atomic::{AtomicU32, Ordering};

use anyhow::{Context, Result};
use dayend_loans::BusinessDate;
use sqlx::{AssertSqlSafe, Connection, MySqlConnection, PgConnection};
use tempfile::TempDir;
use url::Url;

use crate::process::{self, Cost};

pub const BUSINESS_DATE: &str = "2026-01-01";

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Engine {
    Postgres,
    MySql,
    Sqlite,
}

/// Its database is dropped with this value.
pub struct Book {
    pub url: String,
    pub loans: u64,
    pub folder: TempDir,
    engine: Engine,
    name: String,
}

pub fn server(variable: &str) -> Result<String> {
    std::env::var(variable).with_context(|| format!("{variable} names no server; start the benchmark with bench/run"))
}

impl Engine {
    fn server(self) -> Result<String> {
        server(if self == Self::MySql { "DAYEND_TEST_MYSQL_URL" } else { "DAYEND_TEST_POSTGRES_URL" })
    }

    async fn administer(self, sql: String) -> Result<()> {
        let statement = sqlx::raw_sql(AssertSqlSafe(sql));
        match self {
            Self::Postgres => _ = statement.execute(&mut PgConnection::connect(&self.server()?).await?).await?,
            Self::MySql => _ = statement.execute(&mut MySqlConnection::connect(&self.server()?).await?).await?,
            Self::Sqlite => {}
        }
        Ok(())
    }
}

impl Book {
    /// `loans` is how many it is meant for.
    pub async fn empty(engine: Engine, loans: u64) -> Result<Self> {
        let book = Self::blank(engine, loans).await?;
        book.run(&format!("date set {BUSINESS_DATE}"))?;
        Ok(book)
    }

    /// Without dayend's tables.
    pub async fn blank(engine: Engine, loans: u64) -> Result<Self> {
        static MADE: AtomicU32 = AtomicU32::new(0);
        let name = format!("dayend_bench_{}_{}", std::process::id(), MADE.fetch_add(1, Ordering::Relaxed));
        let folder = TempDir::new()?;
        engine.administer(format!("CREATE DATABASE {name}")).await?;
        let url = match engine {
            Engine::Sqlite => format!("sqlite://{}/dayend.db", folder.path().display()),
            _ => {
                let mut url = Url::parse(&engine.server()?)?;
                url.set_path(&name);
                url.into()
            }
        };
        Ok(Self { url, loans, folder, engine, name })
    }

    /// Generated, and closed once. That first close accrues each loan's running period.
    pub async fn opened(engine: Engine, loans: u64) -> Result<Self> {
        Self::of_mix(engine, loans, "usual").await
    }

    pub async fn of_mix(engine: Engine, loans: u64, mix: &str) -> Result<Self> {
        let book = Self::empty(engine, loans).await?;
        book.run(&format!("generate --loans {loans} --seed 1 --mix {mix}"))?;
        book.run("close")?;
        Ok(book)
    }

    /// With two more nights behind it.
    pub async fn warm(engine: Engine, loans: u64) -> Result<Self> {
        let book = Self::opened(engine, loans).await?;
        book.run("close --nights 2")?;
        Ok(book)
    }

    /// One of the binaries beside this one, with default settings.
    pub fn program(&self, name: &str) -> Result<Command> {
        let mut command = Command::new(std::env::current_exe()?.with_file_name(name));
        command
            .current_dir(&self.folder)
            .env_clear()
            .env("DAYEND_DATABASE_URL", &self.url)
            .env("DAYEND_LOG", "off,dayend=error");
        Ok(command)
    }

    pub fn command(&self, line: &str) -> Result<Command> {
        let mut command = self.program("dayend")?;
        command.args(line.split(' '));
        Ok(command)
    }

    pub fn run(&self, line: &str) -> Result<Cost> {
        process::run(&mut self.command(line)?)
    }

    pub fn night(&self, settings: &[(&str, &str)]) -> Result<Cost> {
        process::run(self.command("close --nights 1")?.envs(settings.iter().copied()))
    }

    pub async fn business_date(&self) -> Result<BusinessDate> {
        let days =
            self.number("SELECT (value::date - '1970-01-01')::bigint FROM configuration WHERE name = 'business-date'");
        Ok(BusinessDate::from_epoch_days(days.await?.try_into()?)?)
    }

    /// Posts a file in which each borrower who is not in arrears pays what is due on the business date.
    pub async fn pay(&self) -> Result<Cost> {
        let due = "SELECT concat_ws(',', external_id, payload::json ->> 'outstanding', $1) FROM event_outbox
            JOIN loan ON loan.id = event_outbox.loan_id JOIN loan_state state ON state.loan_id = loan.id
            WHERE business_date = $1 - 1 AND name = 'LoanRepaymentDueBusinessEvent' AND overdue_since IS NULL";
        let due = sqlx::query_scalar(due).bind(self.business_date().await?.calendar());
        let rows: Vec<String> = due.fetch_all(&mut self.connect().await?).await?;
        std::fs::write(self.folder.path().join("due.csv"), format!("external_id,amount,date\n{}", rows.join("\n")))?;
        // No loan is due on the 31st of a month that lacks one.
        self.run(if rows.is_empty() { "date" } else { "import payments due.csv" })
    }

    pub async fn connect(&self) -> Result<PgConnection> {
        Ok(PgConnection::connect(&self.url).await?)
    }

    /// A `bigint` from PostgreSQL.
    pub async fn number(&self, sql: &'static str) -> Result<u64> {
        Ok(sqlx::query_scalar::<_, i64>(sql).fetch_one(&mut self.connect().await?).await?.try_into()?)
    }
}

impl Drop for Book {
    fn drop(&mut self) {
        let forcibly = if self.engine == Engine::Postgres { "WITH (FORCE)" } else { "" };
        let removal = self.engine.administer(format!("DROP DATABASE {} {forcibly}", self.name));
        if let Err(error) = tokio::task::block_in_place(|| tokio::runtime::Handle::current().block_on(removal)) {
            eprintln!("could not drop the database {}: {error}", self.name);
        }
    }
}
