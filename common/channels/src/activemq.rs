//! ActiveMQ and other JMS brokers, over AMQP 1.0.

use std::sync::Arc;

use async_trait::async_trait;
use dayend_batch::{BatchError, Delivery, Owner};
use fe2o3_amqp::connection::{ConnectionHandle, OpenError};
use fe2o3_amqp::link::delivery::DeliveryInfo;
use fe2o3_amqp::link::receiver::CreditMode;
use fe2o3_amqp::sasl_profile::SaslProfile;
use fe2o3_amqp::session::SessionHandle;
use fe2o3_amqp::types::messaging::{AmqpValue, Body, Header, Message, Properties, Source, Target, TerminusDurability};
use fe2o3_amqp::types::primitives::{Binary, Symbol, Value};
use fe2o3_amqp::{Connection, Receiver, Sender, Session};
use tokio::net::TcpStream;
use tokio_rustls::TlsConnector;
use tokio_rustls::rustls::crypto::ring;
use tokio_rustls::rustls::pki_types::CertificateDer;
use tokio_rustls::rustls::pki_types::pem::PemObject;
use tokio_rustls::rustls::{ClientConfig, RootCertStore};

use crate::address::Address;
use crate::transport::{Consumer, Failure, Letter, Producer, Transport};

const IDLE_TIMEOUT_MS: u32 = 60_000;

pub(crate) struct ActiveMq {
    address: Address,
    tls: Option<TlsConnector>,
}

/// A link, with what it runs on.
struct Attached<L> {
    link: L,
    _session: SessionHandle<()>,
    connection: ConnectionHandle<()>,
}

impl ActiveMq {
    pub(crate) fn new(tls: bool, mut address: Address) -> Result<Self, BatchError> {
        let authorities = address.take_authorities()?.unwrap_or_default();
        let connector = || {
            let mut roots = RootCertStore::empty();
            roots.add_parsable_certificates(rustls_native_certs::load_native_certs().certs);
            roots.add_parsable_certificates(CertificateDer::pem_slice_iter(authorities.as_bytes()).flatten());
            #[expect(deprecated, reason = "sqlx and lapin use ring too, and a second provider would double the build")]
            let config = ClientConfig::builder_with_provider(ring::default_provider().into())
                .with_safe_default_protocol_versions();
            Ok(Arc::new(config.map_err(BatchError::permanent)?.with_root_certificates(roots).with_no_client_auth())
                .into())
        };
        Ok(Self { tls: tls.then(connector).transpose()?, address })
    }

    async fn open(&self, attempt: usize) -> Result<(ConnectionHandle<()>, SessionHandle<()>), Failure> {
        let (host, port) = self.address.server(attempt, if self.tls.is_some() { 5671 } else { 5672 });
        let credentials = self.address.credentials.clone();
        let builder = Connection::builder()
            .container_id(format!("dayend:{}", Owner::for_this_process()))
            .hostname(host)
            .idle_time_out(IDLE_TIMEOUT_MS)
            .sasl_profile(
                credentials
                    .map_or(SaslProfile::Anonymous, |(username, password)| SaslProfile::Plain { username, password }),
            );
        let stream = TcpStream::connect((host, port)).await?;
        stream.set_nodelay(true)?;
        let opened = match &self.tls {
            Some(tls) => builder.open_with_stream(tls.connect(host.to_owned().try_into()?, stream).await?).await,
            None => builder.open_with_stream(stream).await,
        };
        let mut connection = opened.map_err(|error| match error {
            OpenError::SaslError { .. } => format!("it refuses the user or password: {error}"),
            _ => error.to_string(),
        })?;
        let session = Session::begin(&mut connection).await?;
        Ok((connection, session))
    }
}

/// Without it, Artemis would make a topic, and give each message to every worker.
fn as_queue() -> Vec<Symbol> {
    vec!["queue".into()]
}

#[async_trait]
impl Transport for ActiveMq {
    async fn producer(&self, queue: &str, attempt: usize) -> Result<Box<dyn Producer>, Failure> {
        let (connection, mut session) = self.open(attempt).await?;
        let target =
            Target::builder().address(queue).durable(TerminusDurability::Configuration).capabilities(as_queue());
        let link = Sender::builder().name("manager").target(target.build()).attach(&mut session).await?;
        Ok(Box::new(Attached { link, _session: session, connection }))
    }

    async fn consumer(&self, queue: &str, attempt: usize) -> Result<Box<dyn Consumer>, Failure> {
        let (connection, mut session) = self.open(attempt).await?;
        let source =
            Source::builder().address(queue).durable(TerminusDurability::Configuration).capabilities(as_queue());
        let link = Receiver::builder()
            .name("worker")
            .source(source.build())
            .credit_mode(CreditMode::Manual)
            .auto_accept(false);
        Ok(Box::new(Attached { link: link.attach(&mut session).await?, _session: session, connection }))
    }
}

#[async_trait]
impl Producer for Attached<Sender> {
    async fn send(&mut self, letters: &[Letter]) -> Result<(), Failure> {
        let mut outcomes = Vec::new();
        for Letter { body, key } in letters {
            let message = Message::builder()
                .header(Header { durable: true, ..Header::default() })
                .properties(Properties { group_id: key.map(|key| key.to_string()), ..Properties::default() })
                .data(Binary::from(body.clone()));
            outcomes.push(self.link.send_batchable(message.build()).await?);
        }
        for outcome in outcomes {
            outcome.await?.accepted_or("it did not take a message")?;
        }
        Ok(())
    }
}

#[async_trait]
impl Consumer for Attached<Receiver> {
    async fn next(&mut self) -> Result<Delivery, Failure> {
        if self.link.credit() == 0 {
            self.link.set_credit(1).await?;
        }
        let message = self.link.recv::<Body<Value>>().await?;
        let (receipt, disposer) = (DeliveryInfo::from(&message), self.link.disposer());
        // A JMS client sends bytes as data, and text as a value.
        let body = match message.into_body() {
            Body::Data(sections) => sections.into_iter().flat_map(|data| data.0.into_vec()).collect(),
            Body::Value(AmqpValue(Value::String(text))) => text.into_bytes(),
            Body::Value(AmqpValue(Value::Binary(bytes))) => bytes.into_vec(),
            other => format!("{other:?}").into_bytes(),
        };
        Ok(Delivery::new(body, async move { drop(disposer.accept(receipt).await) }))
    }

    async fn close(mut self: Box<Self>) {
        let _ = self.link.close().await;
        let _ = self.connection.close().await;
    }
}
