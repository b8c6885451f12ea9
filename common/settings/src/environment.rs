//! The variables of the process, and what is to be said of those that no setting has read.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet, HashMap};

use crate::{SettingsError, keys};

/// The command line and the logs read these.
const READ_ELSEWHERE: [&str; 6] =
    ["DAYEND_CONFIG", "DAYEND_LISTEN", "DAYEND_LOG", "DAYEND_LOG_FORMAT", "DAYEND_MONITOR_LISTEN", "DAYEND_TENANT"];

/// By the start of a name of Apache Fineract's. The first that fits counts.
const COUNTERPARTS: [(&str, &str); 21] = [
    ("FINERACT_HIKARI_MAXIMUM_POOL_SIZE", "DAYEND_CONCURRENCY"),
    ("FINERACT_HIKARI_", "DAYEND_DATABASE_URL"),
    ("FINERACT_DEFAULT_TENANTDB_IDENTIFIER", "the table `tenants` in dayend.toml"),
    ("FINERACT_DEFAULT_TENANTDB_", "DAYEND_DATABASE_URL"),
    ("FINERACT_TENANT_", "the table `tenants` in dayend.toml"),
    ("FINERACT_SERVER_SSL_", "DAYEND_TLS_CERTIFICATE_FILE with DAYEND_TLS_KEY_FILE"),
    ("FINERACT_SERVER_PORT", "DAYEND_LISTEN"),
    ("FINERACT_SECURITY_CORS_", "DAYEND_CORS_ORIGINS"),
    ("FINERACT_SECURITY_", "`dayend users`, with passwords and tokens"),
    ("FINERACT_REMOTE_JOB_MESSAGE_HANDLER_", "DAYEND_CHANNEL_URL"),
    ("FINERACT_EXTERNAL_EVENTS_", "DAYEND_EVENTS_URL"),
    ("FINERACT_LIQUIBASE_", "`dayend migrate`"),
    ("FINERACT_LOGGING_JSON_", "DAYEND_LOG_FORMAT"),
    ("FINERACT_LOGGING_", "DAYEND_LOG"),
    ("FINERACT_MANAGEMENT_OLTP_", "OTEL_EXPORTER_OTLP_ENDPOINT"),
    ("FINERACT_MANAGEMENT_", "DAYEND_MONITOR_LISTEN"),
    ("FINERACT_API_REQUEST_BODY_SIZE_LIMIT_INLINE_COB", "`dayend config set inline-loan-limit`"),
    ("FINERACT_JOB_STUCK_RETRY_THRESHOLD", "DAYEND_RETRY_LIMIT"),
    ("FINERACT_DEFAULT_TASK_EXECUTOR_", "DAYEND_CONCURRENCY"),
    ("LOAN_COB_THREAD_POOL_QUEUE_CAPACITY", "DAYEND_PARTITION_SIZE"),
    ("LOAN_COB_THREAD_POOL_", "DAYEND_CONCURRENCY"),
];

pub(crate) struct Environment<'a> {
    /// An empty one is not set.
    values: BTreeMap<&'a str, &'a str>,
    heeded: RefCell<BTreeSet<&'a str>>,
}

impl<'a> Environment<'a> {
    pub(crate) fn new(all: &'a HashMap<String, String>) -> Self {
        let values =
            all.iter().map(|(name, value)| (name.as_str(), value.trim())).filter(|(_, value)| !value.is_empty());
        Self { values: values.collect(), heeded: RefCell::default() }
    }

    pub(crate) fn get(&self, name: &str) -> Option<&'a str> {
        let (name, value) = self.values.get_key_value(name)?;
        self.heeded.borrow_mut().insert(name);
        Some(value)
    }

    pub(crate) fn switch(&self, name: &str) -> Result<Option<bool>, SettingsError> {
        let read = |text| read_switch(text).ok_or_else(|| SettingsError(format!("{name} must be true or false")));
        self.get(name).map(read).transpose()
    }

    fn unheeded(&self) -> Vec<&'a str> {
        let heeded = self.heeded.borrow();
        let is_ours = |name: &str| {
            ["FINERACT_", "LOAN_COB_", "DAYEND_"].iter().any(|start| name.to_uppercase().starts_with(start))
        };
        let is_for_others =
            |name: &str| READ_ELSEWHERE.contains(&name) || is_of_tests_or_kubernetes(name, self.values[name]);
        Vec::from_iter(
            self.values.keys().copied().filter(|name| is_ours(name) && !heeded.contains(name) && !is_for_others(name)),
        )
    }

    /// A variable that asks a server for TLS, even by a name that dayend does not have.
    pub(crate) fn wish_for_tls(&self) -> Result<Option<String>, SettingsError> {
        const SWITCH: &str = "FINERACT_SERVER_SSL_ENABLED";
        let switch = self.switch(SWITCH)?;
        let asks = |name: &&str| match name.to_uppercase().strip_prefix("DAYEND_") {
            Some(rest) => {
                let is_off = read_switch(self.values[name]) == Some(false);
                !is_off && ["TLS", "SSL", "HTTPS"].iter().any(|word| rest.starts_with(word))
            }
            None => name.starts_with("FINERACT_SERVER_SSL_") && switch.is_none(),
        };
        Ok(switch
            .filter(|&is_on| is_on)
            .map(|_| SWITCH)
            .or_else(|| self.unheeded().into_iter().find(asks))
            .map(str::to_owned))
    }

    /// Only names, since a value may be a secret.
    pub(crate) fn warnings(&self) -> Vec<String> {
        let warning = |name: &str| {
            let known = keys::all().flat_map(|key| key.1).chain(&READ_ELSEWHERE);
            let alike = known.map(|known| (strsim::normalized_damerau_levenshtein(&name.to_uppercase(), known), known));
            let nearest = alike.max_by(|one, other| one.0.total_cmp(&other.0));
            match (COUNTERPARTS.iter().find(|(start, _)| name.starts_with(start)), nearest) {
                (Some((_, counterpart)), _) => format!("{name} is ignored; its counterpart is {counterpart}"),
                (_, Some((0.85.., known))) => format!("{name} is ignored; is it meant to be {known}?"),
                (_, Some((0.6.., known))) if !name.starts_with("FINERACT_") => {
                    format!("{name} is ignored; is it meant to be {known}?")
                }
                _ => format!("{name} is ignored; dayend has no counterpart"),
            }
        };
        self.unheeded().into_iter().map(warning).collect()
    }
}

/// Kubernetes sets such variables for every service whose name starts like one of the two programs'.
fn is_of_tests_or_kubernetes(name: &str, value: &str) -> bool {
    let is_of_a_service = ["_SERVICE_HOST", "_SERVICE_PORT", "_TCP_"].iter().any(|part| name.contains(part))
        || (name.contains("_PORT") && value.starts_with("tcp://"));
    is_of_a_service || name.starts_with("DAYEND_TEST_") || name.starts_with("DAYEND_BENCH_")
}

pub(crate) fn read_switch(text: &str) -> Option<bool> {
    match text.to_lowercase().as_str() {
        "true" | "yes" | "on" | "1" => Some(true),
        "false" | "no" | "off" | "0" => Some(false),
        _ => None,
    }
}
