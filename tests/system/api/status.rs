//! What needs attention, and what makes it go away.

use serde_json::Value;

use crate::harness::{Book, Server};

const NO_BROKER: &str = "DAYEND_RETRY_LIMIT=0 DAYEND_CHANNEL_URL=amqp://127.0.0.1";

fn concerns(book: &Book, variables: &str, code: i32) -> Vec<String> {
    let status = book.run(&format!("{variables} status --json")).exits(code).json();
    status["concerns"].as_array().unwrap().iter().map(|concern| concern["kind"].as_str().unwrap().to_owned()).collect()
}

on_each_database! {
    async fn each_trouble_of_a_night_is_named_until_it_is_mended(book) {
        book.ok("generate --loans 30");
        book.ok("status").says("30 loans are not closed through 2024-02-29");
        book.ok("jobs set DE_NIGHT --cron '0 0 0 1 1 ? 2190' --active true");

        let remote = "DAYEND_CHANNEL_URL=database:";
        let close = book.start(&format!("{remote} close"));
        close.logs("No worker is alive").await;
        assert_eq!(concerns(book, remote, 1), ["noWorker"]);
        close.kill();
        assert_eq!(concerns(book, "", 0), ["runInterrupted"]);
        book.ok("runs stop");
        book.sql("UPDATE batch_job_execution SET started_at_ms = started_at_ms - 240 * 60000").await;
        assert_eq!(concerns(book, "", 1), ["runStopped", "late"]);

        book.refuse_postings("NEW.loan_id = 1").await;
        book.run("runs restart").exits(3);
        assert_eq!(concerns(book, "", 0), ["setAside"]);
        book.accept_rows().await;
        book.ok("loan retry");
        book.ok("status").says("Nothing needs attention");

        book.sql("UPDATE event_outbox SET raised_at_ms = raised_at_ms - 600000").await;
        assert_eq!(concerns(book, "", 0), [""; 0]);
        assert_eq!(concerns(book, "DAYEND_EVENTS_URL=amqp://127.0.0.1:1", 0), ["eventsLate"]);
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn a_night_that_never_began_is_late_too() {
    let book = Book::sqlite().await;
    book.ok("jobs set DE_NIGHT --active true");
    book.ok("jobs pause");
    book.sql("UPDATE job_schedule SET due_at_ms = 1000 WHERE id = 3").await;
    assert_eq!(concerns(&book, "", 1), ["late", "schedulerPaused"]);
    assert_eq!(concerns(&book, "FINERACT_JOB_LOAN_COB_ENABLED=false", 0), ["closeDisabled"]);
}

#[tokio::test(flavor = "multi_thread")]
async fn a_job_that_fails_before_its_run_keeps_the_night_pending() {
    let (book, gone) =
        (Book::sqlite().await, std::net::TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap());
    let server = Server::start(&book, &format!("{NO_BROKER}:{}", gone.port())).await;
    assert_eq!(server.run_job("LA_ECOB").await["status"], "failed");
    assert_eq!(concerns(&book, "", 1), ["jobFailed", "notScheduled"]);
    assert_ne!(server.get("/api/v1/status").await["pendingSince"], Value::Null);
    book.ok("close");
    assert_eq!(
        (concerns(&book, "", 0), book.json("status")["pendingSince"].take()),
        (vec!["notScheduled".into()], Value::Null)
    );
}
