//! Signed POST requests, in the form of the Standard Webhooks specification.

use std::sync::LazyLock;
use std::time::{Duration, SystemTime};

use backon::{BackoffBuilder, ExponentialBuilder};
use base64::prelude::{BASE64_STANDARD, BASE64_URL_SAFE_NO_PAD, Engine};
use dayend_batch::{BatchError, ErrorKind};
use hmac::{Hmac, KeyInit, Mac};
use reqwest::header::{CONTENT_TYPE, RETRY_AFTER};
use reqwest::{Client, Response, StatusCode};
use sha2::{Digest, Sha256};
use url::Url;

const MOST_REPLY_BYTES: usize = 16 << 20;
/// A service that asks for a longer pause counts as down.
const LONGEST_PAUSE: Duration = Duration::from_secs(60);

pub struct Webhook {
    url: Url,
    signer: Hmac<Sha256>,
    timeout: Duration,
    retries: u32,
}

/// Why one attempt failed.
enum Miss {
    /// With the pause that the service asks for.
    Temporary(String, Duration),
    TooLarge(String),
    Permanent(String),
}

impl Webhook {
    /// A secret that starts with `whsec_` is the key in Base64. Any other is the key itself.
    pub fn new(url: &str, secret: &str, timeout: Duration, retries: u32) -> Result<Self, BatchError> {
        let url = Url::parse(url).ok().filter(|url| matches!(url.scheme(), "http" | "https"));
        let url = url.ok_or_else(|| BatchError::permanent("the URL must start with http:// or https://"))?;
        let key = secret.strip_prefix("whsec_").map_or(Ok(secret.into()), |encoded| BASE64_STANDARD.decode(encoded));
        let key = key.map_err(|_| BatchError::permanent("the secret must be Base64 after whsec_"))?;
        Ok(Self { url, signer: Hmac::new_from_slice(&key).map_err(BatchError::permanent)?, timeout, retries })
    }

    pub fn url(&self) -> &Url {
        &self.url
    }

    /// A reply that `read` refuses counts as a failed attempt. A body that is too large for the service is rejected.
    pub async fn post<T>(&self, body: &[u8], read: impl Fn(&[u8]) -> Result<T, String>) -> Result<T, BatchError> {
        let growing = ExponentialBuilder::new().with_min_delay(Duration::from_millis(200)).with_jitter();
        let mut pauses = growing.with_max_delay(Duration::from_secs(10)).with_max_times(self.retries as usize).build();
        loop {
            let unreadable = |cause| Miss::Temporary(format!("its reply is unreadable: {cause}"), Duration::ZERO);
            match (self.attempt(body).await.and_then(|reply| read(&reply).map_err(unreadable)), pauses.next()) {
                (Ok(reply), _) => return Ok(reply),
                (Err(Miss::Temporary(cause, asked)), Some(pause)) if asked <= LONGEST_PAUSE => {
                    tracing::warn!(host = self.url.host_str(), cause, "a call failed; trying again");
                    tokio::time::sleep(pause.max(asked)).await;
                }
                (Err(miss), _) => {
                    let (kind, cause) = match miss {
                        Miss::TooLarge(cause) => (ErrorKind::Rejected, cause),
                        Miss::Temporary(cause, _) | Miss::Permanent(cause) => (ErrorKind::Permanent, cause),
                    };
                    let origin = self.url.origin().ascii_serialization();
                    return Err(BatchError::new(kind, format!("cannot use {origin}: {cause}")));
                }
            }
        }
    }

    async fn attempt(&self, body: &[u8]) -> Result<Vec<u8>, Miss> {
        let id = format!("msg_{}", BASE64_URL_SAFE_NO_PAD.encode(&Sha256::digest(body)[..18]));
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_secs();
        let request = client(self.url.scheme() == "https")?
            .post(self.url.clone())
            .timeout(self.timeout)
            .header(CONTENT_TYPE, "application/json")
            .header("webhook-signature", self.signature(&id, now, body))
            .header("webhook-id", id)
            .header("webhook-timestamp", now);
        let mut response = request.body(body.to_vec()).send().await.map_err(|error| self.broken(&error))?;
        check_status(&response)?;
        let mut reply = Vec::new();
        while let Some(piece) = response.chunk().await.map_err(|error| self.broken(&error))? {
            reply.extend(piece);
            if reply.len() > MOST_REPLY_BYTES {
                return Err(Miss::Permanent(format!("its reply is larger than {} MiB", MOST_REPLY_BYTES >> 20)));
            }
        }
        Ok(reply)
    }

    fn signature(&self, id: &str, timestamp: u64, body: &[u8]) -> String {
        let signed = self.signer.clone().chain_update(format!("{id}.{timestamp}.")).chain_update(body);
        format!("v1,{}", BASE64_STANDARD.encode(signed.finalize().into_bytes()))
    }

    /// The outer errors quote the URL, which may hold a secret.
    fn broken(&self, error: &reqwest::Error) -> Miss {
        let causes = std::iter::successors(std::error::Error::source(error), |cause| cause.source());
        let cause = match causes.last() {
            _ if error.is_timeout() => format!("it did not answer within {:?}", self.timeout),
            Some(innermost) => innermost.to_string(),
            None => "the connection broke".into(),
        };
        Miss::Temporary(cause, Duration::ZERO)
    }
}

fn check_status(response: &Response) -> Result<(), Miss> {
    let (status, answer) = (response.status(), format!("it answered {}", response.status()));
    if status.is_server_error() || [StatusCode::REQUEST_TIMEOUT, StatusCode::TOO_MANY_REQUESTS].contains(&status) {
        let asked = response.headers().get(RETRY_AFTER).and_then(|header| header.to_str().ok()).unwrap_or_default();
        let until = || httpdate::parse_http_date(asked).ok()?.duration_since(SystemTime::now()).ok();
        return Err(Miss::Temporary(
            answer,
            asked.parse().ok().map(Duration::from_secs).or_else(until).unwrap_or_default(),
        ));
    }
    match status {
        _ if status.is_success() => Ok(()),
        StatusCode::PAYLOAD_TOO_LARGE => Err(Miss::TooLarge(answer)),
        _ if status.is_redirection() => Err(Miss::Permanent(format!("{answer}, and redirects are not followed"))),
        _ => Err(Miss::Permanent(answer)),
    }
}

/// Two, so that a machine without certificates can still speak plain HTTP.
fn client(has_tls: bool) -> Result<&'static Client, Miss> {
    fn builder() -> reqwest::ClientBuilder {
        choose_tls_provider();
        Client::builder().redirect(reqwest::redirect::Policy::none()).user_agent("dayend")
    }
    static PLAIN: LazyLock<reqwest::Result<Client>> = LazyLock::new(|| builder().tls_certs_only([]).build());
    static SECURE: LazyLock<reqwest::Result<Client>> = LazyLock::new(|| builder().build());
    if has_tls { &*SECURE } else { &*PLAIN }.as_ref().map_err(|error| Miss::Permanent(error.to_string()))
}

#[expect(deprecated, reason = "the database and broker clients bring this provider, and one is enough")]
pub fn choose_tls_provider() {
    // It fails only if one is chosen already.
    let _ = tokio_rustls::rustls::crypto::ring::default_provider().install_default();
}
