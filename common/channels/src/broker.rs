//! What all brokers have in common: connecting when needed, and again with back-off.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use async_trait::async_trait;
use backon::{BackoffBuilder, ExponentialBackoff, ExponentialBuilder};
use dayend_batch::{BatchError, Channel, Delivery, ErrorKind};
use tokio::sync::Mutex;

use crate::meters::{self, Trouble};
use crate::transport::{Consumer, Failure, Letter, Producer, TIMEOUT, Transport};

const CLOSING_TIMEOUT: Duration = Duration::from_secs(3);
/// A broker may take a subscription, and refuse it a moment later. So an outage ends with a message, or after this.
const PROBATION: Duration = Duration::from_secs(5);

fn unkeyed(body: &[u8]) -> Letter {
    Letter { body: body.to_vec(), key: None }
}

pub struct BrokerChannel {
    transport: Box<dyn Transport>,
    queue: String,
    attempts: AtomicUsize,
    publishing: Mutex<Link<dyn Producer>>,
    parking: Mutex<Link<dyn Producer>>,
    receiving: Mutex<Link<dyn Consumer>>,
}

struct Link<C: ?Sized> {
    connection: Option<Box<C>>,
    outage: Option<Outage>,
}

struct Outage {
    error: BatchError,
    pauses: ExponentialBackoff,
    retry_at: Instant,
}

impl BrokerChannel {
    /// Does not connect yet. `lease` is how long a silent worker may keep its share of a Kafka topic.
    pub fn new(url: &str, queue: &str, lease: Duration) -> Result<Self, BatchError> {
        let transport = transport(url, lease)?;
        let (publishing, parking, receiving) = (Link::new(), Link::new(), Link::new());
        Ok(Self { transport, queue: queue.to_owned(), attempts: AtomicUsize::new(0), publishing, parking, receiving })
    }

    /// Returns when the broker has confirmed them all.
    pub async fn post(&self, letters: &[Letter]) -> Result<(), BatchError> {
        let sent = self.send(&self.publishing, &self.queue, letters).await;
        meters::report(&self.queue, Trouble::Publishing, sent.is_err());
        sent
    }

    pub(crate) fn queue(&self) -> &str {
        &self.queue
    }

    pub(crate) fn deals_ahead(&self) -> bool {
        self.transport.deals_ahead()
    }

    async fn send(&self, link: &Mutex<Link<dyn Producer>>, queue: &str, letters: &[Letter]) -> Result<(), BatchError> {
        let mut link = link.lock().await;
        if let Some(outage) = link.outage.as_ref().filter(|outage| Instant::now() < outage.retry_at) {
            return Err(outage.error.clone());
        }
        // A connection that broke while it was idle is no outage.
        if let Some(mut producer) = link.connection.take()
            && in_time(producer.send(letters)).await.is_ok()
        {
            link.connection = Some(producer);
            return Ok(());
        }
        let afresh = async {
            let mut producer = in_time(self.transport.producer(queue, self.next_attempt())).await?;
            in_time(producer.send(letters)).await.map(|()| producer)
        };
        link.connection = Some(afresh.await.map_err(|failure: Failure| link.fail(&failure))?);
        Outage::end(&mut link.outage);
        Ok(())
    }

    fn next_attempt(&self) -> usize {
        self.attempts.fetch_add(1, Ordering::Relaxed)
    }
}

#[async_trait]
impl Channel for BrokerChannel {
    async fn publish(&self, bodies: &[Vec<u8>]) -> Result<(), BatchError> {
        self.post(&Vec::from_iter(bodies.iter().map(|body| unkeyed(body)))).await
    }

    async fn receive(&self) -> Delivery {
        let mut link = self.receiving.lock().await;
        loop {
            meters::report(&self.queue, Trouble::Receiving, link.outage.is_some());
            let Link { connection, outage } = &mut *link;
            if let Some(consumer) = connection {
                let recover = |outage: &mut Option<Outage>| {
                    Outage::end(outage);
                    meters::report(&self.queue, Trouble::Receiving, false);
                };
                let mut next = consumer.next();
                let heard = match tokio::time::timeout(PROBATION, &mut next).await {
                    Ok(heard) => heard,
                    Err(_) => {
                        recover(outage);
                        (&mut next).await
                    }
                };
                drop(next);
                match heard {
                    Ok(delivery) => {
                        recover(outage);
                        return delivery;
                    }
                    Err(failure) => drop(link.fail(&failure)),
                }
                continue;
            }
            if let Some(outage) = outage {
                tokio::time::sleep_until(outage.retry_at.into()).await;
            }
            match in_time(self.transport.consumer(&self.queue, self.next_attempt())).await {
                Ok(consumer) => {
                    link.connection = Some(consumer);
                    tracing::info!(queue = self.queue, "listening");
                }
                Err(failure) => drop(link.fail(&failure)),
            }
        }
    }

    async fn park(&self, body: &[u8]) -> Result<(), BatchError> {
        self.send(&self.parking, &format!("{}.parked", self.queue), &[unkeyed(body)]).await
    }

    async fn close(&self) {
        if let Some(consumer) = self.receiving.lock().await.connection.take() {
            let _ = tokio::time::timeout(CLOSING_TIMEOUT, consumer.close()).await;
        }
    }
}

#[cfg(feature = "brokers")]
fn transport(url: &str, lease: Duration) -> Result<Box<dyn Transport>, BatchError> {
    use crate::activemq::ActiveMq;
    use crate::kafka::Kafka;
    use crate::rabbitmq::RabbitMq;

    let address = crate::address::Address::parse(url)?;
    Ok(match address.scheme.as_str() {
        scheme @ ("amqp" | "amqps") => Box::new(RabbitMq::new(scheme == "amqps", address)?),
        scheme @ ("kafka" | "kafka+tls") => Box::new(Kafka::new(scheme == "kafka+tls", address, lease)?),
        scheme @ ("activemq" | "activemq+tls") => Box::new(ActiveMq::new(scheme == "activemq+tls", address)?),
        _ => {
            let known = "database:, amqp://, amqps://, kafka://, kafka+tls://, activemq:// or activemq+tls://";
            return Err(BatchError::permanent(format!("the channel's URL must start with {known}")));
        }
    })
}

#[cfg(not(feature = "brokers"))]
fn transport(_url: &str, _lease: Duration) -> Result<Box<dyn Transport>, BatchError> {
    Err(BatchError::permanent("this program was built without brokers; build it again without --no-default-features"))
}

impl<C: ?Sized> Link<C> {
    fn new() -> Mutex<Self> {
        Mutex::new(Self { connection: None, outage: None })
    }

    /// Logs an outage when it starts or changes.
    fn fail(&mut self, failure: &Failure) -> BatchError {
        let earlier = self.outage.take();
        let error = BatchError::new(ErrorKind::Temporary, format!("cannot use the broker: {failure}"));
        if earlier.as_ref().is_none_or(|earlier| earlier.error.to_string() != error.to_string()) {
            tracing::warn!("{error}; trying on");
        }
        let mut pauses = earlier.map_or_else(pauses, |earlier| earlier.pauses);
        let retry_at = Instant::now() + pauses.next().unwrap_or_default();
        (self.connection, self.outage) = (None, Some(Outage { error: error.clone(), pauses, retry_at }));
        error
    }
}

impl Outage {
    fn end(outage: &mut Option<Self>) {
        if outage.take().is_some() {
            tracing::warn!("the broker is back");
        }
    }
}

fn pauses() -> ExponentialBackoff {
    let growing =
        ExponentialBuilder::new().with_min_delay(Duration::from_millis(100)).with_max_delay(Duration::from_secs(3));
    growing.with_jitter().without_max_times().build()
}

async fn in_time<T>(call: impl Future<Output = Result<T, Failure>>) -> Result<T, Failure> {
    tokio::time::timeout(TIMEOUT, call).await.unwrap_or_else(|_| Err("it does not answer".into()))
}
