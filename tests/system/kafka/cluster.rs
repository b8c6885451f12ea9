use std::time::Duration;

use rdkafka::ClientConfig;
use rdkafka::consumer::{BaseConsumer, Consumer};

use crate::harness::{Book, Broker, Engine, Moments, Protocol};

fn leader_of(servers: &str, topic: &str) -> usize {
    let client: BaseConsumer = ClientConfig::new().set("bootstrap.servers", servers).create().unwrap();
    let metadata = client.fetch_metadata(Some(topic), Duration::from_secs(60)).unwrap();
    metadata.topics()[0].partitions()[0].leader().try_into().unwrap()
}

#[tokio::test(flavor = "multi_thread")]
async fn the_leader_of_three_brokers_is_killed_in_mid_night() {
    let nodes = Option::<Vec<_>>::from_iter([(); 3].map(|()| Protocol::Kafka.server()));
    let (Some(book), Some(mut nodes)) = (Book::on(Engine::Postgres).await, nodes) else { return };
    let voters = nodes.iter().enumerate().map(|(id, node)| format!("{id}@127.0.0.1:{}", node.arguments[0]));
    let voters = Vec::from_iter(voters).join(",");
    for (id, node) in nodes.iter_mut().enumerate() {
        let copies = "default.replication.factor=3\noffsets.topic.replication.factor=3\nmin.insync.replicas=2";
        node.write("extra.conf", format!("node.id={id}\ncontroller.quorum.voters={voters}\n{copies}"));
        node.start();
    }
    let servers = Vec::from_iter(nodes.iter().map(|node| format!("127.0.0.1:{}", node.port))).join(",");
    let broker = Broker { url: format!("kafka://{servers}?topic_partitions=1"), own: None };
    broker.wait_until_up().await;

    book.ok("generate --loans 100");
    let (topic, moments) = (broker.new_queue(), Moments::new());
    let settings = format!("{} DAYEND_PARTITION_SIZE=10 DAYEND_CONCURRENCY=1", broker.variables(&topic));
    moments.arm("writing-chunk");
    let worker = book.start(&format!("{settings} {} worker", moments.variable()));
    let close = book.start(&format!("{settings} close --json"));
    moments.catch("writing-chunk", &[&worker]).await;
    nodes[leader_of(&servers, &topic)].kill();
    moments.wake(&worker);
    assert_eq!(close.wait().exits(0).json()["closed"], 100);

    // A new worker looks in the database only after a message, so the two brokers that are left must deliver one.
    drop(worker);
    let _worker = book.start(&format!("{settings} worker"));
    assert_eq!(book.json(&format!("{settings} close --nights 1"))["closed"], 100);
    book.ok("verify");
}
