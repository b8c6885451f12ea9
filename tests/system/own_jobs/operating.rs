//! Starting, scheduling, watching, stopping and restarting, with permissions and approvals.

use serde_json::{Value, json};

use super::{CHANNEL, SMALL, prepare_copy, rows, until_completed};
use crate::harness::{Book, Moments, Server, wait_for};

const EXECUTE: &str = "/jobs/short-name/COPY?command=executeJob";

fn with(name: &str, value: &str) -> Value {
    json!({"jobParameters": [{"parameterName": name, "parameterValue": value}]})
}

#[tokio::test(flavor = "multi_thread")]
async fn over_the_api_it_is_started_stopped_and_restarted() {
    let book = Book::sqlite().await;
    prepare_copy(&book, 1..=25).await;
    let server = Server::start(&book, &format!("{CHANNEL} {SMALL}")).await;
    let job = server.get("/jobs").await.as_array().unwrap().last().unwrap().clone();
    assert_eq!([&job["jobId"], &job["shortName"], &job["active"]], [&json!(101), &json!("COPY"), &json!(false)]);
    server.post(EXECUTE, with("colour", "red")).await.is(400).says("colour");
    let reader = server.user("reader", &["READ_SCHEDULER"]).await;
    for path in [EXECUTE, "/api/v1/jobs/101/run"] {
        reader.post(path, json!({})).await.is(403);
    }

    server.post("/jobs/101?command=executeJob", with("note", "by hand")).await.is(202);
    server.process.logs("No worker is alive").await;
    assert_eq!(reader.get("/jobs/101").await["currentlyRunning"], true);
    server.post(EXECUTE, json!({})).await.is(409);
    server.post("/api/v1/executions/1/stop", json!({})).await.is(200);
    wait_for("the stop", async || reader.get("/jobs/101").await["lastRunHistory"]["status"] == "failed").await;

    let _worker = book.start(&format!("{CHANNEL} worker"));
    let remote = server.variables();
    assert_eq!(rows(&book.json(&format!("{remote} runs restart 1"))["run"]), [25, 25, 0]);
    book.ok(&format!("{remote} runs watch 1")).says("Run 2: COPY for 2024-02-29 note=\"by hand\", COMPLETED");
    assert_eq!(server.post(EXECUTE, with("note", "by hand")).await.json["changes"]["completedAsRun"], 2);
    assert_eq!(rows(&book.json(&format!("{remote} jobs run 101 --param note="))), [25, 25, 0]);
    assert_eq!([book.count("copy WHERE note = 'by hand'").await, book.count("copy WHERE note = ''").await], [25, 25]);
}

#[tokio::test(flavor = "multi_thread")]
async fn its_schedule_runs_it_once_for_each_date() {
    let book = Book::sqlite().await;
    prepare_copy(&book, 1..=2).await;
    book.ok("jobs set COPY --cron '* * * * * ?'");
    let _server = Server::start(&book, "").await;
    wait_for("two firings", async || book.count("job_run WHERE job_id = 101 AND error IS NULL").await > 2).await;
    book.ok("date set 2024-03-02");
    until_completed(&book, 2).await;
    assert_eq!((book.count("copy").await, &book.json("jobs history COPY")[0]["triggerType"]), (4, &json!("cron")));
}

#[tokio::test(flavor = "multi_thread")]
async fn its_start_waits_for_approval_as_a_close_does() {
    let book = Book::sqlite().await;
    prepare_copy(&book, 1..=2).await;
    let server = Server::start(&book, "").await;
    let checker = server.user("checker", &["CHECKER_SUPER_USER"]).await;
    server.put("/configurations/name/maker-checker", json!({"enabled": true})).await.is(200);
    server.put("/permissions", json!({"permissions": {"EXECUTEJOB_SCHEDULER": true}})).await.is(200);
    let of_api = server.post(EXECUTE, with("note", "api")).await.is(200).json;
    let of_command = book.json(&format!("{} jobs run COPY --param note=command", server.variables()));
    assert_eq!(book.count("batch_job_execution").await, 0);
    for (runs, held) in (1..).zip([of_api, of_command]) {
        checker.post(&format!("/api/v1/approvals/{}?command=approve", held["commandId"]), json!({})).await.is(200);
        until_completed(&book, runs).await;
    }
    assert_eq!([book.count("copy WHERE note = 'api'").await, book.count("copy WHERE note = 'command'").await], [2, 2]);
}

#[tokio::test(flavor = "multi_thread")]
async fn a_manager_takes_over_a_start_with_its_parameters_but_no_run_that_was_stopped() {
    let book = Book::sqlite().await;
    prepare_copy(&book, 1..=2).await;
    Moments::kill_at(&book, "jobs run COPY --param note=kept", "starting").await;
    book.ok("date set 2024-03-09");
    let server = Server::start(&book, "").await;
    until_completed(&book, 1).await;
    assert_eq!(book.count("copy WHERE note = 'kept' AND as_of = '2024-02-29'").await, 2);
    server.process.logs("succeeded").await;
    drop(server);

    Moments::kill_at(&book, "jobs run COPY", "after-task").await;
    book.ok("runs stop");
    let server = Server::start(&book, "").await;
    server.process.logs("was stopped").await;
    assert_eq!(book.count("batch_job_execution").await, 2);
    book.ok("runs abandon 2");
    book.run("jobs run COPY").exits(1).says("was abandoned");
}

#[tokio::test(flavor = "multi_thread")]
async fn on_sqlite_a_task_may_outlast_its_lease() {
    let book = Book::sqlite().await;
    book.sql("CREATE TABLE done (id integer)").await;
    book.write(
        "dayend.toml",
        "[[jobs]]\nname = 'SLOW'\nsteps = [{name = 'wait', sql = 'INSERT INTO done VALUES (1)'}]",
    );
    let moments = Moments::new();
    moments.arm("after-task");
    let run = book.start(&format!("{} DAYEND_LEASE_SECONDS=1 jobs run SLOW", moments.variable()));
    moments.catch("after-task", &[&run]).await;
    // The task's thread stays where it is, with the file's lock, until it is woken.
    run.signal(rustix::process::Signal::CONT);
    run.logs("could not renew the lease").await;
    moments.wake(&run);
    run.wait().exits(0);
    assert_eq!(book.count("done").await, 1);
}
