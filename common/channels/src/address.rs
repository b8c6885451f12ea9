use std::collections::BTreeMap;

use dayend_batch::BatchError;
use percent_encoding::percent_decode_str;

/// `SCHEME://[USER:PASSWORD@]HOST[:PORT][,HOST[:PORT]...][/PATH][?NAME=VALUE&...]`. No error quotes it.
pub(crate) struct Address {
    pub(crate) scheme: String,
    pub(crate) credentials: Option<(String, String)>,
    pub(crate) servers: Vec<(String, Option<u16>)>,
    pub(crate) path: String,
    pub(crate) options: BTreeMap<String, String>,
}

impl Address {
    pub(crate) fn parse(url: &str) -> Result<Self, BatchError> {
        let malformed =
            || BatchError::permanent("the channel's URL is malformed; percent-encode any / ? @ or # in its password");
        let (scheme, rest) = url.split_once("://").ok_or_else(malformed)?;
        let (rest, query) = rest.split_once('?').unwrap_or((rest, ""));
        let (authority, path) = rest.split_once('/').unwrap_or((rest, ""));
        let (user_info, servers) =
            authority.rsplit_once('@').map_or((None, authority), |(user, servers)| (Some(user), servers));
        let server = |text: &str| {
            let parsed = url::Url::parse(&format!("tcp://{text}")).ok().filter(|parsed| parsed.fragment().is_none())?;
            Some((parsed.host_str()?.to_owned(), parsed.port()))
        };
        let decode = |text: &str| percent_decode_str(text).decode_utf8_lossy().into_owned();
        let pair = |text: &str, separator: char| {
            let (first, second) = text.split_once(separator).unwrap_or((text, ""));
            (decode(first), decode(second))
        };
        Ok(Self {
            scheme: scheme.to_lowercase(),
            credentials: user_info.map(|user_info| pair(user_info, ':')),
            servers: servers
                .split(',')
                .map(server)
                .collect::<Option<_>>()
                .filter(|_| !path.contains('@'))
                .ok_or_else(malformed)?,
            path: decode(path),
            options: query.split('&').filter(|option| !option.is_empty()).map(|option| pair(option, '=')).collect(),
        })
    }

    /// The certificates in `ca_file`, which are trusted beside the system's.
    pub(crate) fn take_authorities(&mut self) -> Result<Option<String>, BatchError> {
        let read = |path: String| {
            std::fs::read_to_string(&path)
                .map_err(|error| BatchError::permanent(format!("cannot read the ca_file {path}: {error}")))
        };
        let authorities = self.options.remove("ca_file").map(read).transpose()?;
        match self.options.is_empty() {
            true => Ok(authorities),
            false => Err(BatchError::permanent("the only option in this channel's URL is ca_file")),
        }
    }

    /// Each attempt to connect goes to the next server.
    pub(crate) fn server(&self, attempt: usize, default_port: u16) -> (&str, u16) {
        let (host, port) = &self.servers[attempt % self.servers.len()];
        (host.trim_matches(['[', ']']), port.unwrap_or(default_port))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_part_is_decoded() {
        let address = Address::parse("AMQPS://ann:p%40ss:1@a:1,[::1]/%2f?x=a%26b+c").unwrap();
        assert_eq!([0, 1, 2].map(|attempt| address.server(attempt, 9)), [("a", 1), ("::1", 9), ("a", 1)]);
        assert_eq!(address.credentials, Some(("ann".into(), "p@ss:1".into())));
        assert_eq!([&address.scheme, &address.path, &address.options["x"]], ["amqps", "/", "a&b+c"]);
    }

    #[test]
    fn a_password_that_is_not_encoded_is_refused_unseen() {
        for url in ["amqp://ann:hun/ter2@host", "amqp://ann:12/ter2@host", "amqp://ann:hun?ter2@host", "amqp://"] {
            assert!(!Address::parse(url).err().unwrap().to_string().contains("ter2"));
        }
    }
}
