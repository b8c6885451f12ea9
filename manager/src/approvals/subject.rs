//! The things that keep their versions.

use dayend_store::{CLOSE_JOB, Register};
use dayend_tables::quoted;
use serde_json::{Value, json};

use super::command::{Command, SUSPEND};
use crate::configuration::{self, MAKER_CHECKER, schedules};
use crate::plumbing::{Key, Refusal, Result, Tenant};
use crate::products;
use crate::products::form::LoanProduct;

/// Something that keeps its versions.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Subject {
    Chain,
    StepSettings(String),
    HttpStep(String),
    Schedule(String),
    Setting(String),
    Product(i64),
    Charge(i64),
    Policy(String),
}

impl Subject {
    pub fn parse(name: &str) -> Result<Self, Refusal> {
        let (kind, key) = name.split_once(':').unwrap_or((name, ""));
        Ok(match (kind, key.to_owned(), key.parse()) {
            ("chain", _, _) if key.is_empty() => Self::Chain,
            ("step-settings", key, _) => Self::StepSettings(key),
            ("http-step", key, _) => Self::HttpStep(key),
            ("schedule", key, _) => Self::Schedule(key),
            ("setting", key, _) => Self::Setting(key),
            ("product", _, Ok(id)) => Self::Product(id),
            ("charge", _, Ok(id)) => Self::Charge(id),
            ("policy", key, _) => Self::Policy(key),
            _ => {
                let known = "chain, step-settings:STEP, http-step:STEP, schedule:JOB, setting:NAME, product:ID, charge:ID and policy:NAME";
                return Err(Refusal::unknown("subject", format!("{}; there are {known}", quoted(name))));
            }
        })
    }

    pub fn name(&self) -> String {
        let (kind, _, (_, key)) = self.layout();
        if *self == Self::Chain {
            kind.into()
        } else {
            format!("{kind}:{}", key.as_str().map_or(key.to_string(), str::to_owned))
        }
    }

    /// The kind in its name, the task that changes it, and the field that names it there.
    pub fn layout(&self) -> (&'static str, &'static str, (&'static str, Value)) {
        match self {
            Self::Chain => ("chain", "UPDATE_BATCH_BUSINESS_STEP", ("job", json!(CLOSE_JOB))),
            Self::StepSettings(step) => ("step-settings", "UPDATE_BATCH_BUSINESS_STEP", ("step", json!(step))),
            Self::HttpStep(name) => ("http-step", "UPDATE_HTTP_STEP", ("name", json!(name))),
            Self::Schedule(job) => ("schedule", "UPDATE_SCHEDULER", ("job", json!(job))),
            Self::Setting(name) => ("setting", "UPDATE_CONFIGURATION", ("id", json!(name))),
            Self::Product(id) => ("product", "UPDATE_LOANPRODUCT", ("id", json!(id))),
            Self::Charge(id) => ("charge", "UPDATE_CHARGE", ("id", json!(id))),
            Self::Policy(name) => ("policy", "UPDATE_POLICY", ("name", json!(name))),
        }
    }

    pub async fn of(tenant: &Tenant, command: &Command) -> Result<Option<Self>> {
        let text = |name| command.fields.get(name).and_then(Value::as_str).map(str::to_owned);
        Ok(match (command.task.as_str(), command.key("id")) {
            ("UPDATE_BATCH_BUSINESS_STEP", _) => Some(text("step").map_or(Self::Chain, Self::StepSettings)),
            ("UPDATE_HTTP_STEP" | "DELETE_HTTP_STEP", _) => text("name").map(Self::HttpStep),
            ("UPDATE_POLICY" | "DELETE_POLICY", _) => text("name").map(Self::Policy),
            ("UPDATE_SCHEDULER", _) if let Some(job) = command.key("job") => {
                Some(Self::Schedule(schedules::find(tenant, &job).await?.short_name))
            }
            ("UPDATE_CONFIGURATION", Some(id)) => Some(Self::Setting(configuration::find(tenant, &id).await?.name)),
            (SUSPEND, _) => Some(Self::Setting(MAKER_CHECKER.into())),
            ("UPDATE_LOANPRODUCT", Some(Key::Id(id))) => Some(Self::Product(id)),
            ("UPDATE_CHARGE", Some(Key::Id(id))) => Some(Self::Charge(id)),
            _ => None,
        })
    }

    /// As the fields of its task, which would bring it back to this. Null if it does not exist.
    pub async fn read(&self, tenant: &Tenant) -> Result<Value> {
        let named = |name: &String| Key::Name(name.clone());
        Ok(match self {
            Self::Chain => {
                let steps = tenant.store.ordered_chain(CLOSE_JOB).await?.into_iter();
                json!({"businessSteps": Vec::from_iter(steps.map(|(order, name)| json!({"stepName": name, "order": order})))})
            }
            Self::StepSettings(step) => {
                let saved = entry(tenant, Register::StepSettings, &named(step)).await?;
                json!({"settings": saved.get("settings").cloned().unwrap_or(json!({}))})
            }
            Self::HttpStep(name) => self.own_fields(entry(tenant, Register::HttpStep, &named(name)).await?),
            Self::Policy(name) => self.own_fields(entry(tenant, Register::Policy, &named(name)).await?),
            Self::Schedule(job) => {
                let schedule = schedules::find(tenant, &named(job)).await?;
                json!({"displayName": schedule.name, "cronExpression": schedule.cron, "active": schedule.active})
            }
            Self::Setting(name) => {
                let setting = configuration::find(tenant, &named(name)).await?;
                match setting.string_value {
                    Some(choice) => json!({"stringValue": choice}),
                    None => json!({"enabled": setting.enabled, "value": setting.value}),
                }
            }
            Self::Product(id) => {
                json!(LoanProduct::of(products::find(&*tenant.store.catalog().await?, &Key::Id(*id))?)?)
            }
            Self::Charge(id) => entry(tenant, Register::Charge, &Key::Id(*id)).await?,
        })
    }

    /// What a command makes of it.
    pub fn after(&self, before: &Value, command: &Command) -> Value {
        if command.task.starts_with("DELETE_") {
            return Value::Null;
        }
        if command.task == SUSPEND {
            return json!({"enabled": false, "value": null});
        }
        let keeps_the_rest = matches!(self, Self::Schedule(_) | Self::Setting(_));
        let mut fields = before.as_object().cloned().unwrap_or_default();
        fields.extend(command.fields.clone().into_iter().filter(|(_, value)| !(keeps_the_rest && value.is_null())));
        self.own_fields(fields.into())
    }

    fn own_fields(&self, mut fields: Value) -> Value {
        let (.., (key, _)) = self.layout();
        fields
            .as_object_mut()
            .into_iter()
            .for_each(|fields| fields.retain(|name, _| ![key, "jobName", "secret"].contains(&name.as_str())));
        fields
    }
}

pub async fn entry(tenant: &Tenant, register: Register, key: &Key) -> Result<Value> {
    Ok(tenant.entry::<Value>(register, key).await?.map(|entry| entry.fields).unwrap_or_default())
}
