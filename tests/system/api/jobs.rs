//! The close, as the API and the schedule start it.

use serde_json::{Value, json};

use crate::harness::{Api, Book, Broker, Engine, LOANS, Moments, Protocol, Server, wait_for};

const STEPS: &str = "/jobs/LOAN_CLOSE_OF_BUSINESS/steps?tenantIdentifier=default";
const INLINE: &str = "/jobs/LOAN_COB/inline";
const NO_WORKERS: &str = "DAYEND_CHANNEL_URL=database: DAYEND_POLL_INTERVAL_MS=20";

async fn closed_through(api: &Api, loan: i64) -> Value {
    api.get(&format!("/loans/{loan}")).await["lastClosedBusinessDate"].take()
}

on_each_database! {
    async fn the_next_run_follows_the_chain_that_was_put(book) {
        book.import("loans", LOANS, "").exits(0);
        let server = Server::start(book, "").await;
        let step = |name, order| json!({"stepName": name, "order": order});
        let (accrual, penalty) = ("ADD_PERIODIC_ACCRUAL_ENTRIES", "APPLY_PENALTY_FOR_OVERDUE_LOANS");
        let chain = json!([step(accrual, 1), step(penalty, 2)]);
        server.put(STEPS, json!({"businessSteps": chain})).await.is(200);
        for refused in [
            json!([]),
            json!([step("NONSENSE", 1)]),
            json!([step(accrual, 1), step(penalty, 1)]),
            json!([step(penalty, 1), step("APPLY_CHARGE_TO_OVERDUE_LOANS", 2)]),
        ] {
            server.put(STEPS, json!({"businessSteps": refused})).await.is(400).names(&["businessSteps"]);
        }
        assert_eq!(server.get(STEPS).await["businessSteps"], chain);

        assert_eq!(server.run_job("LA_ECOB").await["status"], "success");
        let ran = &server.get("/api/v1/executions/1").await["tally"]["businessSteps"];
        assert_eq!(json!([ran[0]["name"], ran[1]["name"], ran[2]]), json!([accrual, penalty, null]));

        server.put(STEPS, json!({"businessSteps": [step(accrual, 30), step(penalty, 7)]})).await.is(200);
        assert_eq!(server.get(STEPS).await["businessSteps"], json!([step(penalty, 7), step(accrual, 30)]));
    }

    async fn the_nightly_job_leaves_loans_that_are_behind_to_a_write_or_a_catch_up(book) {
        book.import("loans", LOANS, "").exits(0);
        let server = Server::start(book, "").await;
        server.run_job("LA_ECOB").await;
        server.set_date("2024-03-05").await;
        assert_eq!(server.run_job("LA_ECOB").await["version"], 2);
        assert_eq!(server.get("/api/v1/executions").await[0]["tally"]["behind"], 3);

        let payment = json!({"transactionDate": "2024-03-05", "transactionAmount": 10});
        server.create("/loans/1/transactions?command=repayment", payment.clone()).await;
        let cashier = server.user("cashier", &["REPAYMENT_LOAN"]).await;
        cashier.create("/loans/2/transactions?command=repayment", payment).await;
        assert_eq!(closed_through(&server, 2).await, json!([2024, 3, 4]));
        let oldest = json!({"loanIds": [1, 3], "cobProcessedDate": [2024, 2, 29], "cobBusinessDate": [2024, 3, 4]});
        assert_eq!(server.get("/loans/oldest-cob-closed").await, oldest);

        server.post("/loans/catch-up", json!({})).await.is(202);
        wait_for("the catch-up", async || server.get("/loans/is-catch-up-running").await["catchUpRunning"] == false).await;
        server.post("/loans/catch-up", json!({})).await.is(200);

        server.put("/configurations/name/nightly-catch-up", json!({"enabled": true})).await.is(200);
        server.set_date("2024-03-09").await;
        server.run_job("LA_ECOB").await;
        assert_eq!(closed_through(&server, 3).await, json!([2024, 3, 8]));
        book.ok("verify");
    }

    async fn an_inline_close_does_not_wait_for_the_night(book) {
        book.import("loans", LOANS, "").exits(0);
        let server = Server::start(book, NO_WORKERS).await;
        server.post("/jobs/1?command=executeJob", json!({})).await.is(202);
        server.post("/jobs/1?command=executeJob", json!({})).await.is(409);
        wait_for("its partition", async || book.count("batch_partition").await == 1).await;

        server.post(INLINE, json!({"loanIds": [1, 99]})).await.is(404).says("99");
        assert_eq!(book.closed_loans().await, 0);
        let closed = server.post(INLINE, json!({"loanIds": [1], "loanExternalIds": ["A-2"]})).await.is(200).json;
        assert_eq!(closed["loans"][1]["lastClosedBusinessDate"], "2024-02-29");
        assert_eq!(server.get("/jobs/1").await["currentlyRunning"], true);

        server.post("/api/v1/executions/1/stop", json!({})).await.is(200);
        wait_for("the job to end", async || server.get("/jobs/1").await["lastRunHistory"]["status"] == "failed").await;
        let _worker = book.start(&format!("{NO_WORKERS} worker"));
        assert_eq!(server.post("/api/v1/executions/1/restart", json!({})).await.is(200).json["closed"], 1);
        book.ok("verify");
    }

    async fn loans_set_aside_are_listed_and_can_be_retried(book) {
        book.import("loans", LOANS, "").exits(0);
        let server = Server::start(book, "").await;
        book.refuse_postings("NEW.loan_id = 2").await;
        let outcome = server.post(INLINE, json!({"loanIds": [1, 2]})).await.is(200).json;
        assert_eq!([&outcome["loans"][0]["setAside"], &outcome["loans"][1]["setAside"]["step"]], [&json!(null), &json!("WRITE")]);
        let locked = &server.get("/loans/locked?page=0&limit=5").await["content"][0];
        assert_eq!(json!([locked["loanId"], locked["lockPlacedOnCobBusinessDate"]]), json!([2, [2024, 2, 29]]));

        book.accept_rows().await;
        assert_eq!(server.post("/api/v1/set-aside/retry", json!({})).await.is(200).json["closed"], 1);
        assert_eq!(server.get("/loans/locked").await["content"], json!([]));
    }

    async fn the_purge_drops_old_history_only(book) {
        let server = Server::start(book, "").await;
        for _ in 0..2 {
            server.run_job("LA_ECOB").await;
        }
        book.sql("UPDATE job_run SET ended_at_ms = 1 WHERE version = 1").await;
        book.sql("UPDATE batch_job_execution SET ended_at_ms = 1 WHERE id = 1").await;
        assert_eq!(server.run_job("DE_PURGE").await["status"], "success");
        assert_eq!(server.get("/jobs/1/runhistory").await["totalFilteredRecords"], 1);
        assert_eq!(book.database.numbers("SELECT id FROM batch_job_execution").await, [2]);
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn two_managers_a_broker_and_two_workers_close_night_after_night_untouched() {
    let (Some(book), Some(broker)) = (Book::on(Engine::Postgres).await, Broker::start(Protocol::Amqp).await) else {
        return;
    };
    book.ok("generate --loans 200");
    book.ok("close");
    let settings = format!("{} DAYEND_PARTITION_SIZE=20", broker.variables(&broker.new_queue()));
    let _workers = [(); 2].map(|()| book.start(&format!("{settings} worker")));
    let (server, _other) = (Server::start(&book, &settings).await, Server::start(&book, &settings).await);
    let schedule = json!({"cronExpression": "0/2 * * * * ?", "active": true});
    let reply = server.put("/jobs/short-name/DE_NIGHT", schedule).await.is(200).json;
    assert_eq!(reply["nextRunTimes"].as_array().unwrap().len(), 5);

    wait_for("four nights", async || book.count("job_run WHERE is_scheduled AND ended_at_ms > 0").await >= 4).await;
    server.put("/jobs/short-name/DE_NIGHT", json!({"active": false})).await.is(200);
    wait_for("the last night", async || server.get("/jobs/short-name/DE_NIGHT").await["currentlyRunning"] == false)
        .await;
    let oldest = server.get("/loans/oldest-cob-closed").await;
    assert_eq!(
        (&oldest["cobProcessedDate"], book.count("job_run WHERE error IS NOT NULL").await),
        (&oldest["cobBusinessDate"], 0)
    );
    assert_eq!(book.count("(SELECT DISTINCT owner FROM batch_partition WHERE execution_id > 1) owners").await, 2);
    book.ok("verify");
}

#[tokio::test(flavor = "multi_thread")]
async fn a_night_whose_manager_is_killed_is_finished_by_the_next_and_moves_the_date_once() {
    let (book, moments) = (Book::sqlite().await, Moments::new());
    book.ok("generate --loans 50");
    moments.arm("before-storing-partitions");
    let first = Server::start(&book, &moments.variable()).await;
    let _caller = book.start(&format!("{} jobs run DE_NIGHT", first.variables()));
    moments.catch("before-storing-partitions", &[&first.process]).await;
    first.process.kill();

    let second = Server::start(&book, "").await;
    wait_for("the night", async || {
        second.get("/jobs/short-name/DE_NIGHT").await["lastRunHistory"]["status"] == "success"
    })
    .await;
    assert_eq!(
        (closed_through(&second, 50).await, &book.json("date")["businessDate"]),
        (json!([2024, 3, 1]), &json!("2024-03-02"))
    );
}

#[tokio::test(flavor = "multi_thread")]
async fn a_close_that_is_switched_off_says_so_everywhere() {
    const SWITCH: &str = "FINERACT_JOB_LOAN_COB_ENABLED";
    let book = Book::sqlite().await;
    let server = Server::start(&book, &format!("{SWITCH}=false")).await;
    server.process.logs(SWITCH).await;
    for path in [
        "/jobs/1?command=executeJob",
        "/jobs/short-name/DE_NIGHT?command=executeJob",
        "/loans/catch-up",
        "/api/v1/close",
    ] {
        server.post(path, json!({})).await.is(403).says(SWITCH);
    }
    server.put("/jobs/1", json!({"active": true})).await.is(403).says(SWITCH);
    book.run(&format!("{SWITCH}=false jobs run LA_ECOB")).exits(1).says(SWITCH);
    book.ok(&format!("{} jobs", server.variables())).says(SWITCH);
    assert_eq!(book.count("job_run").await + book.count("batch_job_execution").await, 0);
}

#[tokio::test(flavor = "multi_thread")]
async fn bad_schedules_and_settings_are_refused_with_the_reason() {
    let book = Book::sqlite().await;
    let server = Server::start(&book, "").await;
    server.put("/jobs/1", json!({"cronExpression": "0 0 * * *"})).await.is(400).says("seconds first");
    server.put("/jobs/1", json!({"cronExpression": "0 0 0 30 2 ?"})).await.is(400).says("never fires");
    server.put("/configurations/name/enable-business-date", json!({"enabled": true})).await.is(200);
    server.put("/configurations/name/enable-business-date", json!({"enabled": false})).await.is(400);
    server.put("/configurations/name/inline-loan-limit", json!({"value": 0})).await.is(400).names(&["value"]);
    server.post("/scheduler?command=stop", json!({})).await.is(200);
    assert_eq!(server.get("/scheduler").await, json!({"active": false}));
}
