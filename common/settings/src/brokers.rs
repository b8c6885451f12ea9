//! Apache Fineract's variables for its brokers, as the URLs that dayend takes.

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};

use crate::SettingsError;
use crate::environment::Environment;
use crate::keys::{CHANNEL_NAME, CHANNEL_URL, CHANNEL_URL_FILE, EVENTS_NAME, EVENTS_URL, EVENTS_URL_FILE, Key};

const JOBS: &str = "FINERACT_REMOTE_JOB_MESSAGE_HANDLER_";
const EVENTS: &str = "FINERACT_EXTERNAL_EVENTS_";

/// A setting, its value, and the variable that it follows from.
pub(crate) type Translated = (Key, String, String);

/// Where dayend's own variable is set, Fineract's are not read.
pub(crate) fn translate(environment: &Environment) -> Result<Vec<Translated>, SettingsError> {
    let (is_set, mut all) = (|keys: [Key; 2]| keys.iter().any(|key| environment.get(key.1[0]).is_some()), Vec::new());
    if !is_set([CHANNEL_URL, CHANNEL_URL_FILE]) {
        let in_process = format!("{JOBS}SPRING_EVENTS_ENABLED");
        let brokers = Brokers {
            environment,
            kafka: format!("{JOBS}KAFKA_"),
            jms: format!("{JOBS}JMS_"),
            url: CHANNEL_URL,
            name: CHANNEL_NAME,
        };
        all = brokers.read()?;
        match (environment.switch(&in_process)?, all.first()) {
            (Some(true), Some((.., other))) => return Err(both(&in_process, other)),
            (Some(true), None) => all.push((CHANNEL_URL, String::new(), in_process)),
            _ => {}
        }
    }
    if !is_set([EVENTS_URL, EVENTS_URL_FILE]) && environment.switch(&format!("{EVENTS}ENABLED"))? == Some(true) {
        let (kafka, jms) = (format!("{EVENTS}KAFKA_"), format!("{EVENTS}PRODUCER_JMS_"));
        all.extend(Brokers { environment, kafka, jms, url: EVENTS_URL, name: EVENTS_NAME }.read()?);
    }
    Ok(all)
}

fn both(one: &str, other: &str) -> SettingsError {
    SettingsError(format!("both {one} and {other} are true; keep one"))
}

fn encoded(text: &str) -> String {
    utf8_percent_encode(text, NON_ALPHANUMERIC).to_string()
}

fn login(user: Option<&str>, password: Option<&str>) -> String {
    user.map_or_else(String::new, |user| format!("{}:{}@", encoded(user), encoded(password.unwrap_or_default())))
}

/// The two kinds that can carry one sort of message, each by the start of its variables' names.
struct Brokers<'e, 'a> {
    environment: &'e Environment<'a>,
    kafka: String,
    jms: String,
    url: Key,
    name: Key,
}

impl<'a> Brokers<'_, 'a> {
    fn read(&self) -> Result<Vec<Translated>, SettingsError> {
        let [kafka, jms] = [&self.kafka, &self.jms].map(|start| format!("{start}ENABLED"));
        let (url, switch, name) = match (self.environment.switch(&kafka)?, self.environment.switch(&jms)?) {
            (Some(true), Some(true)) => return Err(both(&kafka, &jms)),
            (Some(true), _) => (self.kafka_url()?, kafka, format!("{}TOPIC_NAME", self.kafka)),
            (_, Some(true)) => (self.jms_url()?, jms, format!("{}QUEUE_NAME", self.jms)),
            _ => return Ok(Vec::new()),
        };
        let name = self.environment.get(&name).map(|given| (self.name, given.to_owned(), name));
        Ok([(self.url, url, switch)].into_iter().chain(name).collect())
    }

    fn get(&self, start: &str, end: &str) -> Option<&'a str> {
        self.environment.get(&format!("{start}{end}"))
    }

    fn needed(&self, start: &str, end: &str) -> Result<&'a str, SettingsError> {
        self.get(start, end).ok_or_else(|| SettingsError(format!("{start}ENABLED needs {start}{end} too")))
    }

    fn cannot(&self, start: &str, end: &str, cause: &str) -> SettingsError {
        SettingsError(format!("{start}{end} {cause}; set {} instead", self.url.1[0]))
    }

    fn jms_url(&self) -> Result<String, SettingsError> {
        let (start, given) = (&self.jms, self.needed(&self.jms, "BROKER_URL")?);
        if self.get(start, "TOPIC_NAME").is_some() {
            return Err(self.cannot(start, "TOPIC_NAME", "names a topic, and dayend sends to a queue"));
        }
        let addresses = given.split([',', '(', ')']).filter_map(|part| part.split_once("://"));
        let servers = Vec::from_iter(addresses.filter_map(|(_, rest)| rest.split(['?', '/']).next()));
        if servers.is_empty() || servers.iter().any(|server| server.is_empty()) {
            return Err(self.cannot(start, "BROKER_URL", "is no address like tcp://HOST:PORT"));
        }
        let lower = given.to_lowercase();
        let has_tls =
            ["ssl://", "amqps://", "https://", "wss://", "sslenabled=true"].iter().any(|mark| lower.contains(mark));
        let login = login(self.get(start, "BROKER_USERNAME"), self.get(start, "BROKER_PASSWORD"));
        Ok(format!("activemq{}://{login}{}", if has_tls { "+tls" } else { "" }, servers.join(",")))
    }

    fn kafka_url(&self) -> Result<String, SettingsError> {
        let (start, mut options, mut login) = (&self.kafka, Vec::new(), String::new());
        let servers = Vec::from_iter(self.needed(start, "BOOTSTRAP_SERVERS")?.split(',').map(str::trim));
        let mut has_tls = servers.iter().any(|server| server.to_uppercase().contains("SSL://"));
        let servers = Vec::from_iter(servers.iter().filter_map(|server| server.rsplit("://").next()));
        for (end, option) in [("CONSUMER_GROUPID", "group.id"), ("TOPIC_PARTITIONS", "topic_partitions")] {
            options.extend(self.get(start, end).map(|value| format!("{option}={}", encoded(value))));
        }
        for client in ["PRODUCER", "CONSUMER", "ADMIN"] {
            let end = format!("{client}_EXTRA_PROPERTIES");
            let separator = |kind: &str, usual| self.get(start, &format!("{end}_{kind}SEPARATOR")).unwrap_or(usual);
            let (between, within) = (separator("", "|"), separator("KEY_VALUE_", "="));
            for property in self.get(start, &end).into_iter().flat_map(|all| all.split(between)) {
                let (name, value) = property
                    .split_once(within)
                    .ok_or_else(|| self.cannot(start, &end, "has a property without a value"))?;
                match (name.trim(), value.trim()) {
                    ("security.protocol", protocol) => has_tls |= protocol.to_uppercase().ends_with("SSL"),
                    ("sasl.mechanism", mechanism) => options.push(format!("sasl.mechanism={}", encoded(mechanism))),
                    ("sasl.jaas.config", module) => {
                        login = jaas_login(module)
                            .ok_or_else(|| self.cannot(start, &end, "has a login without a username and a password"))?
                    }
                    (name, _) if name.starts_with("ssl.") || name.starts_with("sasl.") => {
                        return Err(self.cannot(start, &end, &format!("has {name}, which only Java's client takes")));
                    }
                    // The rest tunes Java's client.
                    _ => {}
                }
            }
        }
        options.dedup();
        let query = if options.is_empty() { String::new() } else { format!("?{}", options.join("&")) };
        Ok(format!("kafka{}://{login}{}{query}", if has_tls { "+tls" } else { "" }, servers.join(",")))
    }
}

/// From `… required username="ann" password="secret";`.
fn jaas_login(module: &str) -> Option<String> {
    let quoted = |name: &str| {
        let rest = module.split_once(&format!("{name}="))?.1;
        let quote = rest.chars().next().filter(|quote| ['"', '\''].contains(quote))?;
        Some(rest[1..].split_once(quote)?.0).filter(|text| !text.contains('\\'))
    };
    Some(login(Some(quoted("username")?), Some(quoted("password")?)))
}
