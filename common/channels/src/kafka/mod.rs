//! Kafka: an idempotent producer, and a consumer group that is named like its topic.

use std::hash::{BuildHasher, RandomState};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use async_trait::async_trait;
use dayend_batch::{BatchError, Delivery};
use rdkafka::admin::{AdminClient, AdminOptions, NewTopic, TopicReplication};
use rdkafka::config::RDKafkaLogLevel;
use rdkafka::consumer::{Consumer as _, ConsumerContext, StreamConsumer};
use rdkafka::error::{KafkaError, RDKafkaErrorCode};
use rdkafka::producer::{FutureProducer, FutureRecord, Producer as _};
use rdkafka::{ClientConfig, ClientContext, Message};
use tokio::sync::{mpsc, oneshot};
use tokio_util::task::AbortOnDropHandle;

use crate::address::Address;
use crate::transport::{Consumer, Failure, Letter, Producer, TIMEOUT, Transport};

const TOPIC_PARTITIONS: i32 = 12;
/// Managers keep far fewer unanswered. Past this, the consumer stops polling, and its share goes to others.
const BUFFERED_MESSAGES: usize = 10_000;
/// What brokers accept by default.
const SHORTEST_SESSION: Duration = Duration::from_secs(6);

pub(crate) struct Kafka {
    /// For all clients. The user's properties are among them, and win over the defaults of each kind of client.
    properties: ClientConfig,
    session: Duration,
    topic_partitions: i32,
}

impl Kafka {
    pub(crate) fn new(tls: bool, mut address: Address, lease: Duration) -> Result<Self, BatchError> {
        let servers: Vec<_> =
            address.servers.iter().map(|(host, port)| format!("{host}:{}", port.unwrap_or(9092))).collect();
        let mut properties = ClientConfig::new();
        properties.set("bootstrap.servers", servers.join(",")).set("client.id", "dayend");
        // A broker would make the topic with one partition, and so for one worker.
        properties.set("allow.auto.create.topics", "false").set("reconnect.backoff.max.ms", "3000");
        let protocol = if tls { "ssl" } else { "plaintext" };
        match address.credentials {
            Some((user, password)) => properties
                .set("security.protocol", format!("sasl_{protocol}"))
                .set("sasl.mechanism", "PLAIN")
                .set("sasl.username", user)
                .set("sasl.password", password),
            None => properties.set("security.protocol", protocol),
        };
        let topic_partitions =
            address.options.remove("topic_partitions").map_or(Some(TOPIC_PARTITIONS), |count| count.parse().ok());
        let topic_partitions = topic_partitions.filter(|count| (1..=10_000).contains(count));
        let topic_partitions =
            topic_partitions.ok_or_else(|| BatchError::permanent("topic_partitions must be from 1 to 10000"))?;
        for (name, value) in address.options {
            let name = match name.as_str() {
                "ca_file" => "ssl.ca.location",
                "sasl.mechanisms" => "sasl.mechanism",
                other => other,
            };
            properties.set(name, value);
        }
        properties.create_native_config().map_err(|error| match error {
            // The whole error quotes the value, which may be a secret.
            KafkaError::ClientConfig(_, _, name, _) => {
                BatchError::permanent(format!("the Kafka property {name:?} is unknown, or its value is not allowed"))
            }
            other => BatchError::permanent(other),
        })?;
        Ok(Self { properties, session: (lease / 2).max(SHORTEST_SESSION), topic_partitions })
    }

    fn config(&self, defaults: &[(&str, &str)]) -> ClientConfig {
        let mut config = self.properties.clone();
        for (name, value) in defaults.iter().filter(|(name, _)| self.properties.get(name).is_none()) {
            config.set(*name, *value);
        }
        config
    }

    async fn open(&self, name: &str) -> Result<Topic, Failure> {
        let (timeout_ms, context) = ((TIMEOUT / 2).as_millis().to_string(), Context::default());
        let config =
            self.config(&[("enable.idempotence", "true"), ("message.timeout.ms", &timeout_ms), ("linger.ms", "1")]);
        let producer: FutureProducer<Context> = config.create_with_context(context.clone())?;
        let (asking, topic) = (producer.clone(), name.to_owned());
        let metadata =
            tokio::task::spawn_blocking(move || asking.client().fetch_metadata(Some(&topic), TIMEOUT / 2)).await?;
        let metadata = metadata.map_err(|error| context.explain(&error))?;
        let partitions = match metadata.topics().first().map_or(0, |topic| topic.partitions().len()) {
            0 => self.create(name).await?,
            count => count as u64,
        };
        Ok(Topic { name: name.to_owned(), partitions, sent: RandomState::new().hash_one(()) % partitions, producer })
    }

    /// Returns how many partitions it has.
    async fn create(&self, name: &str) -> Result<u64, Failure> {
        let admin: AdminClient<Context> = self.properties.create_with_context(Context::default())?;
        let as_the_broker_likes = TopicReplication::Fixed(-1);
        let options = AdminOptions::new().operation_timeout(Some(TIMEOUT / 2));
        match admin
            .create_topics([&NewTopic::new(name, self.topic_partitions, as_the_broker_likes)], &options)
            .await?
            .pop()
        {
            Some(Err((_, code))) if code != RDKafkaErrorCode::TopicAlreadyExists => {
                Err(format!("cannot create the topic {name}: {code}").into())
            }
            _ => Ok(self.topic_partitions.unsigned_abs().into()),
        }
    }
}

#[async_trait]
impl Transport for Kafka {
    async fn producer(&self, topic: &str, _: usize) -> Result<Box<dyn Producer>, Failure> {
        Ok(Box::new(self.open(topic).await?))
    }

    async fn consumer(&self, topic: &str, _: usize) -> Result<Box<dyn Consumer>, Failure> {
        self.open(topic).await?;
        let config = self.config(&[
            ("group.id", topic),
            ("auto.offset.reset", "earliest"),
            ("enable.auto.offset.store", "false"),
            ("auto.commit.interval.ms", "1000"),
            ("partition.assignment.strategy", "roundrobin"),
            ("session.timeout.ms", &self.session.as_millis().to_string()),
            ("heartbeat.interval.ms", "1000"),
            ("fetch.wait.max.ms", "100"),
        ]);
        let (closed, has_closed) = oneshot::channel();
        let member = Arc::new(Member(Some((config.create_with_context(Context::default())?, closed))));
        member.consumer()?.subscribe(&[topic])?;
        let (sender, messages) = mpsc::channel(BUFFERED_MESSAGES);
        Ok(Box::new(Subscription {
            messages,
            polling: AbortOnDropHandle::new(tokio::spawn(member.poll(sender))),
            has_closed,
        }))
    }
}

struct Topic {
    name: String,
    partitions: u64,
    sent: u64,
    producer: FutureProducer<Context>,
}

#[async_trait]
impl Producer for Topic {
    /// Without a key, in turn to each partition, and so to each worker.
    async fn send(&mut self, letters: &[Letter]) -> Result<(), Failure> {
        let keys: Vec<_> = letters.iter().map(|letter| letter.key.map(|key| key.to_string())).collect();
        let records = letters.iter().zip(&keys).zip(self.sent..).map(|((letter, key), number)| {
            let partition = (letter.key.unwrap_or(number) % self.partitions) as i32;
            FutureRecord {
                key: key.as_ref(),
                ..FutureRecord::to(&self.name).partition(partition).payload(&letter.body)
            }
        });
        let mut confirmations = Vec::new();
        for record in records {
            confirmations.push(self.producer.send_result(record).map_err(|(error, _)| error)?);
        }
        for confirmation in confirmations {
            confirmation.await?.map_err(|(error, _)| error)?;
        }
        self.sent += letters.len() as u64;
        Ok(())
    }
}

struct Subscription {
    messages: mpsc::Receiver<Delivery>,
    polling: AbortOnDropHandle<Result<(), Failure>>,
    has_closed: oneshot::Receiver<()>,
}

#[async_trait]
impl Consumer for Subscription {
    async fn next(&mut self) -> Result<Delivery, Failure> {
        match self.messages.recv().await {
            Some(delivery) => Ok(delivery),
            None => Err((&mut self.polling).await?.err().unwrap_or_else(|| "the consumer has ended".into())),
        }
    }

    async fn close(self: Box<Self>) {
        drop((self.messages, self.polling));
        let _ = self.has_closed.await;
    }
}

/// A member of the group, which leaves it when it is dropped.
struct Member(Option<(StreamConsumer<Context>, oneshot::Sender<()>)>);

impl Member {
    fn consumer(&self) -> Result<&StreamConsumer<Context>, Failure> {
        Ok(&self.0.as_ref().ok_or("the consumer is closed")?.0)
    }

    /// Polls also while the worker is busy, so that it answers rebalances and never exceeds `max.poll.interval.ms`.
    async fn poll(self: Arc<Self>, messages: mpsc::Sender<Delivery>) -> Result<(), Failure> {
        loop {
            let (body, topic, partition, offset) = match self.consumer()?.recv().await {
                Ok(m) => (m.payload().unwrap_or_default().to_vec(), m.topic().to_owned(), m.partition(), m.offset()),
                // A frozen process rejoins by itself.
                Err(KafkaError::MessageConsumption(RDKafkaErrorCode::PollExceeded)) => continue,
                // The client moves on to another server of the cluster.
                Err(KafkaError::MessageConsumption(RDKafkaErrorCode::BrokerTransportFailure)) => continue,
                Err(error) => return Err(error.into()),
            };
            let member = Arc::downgrade(&self);
            // This fails after a rebalance. The partition's new owner then gets a duplicate.
            let store_offset = async move {
                let _ =
                    member.upgrade().map(|member| member.consumer().map(|c| c.store_offset(&topic, partition, offset)));
            };
            if messages.send(Delivery::new(body, store_offset)).await.is_err() {
                return Ok(());
            }
        }
    }
}

impl Drop for Member {
    /// Leaving blocks for as long as the broker is away.
    fn drop(&mut self) {
        let leaving = self.0.take();
        std::thread::spawn(move || drop(leaving));
    }
}

/// Keeps the client's last complaint, since its calls only say that they timed out.
#[derive(Clone, Default)]
struct Context(Arc<Mutex<Option<String>>>);

impl Context {
    fn explain(&self, error: &KafkaError) -> String {
        let complaint = self.0.lock().unwrap_or_else(PoisonError::into_inner).take();
        // Without the times in it, the same cause reads the same, and is logged once.
        complaint.map_or_else(|| error.to_string(), |text| text.split(" (after ").next().unwrap_or_default().to_owned())
    }
}

impl ClientContext for Context {
    fn log(&self, _: RDKafkaLogLevel, facility: &str, message: &str) {
        tracing::debug!(facility, message);
    }

    fn error(&self, error: KafkaError, reason: &str) {
        tracing::debug!(%error, reason);
        if error.rdkafka_error_code() != Some(RDKafkaErrorCode::AllBrokersDown) {
            *self.0.lock().unwrap_or_else(PoisonError::into_inner) = Some(reason.to_owned());
        }
    }
}

impl ConsumerContext for Context {}
