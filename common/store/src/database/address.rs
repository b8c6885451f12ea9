//! The URL of a database server, in the forms that its own clients take.

use std::time::Duration;

use url::Url;

use crate::StoreError;

/// `[jdbc:]SCHEME://[USER:PASSWORD@]HOST[:PORT][,HOST[:PORT]...][/DATABASE][?NAME=VALUE&...]`. No error quotes a value.
pub(super) struct Address {
    /// One URL for each host, without options.
    hosts: Vec<Url>,
    /// Those that nobody has taken yet.
    options: Vec<(String, String)>,
    for_driver: Vec<(String, String)>,
}

pub(super) fn refuse(cause: impl Into<String>) -> StoreError {
    StoreError::Address(cause.into())
}

/// libpq, JDBC and sqlx spell the same word as `verify-full`, `VERIFY_FULL` or `verifyFull`.
pub(super) fn plain(word: &str) -> String {
    word.to_lowercase().replace(['-', '_'], "")
}

impl Address {
    pub(super) fn parse(url: &str) -> Result<Self, StoreError> {
        let malformed = || refuse("is malformed; percent-encode any / ? @ or # in its password");
        let (scheme, rest) = url.split_once("://").ok_or_else(malformed)?;
        let (authority, tail) = rest.split_at(rest.find(['/', '?', '#']).unwrap_or(rest.len()));
        let (login, hosts) = authority.split_at(authority.rfind('@').map_or(0, |at| at + 1));
        let hosts = hosts.split(',').map(|host| Url::parse(&format!("{scheme}://{login}{host}{tail}")));
        let mut hosts: Vec<_> = hosts.collect::<Result<_, _>>().map_err(|_| malformed())?;
        let options = hosts.iter().take(1).flat_map(|url| url.query_pairs().into_owned()).collect();
        hosts.iter_mut().for_each(|url| url.set_query(None));
        Ok(Self { hosts, options, for_driver: Vec::new() })
    }

    /// The last value under any of these names, which are [`plain`].
    pub(super) fn take(&mut self, names: &[&str]) -> Option<String> {
        self.options.extract_if(.., |(name, _)| names.contains(&plain(name).as_str())).last().map(|(_, value)| value)
    }

    pub(super) fn take_switch(&mut self, name: &str) -> Result<Option<bool>, StoreError> {
        let read = |value: String| match value.to_lowercase().as_str() {
            "" | "true" | "yes" | "1" => Ok(true),
            "false" | "no" | "0" => Ok(false),
            _ => Err(refuse(format!("needs true or false for {name}"))),
        };
        self.take(&[name]).map(read).transpose()
    }

    /// Zero leaves it to dayend.
    pub(super) fn take_timeout(&mut self, unit: Duration) -> Result<Option<Duration>, StoreError> {
        let count = self.take(&["connecttimeout"]).map(|count| count.parse::<u32>()).transpose();
        let count = count.map_err(|_| refuse("needs a whole number for its connect timeout"))?;
        Ok(count.filter(|&count| count > 0).map(|count| unit * count))
    }

    /// Gives sqlx an option, under its own name for it.
    pub(super) fn set(&mut self, name: &str, value: Option<impl Into<String>>) {
        self.for_driver.extend(value.map(|value| (name.to_owned(), value.into())));
    }

    /// Gives sqlx the options that it knows by these names, or with a key in brackets after them.
    pub(super) fn pass_on(&mut self, names: &[&str]) {
        let known = |(name, _): &mut (String, String)| names.contains(&name.split('[').next().unwrap_or_default());
        self.for_driver.extend(self.options.extract_if(.., known));
    }

    /// A URL for sqlx for each host. An option that is left over might have been meant to protect something.
    pub(super) fn finish(self) -> Result<Vec<Url>, StoreError> {
        if let Some((name, _)) = self.options.first() {
            // A question mark in a password makes the rest of the URL look like an option.
            let is_word = name.chars().all(|letter| letter.is_ascii_alphanumeric() || "-_.".contains(letter));
            let option = if is_word { format!("the option {name}") } else { "an option".to_owned() };
            return Err(refuse(format!("has {option}, which dayend does not know; take it out")));
        }
        let complete = |mut url: Url| {
            url.query_pairs_mut().extend_pairs(&self.for_driver);
            url
        };
        Ok(self.hosts.into_iter().map(complete).collect())
    }
}
