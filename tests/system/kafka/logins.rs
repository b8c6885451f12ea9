//! A broker as a managed service has it: TLS, each kind of login, and users with few rights.

use std::process::Command;
use std::time::{Duration, SystemTime};

use axum::http::{HeaderMap, StatusCode};
use base64::prelude::{BASE64_STANDARD, BASE64_URL_SAFE_NO_PAD, Engine as _};
use dayend_batch::Channel;
use dayend_channels::BrokerChannel;
use ring::rand::SystemRandom;
use ring::signature::{ECDSA_P256_SHA256_FIXED_SIGNING, EcdsaKeyPair, KeyPair};
use serde_json::json;
use tokio_util::task::AbortOnDropHandle;

use crate::channels::{a_book_is_closed, a_refusal_is_named_without_the_password, messages_wait_for_a_worker};
use crate::harness::{Book, Broker, OwnServer, Process, Protocol, certificate, free_port, wait_for};

const SECURITY: &str = "org.apache.kafka.common.security";

fn base64(bytes: impl AsRef<[u8]>) -> String {
    BASE64_URL_SAFE_NO_PAD.encode(bytes)
}

/// Gives signed tokens to the client `night`, and its public key to the broker. Returns its URL.
async fn identity_provider(broker: &OwnServer) -> (String, AbortOnDropHandle<()>) {
    let (algorithm, random) = (&ECDSA_P256_SHA256_FIXED_SIGNING, SystemRandom::new());
    let key = EcdsaKeyPair::generate_pkcs8(algorithm, &random).unwrap();
    let key = EcdsaKeyPair::from_pkcs8(algorithm, key.as_ref(), &random).unwrap();
    let (x, y) = key.public_key().as_ref()[1..].split_at(32);
    let public = json!({"kty": "EC", "crv": "P-256", "kid": "1", "x": base64(x), "y": base64(y)});
    broker.write("keys.json", json!({"keys": [public]}).to_string());

    let now = SystemTime::UNIX_EPOCH.elapsed().unwrap().as_secs();
    let claims = json!({"sub": "night", "aud": "kafka", "iss": "tests", "iat": now, "exp": now + 3_600});
    let signed = [json!({"alg": "ES256", "kid": "1"}), claims].map(|part| base64(part.to_string())).join(".");
    let token = format!("{signed}.{}", base64(key.sign(&random, signed.as_bytes()).unwrap()));
    let answer = async move |headers: HeaderMap| match headers["authorization"]
        == format!("Basic {}", BASE64_STANDARD.encode("night:secret"))
    {
        true => Ok(axum::Json(json!({"access_token": token}))),
        false => Err((StatusCode::UNAUTHORIZED, r#"{"error": "invalid_client"}"#)),
    };
    let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
    let url = format!("http://{}/token", listener.local_addr().unwrap());
    let serving = async { axum::serve(listener, axum::Router::new().fallback(answer)).await.unwrap() };
    (url, AbortOnDropHandle::new(tokio::spawn(serving)))
}

/// Returns the properties for a client with a certificate that the broker trusts.
fn configure(server: &OwnServer, sasl_port: u16, certificate_port: u16) -> String {
    let path = |name| server.path(name).display().to_string();
    let read = |name| std::fs::read_to_string(server.path(name)).unwrap();
    server.write("keystore.pem", read("server.key") + &read("server.crt"));
    let (client, key) = certificate(&server.path("clients.pem"));
    server.write("client.crt", client.pem());
    server.write("client.key", key.serialize_pem());
    let (port, controller_port) = (server.port, &server.arguments[0]);
    let [keystore, clients, keys] = ["keystore.pem", "clients.pem", "keys.json"].map(path);
    let settings = format!(
        r#"listeners=PLAINTEXT://127.0.0.1:{port},CONTROLLER://127.0.0.1:{controller_port},LOGIN://127.0.0.1:{sasl_port},CERTIFIED://127.0.0.1:{certificate_port}
        listener.security.protocol.map=PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,LOGIN:SASL_SSL,CERTIFIED:SSL
        ssl.keystore.type=PEM
        ssl.keystore.location={keystore}
        ssl.truststore.type=PEM
        ssl.truststore.location={clients}
        listener.name.certified.ssl.client.auth=required
        ssl.principal.mapping.rules=RULE:^CN=.*$/certified/
        sasl.enabled.mechanisms=PLAIN,SCRAM-SHA-256,SCRAM-SHA-512,OAUTHBEARER
        listener.name.login.plain.sasl.jaas.config={SECURITY}.plain.PlainLoginModule required user_plain="p@ss" user_limited="p@ss";
        listener.name.login.scram-sha-256.sasl.jaas.config={SECURITY}.scram.ScramLoginModule required;
        listener.name.login.scram-sha-512.sasl.jaas.config={SECURITY}.scram.ScramLoginModule required;
        listener.name.login.oauthbearer.sasl.jaas.config={SECURITY}.oauthbearer.OAuthBearerLoginModule required;
        listener.name.login.oauthbearer.sasl.server.callback.handler.class={SECURITY}.oauthbearer.OAuthBearerValidatorCallbackHandler
        sasl.oauthbearer.jwks.endpoint.url=file:{keys}
        sasl.oauthbearer.expected.audience=kafka
        sasl.oauthbearer.expected.issuer=tests
        authorizer.class.name=org.apache.kafka.metadata.authorizer.StandardAuthorizer
        super.users=User:ANONYMOUS;User:plain;User:scram;User:night;User:certified"#
    );
    server.write("extra.conf", settings);
    format!("ssl.certificate.location={}&ssl.key.location={}", path("client.crt"), path("client.key"))
}

fn let_use(broker: &Broker, user: &str, topic: &str) {
    let server = broker.url.trim_start_matches("kafka://");
    for right in [format!("Read --topic {topic} --group {topic}"), format!("Write --topic {topic}")] {
        let mut command = Command::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/servers/run-java"));
        command.arg(std::env::var("DAYEND_TEST_KAFKA_JARS").unwrap()).arg("org.apache.kafka.tools.AclCommand");
        let line = format!("--bootstrap-server {server} --add --allow-principal User:{user} --operation {right}");
        Process::start(command.args(line.split(' '))).wait().exits(0);
    }
}

#[tokio::test(flavor = "multi_thread")]
async fn each_kind_of_login_works_and_a_wrong_one_is_named() {
    let Some(server) = Protocol::Kafka.server() else { return };
    let (authority, sasl_port, certificate_port) = (server.certify(), free_port(), free_port());
    let ((tokens, _provider), identity) =
        (identity_provider(&server).await, configure(&server, sasl_port, certificate_port));
    let broker = Broker::on(Protocol::Kafka, server).await;
    let login = |user: &str, rest: &str| format!("kafka+tls://{user}@127.0.0.1:{sasl_port}?ca_file={authority}&{rest}");
    let anonymous = format!("kafka+tls://127.0.0.1:{certificate_port}?ca_file={authority}");
    let by_token = format!("sasl.oauthbearer.token.endpoint.url={tokens}");

    for url in [
        login("plain:p%40ss", ""),
        login("scram:p%40ss", "sasl.mechanism=SCRAM-SHA-256"),
        login("scram:p%40ss", "sasl.mechanism=SCRAM-SHA-512"),
        login("night:secret", &by_token),
        format!("{anonymous}&{identity}"),
    ] {
        println!("{url}");
        let channel = BrokerChannel::new(&url, &broker.new_queue(), Duration::ZERO).unwrap();
        messages_wait_for_a_worker(&channel, &channel).await;
    }

    let unknown_authority = format!("kafka+tls://plain:p%40ss@127.0.0.1:{sasl_port}");
    let refusals = [
        (login("plain:hunter2", ""), "Invalid username or password"),
        (login("scram:hunter2", "sasl.mechanism=SCRAM-SHA-512"), "invalid credentials"),
        (login("night:hunter2", &by_token), "invalid_client"),
        (login("limited:p%40ss", ""), "who may not create it"),
        (anonymous, "certificate"),
        (unknown_authority.clone(), "certificate verify failed"),
    ];
    let refusals = refusals
        .map(|(url, cause)| tokio::spawn(async move { a_refusal_is_named_without_the_password(&url, cause).await }));
    for refusal in refusals {
        refusal.await.unwrap();
    }

    // The authority is the system's now, and the user may only use a topic that is there.
    let (book, topic) = (Book::sqlite().await, broker.new_queue());
    broker.channel(&topic).publish(&[]).await.unwrap();
    let_use(&broker, "limited", &topic);
    let limited = Broker { url: unknown_authority.replace("plain:", "limited:"), own: None };
    let settings = format!("SSL_CERT_FILE={authority} {}", limited.variables(&topic));
    let _worker = book.start(&format!("{settings} worker"));
    a_book_is_closed(&book, &settings);

    let in_another_group = Broker { url: format!("{}?group.id=another", limited.url), own: None };
    let refused = book.start(&format!("SSL_CERT_FILE={authority} {} worker", in_another_group.variables(&topic)));
    wait_for("three attempts", async || refused.stderr().matches("listening").count() > 3).await;
    assert_eq!(refused.stderr().matches("Group authorization failed").count(), 1, "{}", refused.stderr());
}
