//! What libpq and PostgreSQL's JDBC driver mean by the options of a URL.

use std::time::Duration;

use sqlx::ConnectOptions;
use sqlx::postgres::PgConnectOptions;

use super::address::{Address, plain, refuse};
use super::server::Hosts;
use crate::StoreError;

/// They tune another client, and change neither where a connection leads nor how safe it is.
const WITHOUT_EFFECT: &[&str] = &[
    "clientencoding",
    "defaultrowfetchsize",
    "fallbackapplicationname",
    "keepalives",
    "keepalivescount",
    "keepalivesidle",
    "keepalivesinterval",
    "loadbalancehosts",
    "logintimeout",
    "rewritebatchedinserts",
    "sockettimeout",
    "stringtype",
    "tcpkeepalive",
    "tcpusertimeout",
];

pub(super) struct PostgresAddress {
    pub(super) hosts: Hosts<PgConnectOptions>,
    pub(super) schema: Option<String>,
    /// The user says that there is a pooler.
    pub(super) is_pooled: bool,
}

pub(super) fn read(url: &str) -> Result<PostgresAddress, StoreError> {
    let mut address = Address::parse(url)?;
    choose_tls(&mut address)?;
    let needs_writer = match address.take(&["targetsessionattrs", "targetservertype"]).as_deref().map(plain).as_deref()
    {
        None | Some("any" | "preferprimary") => false,
        Some("readwrite" | "primary" | "master") => true,
        Some(_) => return Err(refuse("asks for a server that dayend cannot write to; ask for read-write or any")),
    };
    let (schema, name) = (address.take(&["currentschema"]), address.take(&["applicationname"]));
    let is_pooled = address.take(&["preparethreshold"]).is_some_and(|uses| uses == "0");
    let timeout = address.take_timeout(Duration::from_secs(1))?;
    address.set("application_name", name);
    address.pass_on(&["host", "hostaddr", "port", "dbname", "user", "password", "options", "statement-cache-capacity"]);
    address.take(WITHOUT_EFFECT);
    let host = |url| {
        // PgBouncer refuses this parameter, and nothing here is a float.
        let host = PgConnectOptions::from_url(url)?.extra_float_digits(None).disable_statement_logging();
        Ok(if host.get_application_name().is_none() { host.application_name("dayend") } else { host })
    };
    let all = address.finish()?.iter().map(host).collect::<Result<_, StoreError>>()?;
    Ok(PostgresAddress { hosts: Hosts::new(all, needs_writer, timeout), schema, is_pooled })
}

fn choose_tls(address: &mut Address) -> Result<(), StoreError> {
    let mode = address.take(&["sslmode"]).or(std::env::var("PGSSLMODE").ok()).as_deref().map(plain);
    let authority = address.take(&["sslrootcert", "sslca"]).or(std::env::var("PGSSLROOTCERT").ok());
    let trusts_system = authority.as_deref() == Some("system");
    let is_asked_for = address.take_switch("ssl")? == Some(true) || trusts_system;
    let mode = match mode.as_deref() {
        None if is_asked_for => "verify-full",
        Some("verifyfull") => "verify-full",
        _ if trusts_system => return Err(refuse("needs sslmode=verify-full with sslrootcert=system")),
        Some("verifyca") => "verify-ca",
        Some("require") if authority.is_some() => "verify-ca",
        Some(mode @ ("require" | "prefer" | "allow" | "disable")) => mode,
        None => "prefer",
        Some(_) => return Err(refuse("needs disable, allow, prefer, require, verify-ca or verify-full for sslmode")),
    };
    address.set("sslmode", Some(mode));
    address.set("sslrootcert", authority.filter(|_| !trusts_system));
    address.pass_on(&["sslcert", "ssl-cert", "sslkey", "ssl-key"]);
    for protection in ["channelbinding", "gssencmode"] {
        if address.take(&[protection]).is_some_and(|wish| wish == "require") {
            return Err(refuse(format!("requires {protection}, which dayend lacks; use sslmode=verify-full instead")));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tls_is_checked_as_by_libpq_and_jdbc() {
        for (options, mode) in [
            ("", "Prefer"),
            ("ssl=true", "VerifyFull"),
            ("ssl=true&sslmode=require", "Require"),
            ("sslmode=require&sslrootcert=ca.pem", "VerifyCa"),
            ("sslrootcert=system", "VerifyFull"),
            ("sslMode=VERIFY_CA", "VerifyCa"),
        ] {
            let hosts = read(&format!("postgres://db/book?{options}")).unwrap().hosts;
            assert_eq!(format!("{:?}", hosts.all[0].get_ssl_mode()), mode, "{options}");
        }
    }

    #[test]
    fn each_host_gets_the_login_and_the_options() {
        let hosts = read("postgres://ann:a,b@one:1,[::1]/book?ApplicationName=night").unwrap().hosts;
        let seen = hosts.all.iter().map(|host| (host.get_port(), host.get_username(), host.get_application_name()));
        assert_eq!(Vec::from_iter(seen), [(1, "ann", Some("night")), (5432, "ann", Some("night"))]);
    }

    #[test]
    fn what_cannot_be_honoured_is_refused_without_a_value() {
        for (rest, cause) in [
            ("db/book?sslmod=hunter2", "the option sslmod"),
            ("db/book?sslmode=hunter2", "for sslmode"),
            ("db/book?channel_binding=require", "channelbinding"),
            ("db/book?target_session_attrs=standby", "cannot write"),
            ("ann:12?hunter2@db/book", "an option"),
        ] {
            let error = read(&format!("postgres://{rest}")).err().unwrap().to_string();
            assert!(error.contains(cause) && !error.contains("hunter2"), "{error}");
        }
    }
}
