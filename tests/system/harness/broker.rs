use std::os::unix::process::CommandExt;
use std::process::Command;
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::Duration;

use dayend_batch::Channel;
use dayend_channels::BrokerChannel;
use rustix::process::{Pid, Signal, kill_process_group};
use tempfile::TempDir;

use super::{Process, Proxy, service, wait_for};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Protocol {
    Amqp,
    Kafka,
    ActiveMq,
}

/// A broker of the test's own, or the one that a variable names.
pub struct Broker {
    pub url: String,
    pub own: Option<OwnBroker>,
}

pub struct OwnBroker {
    protocol: Protocol,
    ports: [u16; 3],
    process: Option<Process>,
    folder: TempDir,
}

impl Broker {
    pub async fn start(protocol: Protocol) -> Option<Self> {
        match std::env::var(format!("DAYEND_TEST_{protocol:?}_URL").to_uppercase()) {
            Ok(url) => Some(Self { url, own: None }),
            Err(_) => OwnBroker::new(protocol)?.ready().await.into(),
        }
    }

    /// Its URL has TLS, but not yet the certificate, which is in the returned file.
    pub async fn behind_tls(protocol: Protocol) -> Option<(Self, Proxy, String)> {
        let mut own = OwnBroker::new(protocol)?;
        let certificate = own.folder.path().join("ca.pem");
        let proxy = Proxy::with_tls(format!("127.0.0.1:{}", own.ports[0]), &certificate).await;
        let url =
            own.url(proxy.port).replace("amqp:", "amqps:").replace("kafka:", "kafka+tls:").replace("mq:", "mq+tls:");
        if protocol == Protocol::Kafka {
            own.ports[1] = proxy.port;
        }
        own.start();
        let (broker, certificate) = (Self { url, own: Some(own) }, certificate.display().to_string());
        wait_until_up(&format!("{}?ca_file={certificate}", broker.url)).await;
        Some((broker, proxy, certificate))
    }

    pub fn channel(&self, queue: &str) -> BrokerChannel {
        BrokerChannel::new(&self.url, queue, Duration::from_secs(2)).unwrap()
    }

    pub fn new_queue(&self) -> String {
        static MADE: AtomicU32 = AtomicU32::new(0);
        format!("dayend-test-{}-{}", std::process::id(), MADE.fetch_add(1, Ordering::Relaxed))
    }

    pub fn variables(&self, queue: &str) -> String {
        format!("DAYEND_CHANNEL_URL='{}' DAYEND_CHANNEL_NAME={queue}", self.url)
    }
}

impl OwnBroker {
    fn new(protocol: Protocol) -> Option<Self> {
        service(if protocol == Protocol::Kafka { "DAYEND_TEST_TANSU" } else { "DAYEND_TEST_RABBITMQ_SERVER" })?;
        let port = free_port();
        let ports = if protocol == Protocol::Kafka { [port; 3] } else { [port, free_port(), free_port()] };
        Some(Self { protocol, ports, process: None, folder: TempDir::new().unwrap() })
    }

    async fn ready(mut self) -> Broker {
        let url = self.url(self.ports[0]);
        self.start();
        wait_until_up(&url).await;
        Broker { url, own: Some(self) }
    }

    fn url(&self, port: u16) -> String {
        match self.protocol {
            Protocol::Amqp => format!("amqp://dayend:p%40ss@127.0.0.1:{port}"),
            // RabbitMQ's AMQP 1.0 stands in for ActiveMQ, whose Debian package lacks that protocol.
            Protocol::ActiveMq => format!("activemq://dayend:p%40ss@127.0.0.1:{port}"),
            Protocol::Kafka => format!("kafka://127.0.0.1:{port}"),
        }
    }

    pub fn start(&mut self) {
        let mut command = Command::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/broker"));
        command.arg(if self.protocol == Protocol::Kafka { "tansu" } else { "rabbitmq" }).arg(self.folder.path());
        self.process = Some(Process::start(command.args(self.ports.map(|port| port.to_string())).process_group(0)));
    }

    /// RabbitMQ 3.10 never elects a leader for a quorum queue that was a second old when it was killed.
    pub async fn stop(&mut self) {
        let process = self.process.as_mut().unwrap();
        process.signal(Signal::TERM);
        wait_for("the broker to stop", async || process.has_ended()).await;
        self.kill();
    }

    pub fn kill(&mut self) {
        if let Some(process) = self.process.take() {
            let _ = kill_process_group(Pid::from_raw(process.id().cast_signed()).unwrap(), Signal::KILL);
        }
    }
}

impl Drop for OwnBroker {
    fn drop(&mut self) {
        self.kill();
    }
}

async fn wait_until_up(url: &str) {
    let channel = BrokerChannel::new(url, "dayend-test-probe", Duration::ZERO).unwrap();
    wait_for("the broker", async || channel.publish(&[]).await.is_ok()).await;
}

/// Below the range from which the system hands out ports, so that it is still free after a restart.
fn free_port() -> u16 {
    static NEXT: AtomicU32 = AtomicU32::new(0);
    let candidates =
        std::iter::repeat_with(|| 10_000 + (std::process::id() * 97 + NEXT.fetch_add(1, Ordering::Relaxed)) % 10_000);
    candidates.map(|port| port as u16).find(|&port| std::net::TcpListener::bind(("127.0.0.1", port)).is_ok()).unwrap()
}
