//! What every channel has to do alike.

use std::collections::BTreeSet;
use std::time::Duration;

use dayend_batch::Channel;
use dayend_channels::{BrokerChannel, InProcessChannel};

use crate::harness::{Book, Broker, Protocol};

async fn take(channel: &dyn Channel) -> Vec<u8> {
    let delivery = tokio::time::timeout(Duration::from_secs(120), channel.receive()).await.expect("no message came");
    let body = delivery.body.clone();
    delivery.acknowledge().await;
    body
}

async fn take_all(channel: &dyn Channel, bodies: &[Vec<u8>]) {
    let mut missing: BTreeSet<_> = bodies.iter().collect();
    while !missing.is_empty() {
        assert!(missing.remove(&take(channel).await), "a message came twice, or was changed");
    }
}

async fn messages_wait_for_a_worker(manager: &dyn Channel, worker: &dyn Channel) {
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

fn a_book_is_closed(book: &Book, channel: &str) {
    book.ok("generate --loans 100");
    assert_eq!(book.json(&format!("{channel} DAYEND_PARTITION_SIZE=10 close"))["closed"], 100);
    book.ok("verify");
}

async fn a_refusal_is_named_without_the_password(url: &str, cause: &str) {
    let refused = Book::sqlite().await.run(&format!("DAYEND_CHANNEL_URL='{url}' DAYEND_RETRY_LIMIT=0 close")).exits(1);
    assert!(!refused.says("cannot use the broker").says(cause).stderr.contains("hunter2"));
}

async fn suite(protocol: Protocol) {
    let Some(broker) = Broker::start(protocol).await else { return };
    let queue = broker.new_queue();
    messages_wait_for_a_worker(&broker.channel(&queue), &broker.channel(&queue)).await;
    bad_messages_are_parked_and_block_nothing(&broker).await;
    // Kafka deals messages out by topic partition, and has no queue to hold back from.
    if protocol != Protocol::Kafka {
        a_busy_worker_holds_no_message_back(&broker).await;
    }
    drop(broker);

    let Some((broker, _proxy, certificate)) = Broker::behind_tls(protocol).await else { return };
    let trusting = format!("{}?ca_file={certificate}", broker.url);
    let channel = BrokerChannel::new(&trusting, &queue, Duration::ZERO).unwrap();
    messages_wait_for_a_worker(&channel, &channel).await;
    a_refusal_is_named_without_the_password(&broker.url, "certificate").await;
    let (url, cause) = match protocol {
        Protocol::Amqp => (trusting.replace("p%40ss", "hunter2"), "ACCESS_REFUSED"),
        Protocol::ActiveMq => (trusting.replace("p%40ss", "hunter2"), "SASL"),
        Protocol::Kafka => (trusting.replace("://", "://ann:hunter2@"), "SASL"),
    };
    a_refusal_is_named_without_the_password(&url, cause).await;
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
