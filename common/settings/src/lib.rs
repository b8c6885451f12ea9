//! The settings of both binaries. Flags override the environment, which overrides `dayend.toml`.

mod api;
mod brokers;
mod effective;
mod environment;
mod jobs;
mod keys;
mod layers;
mod modes;
mod outside;
mod secret_url;
mod zone;

use std::collections::{BTreeMap, HashMap};
use std::path::PathBuf;
use std::time::Duration;

pub use api::{ApiSettings, Credentials, Secret, ServerSettings};
use environment::Environment;
pub use jobs::SqlJob;
use keys::*;
use layers::Layers;
pub use layers::read_text;
pub use modes::Modes;
pub use outside::{AllowedHosts, EventSettings, MailSettings};
pub use secret_url::SecretUrl;
pub use zone::Zone;

pub const DEFAULT_TENANT: &str = "default";
/// A plain copy of so many rows takes some 20 ms, beside which claiming and committing them costs little.
const SQL_ROWS: u32 = 20_000;

#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct SettingsError(String);

#[derive(Debug, Clone, Default, clap::Args)]
#[command(next_help_heading = "Settings")]
pub struct SettingsFlags {
    /// The settings file [env: DAYEND_CONFIG] [default: dayend.toml, if it exists]
    #[arg(long, global = true, value_name = "FILE")]
    pub config: Option<PathBuf>,
    /// The default tenant's database: sqlite://PATH, postgres://... or mysql://... [env: DAYEND_DATABASE_URL] [default: sqlite://dayend.db]
    #[arg(long, global = true, value_name = "URL")]
    pub database_url: Option<String>,
}

#[derive(Debug, Clone)]
pub struct Settings {
    pub tenants: BTreeMap<String, TenantSettings>,
    pub channel: ChannelSettings,
    /// How long a partition waits for a free worker that hears nothing from its broker.
    pub channel_silence: Duration,
    pub partition_size: u32,
    pub chunk_size: u32,
    /// The same two for a step in SQL, which has larger defaults.
    pub sql_sizes: (u32, u32),
    pub lease: Duration,
    pub poll_interval: Duration,
    pub retry_limit: u32,
    /// How many partitions a process works on at once.
    pub concurrency: u32,
    pub loan_cob_enabled: bool,
    pub modes: Modes,
    /// That of a tenant which has set none, by Java's numbers.
    pub rounding_mode: u32,
    pub allowed_hosts: AllowedHosts,
    pub events: Option<EventSettings>,
    pub mail: Option<MailSettings>,
    pub api: ApiSettings,
    /// The manager that the command line calls, if it does not work on the database.
    pub server: Option<ServerSettings>,
    pub jobs: Vec<SqlJob>,
    /// One for each variable that looks like a setting, and is none.
    pub warnings: Vec<String>,
}

#[derive(Debug, Clone)]
pub struct TenantSettings {
    pub database_url: SecretUrl,
    pub time_zone: Zone,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum ChannelSettings {
    InProcess,
    Database,
    Broker { url: SecretUrl, queue: String },
}

impl Settings {
    pub fn load(flags: &SettingsFlags) -> Result<Self, SettingsError> {
        let unicode =
            std::env::vars_os().filter_map(|(name, value)| name.into_string().ok().zip(value.into_string().ok()));
        let settings = Self::from_sources(flags, &unicode.collect())?;
        settings.warnings.iter().for_each(|warning| tracing::warn!("{warning}"));
        Ok(settings)
    }

    pub fn from_sources(flags: &SettingsFlags, environment: &HashMap<String, String>) -> Result<Self, SettingsError> {
        let environment = Environment::new(environment);
        let layers = Layers::read(flags, &environment)?;
        let mut tenants = BTreeMap::new();
        // Beside named tenants, a server should not make a stray SQLite file for one that nobody asked for.
        if layers.tenant_names().is_empty() || layers.secret(None, DATABASE_URL, DATABASE_URL_FILE)?.is_some() {
            tenants.insert(DEFAULT_TENANT.to_owned(), tenant(&layers, None)?);
        }
        for name in layers.tenant_names() {
            tenants.insert(name.clone(), tenant(&layers, Some(&name))?);
        }
        for SqlJob { definition, tenants: named } in &layers.jobs {
            if let Some(unknown) = named.iter().find(|name| !tenants.contains_key(*name)) {
                let job = &definition.name;
                return Err(SettingsError(format!("the job {job} is for {unknown:?}, and there is no such tenant")));
            }
        }
        let (partition_size, chunk_size) =
            (layers.number(PARTITION_SIZE, 1..=100_000_000)?, layers.number(CHUNK_SIZE, 1..=20_000)?);
        Ok(Self {
            tenants,
            channel: channel(&layers)?,
            channel_silence: Duration::from_secs(
                layers.number(CHANNEL_SILENCE_SECONDS, 1..=86_400)?.unwrap_or(10).into(),
            ),
            partition_size: partition_size.unwrap_or(10_000),
            chunk_size: chunk_size.unwrap_or(2_000),
            sql_sizes: (partition_size.unwrap_or(SQL_ROWS), chunk_size.unwrap_or(SQL_ROWS)),
            lease: Duration::from_secs(layers.number(LEASE_SECONDS, 1..=3_600)?.unwrap_or(30).into()),
            poll_interval: Duration::from_millis(layers.number(POLL_INTERVAL_MS, 10..=600_000)?.unwrap_or(250).into()),
            retry_limit: layers.number(RETRY_LIMIT, 0..=1_000)?.unwrap_or(10),
            // Enough to keep a database busy, and few enough for 200 MB of memory.
            concurrency: layers.number(CONCURRENCY, 1..=256)?.unwrap_or(4),
            loan_cob_enabled: layers.switch(LOAN_COB_ENABLED)?.unwrap_or(true),
            modes: Modes::read(&layers)?,
            rounding_mode: rounding_mode(&layers)?,
            allowed_hosts: AllowedHosts::read(&layers)?,
            events: EventSettings::read(&layers)?,
            mail: MailSettings::read(&layers)?,
            api: ApiSettings::read(&layers, environment.wish_for_tls()?)?,
            server: ServerSettings::read(&layers)?,
            jobs: layers.jobs,
            warnings: environment.warnings(),
        })
    }

    pub fn tenant(&self, name: &str) -> Result<&TenantSettings, SettingsError> {
        self.tenants.get(name).ok_or_else(|| {
            let known = self.tenants.keys().cloned().collect::<Vec<_>>().join(", ");
            SettingsError(format!("there is no tenant {name:?}; the settings name {known}"))
        })
    }
}

fn rounding_mode(layers: &Layers) -> Result<u32, SettingsError> {
    let rule = "must be 4 (half up), 5 (half down) or 6 (half to even); dayend has no mode that always rounds one way";
    let mode =
        layers.parse(None, ROUNDING_MODE, rule, |text| text.parse().ok().filter(|mode| (4..=6).contains(mode)))?;
    Ok(mode.unwrap_or(6))
}

fn queue_name(layers: &Layers, key: Key) -> Result<Option<String>, SettingsError> {
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "._-".contains(letter);
    layers.parse(None, key, "must be 1 to 200 letters, digits, dots, dashes and underscores", |name| {
        ((1..=200).contains(&name.len()) && name.chars().all(is_plain)).then(|| name.to_owned())
    })
}

fn channel(layers: &Layers) -> Result<ChannelSettings, SettingsError> {
    let queue = queue_name(layers, CHANNEL_NAME)?;
    Ok(match layers.secret(None, CHANNEL_URL, CHANNEL_URL_FILE)?.filter(|url| !url.is_empty()) {
        None => ChannelSettings::InProcess,
        Some(url) if url.trim_end_matches([':', '/']).eq_ignore_ascii_case("database") => ChannelSettings::Database,
        Some(url) => {
            ChannelSettings::Broker { url: SecretUrl::new(url), queue: queue.unwrap_or("dayend.partitions".into()) }
        }
    })
}

fn tenant(layers: &Layers, name: Option<&str>) -> Result<TenantSettings, SettingsError> {
    let time_zone =
        layers.parse(name, TIME_ZONE, "must be a zone such as Europe/Berlin", Zone::named)?.unwrap_or_default();
    let url = match (layers.secret(name, DATABASE_URL, DATABASE_URL_FILE)?, name) {
        (Some(url), _) if url.is_empty() => {
            return Err(SettingsError(format!(
                "the database_url of the tenant {} is empty",
                name.unwrap_or(DEFAULT_TENANT)
            )));
        }
        (Some(url), _) => url,
        (None, None) => "sqlite://dayend.db".to_owned(),
        (None, Some(name)) => return Err(SettingsError(format!("the tenant {name} needs a database_url"))),
    };
    Ok(TenantSettings { database_url: SecretUrl::new(url), time_zone })
}

#[cfg(test)]
mod tests;
