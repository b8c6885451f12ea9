//! Where Kafka's consumer groups have caught out other batch engines.

use dayend_loans::LoanId;

use crate::harness::{Book, Broker, Engine, Protocol, wait_for};

async fn book_and_broker(properties: &str) -> Option<(Book, Broker, String)> {
    let (book, mut broker) = (Book::on(Engine::Postgres).await?, Broker::start(Protocol::Kafka).await?);
    broker.url += &format!("{}{properties}", if broker.url.contains('?') { '&' } else { '?' });
    book.ok("generate --loans 100");
    let settings = format!("{} DAYEND_PARTITION_SIZE=10 DAYEND_CONCURRENCY=1", broker.variables(&broker.new_queue()));
    Some((book, broker, settings))
}

#[tokio::test(flavor = "multi_thread")]
async fn more_workers_than_topic_partitions() {
    let Some((book, _broker, settings)) = book_and_broker("topic_partitions=1").await else { return };
    let workers = [(); 3].map(|()| book.start(&format!("{settings} worker")));
    for worker in &workers {
        worker.logs("listening").await;
    }
    assert_eq!(book.json(&format!("{settings} close"))["closed"], 100);
    book.ok("verify");
}

#[tokio::test(flavor = "multi_thread")]
async fn a_partition_that_outlasts_the_poll_interval_and_a_rebalance_is_run_once() {
    let Some((book, _broker, settings)) = book_and_broker("session.timeout.ms=6000&max.poll.interval.ms=6000").await
    else {
        return;
    };
    let store = book.store().await;
    let mut lock = store.begin_long().await.unwrap();
    let loan = store.loans(&store.catalog().await.unwrap(), &[LoanId(5)]).await.unwrap().remove(0).loan.unwrap();
    lock.update_loans(dayend_store::ChangedLoans::of([&loan], None).unwrap()).await.unwrap();

    let (_first, close) = (book.start(&format!("{settings} worker")), book.start(&format!("{settings} close --json")));
    wait_for("the slow partition", async || {
        book.count("batch_partition WHERE number = 1 AND status = 'STARTED'").await > 0
    })
    .await;
    let lease_end =
        async || book.database.numbers("SELECT lease_until_ms FROM batch_partition WHERE number = 1").await[0];
    let second = book.start(&format!("{settings} worker"));
    second.logs("listening").await;
    let at_the_rebalance = lease_end().await;
    wait_for("a renewal after the poll interval", async || lease_end().await > at_the_rebalance + 6_000).await;
    drop(lock);

    assert_eq!(close.wait().exits(0).json()["closed"], 100);
    assert_eq!(book.count("batch_partition WHERE epoch <> 1").await, 0);
    book.ok("verify");
}

#[tokio::test(flavor = "multi_thread")]
async fn a_wrong_property_is_named_without_its_value() {
    let refused = Book::sqlite().await.run("DAYEND_CHANNEL_URL=kafka://127.0.0.1?sasl.pasword=hunter2 worker").exits(1);
    assert!(!refused.says("sasl.pasword").stderr.contains("hunter2"));
}
