//! How a manager serves its API, and how the command line calls one.

use std::fmt;
use std::path::PathBuf;
use std::time::Duration;

use crate::keys::*;
use crate::layers::Layers;
use crate::{SecretUrl, SettingsError};

#[derive(Debug, Clone)]
pub struct ApiSettings {
    pub admin_password: Option<Secret>,
    /// The files of the certificate chain and of its key.
    pub tls: Option<(PathBuf, PathBuf)>,
    /// The variable that asks for TLS. Then no server starts without it.
    pub wish_for_tls: Option<String>,
    pub request_time: Duration,
    /// The sites whose pages may call the API.
    pub cors_origins: Vec<String>,
}

#[derive(Debug, Clone)]
pub struct ServerSettings {
    pub url: SecretUrl,
    pub ca_file: Option<PathBuf>,
    pub credentials: Option<Credentials>,
}

#[derive(Debug, Clone)]
pub enum Credentials {
    Password { user: String, password: Secret },
    Token(Secret),
}

/// It never prints.
#[derive(Clone)]
pub struct Secret(String);

impl Secret {
    pub fn expose(&self) -> &str {
        &self.0
    }
}

impl fmt::Debug for Secret {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("(hidden)")
    }
}

pub(crate) fn secret(layers: &Layers, key: Key, file_key: Key) -> Result<Option<Secret>, SettingsError> {
    Ok(layers.secret(None, key, file_key)?.filter(|text| !text.is_empty()).map(Secret))
}

impl ApiSettings {
    pub(crate) fn read(layers: &Layers, wish_for_tls: Option<String>) -> Result<Self, SettingsError> {
        let tls = match (layers.text(TLS_CERTIFICATE_FILE), layers.text(TLS_KEY_FILE)) {
            (Some(certificate), Some(key)) => Some((certificate.into(), key.into())),
            (None, None) => None,
            _ => return Err(SettingsError("TLS needs both tls_certificate_file and tls_key_file".into())),
        };
        let request_time = Duration::from_secs(layers.number(REQUEST_SECONDS, 1..=3_600)?.unwrap_or(60).into());
        let admin_password = secret(layers, ADMIN_PASSWORD, ADMIN_PASSWORD_FILE)?;
        let rule = "must be a list such as https://app.example.com,http://localhost:4200, without paths or wildcards";
        let cors_origins = layers.parse(None, CORS_ORIGINS, rule, origins)?.unwrap_or_default();
        Ok(Self { admin_password, tls, wish_for_tls, request_time, cors_origins })
    }
}

/// As a browser spells them.
fn origins(list: &str) -> Option<Vec<String>> {
    let origin = |text: &str| {
        let url = url::Url::parse(text).ok().filter(|url| url.path() == "/" && !text.contains(['*', '?', '#', '@']))?;
        ["http", "https"].contains(&url.scheme()).then(|| url.origin().ascii_serialization())
    };
    list.split([',', ' ']).filter(|text| !text.is_empty()).map(origin).collect()
}

impl ServerSettings {
    pub(crate) fn read(layers: &Layers) -> Result<Option<Self>, SettingsError> {
        let is_http = |url: &str| url.starts_with("http://") || url.starts_with("https://");
        let url = layers.parse(None, SERVER, "must start with http:// or https://", |url| {
            is_http(url).then(|| SecretUrl::new(url.to_owned()))
        })?;
        let Some(url) = url else { return Ok(None) };
        let by_password = layers
            .text(USER)
            .zip(secret(layers, PASSWORD, PASSWORD_FILE)?)
            .map(|(user, password)| Credentials::Password { user, password });
        let credentials = secret(layers, TOKEN, TOKEN_FILE)?.map(Credentials::Token).or(by_password);
        Ok(Some(Self { url, ca_file: layers.text(SERVER_CA_FILE).map(PathBuf::from), credentials }))
    }
}
