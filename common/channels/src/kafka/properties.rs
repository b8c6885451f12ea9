//! From a channel's URL to the properties of each kind of Kafka client.

use std::time::Duration;

use base64::prelude::{BASE64_STANDARD, Engine};
use dayend_batch::BatchError;
use rdkafka::ClientConfig;
use rdkafka::error::KafkaError;

use crate::address::Address;
use crate::transport::TIMEOUT;

/// From the least that brokers accept by default, to what their own clients ask for.
const SESSION_MS: (u128, u128) = (6_000, 45_000);

pub(super) struct Properties {
    /// The user's are among them, and win over the defaults of each kind of client.
    pub(super) common: ClientConfig,
    lease: Duration,
}

impl Properties {
    pub(super) fn new(tls: bool, address: Address, lease: Duration) -> Result<Self, BatchError> {
        let servers = address.servers.iter().map(|(host, port)| format!("{host}:{}", port.unwrap_or(9092)));
        let mut common = ClientConfig::new();
        common.set("bootstrap.servers", Vec::from_iter(servers).join(",")).set("client.id", "dayend");
        // A broker would make the topic with one partition, and so for one worker.
        common.set("allow.auto.create.topics", "false").set("reconnect.backoff.max.ms", "3000");
        for (name, value) in address.options {
            let name = match name.as_str() {
                "ca_file" => "ssl.ca.location",
                "sasl.mechanisms" => "sasl.mechanism",
                other => other,
            };
            common.set(name, value);
        }
        let mut properties = Self { common, lease };
        properties.log_in(address.credentials)?;
        let protocol = match (properties.common.get("sasl.mechanism").is_some(), tls) {
            (true, true) => "sasl_ssl",
            (true, false) => "sasl_plaintext",
            (false, true) => "ssl",
            (false, false) => "plaintext",
        };
        properties.common = properties.with(&[("security.protocol", protocol)]);
        properties.trust_the_system();
        properties.check()?;
        Ok(properties)
    }

    fn log_in(&mut self, credentials: Option<(String, String)>) -> Result<(), BatchError> {
        let has = |name| self.common.get(name).is_some();
        let wants_tokens =
            self.common.get("sasl.mechanism").is_some_and(|name| name.eq_ignore_ascii_case("OAUTHBEARER"));
        let names = match has("sasl.oauthbearer.token.endpoint.url") || has("sasl.oauthbearer.method") {
            true if ClientConfig::new().set("sasl.oauthbearer.method", "oidc").create_native_config().is_err() => {
                let advice = "install libcurl's headers, run `cargo clean`, and build it again";
                return Err(BatchError::permanent(format!("this program was built without OAUTHBEARER; {advice}")));
            }
            true => {
                self.common = self.with(&[("sasl.mechanism", "OAUTHBEARER"), ("sasl.oauthbearer.method", "oidc")]);
                ["sasl.oauthbearer.client.id", "sasl.oauthbearer.client.secret"]
            }
            false if wants_tokens => {
                return Err(BatchError::permanent("OAUTHBEARER needs sasl.oauthbearer.token.endpoint.url in the URL"));
            }
            false => ["sasl.username", "sasl.password"],
        };
        if let Some((user, password)) = credentials {
            self.common = self.with(&[("sasl.mechanism", "PLAIN"), (names[0], &user), (names[1], &password)]);
        }
        Ok(())
    }

    /// OpenSSL looks only where its distribution keeps the authorities, and a bare image has no such folder.
    fn trust_the_system(&mut self) {
        let has_tls = self.common.get("security.protocol").is_some_and(|name| name.to_lowercase().ends_with("ssl"));
        let has_tokens = self.common.get("sasl.oauthbearer.method").is_some();
        for (client, is_used) in [("ssl", has_tls), ("https", has_tokens)] {
            let [location, pem] = ["location", "pem"].map(|form| format!("{client}.ca.{form}"));
            if is_used && self.common.get(&location).or(self.common.get(&pem)).is_none() {
                let authorities = system_authorities();
                if !authorities.is_empty() {
                    self.common.set(pem, authorities);
                }
            }
        }
    }

    fn check(&self) -> Result<(), BatchError> {
        self.common.create_native_config().map(drop).map_err(|error| match error {
            // The whole error quotes the value, which may be a secret.
            KafkaError::ClientConfig(_, _, name, _) => {
                BatchError::permanent(format!("the Kafka property {name:?} is unknown, or its value is not allowed"))
            }
            other => BatchError::permanent(other),
        })
    }

    fn with(&self, defaults: &[(&str, &str)]) -> ClientConfig {
        let mut config = self.common.clone();
        for (name, value) in defaults.iter().filter(|(name, _)| self.common.get(name).is_none()) {
            config.set(*name, *value);
        }
        config
    }

    pub(super) fn of_producer(&self) -> ClientConfig {
        let timeout_ms = (TIMEOUT / 2).as_millis().to_string();
        self.with(&[("enable.idempotence", "true"), ("message.timeout.ms", &timeout_ms), ("linger.ms", "1")])
    }

    pub(super) fn of_consumer(&self, group: &str) -> ClientConfig {
        let mut defaults = vec![
            ("group.id", group),
            ("auto.offset.reset", "earliest"),
            ("enable.auto.offset.store", "false"),
            ("auto.commit.interval.ms", "1000"),
            ("fetch.wait.max.ms", "100"),
        ];
        // A dead worker has left the group when its lease ends.
        let longest = self.common.get("max.poll.interval.ms").and_then(|text| text.parse().ok()).unwrap_or(u128::MAX);
        let session_ms = (self.lease / 2).as_millis().clamp(SESSION_MS.0, SESSION_MS.1).min(longest).to_string();
        // In the newer protocol these are the broker's to choose.
        if !self.common.get("group.protocol").is_some_and(|protocol| protocol.eq_ignore_ascii_case("consumer")) {
            defaults.extend([
                ("partition.assignment.strategy", "roundrobin"),
                ("session.timeout.ms", &session_ms),
                ("heartbeat.interval.ms", "1000"),
            ]);
        }
        self.with(&defaults)
    }
}

fn system_authorities() -> String {
    let in_pem = |certificate| {
        let text = BASE64_STANDARD.encode(certificate);
        let lines = Vec::from_iter(text.as_bytes().chunks(64).map(String::from_utf8_lossy)).join("\n");
        format!("-----BEGIN CERTIFICATE-----\n{lines}\n-----END CERTIFICATE-----\n")
    };
    rustls_native_certs::load_native_certs().certs.into_iter().map(in_pem).collect()
}
