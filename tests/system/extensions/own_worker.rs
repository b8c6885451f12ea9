//! The example of a worker with a step and a job of its own.

use serde_json::json;

use super::{each, import_graded, save_settings};
use crate::harness::{Book, Broker, Protocol, Server, wait_for};

const CHANNEL: &str = "DAYEND_CHANNEL_URL=database:";

async fn wait_for_workers(book: &Book, count: i64) {
    wait_for("the workers", async || book.count("batch_worker").await == count).await;
}

#[tokio::test(flavor = "multi_thread")]
async fn only_a_worker_with_the_step_takes_its_partitions() {
    let (book, Some(broker)) = (Book::sqlite().await, Broker::start(Protocol::Amqp).await) else { return };
    let channel = format!("{} DAYEND_PARTITION_SIZE=1", broker.variables(&broker.new_queue()));
    import_graded(&book);
    book.run("steps set REMINDER_FEE").exits(1).says("no business step");
    let (_plain, own) = (book.start(&format!("{channel} worker")), book.start(&format!("{channel} own-worker")));
    wait_for_workers(&book, 2).await;
    book.ok("steps").says("Charges a fee for the first reminder");
    book.ok("steps set REMINDER_FEE");
    own.signal(rustix::process::Signal::TERM);
    own.wait().exits(0);

    book.run("close").exits(1).says("only a worker has it");
    let close = book.start(&format!("{channel} close --json"));
    close.logs("REMINDER_FEE is alive").await;
    let own = book.start(&format!("{channel} own-worker"));
    assert_eq!(close.wait().exits(0).json()["steps"][0]["amounts"]["USD"].to_string(), "10.00");
    let of_own = format!("batch_partition WHERE execution_id = 2 AND epoch = 1 AND owner LIKE '%{}%'", own.id());
    assert_eq!(book.count(&of_own).await, 3);
}

on_each_database! {
    async fn its_step_has_settings_and_is_rehearsed_and_run_inline_on_the_worker(book) {
        import_graded(book);
        let _worker = book.start(&format!("{CHANNEL} own-worker"));
        wait_for_workers(book, 1).await;
        save_settings(book, "REMINDER_FEE", json!({"fees": 7})).exits(1).says("afterDays");
        save_settings(book, "REMINDER_FEE", json!({"fee": "seven"})).exits(1).says("same kind");
        save_settings(book, "REMINDER_FEE", json!({"fee": 7})).exits(0).says("\"afterDays\": 10");

        let rehearsal = book.json(&format!("{CHANNEL} DAYEND_CHUNK_SIZE=2 close --dry-run --chain REMINDER_FEE"));
        assert_eq!((rehearsal["steps"][0]["amounts"]["USD"].to_string(), book.closed_loans().await), ("14.00".into(), 0));
        assert_eq!(each(&rehearsal["rehearsal"]["mostDifferent"], "loanId"), json!([1, 2]));

        book.ok("steps set REMINDER_FEE");
        book.ok(&format!("{CHANNEL} inline 1"));
        book.ok(&format!("{CHANNEL} close --nights 2"));
        assert_eq!(each(&book.json("loan show 1")["charges"], "amount").to_string(), "[7.00]");
        assert_eq!(book.json("loan tags"), json!([{"tag": "reminded", "loans": 2}]));
        book.ok("verify");
    }

    async fn its_job_takes_each_row_once_although_it_is_killed(book) {
        book.ok("generate --loans 20");
        let server = Server::start(book, "").await;
        for number in 1..=10 {
            server.create("/clients", json!({"officeId": 1, "fullname": format!("Client {number}")})).await;
        }
        drop(server);
        book.sql("UPDATE loan SET client_id = 1 + id % 10").await;
        book.run("own-worker run CLIENT_EXPOSURE").exits(1).says("client_exposure");

        book.sql("CREATE TABLE client_exposure (client_id bigint, as_of date, loans bigint, principal bigint)").await;
        let line = "DAYEND_PARTITION_SIZE=5 DAYEND_CHUNK_SIZE=2 DAYEND_CONCURRENCY=1 own-worker run CLIENT_EXPOSURE";
        crate::harness::Moments::kill_at(book, line, "after-chunk").await;
        assert_eq!(book.count("client_exposure").await, 2);
        book.ok(line).says("10 rows");
        assert_eq!([book.count("client_exposure").await, book.count("client_exposure WHERE loans = 2 AND as_of = '2024-02-29'").await], [10, 10]);
    }

    async fn its_job_carries_on_after_a_failure_and_runs_once_for_a_day(book) {
        let server = Server::start(book, "").await;
        for number in 1..=6 {
            server.create("/clients", json!({"officeId": 1, "fullname": format!("Client {number}")})).await;
        }
        drop(server);
        book.ok("generate --loans 6");
        book.sql("UPDATE loan SET client_id = id; CREATE TABLE client_exposure (client_id bigint, as_of date, loans bigint, principal bigint)").await;
        let line = "DAYEND_CHUNK_SIZE=2 DAYEND_RETRY_LIMIT=1 own-worker run CLIENT_EXPOSURE";
        book.refuse_rows("client_exposure", "NEW.client_id = 4").await;
        book.run(line).exits(1).says("row refused");
        assert_eq!(book.count("client_exposure").await, 3);

        book.accept_rows().await;
        book.ok(line).says("6 rows");
        book.ok(line).says("nothing was done now");
        book.ok("date set 2024-03-02");
        book.ok(line);
        book.ok("date set 2024-03-01");
        book.ok(line).says("nothing was done now");
        assert_eq!([book.count("client_exposure").await, book.count("client_exposure WHERE as_of = '2024-02-29'").await], [12, 6]);
    }
}
