//! What the clients and JDBC drivers of MySQL and MariaDB mean by the options of a URL.

use std::time::Duration;

use sqlx::ConnectOptions;
use sqlx::mysql::MySqlConnectOptions;

use super::address::{Address, plain, refuse};
use super::server::Hosts;
use crate::StoreError;

/// They tune another client, and change neither where a connection leads nor how safe it is.
const WITHOUT_EFFECT: &[&str] = &[
    "allowpublickeyretrieval",
    "autoreconnect",
    "cacheprepstmts",
    "characterencoding",
    "connectiontimezone",
    "prepstmtcachesize",
    "prepstmtcachesqllimit",
    "rewritebatchedstatements",
    "servertimezone",
    "sockettimeout",
    "tcpkeepalive",
    "uselegacydatetimecode",
    "useserverprepstmts",
    "useunicode",
    "zerodatetimebehavior",
];

pub(super) fn read(url: &str) -> Result<Hosts<MySqlConnectOptions>, StoreError> {
    let mut address = Address::parse(url)?;
    choose_tls(&mut address, url.starts_with("mariadb:"))?;
    let (user, password) = (address.take(&["user"]), address.take(&["password"]));
    let timeout = address.take_timeout(Duration::from_millis(1))?;
    address.pass_on(&["charset", "collation", "socket", "timezone", "time-zone", "statement-cache-capacity"]);
    address.take(WITHOUT_EFFECT);
    let host = |url| {
        let host = MySqlConnectOptions::from_url(url)?.disable_statement_logging();
        let host = user.iter().fold(host, |host, user| host.username(user));
        Ok(password.iter().fold(host, |host, password| host.password(password)))
    };
    Ok(Hosts::new(address.finish()?.iter().map(host).collect::<Result<_, StoreError>>()?, false, timeout))
}

fn choose_tls(address: &mut Address, is_mariadb: bool) -> Result<(), StoreError> {
    let authority = address.take(&["sslca", "serversslcert"]);
    let (is_used, is_required) = (address.take_switch("usessl")?, address.take_switch("requiressl")?);
    let is_trusted = address.take_switch("trustservercertificate")?;
    let is_verified = address.take_switch("verifyservercertificate")?.or(is_trusted.map(|trusted| !trusted));
    let mode = match address.take(&["sslmode"]).as_deref().map(plain).as_deref() {
        Some("disabled" | "disable") => "disabled",
        Some("preferred") => "preferred",
        Some("required" | "trust") => "required",
        Some("verifyca") => "verify_ca",
        Some("verifyidentity" | "verifyfull") => "verify_identity",
        Some(_) => return Err(refuse("needs DISABLED, PREFERRED, REQUIRED, VERIFY_CA or VERIFY_IDENTITY for sslMode")),
        None if is_used == Some(false) => "disabled",
        None if is_mariadb && is_used == Some(true) && is_verified != Some(false) => "verify_identity",
        None if is_verified.unwrap_or(authority.is_some()) => "verify_ca",
        None if is_used == Some(true) || is_required == Some(true) => "required",
        None => "preferred",
    };
    address.set("ssl-mode", Some(mode));
    address.set("ssl-ca", authority);
    address.pass_on(&["sslcert", "ssl-cert", "sslkey", "ssl-key", "tls-sni-servername"]);
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tls_is_checked_as_by_the_servers_own_clients() {
        for (url, mode) in [
            ("mysql://db/book?serverTimezone=UTC", "Preferred"),
            ("mysql://db/book?sslMode=VERIFY_IDENTITY", "VerifyIdentity"),
            ("mysql://db/book?ssl-ca=ca.pem", "VerifyCa"),
            ("mysql://db/book?useSSL=false", "Disabled"),
            ("mysql://db/book?useSSL=true", "Required"),
            ("mysql://db/book?useSSL=true&verifyServerCertificate=true", "VerifyCa"),
            ("mariadb://db/book?useSsl=true", "VerifyIdentity"),
            ("mariadb://db/book?useSsl=true&trustServerCertificate=true", "Required"),
            ("mariadb://db/book?sslMode=verify-full", "VerifyIdentity"),
        ] {
            assert_eq!(format!("{:?}", read(url).unwrap().all[0].get_ssl_mode()), mode, "{url}");
        }
    }
}
