//! What a release stores and answers, as files in `tests/releases`. `tests/record-release` makes them.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::{Value, json};
use url::Url;

use super::answers::{self, Answers};
use super::story::{self, Told};
use super::surface::{self, Lines};
use super::witness::{PASSIVE, Witness};
use crate::harness::{Book, Engine, Process};

/// The folder of one release.
pub struct Recording(PathBuf);

impl Recording {
    pub fn of(name: &str) -> Self {
        Self(Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/releases").join(name))
    }

    /// Fills an empty database with the release's book.
    pub async fn restore(&self, book: &Book) {
        if book.engine == Engine::Sqlite {
            book.write("dayend.db", "");
        }
        let dump = self.read(&format!("{}.sql", book.engine.name()));
        if !book.is_on_mysql_proper().await {
            return book.sql(&dump).await;
        }
        // MariaDB's dump has values for a generated column, which MySQL refuses.
        let generated = "GENERATED ALWAYS AS (case when `is_servicing` then `loan_id` end) VIRTUAL";
        book.sql(&dump.replace(generated, "")).await;
        book.sql(&format!(
            "ALTER TABLE loan_transaction DROP servicing_of;
            ALTER TABLE loan_transaction ADD servicing_of bigint {generated} INVISIBLE;
            CREATE INDEX loan_transaction_servicing ON loan_transaction (servicing_of)"
        ))
        .await;
    }

    /// Another database's file has only those answers that differ from SQLite's.
    pub fn answers(&self, engine: Engine) -> (Answers, Told) {
        let read =
            |engine: Engine| serde_json::from_str::<Answers>(&self.read(&format!("{}.json", engine.name()))).unwrap();
        let mut answers = read(Engine::Sqlite);
        answers.extend(read(engine));
        let told = answers.remove("told").unwrap();
        (answers, Told { token: told[0].as_str().unwrap().to_owned(), write_off: told[1].as_i64().unwrap() })
    }

    pub fn surface(&self) -> Lines {
        self.read("surface.txt").lines().map(str::to_owned).collect()
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.join(name)).unwrap()
    }

    /// Without the name of the host that made it.
    fn write(&self, name: &str, text: &str) {
        let host = format!("{}:", gethostname::gethostname().to_string_lossy());
        let text = ["\"", "'", " "]
            .iter()
            .fold(text.to_owned(), |text, before| text.replace(&format!("{before}{host}"), &format!("{before}host:")));
        std::fs::create_dir_all(&self.0).unwrap();
        std::fs::write(self.0.join(name), text).unwrap();
    }
}

pub struct Played {
    pub dump: String,
    pub answers: Answers,
    pub surface: Lines,
}

/// Tells the story with the book's programs, and asks all there is to ask. `dump` sees the book in between.
pub async fn play(book: &Book, dump: impl Fn(&Book) -> String) -> Played {
    let mut witness = Witness::of(book, PASSIVE).await;
    let (told, mut surface) = (story::tell(&mut witness).await, std::mem::take(&mut witness.keys));
    drop(witness);
    let dump = dump(book);
    let (mut answers, mut witness) = answers::at_rest(book, &told).await;
    answers.extend(answers::later(&mut witness, &told).await);
    answers.insert("told".into(), json!([told.token, told.write_off]));
    surface.extend(surface::of(book, &witness.server).await.into_iter().chain(witness.keys));
    Played { dump, answers, surface }
}

/// By the database's own tool, less what only that tool's client or the dumping user could run.
fn dump(book: &Book) -> String {
    let url = Url::parse(&book.database.url).unwrap();
    let line = match book.engine {
        Engine::Sqlite => format!("sqlite3 '{}' .dump", url.path()),
        Engine::Postgres => format!("pg_dump --no-owner --no-privileges --inserts '{url}'"),
        Engine::MySql => format!(
            "mariadb-dump --no-defaults --compact --hex-blob -h {} -P {} -u {} {}",
            url.host_str().unwrap(),
            url.port().unwrap_or(3306),
            url.username(),
            &url.path()[1..]
        ),
    };
    let words = shlex::split(&line).unwrap();
    let text = Process::start(Command::new(&words[0]).args(&words[1..])).wait().exits(0).stdout;
    let is_sql = |line: &&str| !line.is_empty() && !["--", "\\", "/*M!"].iter().any(|start| line.starts_with(start));
    let portable = |line| if str::contains(line, "DEFINER=") { "/*!50013 SQL SECURITY INVOKER */" } else { line };
    let unordered =
        (book.engine == Engine::MySql).then_some("SET foreign_key_checks = 0, sql_mode = '', NAMES utf8mb4;");
    let ended = |line: &str| format!("{line}\n");
    unordered.into_iter().chain(text.lines().filter(is_sql).map(portable)).map(ended).collect()
}

/// One answer a line.
fn as_text(answers: &Answers) -> String {
    let lines = answers.iter().map(|(question, answer)| format!("{}: {answer}", Value::from(question.as_str())));
    format!("{{\n{}\n}}\n", Vec::from_iter(lines).join(",\n"))
}

#[tokio::test(flavor = "multi_thread")]
#[ignore = "tests/record-release runs it"]
async fn record() {
    let [name, programs] = ["NAME", "PROGRAMS"].map(|key| std::env::var(format!("DAYEND_TEST_RELEASE_{key}")).unwrap());
    let (recording, mut shared) = (Recording::of(&name), Answers::new());
    for engine in Engine::ALL {
        let mut book = Book::blank(engine).await.unwrap();
        book.programs = programs.clone().into();
        let Played { dump, mut answers, surface } = play(&book, dump).await;
        answers.retain(|question, answer| shared.get(question) != Some(answer));
        recording.write(&format!("{}.sql", engine.name()), &dump);
        recording.write(&format!("{}.json", engine.name()), &as_text(&answers));
        if engine == Engine::Sqlite {
            recording.write("surface.txt", &(Vec::from_iter(surface).join("\n") + "\n"));
            shared = answers;
        }
    }
}
