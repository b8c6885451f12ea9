//! RabbitMQ over AMQP 0-9-1: a durable quorum queue, confirms, and manual acknowledgements.

use async_trait::async_trait;
use dayend_batch::{BatchError, Delivery};
use futures_util::StreamExt;
use lapin::options::{BasicPublishOptions, QueueDeclareOptions};
use lapin::tcp::OwnedTLSConfig;
use lapin::types::{AMQPValue, FieldTable, ShortString};
use lapin::uri::{AMQPScheme, AMQPUri, AMQPUserInfo};
use lapin::{BasicProperties, Confirmation, Connection, ConnectionProperties};

use crate::address::Address;
use crate::transport::{Consumer, Failure, Letter, Producer, Transport};

const PERSISTENT: u8 = 2;
const HEARTBEAT_SECONDS: u16 = 20;

pub(crate) struct RabbitMq {
    address: Address,
    uri: AMQPUri,
    authorities: Option<String>,
}

struct Queue {
    name: ShortString,
    channel: lapin::Channel,
    connection: Connection,
}

impl RabbitMq {
    pub(crate) fn new(tls: bool, mut address: Address) -> Result<Self, BatchError> {
        let mut uri = AMQPUri { scheme: if tls { AMQPScheme::AMQPS } else { AMQPScheme::AMQP }, ..AMQPUri::default() };
        uri.query.heartbeat = Some(HEARTBEAT_SECONDS);
        if !address.path.is_empty() {
            uri.vhost = address.path.clone();
        }
        if let Some((username, password)) = address.credentials.clone() {
            uri.authority.userinfo = AMQPUserInfo { username, password };
        }
        Ok(Self { authorities: address.take_authorities()?, address, uri })
    }

    async fn open(&self, name: &str, attempt: usize) -> Result<Queue, Failure> {
        let mut uri = self.uri.clone();
        let (host, port) = self.address.server(attempt, uri.scheme.default_port());
        (uri.authority.host, uri.authority.port) = (host.to_owned(), port);
        let properties = ConnectionProperties::default().with_connection_name("dayend".into());
        let tls = OwnedTLSConfig { identity: None, cert_chain: self.authorities.clone() };
        let connection =
            Connection::connect_uri_with_config(uri, properties, tls, lapin::runtime::default_runtime()?).await?;
        let channel = find_or_declare(&connection, name).await?;
        Ok(Queue { name: name.into(), channel, connection })
    }
}

/// A queue that is there is used as it is, whatever its type and arguments. That takes no right to configure.
async fn find_or_declare(connection: &Connection, name: &str) -> Result<lapin::Channel, Failure> {
    let (channel, only_look) =
        (connection.create_channel().await?, QueueDeclareOptions { passive: true, ..Default::default() });
    if channel.queue_declare(name.into(), only_look, FieldTable::default()).await.is_ok() {
        return Ok(channel);
    }
    // The refusal has closed that channel.
    let (channel, mut arguments) = (connection.create_channel().await?, FieldTable::default());
    arguments.insert("x-queue-type".into(), AMQPValue::LongString("quorum".into()));
    channel.queue_declare(name.into(), QueueDeclareOptions { durable: true, ..Default::default() }, arguments).await?;
    Ok(channel)
}

#[async_trait]
impl Transport for RabbitMq {
    async fn producer(&self, queue: &str, attempt: usize) -> Result<Box<dyn Producer>, Failure> {
        let queue = self.open(queue, attempt).await?;
        queue.channel.confirm_select(Default::default()).await?;
        Ok(Box::new(queue))
    }

    async fn consumer(&self, queue: &str, attempt: usize) -> Result<Box<dyn Consumer>, Failure> {
        let queue = self.open(queue, attempt).await?;
        queue.channel.basic_qos(1, Default::default()).await?;
        Ok(Box::new(queue))
    }
}

#[async_trait]
impl Producer for Queue {
    async fn send(&mut self, letters: &[Letter]) -> Result<(), Failure> {
        let options = BasicPublishOptions { mandatory: true, ..Default::default() };
        let properties =
            BasicProperties::default().with_delivery_mode(PERSISTENT).with_content_type("application/json".into());
        let mut confirms = Vec::new();
        for Letter { body, .. } in letters {
            confirms.push(
                self.channel.basic_publish("".into(), self.name.clone(), options, body, properties.clone()).await?,
            );
        }
        for confirm in confirms {
            if !matches!(confirm.await?, Confirmation::Ack(None)) {
                return Err("it did not take a message".into());
            }
        }
        Ok(())
    }
}

#[async_trait]
impl Consumer for Queue {
    /// It subscribes for one message at a time. A lasting subscription would be sent the next one while it is busy.
    async fn next(&mut self) -> Result<Delivery, Failure> {
        let mut subscription =
            self.channel.basic_consume(self.name.clone(), "".into(), Default::default(), Default::default()).await?;
        let message = subscription.next().await.ok_or("it has ended the subscription")??;
        self.channel.basic_cancel(subscription.tag(), Default::default()).await?;
        let acker = message.acker;
        Ok(Delivery::new(message.data, async move { drop(acker.ack(Default::default()).await) }))
    }

    async fn close(self: Box<Self>) {
        let _ = self.connection.close(200, "stopping".into()).await;
    }
}
