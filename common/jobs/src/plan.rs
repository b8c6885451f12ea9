use std::collections::BTreeMap;

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use crate::{Definition, JobError, Parameter, Value, ValueType, Values};

/// The parameter that every job has.
pub const DATE: &str = "date";
/// A longer key is a digest, to fit its column.
const MOST_KEY_BYTES: usize = 200;

/// Parameters as someone has written them.
pub type Given = Vec<(String, String)>;

/// One instance of a job, as a run pins it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Plan {
    pub definition: Definition,
    pub date: NaiveDate,
    /// One for each other parameter, in its plainest spelling.
    pub values: BTreeMap<String, String>,
}

impl Plan {
    /// `date` is for the case that none is given.
    pub fn new(definition: &Definition, given: &[(String, String)], mut date: NaiveDate) -> Result<Self, JobError> {
        let refuse = |fault: String| JobError(format!("{}: {fault}", definition.name));
        let mut texts = BTreeMap::new();
        for (name, text) in given {
            if name != DATE && !definition.parameters.contains_key(name) {
                let known = Vec::from_iter([DATE].into_iter().chain(definition.parameters.keys().map(String::as_str)));
                return Err(refuse(format!("there is no parameter {name:?}; it has {}", known.join(", "))));
            }
            if texts.insert(name.as_str(), text.as_str()).is_some() {
                return Err(refuse(format!("the parameter {name} is given twice")));
            }
        }
        let read = |name: &str, kind, default: Option<&str>| match texts.get(name).copied().or(default) {
            Some(text) => Value::parse(kind, text).map_err(|rule| refuse(format!("the parameter {name} {rule}"))),
            None => Err(refuse(format!("the parameter {name} is missing; give it a value of the type {kind}"))),
        };
        if let Value::Date(given) = read(DATE, ValueType::Date, Some(&date.to_string()))? {
            date = given;
        }
        let mut values = BTreeMap::new();
        for (name, Parameter { kind, default }) in &definition.parameters {
            values.insert(name.clone(), read(name, *kind, default.as_deref())?.to_string());
        }
        Ok(Self { definition: definition.clone(), date, values })
    }

    /// The date, and each value that is not its default. So a parameter that a job gains makes no date run again.
    pub fn key(&self) -> String {
        let mut chosen = String::new();
        for (name, Parameter { kind, default }) in &self.definition.parameters {
            let default = default.as_deref().and_then(|text| Value::parse(*kind, text).ok());
            match self.values.get(name) {
                Some(value) if default.is_some_and(|default| default.to_string() == *value) => {}
                // Not `Debug`, whose escapes change with the version of Unicode.
                Some(value) if *kind == ValueType::Text => {
                    chosen += &format!(" {name}=\"{}\"", value.replace('"', "\"\""));
                }
                Some(value) => chosen += &format!(" {name}={value}"),
                None => {}
            }
        }
        if chosen.len() > MOST_KEY_BYTES {
            chosen = Sha256::digest(&chosen)[..16].iter().fold(" #".into(), |text, byte| format!("{text}{byte:02x}"));
        }
        format!("{}{chosen}", self.date)
    }

    /// The date of any job's instance with this key.
    pub fn date_in(key: &str) -> Option<NaiveDate> {
        key.split(' ').next()?.parse().ok()
    }

    /// All that a statement or a path may name, but for a chunk's keys.
    pub fn typed_values(&self, tenant: &str) -> Values {
        let mut typed = Values::default();
        typed.add(DATE, Value::Date(self.date));
        typed.add("tenant", Value::Text(tenant.to_owned()));
        for (name, parameter) in &self.definition.parameters {
            if let Some(Ok(value)) = self.values.get(name).map(|text| Value::parse(parameter.kind, text)) {
                typed.add(name.clone(), value);
            }
        }
        typed
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn plan(given: &[(&str, &str)]) -> Result<Plan, String> {
        let parameter = |kind, default: Option<&str>| Parameter { kind, default: default.map(str::to_owned) };
        let parameters = [
            ("branch".to_owned(), parameter(ValueType::Integer, None)),
            ("floor".to_owned(), parameter(ValueType::Decimal, Some("1.50"))),
            ("note".to_owned(), parameter(ValueType::Text, Some(""))),
            ("strict".to_owned(), parameter(ValueType::Boolean, Some("no"))),
        ];
        let definition = Definition { name: "J".into(), parameters: parameters.into(), ..Definition::default() };
        let given = Vec::from_iter(given.iter().map(|&(name, text)| (name.to_owned(), text.to_owned())));
        Plan::new(&definition, &given, "2026-03-01".parse().unwrap()).map_err(|error| error.to_string())
    }

    #[test]
    fn the_key_is_stored_so_it_stays_as_it_is() {
        let key = |given| plan(given).unwrap().key();
        assert_eq!(key(&[("branch", "7")]), "2026-03-01 branch=7");
        assert_eq!(key(&[("floor", "1.5000"), ("branch", "+07"), ("strict", "FALSE")]), "2026-03-01 branch=7");
        assert_eq!(
            key(&[("branch", "7"), ("date", "2026-02-01"), ("note", "a\" strict=true"), ("floor", "2.0")]),
            r#"2026-02-01 branch=7 floor=2 note="a"" strict=true""#
        );
        assert_eq!(
            plan(&[("branch", "7"), ("note", &"x".repeat(300))]).unwrap().key(),
            "2026-03-01 #3a1d83c69190fc3dc2bb6e2e442ac318"
        );
    }

    #[test]
    fn a_wrong_parameter_is_named() {
        for (given, message) in [
            (&[][..], "J: the parameter branch is missing"),
            (&[("brunch", "7")], "no parameter \"brunch\"; it has date, branch, floor, note, strict"),
            (&[("branch", "7.5")], "branch must be a whole number"),
            (&[("branch", "7"), ("branch", "8")], "branch is given twice"),
            (&[("branch", "7"), ("date", "1.3.2026")], "date must be a date"),
            (&[("branch", "7"), ("floor", "1,5")], "floor must be a number"),
            (&[("branch", "7"), ("strict", "maybe")], "strict must be true or false"),
            (&[("branch", "7"), ("note", "\0")], "note must be text"),
        ] {
            assert!(plan(given).unwrap_err().contains(message), "{message}");
        }
    }
}
