//! A loan is closed once for a date, whatever is killed or repeated.

use dayend_loans::BusinessDate;
use rustix::process::Signal;
use serde_json::Value;

use crate::harness::{Book, Engine, Moments, Process, Proxy, wait_for};

const CLOSE: &str = "DAYEND_CHUNK_SIZE=10 DAYEND_PARTITION_SIZE=100 DAYEND_POLL_INTERVAL_MS=20 close --json";
const LOANS: i64 = 1_500;

fn prepare(book: &Book) {
    book.ok(&format!("generate --loans {LOANS} --seed 3"));
}

async fn undisturbed() -> Value {
    let book = Book::sqlite().await;
    prepare(&book);
    book.ok("close");
    book.trial_balance()
}

/// A close that has got past this many loans, or has ended.
async fn close_until(book: &Book, loans: i64) -> Process {
    let mut close = book.start(CLOSE);
    wait_for("the close to get on", async || book.closed_loans().await > loans || close.has_ended()).await;
    close
}

on_each_database! {
    async fn closing_again_posts_nothing(book) {
        prepare(book);
        assert_eq!(book.json("close")["closed"], LOANS);
        let lines = book.count("journal_line").await;
        book.ok("close").says("Nothing to close through 2024-02-29");
        book.ok("date set 2024-02-20");
        assert_eq!(book.json("close --nights 10")["closed"], 0);
        assert_eq!(book.count("journal_line").await, lines);
    }

    async fn a_close_that_is_killed_again_and_again_ends_like_an_undisturbed_one(book) {
        prepare(book);
        let mut cut_short = 0;
        for table in ["batch_job_execution", "batch_partition"] {
            let (before, mut close) = (book.count(table).await, book.start(CLOSE));
            wait_for(table, async || book.count(table).await > before || close.has_ended()).await;
            close.kill();
        }
        for _ in 0..6 {
            close_until(book, book.closed_loans().await).await.kill();
            cut_short += i32::from(book.closed_loans().await < LOANS);
        }
        assert!(cut_short > 0, "no kill met a running close");

        book.ok(CLOSE);
        assert_eq!(book.trial_balance(), undisturbed().await);
        assert!(book.is_at_rest().await);
    }

    async fn a_stopped_close_is_resumed_with_its_totals(book) {
        prepare(book);
        // Without a worker on this channel, the run cannot end before the signal.
        let close = book.start(&format!("DAYEND_CHANNEL_URL=database: {CLOSE}"));
        let worker = book.start("DAYEND_CHANNEL_URL=database: DAYEND_CHUNK_SIZE=1 DAYEND_CONCURRENCY=1 worker");
        wait_for("the first chunk", async || book.closed_loans().await > 0).await;
        worker.signal(Signal::TERM);
        worker.wait().exits(0);
        close.signal(Signal::INT);
        close.wait().exits(1).says("run 1 was stopped");

        assert_eq!(book.ok(CLOSE).says("Run 1 was interrupted").json()["closed"], LOANS);
        assert_eq!(book.trial_balance(), undisturbed().await);
    }

    async fn closes_that_start_at_once_post_once(book) {
        prepare(book);
        let closes = [CLOSE, CLOSE, "inline 1 700 1500 --json"].map(|line| book.start(line));
        let closed = closes.map(|close| close.wait().exits(0).json()["closed"].as_i64().unwrap());
        assert_eq!(closed.iter().sum::<i64>(), LOANS);
        assert_eq!(book.trial_balance(), undisturbed().await);
    }

    async fn catching_up_posts_the_same_as_night_by_night(book) {
        let nightly = Book::sqlite().await;
        for book in [book, &nightly] {
            book.ok("generate --loans 120");
            book.ok("close");
        }
        nightly.ok("close --nights 40");
        book.ok("date set 2024-04-10");
        book.ok("close");
        assert_eq!(book.trial_balance(), nightly.trial_balance());
        assert_eq!(book.json("report aging"), nightly.json("report aging"));
    }
}

/// No other process is running, and before its first `COPY` ends the frozen one has stored no run.
#[tokio::test(flavor = "multi_thread")]
async fn a_close_gets_past_one_that_froze_in_the_middle_of_a_statement() {
    let Some(book) = Book::on(Engine::Postgres).await else { return };
    book.ok("generate --loans 20");
    let (moments, close) = (Moments::new(), "DAYEND_LEASE_SECONDS=2 DAYEND_POLL_INTERVAL_MS=20 close --json");
    for (table, day) in ["event_outbox", "batch_partition", "dayend_block"].into_iter().zip(2..) {
        book.ok(&format!("date set 2024-03-0{day}"));
        let moment = format!("copying-{table}");
        moments.arm(&moment);
        let frozen = book.start(&format!("{} {close}", moments.variable()));
        moments.catch(&moment, &[&frozen]).await;

        let mut next = book.start(close);
        wait_for("the next close to end", async || next.has_ended()).await;
        assert_eq!(next.wait().exits(0).json()["closed"], 20);
    }
    book.ok("verify");
}

/// From its audit entry and the move of the date to the end of its run.
#[tokio::test(flavor = "multi_thread")]
async fn a_close_outlasts_a_lost_connection_at_each_of_its_commits() {
    for engine in [Engine::Postgres, Engine::MySql] {
        let Some(book) = Book::on(engine).await else { continue };
        book.ok("generate --loans 5");
        let (proxy, url) = Proxy::before_database(&book.database.url).await;
        let mut date: BusinessDate = "2024-02-29".parse().unwrap();
        for (after, delivered) in (0..).flat_map(|after| [(after, true), (after, false)]) {
            let entries = book.count("command_log").await;
            proxy.cut_commit(after, delivered);
            let summary =
                book.json(&format!("DAYEND_DATABASE_URL='{url}' DAYEND_POLL_INTERVAL_MS=20 close --nights 1"));
            date = date + 1;
            assert_eq!((&summary["date"], &summary["closed"]), (&date.to_string().into(), &5.into()), "commit {after}");
            assert_eq!(book.count("command_log").await, entries + 1, "commit {after}");
            if !proxy.has_cut_commit() {
                assert!(after >= 7, "only {after} commits were cut");
                break;
            }
        }
        book.ok("verify");
    }
}
