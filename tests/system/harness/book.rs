use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use dayend_store::{Store, StoreOptions};
use serde_json::Value;
use tempfile::TempDir;

use super::database::ScratchDatabase;
use super::{Engine, Process, Ran, wait_for};

/// A clean loan file, for the business date that a [`Book`] starts at.
pub const LOANS: &str = "\
external_id,borrower,principal,annual_rate,repayments,disbursed_on,currency
A-1,Zoë Müller,12500.50,12.5,36,2024-01-15,EUR
A-2,José Peña,1000.00,9.99,12,2024-02-03,EUR
A-3,Françoise Lefèvre,250000.00,0,60,2023-12-31,EUR
";

/// A tenant's database, with a folder to run commands in.
pub struct Book {
    pub engine: Engine,
    pub database: ScratchDatabase,
    /// The folder of the programs that work on it: today's, unless a test puts a release's here.
    pub programs: PathBuf,
    folder: TempDir,
}

impl Book {
    /// Set up, with the business date 2024-03-01.
    pub async fn on(engine: Engine) -> Option<Self> {
        let book = Self::blank(engine).await?;
        book.ok("date set 2024-03-01");
        Some(book)
    }

    pub async fn blank(engine: Engine) -> Option<Self> {
        let folder = TempDir::new().unwrap();
        let programs = Path::new(env!("CARGO_BIN_EXE_dayend")).parent().unwrap().to_owned();
        Some(Self { engine, database: ScratchDatabase::create(engine, folder.path()).await?, programs, folder })
    }

    /// Blank, on a server of the test's own.
    pub async fn at(engine: Engine, url: &str) -> Self {
        let (mut book, database) = (Self::blank(Engine::Sqlite).await.unwrap(), ScratchDatabase::at(url));
        wait_for("the database", async || database.answers().await).await;
        (book.engine, book.database) = (engine, database);
        book
    }

    pub async fn sqlite() -> Self {
        Self::on(Engine::Sqlite).await.unwrap()
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), content).unwrap();
    }

    /// As in a shell, leading `NAME=value` words set the environment. `worker` stands for `dayend-worker`,
    /// and `own-worker` is the example.
    pub fn command(&self, line: &str) -> Command {
        let mut words = shlex::split(line).unwrap().into_iter().peekable();
        let variables: Vec<_> = std::iter::from_fn(|| words.next_if(|word| word.contains('='))).collect();
        let program = match words.next_if(|word| word.ends_with("worker")).as_deref() {
            Some("worker") => "dayend-worker",
            Some(_) => "own-worker",
            None => "dayend",
        };
        let mut command = Command::new(self.programs.join(program));
        command.args(words).current_dir(&self.folder).env_clear().env("DAYEND_DATABASE_URL", &self.database.url);
        command.env("DAYEND_LISTEN", "127.0.0.1:0");
        command.env("TMPDIR", self.folder.path()).envs(variables.iter().filter_map(|pair| pair.split_once('=')));
        command
    }

    pub fn start(&self, line: &str) -> Process {
        Process::start(&mut self.command(line))
    }

    pub fn run(&self, line: &str) -> Ran {
        self.start(line).wait()
    }

    #[track_caller]
    pub fn ok(&self, line: &str) -> Ran {
        self.run(line).exits(0)
    }

    #[track_caller]
    pub fn json(&self, line: &str) -> Value {
        self.ok(&format!("{line} --json")).json()
    }

    pub fn import(&self, kind: &str, content: impl AsRef<[u8]>, flags: &str) -> Ran {
        self.write("file.csv", content);
        self.run(&format!("import {kind} file.csv {flags}"))
    }

    /// Also verifies the book.
    #[track_caller]
    pub fn trial_balance(&self) -> Value {
        self.ok("verify");
        self.json("report trial-balance")
    }

    pub async fn sql(&self, statements: &str) {
        self.database.execute(statements).await;
    }

    pub async fn is_on_mysql_proper(&self) -> bool {
        self.engine == Engine::MySql && self.count("DUAL WHERE version() LIKE '%MariaDB%'").await == 0
    }

    pub async fn closed_loans(&self) -> i64 {
        self.count("loan_state WHERE closed_through IS NOT NULL").await
    }

    pub async fn is_at_rest(&self) -> bool {
        let open = "WHERE status IN ('STARTED', 'WAITING')";
        self.count(&format!("batch_job_execution {open}")).await + self.count(&format!("batch_partition {open}")).await
            == 0
    }

    /// The rows of `from`, which may carry a condition.
    pub async fn count(&self, from: &str) -> i64 {
        self.database.numbers(&format!("SELECT count(*) FROM {from}")).await[0]
    }

    /// Makes the database refuse the new rows of a table that meet a condition on `NEW`.
    pub async fn refuse_rows(&self, table: &str, condition: &str) {
        self.refuse(&format!("INSERT ON {table}"), condition).await;
    }

    /// Those of the loans whose state meets the condition, whether they go to rows or to blocks.
    pub async fn refuse_postings(&self, condition: &str) {
        self.refuse("UPDATE ON loan_state", &format!("NEW.transactions > OLD.transactions AND {condition}")).await;
    }

    async fn refuse(&self, change: &str, condition: &str) {
        let trigger = format!("CREATE TRIGGER refusal BEFORE {change} FOR EACH ROW");
        self.sql(&match self.engine {
            Engine::Sqlite => format!("{trigger} WHEN {condition} BEGIN SELECT RAISE(ABORT, 'row refused'); END"),
            Engine::MySql => format!(
                "{trigger} IF {condition} THEN SIGNAL SQLSTATE '45000' SET MESSAGE_TEXT = 'row refused'; END IF"
            ),
            Engine::Postgres => format!(
                "CREATE FUNCTION refusal() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE 'row refused'; END $$;
                {trigger} WHEN ({condition}) EXECUTE FUNCTION refusal()"
            ),
        })
        .await;
    }

    pub async fn accept_rows(&self) {
        self.sql(if self.engine == Engine::Postgres {
            "DROP FUNCTION refusal CASCADE"
        } else {
            "DROP TRIGGER refusal"
        })
        .await;
    }

    pub async fn store(&self) -> Store {
        let options =
            StoreOptions { connections: 6, today: "2024-03-01".parse().unwrap(), lease: Duration::from_secs(30) };
        let store = Store::new(&self.database.url, options).unwrap();
        store.prepare().await.unwrap();
        store
    }
}
