use std::collections::BTreeMap;

use crate::api::*;
use crate::outside::*;
use crate::*;

const HIDDEN: &str = "(set)";

impl Settings {
    /// Every setting that has a value, by its name in the file.
    pub fn without_secrets(&self) -> BTreeMap<String, String> {
        let path = |path: &PathBuf| path.display().to_string();
        let mut values = vec![
            (PARTITION_SIZE, self.partition_size.to_string()),
            (CHUNK_SIZE, self.chunk_size.to_string()),
            (LEASE_SECONDS, self.lease.as_secs().to_string()),
            (POLL_INTERVAL_MS, self.poll_interval.as_millis().to_string()),
            (RETRY_LIMIT, self.retry_limit.to_string()),
            (CONCURRENCY, self.concurrency.to_string()),
            (LOAN_COB_ENABLED, self.loan_cob_enabled.to_string()),
            (REQUEST_SECONDS, self.api.request_time.as_secs().to_string()),
        ];
        let Modes { reads, writes, manages, works } = self.modes;
        let switched_off = [(READ_ENABLED, reads), (WRITE_ENABLED, writes), (MANAGER_ENABLED, manages)];
        let modes =
            switched_off.into_iter().filter(|(_, is_on)| !is_on).chain(works.map(|works| (WORKER_ENABLED, works)));
        values.extend(modes.map(|(key, is_on)| (key, is_on.to_string())));
        values.push((ROUNDING_MODE, self.rounding_mode.to_string()));
        values.extend(Some((CORS_ORIGINS, self.api.cors_origins.join(","))).filter(|(_, origins)| !origins.is_empty()));
        match &self.channel {
            ChannelSettings::InProcess => {}
            ChannelSettings::Database => values.push((CHANNEL_URL, "database:".into())),
            ChannelSettings::Broker { url, queue } => {
                values.extend([(CHANNEL_URL, url.to_string()), (CHANNEL_NAME, queue.clone())]);
                values.push((CHANNEL_SILENCE_SECONDS, self.channel_silence.as_secs().to_string()));
            }
        }
        values.extend(Some((ALLOWED_HOSTS, self.allowed_hosts.to_string())).filter(|(_, hosts)| !hosts.is_empty()));
        values.extend(self.events.iter().flat_map(|events| match events {
            EventSettings::Broker { url, queue } => [(EVENTS_URL, url.to_string()), (EVENTS_NAME, queue.clone())],
            EventSettings::Webhook { url, .. } => [(EVENTS_URL, url.to_string()), (EVENTS_SECRET, HIDDEN.into())],
        }));
        values.extend(
            self.mail.iter().flat_map(|mail| [(SMTP_URL, mail.url.to_string()), (MAIL_FROM, mail.from.clone())]),
        );
        values.extend(self.api.admin_password.iter().map(|_| (ADMIN_PASSWORD, HIDDEN.into())));
        if let Some((certificate, key)) = &self.api.tls {
            values.extend([(TLS_CERTIFICATE_FILE, path(certificate)), (TLS_KEY_FILE, path(key))]);
        }
        if let Some(server) = &self.server {
            values.push((SERVER, server.url.to_string()));
            values.extend(server.ca_file.iter().map(|file| (SERVER_CA_FILE, path(file))));
            match &server.credentials {
                Some(Credentials::Password { user, .. }) => {
                    values.extend([(USER, user.clone()), (PASSWORD, HIDDEN.into())])
                }
                Some(Credentials::Token(_)) => values.push((TOKEN, HIDDEN.into())),
                None => {}
            }
        }
        let of_tenants = self.tenants.iter().flat_map(|(name, tenant)| {
            let values = [(DATABASE_URL, tenant.database_url.to_string()), (TIME_ZONE, tenant.time_zone.to_string())];
            values.map(|(key, value)| (format!("tenants.{name}.{}", key.0), value))
        });
        values.into_iter().map(|(key, value)| (key.0.to_owned(), value)).chain(of_tenants).collect()
    }
}
