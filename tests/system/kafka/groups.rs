//! Where Kafka's consumer groups have caught out other batch engines.

use std::time::Duration;

use dayend_batch::Channel;
use dayend_channels::BrokerChannel;
use dayend_loans::LoanId;

use crate::channels::{messages_wait_for_a_worker, take_all};
use crate::harness::{Book, Broker, Engine, Protocol, wait_for};

fn with(broker: &Broker, properties: &str) -> Broker {
    Broker { url: format!("{}{}{properties}", broker.url, if broker.url.contains('?') { '&' } else { '?' }), own: None }
}

async fn book_for(broker: &Broker) -> Option<(Book, String)> {
    let book = Book::on(Engine::Postgres).await?;
    book.ok("generate --loans 100");
    Some((book, format!("{} DAYEND_PARTITION_SIZE=10 DAYEND_CONCURRENCY=1", broker.variables(&broker.new_queue()))))
}

async fn more_workers_than_topic_partitions(broker: &Broker) {
    let Some((book, settings)) = book_for(&with(broker, "topic_partitions=1")).await else { return };
    let workers = [(); 3].map(|()| book.start(&format!("{settings} worker")));
    for worker in &workers {
        worker.logs("listening").await;
    }
    assert_eq!(book.json(&format!("{settings} close"))["closed"], 100);
    book.ok("verify");
}

/// A lock on a loan holds the first partition up. Its worker has been dealt every message until the second joins.
async fn a_slow_partition_outlasts_a_rebalance_and_holds_up_no_other(broker: &Broker) {
    let Some((book, settings)) = book_for(&with(broker, "max.poll.interval.ms=6000")).await else { return };
    let store = book.store().await;
    let mut lock = store.begin_long().await.unwrap();
    let loan = store.loans(&store.catalog().await.unwrap(), &[LoanId(5)]).await.unwrap().remove(0).loan.unwrap();
    lock.update_loans(dayend_store::ChangedLoans::of([&loan], None).unwrap()).await.unwrap();

    let (_first, close) = (book.start(&format!("{settings} worker")), book.start(&format!("{settings} close --json")));
    let has = async |condition| book.count(&format!("batch_partition WHERE {condition}")).await > 0;
    wait_for("the slow partition", async || has("number = 1 AND status = 'STARTED'").await).await;
    let lease_end =
        async || book.database.numbers("SELECT lease_until_ms FROM batch_partition WHERE number = 1").await[0];
    let second = book.start(&format!("{settings} worker"));
    second.logs("listening").await;
    let at_the_rebalance = lease_end().await;
    wait_for("all other partitions", async || !has("number > 1 AND status <> 'COMPLETED'").await).await;
    wait_for("a renewal after the poll interval", async || lease_end().await > at_the_rebalance + 6_000).await;
    drop(lock);

    assert_eq!(close.wait().exits(0).json()["closed"], 100);
    assert!(!has("epoch <> 1").await);
    book.ok("verify");
}

async fn any_lease_protocol_and_compression_will_do(broker: &Broker) {
    for (properties, lease) in [("", 3_600), ("group.protocol=consumer", 30)] {
        let url = with(broker, properties).url;
        let channel = BrokerChannel::new(&url, &broker.new_queue(), Duration::from_secs(lease)).unwrap();
        messages_wait_for_a_worker(&channel, &channel).await;
    }
    // A batch is compressed only if that makes it smaller.
    let (queue, bodies) = (broker.new_queue(), [0, 1, 2, 3].map(|number| vec![number; 10_000]));
    for (codec, body) in ["gzip", "snappy", "lz4", "zstd"].into_iter().zip(&bodies) {
        let channel = with(broker, &format!("compression.type={codec}")).channel(&queue);
        channel.publish(std::slice::from_ref(body)).await.unwrap();
    }
    take_all(&broker.channel(&queue), &bodies).await;
}

#[tokio::test(flavor = "multi_thread")]
async fn on_one_broker() {
    let Some(broker) = Broker::start(Protocol::Kafka).await else { return };
    any_lease_protocol_and_compression_will_do(&broker).await;
    more_workers_than_topic_partitions(&broker).await;
    a_slow_partition_outlasts_a_rebalance_and_holds_up_no_other(&broker).await;
}

#[tokio::test(flavor = "multi_thread")]
async fn a_wrong_property_is_named_without_its_value() {
    let refused = Book::sqlite().await.run("DAYEND_CHANNEL_URL=kafka://127.0.0.1?sasl.pasword=hunter2 worker").exits(1);
    assert!(!refused.says("sasl.pasword").stderr.contains("hunter2"));
}
