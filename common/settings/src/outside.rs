//! The other systems that dayend may call.

use std::fmt;

use crate::api::secret;
use crate::keys::*;
use crate::layers::Layers;
use crate::{Secret, SecretUrl, SettingsError, queue_name};

/// Those that a tenant's steps may call: `HOST` for any port, or `HOST:PORT`.
#[derive(Debug, Clone, Default)]
pub struct AllowedHosts(Vec<String>);

impl AllowedHosts {
    pub(crate) fn read(layers: &Layers) -> Result<Self, SettingsError> {
        let is_host =
            |host: &String| host.chars().all(|letter| letter.is_ascii_alphanumeric() || ".-_:[]".contains(letter));
        let hosts =
            layers.parse(None, ALLOWED_HOSTS, "must be a list such as tax.example.com,10.0.0.7:8443", |text| {
                let hosts =
                    Vec::from_iter(text.split([',', ' ']).filter(|host| !host.is_empty()).map(str::to_lowercase));
                hosts.iter().all(is_host).then_some(hosts)
            })?;
        Ok(Self(hosts.unwrap_or_default()))
    }

    pub fn allow(&self, host: &str, port: u16) -> bool {
        self.0.iter().any(|allowed| allowed == host || *allowed == format!("{host}:{port}"))
    }
}

impl fmt::Display for AllowedHosts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.join(","))
    }
}

/// Where events are sent.
#[derive(Debug, Clone)]
pub enum EventSettings {
    Broker { url: SecretUrl, queue: String },
    Webhook { url: SecretUrl, secret: Secret },
}

impl EventSettings {
    pub(crate) fn read(layers: &Layers) -> Result<Option<Self>, SettingsError> {
        let Some(url) = layers.secret(None, EVENTS_URL, EVENTS_URL_FILE)?.filter(|url| !url.is_empty()) else {
            return Ok(None);
        };
        let (is_webhook, url) = (url.to_lowercase().starts_with("http"), SecretUrl::new(url));
        Ok(Some(match (is_webhook, secret(layers, EVENTS_SECRET, EVENTS_SECRET_FILE)?) {
            (true, Some(secret)) => Self::Webhook { url, secret },
            (true, None) => return Err(SettingsError("a webhook's events are signed; set events_secret too".into())),
            (false, _) => {
                Self::Broker { url, queue: queue_name(layers, EVENTS_NAME)?.unwrap_or("dayend.events".into()) }
            }
        }))
    }
}

impl fmt::Display for EventSettings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Broker { url, queue } => write!(f, "{queue} on {url}"),
            Self::Webhook { url, .. } => url.fmt(f),
        }
    }
}

/// How people are told of change requests.
#[derive(Debug, Clone)]
pub struct MailSettings {
    pub url: SecretUrl,
    pub from: String,
}

impl MailSettings {
    pub(crate) fn read(layers: &Layers) -> Result<Option<Self>, SettingsError> {
        let Some(url) = layers.secret(None, SMTP_URL, SMTP_URL_FILE)?.filter(|url| !url.is_empty()) else {
            return Ok(None);
        };
        let from = layers.text(MAIL_FROM).ok_or_else(|| SettingsError("smtp_url needs a mail_from too".into()))?;
        Ok(Some(Self { url: SecretUrl::new(url), from }))
    }
}
