//! Metrics, health checks, logs and traces of real managers and workers.

use std::collections::BTreeSet;
use std::process::Command;
use std::sync::{Arc, Mutex};

use axum::body::Bytes;
use opentelemetry_proto::tonic::collector::trace::v1::ExportTraceServiceRequest;
use prost::Message;
use rustix::process::Signal;
use serde_json::{Value, json};

use crate::harness::{
    Api, Book, Broker, Engine, Moments, Process, Protocol, Proxy, Server, free_port, service, wait_for,
};

const WATCHED: &str = "DAYEND_MONITOR_LISTEN=127.0.0.1:0 DAYEND_POLL_INTERVAL_MS=20 DAYEND_PARTITION_SIZE=20";

async fn scrape(process: &Process) -> String {
    Api::monitor_of(process).await.send("GET", "/metrics", "").await.is(200).text
}

/// Of the series with this name, and with these among its labels.
#[track_caller]
fn value<'a>(metrics: &'a str, name: &str, labels: &str) -> &'a str {
    let line = metrics.lines().find(|line| line.starts_with(&format!("{name}{{")) && line.contains(labels));
    line.unwrap_or_else(|| panic!("no {name} with {labels} in:\n{metrics}")).rsplit(' ').next().unwrap()
}

fn names(text: &str) -> BTreeSet<&str> {
    text.split(|letter: char| !letter.is_ascii_lowercase() && letter != '_')
        .filter(|word| word.starts_with("dayend_"))
        .collect()
}

#[tokio::test(flavor = "multi_thread")]
async fn metrics_follow_a_night_and_are_those_that_the_alerts_and_the_dashboard_use() {
    let (book, remote) = (Book::sqlite().await, format!("{WATCHED} DAYEND_CHANNEL_URL=database: DAYEND_CONCURRENCY=1"));
    book.ok("generate --loans 50");
    book.refuse_postings("NEW.loan_id = 1").await;
    crate::own_jobs::prepare_copy(&book, 1..=5).await;
    book.sql("UPDATE item SET amount = -1 WHERE id > 2").await;
    book.run("jobs run COPY").exits(1);
    let server = Server::start(&book, &remote).await;
    assert_eq!(value(&scrape(&server.process).await, "dayend_loans_behind", "default"), "50");
    server.post("/jobs/1?command=executeJob", json!({})).await.is(202);
    server.process.logs("No worker is alive").await;
    let waiting = scrape(&server.process).await;
    assert_eq!([value(&waiting, "dayend_partitions", "waiting"), value(&waiting, "dayend_workers", "")], ["3", "0"]);
    assert_ne!(value(&waiting, "dayend_job_running_seconds", "LA_ECOB"), "0");
    assert!(
        ["dayend_run_age_seconds", "dayend_night_pending_seconds"].iter().all(|name| value(&waiting, name, "") != "0")
    );

    Moments::kill_at(&book, &format!("{remote} worker"), "after-claiming").await;
    let no_broker = format!("DAYEND_CHANNEL_URL=amqp://127.0.0.1:{} DAYEND_CHANNEL_SILENCE_SECONDS=1", free_port());
    let worker = book.start(&format!("{remote} {no_broker} worker"));
    server.process.logs("succeeded").await;
    let (of_manager, of_worker) = (scrape(&server.process).await, scrape(&worker).await);
    for (metrics, name, labels, expected) in [
        (&of_manager, "dayend_lease_takeovers_total", "partition", "1"),
        (&of_manager, "dayend_run_loans", "closed", "49"),
        (&of_manager, "dayend_loans_set_aside", "", "1"),
        (&of_manager, "dayend_loans_behind", "", "0"),
        (&of_manager, "dayend_night_pending_seconds", "", "0"),
        (&of_manager, "dayend_job_failed", "COPY", "1"),
        (&of_manager, "dayend_job_failed", "LA_ECOB", "0"),
        (&of_manager, "dayend_job_rows", "skipped", "2"),
        (&of_worker, "dayend_loans_total", "\"closed", "49"),
        (&of_worker, "dayend_loans_total", "set_aside", "1"),
        (&of_worker, "dayend_broker_trouble", "receiving", "1"),
    ] {
        assert_eq!(value(metrics, name, labels), expected, "{name}");
    }
    assert_ne!(value(&of_worker, "dayend_step_duration_seconds_sum", "ACCRUAL"), "0");
    assert_eq!(server.anonymous().status_of("/metrics").await, 404);

    let used = concat!(
        include_str!("../../deploy/monitoring/alerts.yaml"),
        include_str!("../../deploy/monitoring/dashboard.json")
    );
    let both = format!("{of_manager}{of_worker}");
    assert_eq!(names(used).difference(&names(&both)).collect::<Vec<_>>(), [&""; 0]);
    let Some(promtool) = service("DAYEND_TEST_PROMTOOL") else { return };
    for metrics in [of_manager, of_worker] {
        book.write("metrics", metrics);
        let input = std::fs::File::open(book.path("metrics")).unwrap();
        Process::start(Command::new(&promtool).args(["check", "metrics"]).stdin(input)).wait().exits(0);
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn without_its_database_a_process_is_alive_and_not_ready() {
    let Some(book) = Book::on(Engine::Postgres).await else { return };
    let (proxy, url) = Proxy::before_database(&book.database.url).await;
    let variables = format!("{WATCHED} DAYEND_CHANNEL_URL=database: DAYEND_DATABASE_URL={url}");
    let (server, worker) = (Server::start(&book, &variables).await, book.start(&format!("{variables} worker")));
    let probes = [server.anonymous(), Api::monitor_of(&server.process).await, Api::monitor_of(&worker).await];
    for probe in &probes {
        wait_for("readiness", async || probe.status_of("/health/ready").await == 200).await;
    }
    drop(proxy);
    for probe in &probes {
        wait_for("the loss to show", async || probe.status_of("/health/ready").await == 503).await;
        assert_eq!(probe.status_of("/health/live").await, 200);
    }
    let metrics = scrape(&server.process).await;
    assert!(
        value(&metrics, "dayend_database_up", "") == "0" && !metrics.contains("dayend_loans_set_aside"),
        "{metrics}"
    );
}

#[tokio::test(flavor = "multi_thread")]
async fn each_line_of_a_json_log_says_where_it_happened() {
    let book = Book::sqlite().await;
    book.ok("generate --loans 30");
    let log = book.ok("DAYEND_LOG_FORMAT=json DAYEND_LOG=dayend=info close").stderr;
    let lines = Vec::from_iter(log.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()));
    let places =
        lines.iter().map(|line| json!([line["message"], line["tenant"], line["execution"], line["partition"]]));
    assert_eq!(
        Value::from_iter(places),
        json!([["completed", "default", 1, 1], ["the run has ended", "default", 1, null]])
    );

    let failed = book.run("DAYEND_LOG_FORMAT=json worker").exits(1).says("no channel");
    assert_eq!(serde_json::from_str::<Value>(&failed.stderr).unwrap()["level"], "ERROR");
    book.run("DAYEND_LOG_FORMAT=xml date").exits(1).says("must be text or json");
}

#[tokio::test(flavor = "multi_thread")]
async fn a_trace_follows_the_message_from_manager_to_worker() {
    let Some(broker) = Broker::start(Protocol::ActiveMq).await else { return };
    let (book, listener) = (Book::sqlite().await, tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap());
    let (address, received) = (listener.local_addr().unwrap(), Arc::new(Mutex::new(Vec::new())));
    let kept = received.clone();
    let collect = async move |body: Bytes| {
        kept.lock().unwrap().extend(ExportTraceServiceRequest::decode(body).unwrap().resource_spans)
    };
    tokio::spawn(
        axum::serve(listener, axum::Router::new().route("/v1/traces", axum::routing::post(collect))).into_future(),
    );

    book.ok("generate --loans 30");
    let traced = format!("{} OTEL_EXPORTER_OTLP_ENDPOINT=http://{address}", broker.variables(&broker.new_queue()));
    let worker = book.start(&format!("{traced} worker"));
    book.ok(&format!("{traced} close"));
    worker.signal(Signal::TERM);
    worker.wait().exits(0);

    let received = received.lock().unwrap();
    let span = |name: &str, service: &str| {
        let sent = received.iter().filter(|spans| format!("{:?}", spans.resource).contains(&format!("({service:?})")));
        let mut spans = sent.flat_map(|spans| &spans.scope_spans).flat_map(|scope| &scope.spans);
        spans.find(|span| span.name == name).unwrap_or_else(|| panic!("no {name} of {service} in {received:?}"))
    };
    let (run, partition, chunk) =
        (span("run", "dayend"), span("partition", "dayend-worker"), span("chunk", "dayend-worker"));
    assert_eq!(
        [&partition.parent_span_id, &chunk.parent_span_id, &chunk.trace_id],
        [&run.span_id, &partition.span_id, &run.trace_id]
    );
}
