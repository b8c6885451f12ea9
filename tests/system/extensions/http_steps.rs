use std::collections::BTreeSet;
use std::process::Command;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use serde_json::{Value, json};

use super::{ALLOWED, each, import_graded, save_settings};
use crate::harness::{Book, Broker, MockService, Process, Protocol, Reaction, wait_for};

const TAX_CHAIN: &str = "CLOSE_REPAID_LOANS,APPLY_PENALTY_FOR_OVERDUE_LOANS,REPORT_TAX";

fn define(book: &Book, name: &str, url: &str, flags: &str) {
    book.ok(&format!("{ALLOWED} steps define {name} --url {url} {flags}"));
}

fn for_each_loan(request: &Value, answer: impl Fn(&Value) -> Value) -> Reaction {
    let with_id = |loan: &Value| {
        let mut answer = answer(loan);
        answer["id"] = loan["id"].clone();
        answer
    };
    Reaction::Json(json!({"loans": Vec::from_iter(request["loans"].as_array().unwrap().iter().map(with_id))}))
}

fn keys(service: &MockService) -> Vec<String> {
    service.all("loans").iter().map(|loan| loan["key"].as_str().unwrap().to_owned()).collect()
}

async fn count_fees(book: &Book) -> i64 {
    book.count("event_outbox WHERE name = 'LoanAddChargeBusinessEvent' AND payload LIKE '%\"penalty\":false%'").await
}

#[tokio::test(flavor = "multi_thread")]
async fn two_chains_run_over_a_broker_through_bad_replies_and_a_killed_worker() {
    let (Some(book), Some(broker)) =
        (Book::on(crate::harness::Engine::Postgres).await, Broker::start(Protocol::Amqp).await)
    else {
        return;
    };
    let tax = MockService::start(|number, request| match number {
        0 => Reaction::Status(503, "retry-after", "1".into()),
        1 => Reaction::Text("<html>maintenance</html>".into()),
        2 => Reaction::Json(json!({"loans": [{"id": 9_999}]})),
        3 | 5 => Reaction::Silence,
        _ => for_each_loan(request, |_| json!({"charges": [{"amount": 1}]})),
    })
    .await;
    let fraud = MockService::start(|_, request| {
        for_each_loan(request, |loan| match loan["id"].as_i64().unwrap() {
            7 => json!({"error": "under investigation"}),
            id => json!({"tags": {"suspect": id % 10 == 0}}),
        })
    })
    .await;
    book.ok("generate --loans 40");
    define(&book, "REPORT_TAX", &tax.url, "--timeout-seconds 3 --retries 4");
    define(&book, "CHECK_FRAUD", &fraud.url, "");
    book.ok(&format!("steps set {TAX_CHAIN}"));
    let settings =
        format!("{ALLOWED} {} DAYEND_CHUNK_SIZE=10 DAYEND_CONCURRENCY=1", broker.variables(&broker.new_queue()));

    let (doomed, close) = (book.start(&format!("{settings} worker")), book.start(&format!("{settings} close --json")));
    wait_for("a later call", async || tax.requests().len() == 6).await;
    doomed.kill();
    let _worker = book.start(&format!("{settings} worker"));
    assert_eq!(close.wait().exits(0).json()["closed"], 40);
    let expected: BTreeSet<_> = (1..=40).map(|id| format!("default:REPORT_TAX:{id}:2024-02-29")).collect();
    let calls = keys(&tax).len();
    assert!(calls >= 90, "{calls}");
    assert_eq!(BTreeSet::from_iter(keys(&tax)), expected);
    assert_eq!(count_fees(&book).await, 40);

    book.ok(&format!("steps set {}", TAX_CHAIN.replace("REPORT_TAX", "CHECK_FRAUD,REPORT_TAX")));
    let night = book.run(&format!("{settings} close --nights 1 --json")).exits(3).json();
    assert_eq!([&night["closed"], &night["firstSetAside"][0]["error"]], [&json!(39), &json!("under investigation")]);
    let mut reported = tax.all("loans").split_off(calls);
    reported.sort_by_key(|loan| loan["id"].as_i64());
    reported.dedup_by_key(|loan| loan["key"].clone());
    assert!(reported.len() == 39 && reported.iter().all(|loan| loan["id"] != 7));
    assert_eq!(reported.iter().filter(|loan| loan["tags"] == json!(["suspect"])).count(), 4);
    assert_eq!(count_fees(&book).await, 79);
    book.ok("verify");
    book.ok("loan explain 7").says("under investigation").says("No run on record");
}

on_each_database! {
    async fn a_service_reads_and_writes_datatables_and_a_bad_answer_costs_one_loan(book) {
        import_graded(book);
        let service = MockService::start(|_, request| {
            let score = |loan: &Value| if loan["id"] == 3 { json!("high") } else { json!("650.25") };
            for_each_loan(request, |loan| json!({"datatables": {"scoring": {"credit_score": score(loan)}}, "tags": {"seen": true}}))
        })
        .await;
        define(book, "SCORE", &service.url, "--datatable scoring");
        save_settings(book, "SCORE", json!({"model": "v2"})).exits(0);
        book.ok("steps set SCORE");
        book.run(&format!("{ALLOWED} close")).exits(3).says("scoring.credit_score must be a number");

        let request = &service.requests()[0];
        assert_eq!([&request["settings"]["model"], &request["loans"][0]["externalId"], &request["loans"][1]["datatables"]["scoring"]["grade"]], ["v2", "A-1", "D"]);
        let row = &book.json("datatables show scoring 1")[0];
        assert_eq!([row["credit_score"].to_string(), row["zip"].to_string()], ["650.25", "\"01234\""]);
        assert_eq!(book.json("loan tags"), json!([{"tag": "seen", "loans": 2}]));
        let events = &book.json("loan explain 1")["steps"][0]["events"];
        assert_eq!(each(events, "type"), json!(["LoanTagAddedBusinessEvent", "DatatableEntryUpdatedBusinessEvent"]));
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn a_service_that_is_down_fails_the_run_at_once_and_refuses_no_payment() {
    let (book, is_up) = (Book::sqlite().await, Arc::new(AtomicBool::new(false)));
    let switch = is_up.clone();
    let service = MockService::start(move |_, _| {
        Reaction::Status(if switch.load(Ordering::Relaxed) { 204 } else { 500 }, "x", "y".into())
    })
    .await;
    book.ok("generate --loans 40");
    book.ok("close");
    define(&book, "REPORT_TAX", &service.url, "--retries 1");
    book.ok(&format!("steps set {TAX_CHAIN}"));
    let small = format!("{ALLOWED} DAYEND_PARTITION_SIZE=4 DAYEND_CONCURRENCY=1");
    book.run(&format!("{small} close --nights 1")).exits(1).says("the step REPORT_TAX cannot use").says("500");
    assert!(service.requests().len() <= 4, "ten partitions made {} calls", service.requests().len());
    assert_eq!(book.count("event_outbox WHERE name = 'CloseFailedBusinessEvent'").await, 1);

    let server = crate::harness::Server::start(&book, ALLOWED).await;
    let payment = json!({"transactionDate": "2024-03-02", "transactionAmount": 5});
    server
        .user("teller", &["REPAYMENT_LOAN"])
        .await
        .post("/loans/1/transactions?command=repayment", payment)
        .await
        .is(200);
    drop(server);

    is_up.store(true, Ordering::Relaxed);
    assert_eq!(book.json(&format!("{small} runs restart 2"))["closed"], 40);
}

#[tokio::test(flavor = "multi_thread")]
async fn only_allowed_hosts_are_called_and_neither_redirects_nor_huge_replies_are_taken() {
    let (book, elsewhere) = (Book::sqlite().await, MockService::start(|_, _| Reaction::Text(String::new())).await);
    let target = elsewhere.url.clone();
    let service = MockService::start(move |number, _| match number {
        0 => Reaction::Status(307, "location", target.clone()),
        1 => Reaction::Text(" ".repeat(17 << 20)),
        _ => Reaction::Status(429, "retry-after", "3600".into()),
    })
    .await;
    import_graded(&book);
    let definition = format!("steps define ASK --url {}", service.url);
    book.run(&definition).exits(1).says("DAYEND_ALLOWED_HOSTS");
    book.run(&format!("{ALLOWED}:1 {definition}")).exits(1).says("DAYEND_ALLOWED_HOSTS");
    let secret = book.json(&format!("{ALLOWED} {definition}"))["secret"].as_str().unwrap().to_owned();
    book.ok("steps set ASK");
    book.run("steps remove ASK").exits(1).says("out of the chain");

    book.run("close").exits(1).says("DAYEND_ALLOWED_HOSTS");
    for cause in ["redirects are not followed", "larger than 16 MiB", "429"] {
        book.run(&format!("{ALLOWED} close")).exits(1).says(cause);
    }
    assert_eq!((service.requests().len(), elsewhere.requests().len(), book.closed_loans().await), (3, 0, 0));
    for line in ["steps defined --json", "runs --json", "audit --json"] {
        assert!(!book.ok(line).stdout.contains(&secret), "{line}");
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn one_process_makes_no_more_calls_at_once_than_the_step_allows() {
    let (book, service) = (Book::sqlite().await, MockService::start(|_, _| Reaction::Silence).await);
    book.ok("generate --loans 40");
    define(&book, "ASK", &service.url, "--concurrency 2 --timeout-seconds 600");
    book.ok("steps set ASK");
    let _close = book.start(&format!("{ALLOWED} DAYEND_PARTITION_SIZE=10 DAYEND_LEASE_SECONDS=2 close"));
    let all_renewed = "batch_partition WHERE status = 'STARTED' AND lease_until_ms > started_at_ms + 2400";
    wait_for("four partitions to wait", async || book.count(all_renewed).await == 4 && service.requests().len() >= 2)
        .await;
    assert_eq!(service.requests().len(), 2);
}

#[tokio::test(flavor = "multi_thread")]
async fn the_example_service_checks_the_signature() {
    let book = Book::sqlite().await;
    import_graded(&book);
    book.write("secret", "whsec_MDEyMzQ1Njc4OWFiY2RlZmdoaWprbG1u\n");
    book.write("wrong", "another secret of some length");
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/tax_service.py");
    let service = Process::start(Command::new("python3").args([script, "0"]).arg(book.path("secret")));
    service.logs(" ...").await;
    let url = service.stderr().split(' ').nth(2).unwrap().to_owned();
    define(&book, "REPORT_TAX", &url, "--secret-file wrong");
    book.ok(&format!("steps set {TAX_CHAIN}"));
    book.run(&format!("{ALLOWED} close")).exits(1).says("401");
    define(&book, "REPORT_TAX", &url, "--secret-file secret");
    book.ok(&format!("{ALLOWED} close"));
    assert_eq!(book.json("loan tags"), json!([{"tag": "large", "loans": 1}]));
    service.kill().says("filed A-3");
}
