//! Workers that join, leave and die in mid-run.

use rustix::process::Signal;
use serde_json::json;

use crate::harness::{Book, Broker, Engine, Moments, Protocol};

const REMOTE: &str =
    "DAYEND_CHANNEL_URL=database: DAYEND_POLL_INTERVAL_MS=20 DAYEND_CHUNK_SIZE=10 DAYEND_CONCURRENCY=1";

on_each_database! {
    async fn a_run_without_workers_says_so_and_goes_on_when_one_joins(book) {
        book.ok("generate --loans 50");
        let close = book.start(&format!("{REMOTE} close"));
        close.logs("No worker is alive").await;
        book.ok(&format!("{REMOTE} runs")).says("STARTED (no worker is alive)");
        let watch = book.start(&format!("{REMOTE} runs watch"));
        watch.logs("No worker is alive").await;

        let worker = book.start(&format!("{REMOTE} worker"));
        close.wait().exits(0);
        watch.wait().exits(0).says("50 of 50");
        book.ok("workers").says("alive").says("ADD_PERIODIC_ACCRUAL_ENTRIES");
        worker.kill();
        assert_eq!(book.json("workers")[0]["alive"], false);
    }

    async fn on_sigterm_a_worker_finishes_its_chunk_and_hands_the_partition_back(book) {
        book.ok("generate --loans 500");
        let moments = Moments::new();
        moments.arm("before-chunk");
        let worker = book.start(&format!("{REMOTE} {} worker", moments.variable()));
        let close = book.start(&format!("{REMOTE} close --json"));
        moments.catch("before-chunk", &[&worker]).await;
        worker.signal(Signal::TERM);
        moments.wake(&worker);
        worker.wait().exits(0).says("handed back");

        let partition = &book.json("runs show")["partitions"][0];
        assert_eq!([&partition["status"], &partition["failures"], &book.json("workers")], [&json!("WAITING"), &json!(0), &json!([])]);
        assert!(book.closed_loans().await >= 10);
        let _next = book.start(&format!("{REMOTE} worker"));
        assert_eq!(close.wait().exits(0).json()["closed"], 500);
    }

    async fn a_silent_workers_partition_is_taken_over_at_its_checkpoint(book) {
        book.ok("generate --loans 50");
        let (moments, settings) = (Moments::new(), format!("{REMOTE} DAYEND_LEASE_SECONDS=2"));
        moments.arm("after-chunk");
        // On SQLite it might freeze in a heartbeat, and keep the file locked.
        let heartbeats = if book.engine == Engine::Sqlite { "DAYEND_LEASE_SECONDS=8" } else { "" };
        let silent = book.start(&format!("{settings} {heartbeats} {} worker", moments.variable()));
        let close = book.start(&format!("{settings} close --json"));
        moments.catch("after-chunk", &[&silent]).await;
        let _next = book.start(&format!("{settings} worker"));

        assert_eq!(close.wait().exits(0).says("took a partition back").json()["closed"], 50);
        assert_eq!(book.json("runs show")["partitions"][0]["checkpoint"], 50);
        moments.wake(&silent);
        silent.logs("no longer this worker's").await;
        book.ok("verify");
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn a_thousand_partitions_on_two_workers_all_finish() {
    let (Some(book), Some(broker)) = (Book::on(Engine::Postgres).await, Broker::start(Protocol::Amqp).await) else {
        return;
    };
    book.ok("generate --loans 1000");
    let settings = format!("{} DAYEND_PARTITION_SIZE=1", broker.variables(&broker.new_queue()));
    let _workers = [(); 2].map(|()| book.start(&format!("{settings} worker")));
    assert_eq!(book.json(&format!("{settings} close"))["closed"], 1_000);
    assert_eq!(book.count("batch_partition WHERE status = 'COMPLETED'").await, 1_000);
    assert_eq!(book.count("(SELECT DISTINCT owner FROM batch_partition) owners").await, 2);
    book.ok("verify");
}
