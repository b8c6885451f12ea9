use std::collections::{BTreeMap, BTreeSet};

use dayend_batch::Channel;
use dayend_store::NewEvent;
use serde_json::{Value, json};

use crate::harness::{Book, Broker, Engine, MockService, Moments, Process, Protocol, Reaction, Server, wait_for};

fn to_webhook(service: &MockService) -> String {
    format!("DAYEND_EVENTS_URL={} DAYEND_EVENTS_SECRET=a-secret-for-tests", service.url)
}

async fn listening_service() -> MockService {
    MockService::start(|number, _| Reaction::Status(if number == 0 { 502 } else { 204 }, "x", "y".into())).await
}

/// Without repeats, each loan's events must have come in the order of their ids.
fn distinct_ids(events: &[Value]) -> BTreeSet<i64> {
    let (mut ids, mut latest) = (BTreeSet::new(), BTreeMap::new());
    for (id, loan) in events.iter().map(|event| (event["id"].as_i64().unwrap(), event["loanId"].as_i64())) {
        assert!(!ids.insert(id) || latest.insert(loan, id) < Some(id), "event {id} came late");
    }
    ids
}

async fn every_event_arrives(protocol: Protocol) {
    let (book, Some(mut broker)) = (Book::sqlite().await, Broker::start(protocol).await) else { return };
    book.ok("generate --loans 200");
    book.ok("close --nights 12");
    let (queue, stored) =
        (broker.new_queue(), BTreeSet::from_iter(book.database.numbers("SELECT id FROM event_outbox").await));
    assert!(stored.len() > 512, "{}", stored.len());
    let send = format!("DAYEND_EVENTS_URL='{}' DAYEND_EVENTS_NAME={queue} events send", broker.url);
    Moments::kill_at(&book, &send, "after-sending-events").await;
    if let Some(own) = broker.own.as_mut() {
        own.stop().await;
        let relay = book.start(&format!("DAYEND_RETRY_LIMIT=100 {send}"));
        relay.logs("cannot use the broker").await;
        own.start();
        relay.wait().exits(0);
    }
    book.ok(&send).says("Sent");
    assert_eq!(book.json("events")["unsent"], 0);

    let (channel, mut events) = (broker.channel(&queue), Vec::<Value>::new());
    let receiving = async {
        while events.len() < stored.len() || distinct_ids(&events) != stored {
            let delivery = channel.receive().await;
            events.push(serde_json::from_slice(&delivery.body).unwrap());
            delivery.acknowledge().await;
        }
    };
    tokio::time::timeout(std::time::Duration::from_secs(120), receiving).await.expect("some events are lost");
    channel.close().await;
}

#[tokio::test(flavor = "multi_thread")]
async fn with_the_relay_killed_and_rabbitmq_restarted() {
    every_event_arrives(Protocol::Amqp).await;
}

#[tokio::test(flavor = "multi_thread")]
async fn with_the_relay_killed_and_kafka_restarted() {
    every_event_arrives(Protocol::Kafka).await;
}

#[tokio::test(flavor = "multi_thread")]
async fn with_the_relay_killed_and_amqp_1_0_restarted() {
    every_event_arrives(Protocol::ActiveMq).await;
}

on_each_database! {
    async fn a_server_sends_what_is_switched_on_and_purges_what_is_old(book) {
        let (service, off) = (listening_service().await, "LoanDelinquencyRangeChangeBusinessEvent");
        book.ok("generate --loans 60");
        book.ok(&format!("events off {off}"));
        book.run("events off Nonsense").exits(1).says("no event type");
        book.run("events send").exits(1).says("DAYEND_EVENTS_URL");
        book.refuse_postings("NEW.loan_id = 5").await;
        book.run("close --nights 3").exits(3);

        let server = Server::start(book, &to_webhook(&service)).await;
        wait_for("the events", async || server.get("/api/v1/events").await["unsent"] == 0).await;
        let (events, all) = (service.all("events"), book.count("event_outbox").await);
        let wanted = book.database.numbers(&format!("SELECT id FROM event_outbox WHERE name <> '{off}'")).await;
        assert!((wanted.len() as i64) < all);
        assert_eq!(distinct_ids(&events), wanted.into_iter().collect());
        let first = |name: &str| events.iter().find(|event| event["type"] == name).unwrap_or_else(|| panic!("no {name}"));
        assert_eq!(first("CloseStartedBusinessEvent")["businessDate"], "2024-03-01");
        assert_eq!(first("CloseCompletedBusinessEvent")["data"], json!({"closed": 59, "setAside": 1, "behind": 0}));
        let set_aside = first("LoanSetAsideBusinessEvent");
        assert_eq!([&set_aside["loanExternalId"], &set_aside["data"]["error"]], ["S1-00000005", "row refused"]);

        server.put("/externalevents/configuration", json!({"externalEventConfigurations": {off: true}})).await.is(200);
        assert!(!server.get("/externalevents/configuration").await.to_string().contains("false"));
        server.put("/configurations/name/event-history-days", json!({"value": 1})).await.is(200);
        book.sql("UPDATE job_schedule SET active = false, due_at_ms = NULL").await;
        book.sql("UPDATE event_outbox SET is_sent = false WHERE name = 'CloseStartedBusinessEvent'").await;
        assert_eq!(server.run_job("DE_EVPUR").await["status"], "success");
        assert_eq!(book.count("event_outbox WHERE business_date < '2024-03-03'").await, 2);
        assert!(book.count("event_outbox").await > 2);
        book.ok("loan explain 1 --date 2024-03-02").says("accrual");
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn an_event_that_commits_late_is_not_skipped() {
    for engine in [Engine::Postgres, Engine::MySql] {
        let Some(book) = Book::on(engine).await else { continue };
        let (service, store) = (listening_service().await, book.store().await);
        let (mut slow, mut quick) = (store.begin().await.unwrap(), store.begin().await.unwrap());
        for (writer, name) in [(&mut slow, "Slow"), (&mut quick, "Quick")] {
            let event = NewEvent {
                name,
                date: "2024-03-01".parse().unwrap(),
                loan: None,
                run: None,
                step: None,
                data: json!({}),
            };
            writer.raise(vec![event]).await.unwrap();
        }
        for writer in [quick, slow] {
            writer.commit().await.unwrap();
            book.ok(&format!("{} events send", to_webhook(&service))).says("Sent 1 event.");
        }
        let sent = Value::from(service.all("events"));
        assert_eq!(super::each(&sent, "type"), json!(["Quick", "Quick", "Slow"]));
        assert!(sent[2]["id"].as_i64() < sent[1]["id"].as_i64());
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn a_batch_that_is_too_large_is_split() {
    let book = Book::sqlite().await;
    book.ok("generate --loans 200");
    book.ok("close --nights 12");
    let taking = |most| {
        MockService::start(move |_, body| {
            Reaction::Status(if body["events"].as_array().unwrap().len() > most { 413 } else { 204 }, "x", "y".into())
        })
    };
    let refusing = taking(0).await;
    book.run(&format!("{} events send", to_webhook(&refusing))).exits(1).says("413");
    let service = taking(100).await;
    book.ok(&format!("{} events send", to_webhook(&service)));
    let batches = service.requests().into_iter().map(|request| request["events"].as_array().unwrap().clone());
    let taken = Vec::from_iter(batches.filter(|events| events.len() <= 100).flatten());
    assert_eq!(taken.len(), distinct_ids(&taken).len());
    assert_eq!(taken.len() as i64, book.count("event_outbox").await);
}

/// With each database's own tools.
async fn restore(from: &Book, to: &Book) {
    let [source, target] = [from, to].map(|book| url::Url::parse(&book.database.direct_url).unwrap());
    let client =
        |url: &url::Url| format!("-h 127.0.0.1 -P {} -u {} {}", url.port().unwrap(), url.username(), &url.path()[1..]);

    let line = match from.engine {
        Engine::Sqlite => format!("cp {} {}", source.path(), target.path()),
        Engine::Postgres => {
            let programs = std::env::var("DAYEND_TEST_POSTGRES_PROGRAMS").unwrap();
            format!(
                "{programs}/pg_dump --format custom {source} | {programs}/pg_restore --single-transaction --dbname {target}"
            )
        }
        Engine::MySql if from.is_on_mysql_proper().await => {
            let mysql = std::env::var("DAYEND_TEST_MYSQL_SERVER").unwrap().trim_end_matches('d').to_owned();
            let options = "--no-defaults --single-transaction --hex-blob --set-gtid-purged=OFF";
            format!("{mysql}dump {options} {} | {mysql} --no-defaults {}", client(&source), client(&target))
        }
        Engine::MySql => format!(
            "mariadb-dump --no-defaults --single-transaction --hex-blob {} | mariadb --no-defaults {}",
            client(&source),
            client(&target)
        ),
    };
    Process::start(std::process::Command::new("bash").args(["-o", "pipefail", "-c", &line])).wait().exits(0);
}

on_each_database! {
    async fn a_restored_book_gives_no_id_out_again(book) {
        book.ok("generate --loans 20");
        book.ok("close");
        let restored = Book::blank(book.engine).await.unwrap();
        restore(book, &restored).await;
        let ids = async |book: &Book| BTreeSet::from_iter(book.database.numbers("SELECT id FROM event_outbox").await);
        let in_the_backup = ids(&restored).await;
        book.ok("close --nights 3");
        // No restore is done within a second.
        tokio::time::sleep(std::time::Duration::from_millis(1_100)).await;
        restored.ok("close --nights 3");
        let (lost, new) = (ids(book).await, ids(&restored).await);
        assert!(new.len() > in_the_backup.len() && new.last() < Some(&(1 << 53)));
        assert_eq!(&lost & &new, in_the_backup);
    }
}
