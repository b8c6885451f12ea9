//! The name of every setting.

/// A setting's name in the file, and its environment variables from strongest to weakest.
#[derive(Clone, Copy)]
pub(crate) struct Key(pub(crate) &'static str, pub(crate) &'static [&'static str]);

/// A key's spelling, whatever its letter case and separators.
pub(crate) fn plain(name: &str) -> String {
    name.to_lowercase().replace(['-', '_'], "")
}

pub(crate) const DATABASE_URL: Key = Key("database_url", &["DAYEND_DATABASE_URL"]);
pub(crate) const DATABASE_URL_FILE: Key = Key("database_url_file", &["DAYEND_DATABASE_URL_FILE"]);
pub(crate) const TIME_ZONE: Key = Key("time_zone", &["DAYEND_TIME_ZONE", "FINERACT_DEFAULT_TENANTDB_TIMEZONE"]);
pub(crate) const CHANNEL_URL: Key = Key("channel_url", &["DAYEND_CHANNEL_URL"]);
pub(crate) const CHANNEL_URL_FILE: Key = Key("channel_url_file", &["DAYEND_CHANNEL_URL_FILE"]);
pub(crate) const CHANNEL_NAME: Key = Key("channel_name", &["DAYEND_CHANNEL_NAME"]);
pub(crate) const CHANNEL_SILENCE_SECONDS: Key = Key("channel_silence_seconds", &["DAYEND_CHANNEL_SILENCE_SECONDS"]);
pub(crate) const PARTITION_SIZE: Key = Key("partition_size", &["DAYEND_PARTITION_SIZE", "LOAN_COB_PARTITION_SIZE"]);
pub(crate) const CHUNK_SIZE: Key = Key("chunk_size", &["DAYEND_CHUNK_SIZE", "LOAN_COB_CHUNK_SIZE"]);
pub(crate) const LEASE_SECONDS: Key = Key("lease_seconds", &["DAYEND_LEASE_SECONDS"]);
pub(crate) const POLL_INTERVAL_MS: Key =
    Key("poll_interval_ms", &["DAYEND_POLL_INTERVAL_MS", "LOAN_COB_POLL_INTERVAL"]);
pub(crate) const RETRY_LIMIT: Key = Key("retry_limit", &["DAYEND_RETRY_LIMIT", "LOAN_COB_RETRY_LIMIT"]);
pub(crate) const CONCURRENCY: Key = Key("concurrency", &["DAYEND_CONCURRENCY"]);
pub(crate) const LOAN_COB_ENABLED: Key = Key("fineract.job.loan-cob-enabled", &["FINERACT_JOB_LOAN_COB_ENABLED"]);
pub(crate) const READ_ENABLED: Key = Key("fineract.mode.read-enabled", &["FINERACT_MODE_READ_ENABLED"]);
pub(crate) const WRITE_ENABLED: Key = Key("fineract.mode.write-enabled", &["FINERACT_MODE_WRITE_ENABLED"]);
pub(crate) const MANAGER_ENABLED: Key =
    Key("fineract.mode.batch-manager-enabled", &["FINERACT_MODE_BATCH_MANAGER_ENABLED"]);
pub(crate) const WORKER_ENABLED: Key =
    Key("fineract.mode.batch-worker-enabled", &["FINERACT_MODE_BATCH_WORKER_ENABLED"]);
pub(crate) const ROUNDING_MODE: Key = Key("fineract.config.rounding-mode", &["FINERACT_CONFIG_ROUNDING_MODE"]);
pub(crate) const TENANT_KEYS: [Key; 3] = [DATABASE_URL, DATABASE_URL_FILE, TIME_ZONE];
pub(crate) const PROCESS_KEYS: [Key; 16] = [
    CHANNEL_URL,
    CHANNEL_URL_FILE,
    CHANNEL_NAME,
    CHANNEL_SILENCE_SECONDS,
    PARTITION_SIZE,
    CHUNK_SIZE,
    LEASE_SECONDS,
    POLL_INTERVAL_MS,
    RETRY_LIMIT,
    CONCURRENCY,
    LOAN_COB_ENABLED,
    READ_ENABLED,
    WRITE_ENABLED,
    MANAGER_ENABLED,
    WORKER_ENABLED,
    ROUNDING_MODE,
];

pub(crate) const ADMIN_PASSWORD: Key = Key("admin_password", &["DAYEND_ADMIN_PASSWORD"]);
pub(crate) const ADMIN_PASSWORD_FILE: Key = Key("admin_password_file", &["DAYEND_ADMIN_PASSWORD_FILE"]);
pub(crate) const TLS_CERTIFICATE_FILE: Key = Key("tls_certificate_file", &["DAYEND_TLS_CERTIFICATE_FILE"]);
pub(crate) const TLS_KEY_FILE: Key = Key("tls_key_file", &["DAYEND_TLS_KEY_FILE"]);
pub(crate) const REQUEST_SECONDS: Key = Key("request_seconds", &["DAYEND_REQUEST_SECONDS"]);
pub(crate) const CORS_ORIGINS: Key = Key("cors_origins", &["DAYEND_CORS_ORIGINS"]);
pub(crate) const SERVER: Key = Key("server", &["DAYEND_SERVER"]);
pub(crate) const SERVER_CA_FILE: Key = Key("server_ca_file", &["DAYEND_SERVER_CA_FILE"]);
pub(crate) const USER: Key = Key("user", &["DAYEND_USER"]);
pub(crate) const PASSWORD: Key = Key("password", &["DAYEND_PASSWORD"]);
pub(crate) const PASSWORD_FILE: Key = Key("password_file", &["DAYEND_PASSWORD_FILE"]);
pub(crate) const TOKEN: Key = Key("token", &["DAYEND_TOKEN"]);
pub(crate) const TOKEN_FILE: Key = Key("token_file", &["DAYEND_TOKEN_FILE"]);
pub(crate) const API_KEYS: [Key; 13] = [
    ADMIN_PASSWORD,
    ADMIN_PASSWORD_FILE,
    TLS_CERTIFICATE_FILE,
    TLS_KEY_FILE,
    REQUEST_SECONDS,
    CORS_ORIGINS,
    SERVER,
    SERVER_CA_FILE,
    USER,
    PASSWORD,
    PASSWORD_FILE,
    TOKEN,
    TOKEN_FILE,
];

pub(crate) const ALLOWED_HOSTS: Key = Key("allowed_hosts", &["DAYEND_ALLOWED_HOSTS"]);
pub(crate) const EVENTS_URL: Key = Key("events_url", &["DAYEND_EVENTS_URL"]);
pub(crate) const EVENTS_URL_FILE: Key = Key("events_url_file", &["DAYEND_EVENTS_URL_FILE"]);
pub(crate) const EVENTS_NAME: Key = Key("events_name", &["DAYEND_EVENTS_NAME"]);
pub(crate) const EVENTS_SECRET: Key = Key("events_secret", &["DAYEND_EVENTS_SECRET"]);
pub(crate) const EVENTS_SECRET_FILE: Key = Key("events_secret_file", &["DAYEND_EVENTS_SECRET_FILE"]);
pub(crate) const SMTP_URL: Key = Key("smtp_url", &["DAYEND_SMTP_URL"]);
pub(crate) const SMTP_URL_FILE: Key = Key("smtp_url_file", &["DAYEND_SMTP_URL_FILE"]);
pub(crate) const MAIL_FROM: Key = Key("mail_from", &["DAYEND_MAIL_FROM"]);
pub(crate) const OUTSIDE_KEYS: [Key; 9] = [
    ALLOWED_HOSTS,
    EVENTS_URL,
    EVENTS_URL_FILE,
    EVENTS_NAME,
    EVENTS_SECRET,
    EVENTS_SECRET_FILE,
    SMTP_URL,
    SMTP_URL_FILE,
    MAIL_FROM,
];

pub(crate) fn all() -> impl Iterator<Item = Key> {
    TENANT_KEYS.into_iter().chain(PROCESS_KEYS).chain(API_KEYS).chain(OUTSIDE_KEYS)
}
