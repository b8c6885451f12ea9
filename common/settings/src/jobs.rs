//! The jobs in SQL that the settings file defines.

use std::collections::BTreeMap;

use config::{Value, ValueKind};
use dayend_jobs::{Definition, Parameter, Rows, StepDefinition};

use crate::keys::plain;

#[derive(Debug, Clone)]
pub struct SqlJob {
    pub definition: Definition,
    /// All of them, if it names none.
    pub(crate) tenants: Vec<String>,
}

impl SqlJob {
    pub fn is_for(&self, tenant: &str) -> bool {
        self.tenants.is_empty() || self.tenants.iter().any(|name| name == tenant)
    }
}

pub(crate) fn read(jobs: Value) -> Result<Vec<SqlJob>, String> {
    let mut all = Vec::<SqlJob>::new();
    for (number, job) in (1..).zip(jobs.into_array().map_err(|_| "each job must start with [[jobs]]")?) {
        let job = read_job(job, number)?;
        job.definition.check().map_err(|error| error.to_string())?;
        let name = &job.definition.name;
        let shares_a_tenant = |other: &SqlJob| job.tenants.is_empty() || job.tenants.iter().any(|t| other.is_for(t));
        if all.iter().any(|other| other.definition.name == *name && shares_a_tenant(other)) {
            return Err(format!("two jobs are named {name}; give each its own name"));
        }
        all.push(job);
    }
    Ok(all)
}

fn read_job(job: Value, number: usize) -> Result<SqlJob, String> {
    let known = ["name", "description", "after", "tenants", "parameters", "steps"];
    let mut job = Fields::new(job, "job", number, "", &known)?;
    let (place, mut parameters) = (job.place.clone(), BTreeMap::new());
    for (name, parameter) in job.take("parameters", "a table", Value::into_table)?.unwrap_or_default() {
        let place = format!("the parameter {name:?} of {place}");
        let mut parameter = Fields::at(parameter, place.clone(), &["type", "default"])?;
        let kind = parameter.required("type")?.parse();
        let kind = kind.map_err(|_| format!("the type of {place} must be text, integer, decimal, date or boolean"))?;
        parameters.insert(name, Parameter { kind, default: parameter.text("default")? });
    }
    let steps = job.take("steps", "tables that start with [[jobs.steps]]", Value::into_array)?.unwrap_or_default();
    let definition = Definition {
        name: job.required("name")?,
        description: job.text("description")?,
        after: job.text("after")?,
        parameters,
        steps: (1..).zip(steps).map(|(number, step)| read_step(step, number, &place)).collect::<Result<_, _>>()?,
    };
    let names = |list: Value| list.into_array()?.into_iter().map(Value::into_string).collect();
    Ok(SqlJob { definition, tenants: job.take("tenants", "a list of names", names)?.unwrap_or_default() })
}

fn read_step(step: Value, number: usize, job: &str) -> Result<StepDefinition, String> {
    let known = ["name", "sql", "table", "key", "skip_limit", "retry_limit"];
    let mut step = Fields::new(step, "step", number, &format!(" of {job}"), &known)?;
    let rows = match (step.text("table")?, step.text("key")?) {
        (Some(table), Some(key)) => Some(Rows::Table { table, key, lax: false }),
        (None, None) => None,
        _ => return Err(format!("{} needs both a table and a key, or neither", step.place)),
    };
    Ok(StepDefinition {
        name: step.required("name")?,
        rows,
        sql: Some(step.required("sql")?),
        skip_limit: step.count("skip_limit")?.unwrap_or(0),
        retry_limit: step.count("retry_limit")?,
    })
}

/// A table of the file, by the plain spelling of its keys.
struct Fields {
    values: BTreeMap<String, Value>,
    /// Names it in an error.
    place: String,
}

impl Fields {
    fn new(table: Value, noun: &str, number: usize, owner: &str, known: &[&str]) -> Result<Self, String> {
        let name = match &table.kind {
            ValueKind::Table(fields) => fields.iter().find(|(key, _)| plain(key) == "name"),
            _ => None,
        };
        let place = name.map_or(format!("{noun} {number}"), |(_, name)| format!("the {noun} {:?}", name.to_string()));
        Self::at(table, place + owner, known)
    }

    fn at(table: Value, place: String, known: &[&str]) -> Result<Self, String> {
        let (keys, mut values) = (known.join(", "), BTreeMap::new());
        for (key, value) in table.into_table().map_err(|_| format!("{place} must be a table with the keys {keys}"))? {
            if !known.iter().any(|known| plain(known) == plain(&key)) {
                return Err(format!("{place} has the key {key:?}; the keys there are {keys}"));
            }
            if values.insert(plain(&key), value).is_some() {
                return Err(format!("{place} has {key} twice; keep one"));
            }
        }
        Ok(Self { values, place })
    }

    fn take<T>(
        &mut self,
        key: &str,
        form: &str,
        read: impl FnOnce(Value) -> Result<T, config::ConfigError>,
    ) -> Result<Option<T>, String> {
        self.values.remove(&plain(key)).map(read).transpose().map_err(|_| self.must_be(key, form))
    }

    fn text(&mut self, key: &str) -> Result<Option<String>, String> {
        self.take(key, "a single value", Value::into_string)
    }

    fn required(&mut self, key: &str) -> Result<String, String> {
        self.text(key)?.ok_or_else(|| format!("{} has no {key}", self.place))
    }

    fn count(&mut self, key: &str) -> Result<Option<u32>, String> {
        let form = format!("a whole number from 0 to {}", u32::MAX);
        self.text(key)?.map(|text| text.parse()).transpose().map_err(|_| self.must_be(key, &form))
    }

    fn must_be(&self, key: &str, form: &str) -> String {
        format!("{key} of {} must be {form}", self.place)
    }
}
