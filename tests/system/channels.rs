//! What every channel has to do alike.

use std::collections::BTreeSet;
use std::time::Duration;

use dayend_batch::Channel;
use dayend_channels::{BrokerChannel, InProcessChannel};
use tokio::task::JoinSet;

use crate::harness::{Api, Book, Broker, Process, Protocol, Proxy, wait_for};

async fn take(channel: &dyn Channel) -> Vec<u8> {
    let delivery = tokio::time::timeout(Duration::from_secs(120), channel.receive()).await.expect("no message came");
    let body = delivery.body.clone();
    delivery.acknowledge().await;
    body
}

pub async fn take_all(channel: &dyn Channel, bodies: &[Vec<u8>]) {
    let mut missing: BTreeSet<_> = bodies.iter().collect();
    while !missing.is_empty() {
        assert!(missing.remove(&take(channel).await), "a message came twice, or was changed");
    }
}

pub async fn messages_wait_for_a_worker(manager: &dyn Channel, worker: &dyn Channel) {
    let bodies: Vec<_> = (0..30).map(|number| vec![number, 0xff]).collect();
    manager.publish(&bodies).await.unwrap();
    take_all(worker, &bodies).await;
    worker.close().await;
}

async fn a_busy_worker_holds_no_message_back(broker: &Broker) {
    let queue = broker.new_queue();
    let [busy, new] = [(); 2].map(|()| broker.channel(&queue));
    busy.publish(&[vec![1], vec![2], vec![3]]).await.unwrap();
    assert_eq!(take(&busy).await, [1]);
    take_all(&new, &[vec![2], vec![3]]).await;
}

async fn bad_messages_are_parked_and_block_nothing(broker: &Broker) {
    let (book, queue) = (Book::sqlite().await, broker.new_queue());
    let bad = [
        &b"\xff not JSON"[..],
        br#"{"version":2}"#,
        br#"{"version":1,"tenant":"nobody","execution":1,"step":1,"partition":1}"#,
    ]
    .map(Vec::from);
    broker.channel(&queue).publish(&bad).await.unwrap();
    let worker = book.start(&format!("{} worker", broker.variables(&queue)));
    a_book_is_closed(&book, &broker.variables(&queue));
    take_all(&broker.channel(&format!("{queue}.parked")), &bad).await;
    worker.kill().says("it is unreadable").says("it has version 2").says("does not know the tenant");
}

pub fn a_book_is_closed(book: &Book, channel: &str) {
    book.ok("generate --loans 100");
    assert_eq!(book.json(&format!("{channel} DAYEND_PARTITION_SIZE=10 close"))["closed"], 100);
    book.ok("verify");
}

pub async fn a_refusal_is_named_without_the_password(url: &str, cause: &str) {
    let refused = Book::sqlite().await.run(&format!("DAYEND_CHANNEL_URL='{url}' DAYEND_RETRY_LIMIT=0 close")).exits(1);
    assert!(!refused.says("cannot use the broker").says(cause).stderr.contains("hunter2"));
}

async fn each_message_goes_to_one_worker(broker: &Broker) {
    let (queue, bodies) = (broker.new_queue(), Vec::from_iter((0..40).map(|number| vec![number])));
    let ((sender, mut taken), publisher) = (tokio::sync::mpsc::unbounded_channel(), broker.channel(&queue));
    // RabbitMQ refuses messages while another client is still making the queue. A manager would publish them again.
    publisher.publish(&bodies[..1]).await.unwrap();
    let _workers = JoinSet::from_iter([(); 2].map(|()| {
        let (channel, sender) = (broker.channel(&queue), sender.clone());
        async move { while sender.send(take(&channel).await).is_ok() {} }
    }));
    publisher.publish(&bodies[1..]).await.unwrap();
    let mut missing = BTreeSet::from_iter(bodies);
    while !missing.is_empty() {
        assert!(missing.remove(&taken.recv().await.unwrap()), "a message came twice");
    }
}

/// Leaves the broker running, on what it had stored.
async fn a_night_finishes_without_the_broker(broker: &mut Broker) {
    let (book, queue, kept) = (Book::sqlite().await, broker.new_queue(), broker.new_queue());
    let settings = format!("{} DAYEND_CHANNEL_SILENCE_SECONDS=1", broker.variables(&queue));
    let worker = book.start(&format!("{settings} DAYEND_MONITOR_LISTEN=127.0.0.1:0 worker"));
    worker.logs("listening").await;
    let bodies = [vec![1], vec![2]];
    broker.channel(&kept).publish(&bodies).await.unwrap();
    let Some(server) = &mut broker.own else { return };
    server.stop().await;

    a_book_is_closed(&book, &settings);
    wait_for("the gauge", async || has_trouble(&worker, "receiving").await).await;
    server.start();
    take_all(&broker.channel(&kept), &bodies).await;
    wait_for("the gauge to fall", async || !has_trouble(&worker, "receiving").await).await;
}

async fn has_trouble(process: &Process, kind: &str) -> bool {
    let metrics = Api::monitor_of(process).await.send("GET", "/metrics", "").await.text;
    metrics.lines().any(|line| line.starts_with("dayend_broker_trouble") && line.contains(kind) && line.ends_with(" 1"))
}

/// The manager's queue takes all messages, and the worker's gives none.
async fn a_queue_that_delivers_nothing_is_bypassed(broker: &Broker) {
    let (book, queue) = (Book::sqlite().await, broker.new_queue());
    let settings = format!("{} DAYEND_CHANNEL_SILENCE_SECONDS=1", broker.variables(&queue));
    let worker = book.start(&format!("{settings} DAYEND_MONITOR_LISTEN=127.0.0.1:0 worker"));
    a_book_is_closed(&book, &broker.variables(&broker.new_queue()));
    worker.logs("taking them from the database").await;
    assert!(has_trouble(&worker, "silent").await);
    broker.channel(&queue).publish(&[b"anything".to_vec()]).await.unwrap();
    wait_for("the gauge to fall", async || !has_trouble(&worker, "silent").await).await;
}

async fn the_certificate_and_the_password_are_checked(protocol: Protocol, broker: &Broker) {
    let Some(server) = &broker.own else { return };
    let proxy = Proxy::with_tls(format!("127.0.0.1:{}", server.port), &server.path("ca.pem")).await;
    let url = protocol.url(proxy.port).replace("amqp:", "amqps:").replace("mq:", "mq+tls:");
    let trusting = format!("{url}?ca_file={}", server.path("ca.pem").display());
    let channel = BrokerChannel::new(&trusting, &broker.new_queue(), Duration::ZERO).unwrap();
    messages_wait_for_a_worker(&channel, &channel).await;
    a_refusal_is_named_without_the_password(&url, "certificate").await;
    let cause = if protocol == Protocol::Amqp { "ACCESS_REFUSED" } else { "user or password" };
    a_refusal_is_named_without_the_password(&trusting.replace("p%40ss", "hunter2"), cause).await;
}

async fn suite(protocol: Protocol) {
    let Some(mut broker) = Broker::start(protocol).await else { return };
    let queue = broker.new_queue();
    messages_wait_for_a_worker(&broker.channel(&queue), &broker.channel(&queue)).await;
    bad_messages_are_parked_and_block_nothing(&broker).await;
    // Kafka deals messages out by topic partition, and has tests of its own for that and for its logins.
    if protocol != Protocol::Kafka {
        each_message_goes_to_one_worker(&broker).await;
        a_busy_worker_holds_no_message_back(&broker).await;
        a_queue_that_delivers_nothing_is_bypassed(&broker).await;
        the_certificate_and_the_password_are_checked(protocol, &broker).await;
    }
    a_night_finishes_without_the_broker(&mut broker).await;
}

#[tokio::test(flavor = "multi_thread")]
async fn in_process() {
    let channel = InProcessChannel::default();
    messages_wait_for_a_worker(&channel, &channel).await;
    a_book_is_closed(&Book::sqlite().await, "");
}

on_each_database! {
    async fn database(book) {
        let _worker = book.start("DAYEND_CHANNEL_URL=database: worker");
        a_book_is_closed(book, "DAYEND_CHANNEL_URL=database:");
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn amqp() {
    suite(Protocol::Amqp).await;
}

#[tokio::test(flavor = "multi_thread")]
async fn kafka() {
    suite(Protocol::Kafka).await;
}

#[tokio::test(flavor = "multi_thread")]
async fn activemq() {
    suite(Protocol::ActiveMq).await;
}
