//! Kafka: an idempotent producer, and a consumer group that is named like its topic.

mod properties;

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
use rdkafka::{ClientContext, Message};
use tokio::sync::{mpsc, oneshot};
use tokio_util::task::AbortOnDropHandle;

use self::properties::Properties;
use crate::address::Address;
use crate::transport::{Consumer, Failure, Letter, Producer, TIMEOUT, Transport};

const TOPIC_PARTITIONS: i32 = 12;
const AS_THE_BROKER_LIKES: i32 = -1;
/// Managers keep far fewer unanswered. Past this, the consumer stops polling, and its share goes to others.
const BUFFERED_MESSAGES: usize = 10_000;
const METADATA_PAUSE: Duration = Duration::from_millis(100);

pub(crate) struct Kafka {
    properties: Properties,
    topic_partitions: i32,
}

impl Kafka {
    pub(crate) fn new(tls: bool, mut address: Address, lease: Duration) -> Result<Self, BatchError> {
        let topic_partitions =
            address.options.remove("topic_partitions").map_or(Some(TOPIC_PARTITIONS), |count| count.parse().ok());
        let topic_partitions = topic_partitions.filter(|count| (1..=10_000).contains(count));
        let topic_partitions =
            topic_partitions.ok_or_else(|| BatchError::permanent("topic_partitions must be from 1 to 10000"))?;
        Ok(Self { properties: Properties::new(tls, address, lease)?, topic_partitions })
    }

    async fn open(&self, name: &str) -> Result<Topic, Failure> {
        let context = Context::default();
        let producer: FutureProducer<Context> = self.properties.of_producer().create_with_context(context.clone())?;
        let count_partitions = async || {
            let (asking, topic) = (producer.clone(), name.to_owned());
            let asked = tokio::task::spawn_blocking(move || asking.client().fetch_metadata(Some(&topic), TIMEOUT / 2));
            let metadata = asked.await?.map_err(|error| context.explain(&error))?;
            Ok::<_, Failure>(metadata.topics().first().map_or(0, |topic| topic.partitions().len() as u64))
        };
        let mut partitions = count_partitions().await?;
        if partitions == 0 {
            self.create(name).await?;
        }
        // Brokers learn of a new topic one by one, and another process may have made it in another size.
        while partitions == 0 {
            tokio::time::sleep(METADATA_PAUSE).await;
            partitions = count_partitions().await?;
        }
        Ok(Topic { name: name.to_owned(), partitions, sent: RandomState::new().hash_one(()) % partitions, producer })
    }

    async fn create(&self, name: &str) -> Result<(), Failure> {
        let admin: AdminClient<Context> = self.properties.common.create_with_context(Context::default())?;
        let topic = NewTopic::new(name, self.topic_partitions, TopicReplication::Fixed(AS_THE_BROKER_LIKES));
        let options = AdminOptions::new().operation_timeout(Some(TIMEOUT / 2));
        match admin.create_topics([&topic], &options).await?.pop() {
            Some(Err((_, RDKafkaErrorCode::TopicAuthorizationFailed))) => Err(format!(
                "the topic {name} is missing or closed to this user, who may not create it; have it made and opened"
            )
            .into()),
            Some(Err((_, code))) if code != RDKafkaErrorCode::TopicAlreadyExists => {
                Err(format!("cannot create the topic {name}: {code}").into())
            }
            _ => Ok(()),
        }
    }
}

#[async_trait]
impl Transport for Kafka {
    fn deals_ahead(&self) -> bool {
        true
    }

    async fn producer(&self, topic: &str, _: usize) -> Result<Box<dyn Producer>, Failure> {
        Ok(Box::new(self.open(topic).await?))
    }

    async fn consumer(&self, topic: &str, _: usize) -> Result<Box<dyn Consumer>, Failure> {
        self.open(topic).await?;
        let config = self.properties.of_consumer(topic);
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
