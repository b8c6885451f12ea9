//! Finding each setting's value, and where it came from.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use config::{Config, File, FileFormat, Source, Value, ValueKind};

use crate::environment::{Environment, read_switch};
use crate::keys::{self, ALLOWED_HOSTS, CORS_ORIGINS, DATABASE_URL, Key, TENANT_KEYS, plain};
use crate::{DEFAULT_TENANT, SettingsError, SettingsFlags, SqlJob, brokers, jobs};

const DEFAULT_FILE: &str = "dayend.toml";
const MAX_FILE_BYTES: u64 = 1 << 20;

struct Given {
    text: String,
    /// Names the place for an error message.
    origin: String,
    /// A higher layer wins.
    layer: u8,
}

#[derive(Default)]
pub(crate) struct Layers {
    /// By tenant and name. The default tenant's settings stand among those of the process.
    values: BTreeMap<(Option<String>, &'static str), Given>,
    pub(crate) jobs: Vec<SqlJob>,
}

impl Layers {
    pub(crate) fn read(flags: &SettingsFlags, environment: &Environment) -> Result<Self, SettingsError> {
        let mut layers = Self::default();
        let named = flags.config.clone().or_else(|| environment.get("DAYEND_CONFIG").map(PathBuf::from));
        if let Some(path) = named.or_else(|| Some(PathBuf::from(DEFAULT_FILE)).filter(|path| path.exists())) {
            let text = read_text(&path)?;
            let parsed = Config::builder().add_source(File::from_str(&text, FileFormat::Toml)).build();
            let table =
                parsed.and_then(|config| config.collect()).map_err(|error| syntax_error(&path, &text, &error))?;
            table.into_iter().try_for_each(|(name, value)| layers.add_from_file(&path, name, value))?;
        }
        let mut variables = brokers::translate(environment)?;
        // The weakest comes first, and is overwritten.
        for (key, &name) in keys::all().flat_map(|key| key.1.iter().rev().map(move |name| (key, name))) {
            variables.extend(environment.get(name).map(|text| (key, text.to_owned(), name.to_owned())));
        }
        for (key, text, origin) in variables {
            layers.values.insert((None, key.0), Given { text, origin, layer: 1 });
        }
        if let Some(url) = &flags.database_url {
            layers
                .values
                .insert((None, DATABASE_URL.0), Given { text: url.clone(), origin: "--database-url".into(), layer: 2 });
        }
        Ok(layers)
    }

    fn add_from_file(&mut self, file: &Path, path: String, value: Value) -> Result<(), SettingsError> {
        if path.eq_ignore_ascii_case("jobs") {
            let in_file = |fault| SettingsError(format!("{}: {fault}", file.display()));
            return jobs::read(value).map(|jobs| self.jobs.extend(jobs)).map_err(in_file);
        }
        if let ValueKind::Table(table) = value.kind {
            if table.is_empty() && path.to_lowercase().starts_with("tenants.") {
                return Err(SettingsError(format!("{path} in {} needs a database_url", file.display())));
            }
            return table
                .into_iter()
                .try_for_each(|(name, value)| self.add_from_file(file, format!("{path}.{name}"), value));
        }
        let origin = format!("{path} in {}", file.display());
        let (tenant, name, keys) = match path.splitn(3, '.').collect::<Vec<_>>()[..] {
            [tenants, tenant, name] if tenants.eq_ignore_ascii_case("tenants") => {
                (Some(tenant), name, TENANT_KEYS.to_vec())
            }
            _ => (None, path.as_str(), keys::all().collect()),
        };

        let Some(key) = keys.iter().find(|key| plain(key.0) == plain(name)) else {
            let known = keys.iter().map(|key| key.0).collect::<Vec<_>>().join(", ");
            return Err(SettingsError(format!("{origin} is not a setting; the settings there are {known}")));
        };
        let text = match value.kind {
            ValueKind::Array(items) if [ALLOWED_HOSTS.0, CORS_ORIGINS.0].contains(&key.0) => {
                items.into_iter().map(Value::into_string).collect::<Result<Vec<_>, _>>().map(|items| items.join(","))
            }
            _ => value.into_string(),
        };
        let text = text.map_err(|_| SettingsError(format!("{origin} must be a single value")))?;
        let tenant = tenant.filter(|&tenant| tenant != DEFAULT_TENANT).map(str::to_owned);
        match self
            .values
            .insert((tenant, key.0), Given { text: text.trim().to_owned(), origin: origin.clone(), layer: 0 })
        {
            Some(earlier) => Err(SettingsError(format!("{origin} repeats {}; keep one", earlier.origin))),
            None => Ok(()),
        }
    }

    pub(crate) fn tenant_names(&self) -> BTreeSet<String> {
        self.values.keys().filter_map(|(tenant, _)| tenant.clone()).collect()
    }

    fn get(&self, tenant: Option<&str>, key: Key) -> Option<&Given> {
        self.values.get(&(tenant.map(str::to_owned), key.0))
    }

    /// The error leaves the value out, since it may be a secret.
    pub(crate) fn parse<T>(
        &self,
        tenant: Option<&str>,
        key: Key,
        rule: &str,
        parse: impl Fn(&str) -> Option<T>,
    ) -> Result<Option<T>, SettingsError> {
        let parsed =
            |given: &Given| parse(&given.text).ok_or_else(|| SettingsError(format!("{} {rule}", given.origin)));
        self.get(tenant, key).map(parsed).transpose()
    }

    pub(crate) fn text(&self, key: Key) -> Option<String> {
        self.get(None, key).map(|given| given.text.clone())
    }

    pub(crate) fn number(&self, key: Key, range: RangeInclusive<u32>) -> Result<Option<u32>, SettingsError> {
        let rule = format!("must be a whole number from {} to {}", range.start(), range.end());
        self.parse(None, key, &rule, |text| text.parse().ok().filter(|number| range.contains(number)))
    }

    pub(crate) fn switch(&self, key: Key) -> Result<Option<bool>, SettingsError> {
        self.parse(None, key, "must be true or false", read_switch)
    }

    /// A value that is given as it is, or as the name of a file that holds it.
    pub(crate) fn secret(
        &self,
        tenant: Option<&str>,
        key: Key,
        file_key: Key,
    ) -> Result<Option<String>, SettingsError> {
        match (self.get(tenant, key), self.get(tenant, file_key)) {
            (Some(direct), Some(file)) if direct.layer == file.layer => {
                Err(SettingsError(format!("both {} and {} are set; keep one", direct.origin, file.origin)))
            }
            (direct, Some(file)) if direct.is_none_or(|direct| direct.layer < file.layer) => {
                Ok(Some(read_text(Path::new(&file.text))?.trim().to_owned()))
            }
            (direct, _) => Ok(direct.map(|direct| direct.text.clone())),
        }
    }
}

/// Takes UTF-8, and whatever a byte-order mark announces, with any line ends.
pub fn read_text(path: &Path) -> Result<String, SettingsError> {
    use std::io::Read;
    let failed = |cause: &dyn std::fmt::Display| SettingsError(format!("cannot read {}: {cause}", path.display()));
    let mut bytes = Vec::new();
    let file = std::fs::File::open(path).map_err(|error| failed(&error))?;
    if file.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes).map_err(|error| failed(&error))? as u64 > MAX_FILE_BYTES {
        return Err(failed(&"it is larger than 1 MiB"));
    }
    match encoding_rs::UTF_8.decode(&bytes) {
        (text, _, false) => Ok(text.replace("\r\n", "\n").replace('\r', "\n")),
        (_, _, true) => Err(failed(&"it is not UTF-8; save it as UTF-8")),
    }
}

/// The parser quotes the line at fault, which may hold a password. Only its position and complaint are kept.
fn syntax_error(path: &Path, text: &str, error: &config::ConfigError) -> SettingsError {
    let report = error.to_string();
    let complaint: Vec<_> = report.lines().filter(|line| !line.contains(" |") && !line.trim().is_empty()).collect();
    let looks_alike = |line: &str| line.contains(['\u{a0}', '\u{202f}', '“', '”', '‘', '’']) && !line.starts_with('#');
    let hint = text.lines().position(looks_alike).map(|index| {
        format!("; line {} has a no-break space or a curly quote, which needs to be a plain one", index + 1)
    });
    SettingsError(format!("{}: {}{}", path.display(), complaint.join(": "), hint.unwrap_or_default()))
}
