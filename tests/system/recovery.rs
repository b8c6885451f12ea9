//! What becomes of a run whose manager dies, or that an operator ends.

use rustix::process::Signal;
use serde_json::{Value, json};

use crate::harness::{Book, Moments, Process, wait_for};

const SMALL: &str = "DAYEND_PARTITION_SIZE=20 DAYEND_CHUNK_SIZE=10 DAYEND_CONCURRENCY=1 DAYEND_POLL_INTERVAL_MS=20";
const WITHOUT_WORKERS: &str = "DAYEND_CHANNEL_URL=database:";

async fn kill_close_at(book: &Book, moment: &str) {
    let moments = Moments::new();
    moments.arm(moment);
    let close = book.start(&format!("{SMALL} {} close", moments.variable()));
    moments.catch(moment, &[&close]).await;
}

async fn waiting_close(book: &Book) -> Process {
    book.ok("generate --loans 100");
    let close = book.start(&format!("{SMALL} {WITHOUT_WORKERS} close"));
    close.logs("No worker is alive").await;
    close
}

fn column(rows: &Value, key: &str) -> Value {
    rows.as_array().unwrap().iter().map(|row| row[key].clone()).collect()
}

async fn wait_for_completion(book: &Book) {
    wait_for("a run to complete", async || book.count("batch_job_execution WHERE status = 'COMPLETED'").await > 0)
        .await;
}

on_each_database! {
    async fn a_manager_that_dies_while_partitioning_leaves_nothing_half_made(book) {
        book.ok("generate --loans 100");
        kill_close_at(book, "storing-partitions").await;
        assert_eq!(book.count("batch_partition").await + book.count("batch_step_execution").await, 0);
        assert_eq!(book.json("close")["closed"], 100);
    }

    async fn the_leader_restarts_a_run_with_its_ranges_and_totals_whatever_loans_came_since(book) {
        book.ok("generate --loans 100");
        kill_close_at(book, "after-releasing").await;
        book.ok("generate --loans 30 --seed 2");
        let _managers = [(); 2].map(|()| book.start("DAYEND_PARTITION_SIZE=7 serve"));
        wait_for_completion(book).await;

        let (old, new) = (book.json("runs show 1"), book.json("runs show 2"));
        assert_eq!(column(&book.json("runs"), "status"), json!(["COMPLETED", "FAILED"]));
        assert_eq!(column(&new["partitions"], "ids"), column(&old["partitions"], "ids"));
        assert_eq!([&new["restartOf"], &new["tally"]["done"], &new["tally"]["behind"]], [1, 100, 30]);
        assert_eq!((&old["partitions"][0]["status"], &new["partitions"][0]["epoch"]), (&json!("COMPLETED"), &json!(0)));
    }

    async fn the_next_manager_waits_for_the_partitions_under_way(book) {
        let close = waiting_close(book).await;
        let moments = Moments::new();
        moments.arm("after-chunk");
        let worker = book.start(&format!("{SMALL} {WITHOUT_WORKERS} {} worker", moments.variable()));
        moments.catch("after-chunk", &[&worker]).await;
        close.kill();

        let next = book.start(&format!("{SMALL} close --json"));
        next.logs("Waiting for run 1").await;
        moments.wake(&worker);
        assert_eq!(next.wait().exits(0).json()["closed"], 100);
        assert_eq!(book.json("runs show 1")["partitions"][0]["status"], "COMPLETED");
    }

    async fn a_manager_that_shuts_down_hands_its_run_over(book) {
        waiting_close(book).await.kill();
        let first = book.start(&format!("{WITHOUT_WORKERS} serve"));
        first.logs("No worker is alive").await;
        let _second = book.start("serve");
        first.signal(Signal::TERM);
        first.wait().exits(0);
        wait_for_completion(book).await;
        assert_eq!(book.closed_loans().await, 100);
    }

    async fn a_stopped_run_is_restarted_once(book) {
        let close = waiting_close(book).await;
        book.run("runs restart").exits(1).says("still running");
        book.ok("runs stop").says("STOPPED");
        close.wait().exits(1).says("was stopped");
        book.run("runs watch").exits(1).says("STOPPED");
        assert_eq!(book.json("runs restart")["closed"], 100);
        book.run("runs restart 1").exits(1).says("was restarted");
        book.run("runs stop").exits(1).says("not running");
    }

    async fn after_an_abandoned_run_the_next_starts_afresh(book) {
        let close = waiting_close(book).await;
        book.run("runs abandon 1").exits(1).says("stop it first");
        close.kill();
        book.ok("runs abandon 1").says("ABANDONED");
        assert!(book.is_at_rest().await);
        book.run("runs restart 1").exits(1).says("abandoned");
        book.ok("close");
        assert_eq!(book.json("runs show")["restartOf"], Value::Null);
    }
}
