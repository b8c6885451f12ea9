//! A lender's own jobs, with the examples.

mod following;
mod in_rust;
mod in_sql;
mod operating;
mod refusals;

use serde_json::Value;

use crate::harness::{Book, Process, wait_for};

const CHANNEL: &str = "DAYEND_CHANNEL_URL=database: DAYEND_POLL_INTERVAL_MS=20";
const SMALL: &str = "DAYEND_PARTITION_SIZE=10 DAYEND_CHUNK_SIZE=4";
pub const SNAPSHOT: &str = include_str!("../../../examples/sql-jobs/loan-snapshot.toml");
pub const SCRUB: &str = include_str!("../../../examples/sql-jobs/scrub-visits.toml");

/// A task, and then a step that copies `item` to `copy`, which takes no negative amount.
pub const COPY: &str = r#"
[[jobs]]
name = "COPY"
parameters = { note = { type = "text", default = "none" } }

[[jobs.steps]]
name = "start"
sql = "INSERT INTO start_log VALUES (:date)"

[[jobs.steps]]
name = "copy"
table = "item"
key = "id"
skip_limit = 2
sql = "INSERT INTO copy SELECT :date, id, amount, :note FROM item WHERE id BETWEEN :first AND :last"
"#;

/// Defines [`COPY`], with its tables. Each item's amount is 1.
pub async fn prepare_copy(book: &Book, keys: impl IntoIterator<Item = i64>) {
    book.write("dayend.toml", COPY);
    let items: String = keys.into_iter().map(|key| format!("INSERT INTO item VALUES ({key}, 1);")).collect();
    book.sql(&format!(
        "CREATE TABLE item (id bigint PRIMARY KEY, amount integer); CREATE TABLE start_log (as_of date);
        CREATE TABLE copy (as_of date, id bigint, amount integer CHECK (amount >= 0), note varchar(300)); {items}"
    ))
    .await;
}

pub fn write_rates(book: &Book, name: &str, content: impl AsRef<[u8]>) {
    std::fs::create_dir_all(book.path("inbox")).unwrap();
    book.write(&format!("inbox/{name}"), content);
}

async fn start_own_worker(book: &Book, variables: &str) -> Process {
    let worker = book.start(&format!("{CHANNEL} {variables} own-worker"));
    wait_for("the worker", async || book.count("batch_worker").await > 0).await;
    worker
}

/// Read, written and skipped.
fn rows(run: &Value) -> [u64; 3] {
    ["read", "written", "skipped"].map(|count| run["rows"][count].as_u64().unwrap())
}

async fn until_completed(book: &Book, runs: i64) {
    wait_for("the runs", async || book.count("batch_job_execution WHERE status = 'COMPLETED'").await == runs).await;
}

#[test]
fn the_manual_shows_the_examples_as_they_are() {
    let in_rust = concat!(
        include_str!("../../../examples/own-worker/src/balance_extract.rs"),
        include_str!("../../../examples/own-worker/src/rate_load.rs")
    );
    let blocks = Vec::from_iter(include_str!("../../../docs/jobs.md").split("```").skip(1).step_by(2));
    assert_eq!(blocks.len(), 5);
    for (_, code) in blocks.iter().filter_map(|block| block.split_once('\n')) {
        assert!([SNAPSHOT, SCRUB, in_rust].iter().any(|example| example.contains(code)), "{code}");
    }
}
