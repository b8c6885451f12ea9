//! What a command changes, and how that stands now.

use anyhow::{Context, Result};
use dayend_loans::Money;
use dayend_store::{CLOSE_JOB, Page, Register, RowQuery};
use dayend_tables::quoted;
use serde_json::{Map, Value, json};

use super::Command;
use crate::api::products::{self, LoanProduct};
use crate::operation::without_secrets;
use crate::service::configuration::{self, MAKER_CHECKER, SCHEDULER_ACTIVE};
use crate::service::{Key, Refusal, Tenant, datatables, loans, schedule};

/// A night changes those from `principalOutstanding` on, so they do not make a request stale.
pub(super) const LOAN_FIELDS: [&str; 14] = [
    "id",
    "externalId",
    "borrower",
    "status",
    "product",
    "currency",
    "principal",
    "totalPaid",
    "totalForgiven",
    "chargedOff",
    "fraud",
    "principalOutstanding",
    "totalOutstanding",
    "pastDueDays",
];
const LASTING_LOAN_FIELDS: usize = 11;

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

    pub(super) async fn of(tenant: &Tenant, command: &Command) -> Result<Option<Self>> {
        let text = |name| command.fields.get(name).and_then(Value::as_str).map(str::to_owned);
        Ok(match (command.task.as_str(), key(command, "id")) {
            ("UPDATE_BATCH_BUSINESS_STEP", _) => Some(text("step").map_or(Self::Chain, Self::StepSettings)),
            ("UPDATE_HTTP_STEP" | "DELETE_HTTP_STEP", _) => text("name").map(Self::HttpStep),
            ("UPDATE_POLICY" | "DELETE_POLICY", _) => text("name").map(Self::Policy),
            ("UPDATE_SCHEDULER", _) if let Some(job) = key(command, "job") => {
                Some(Self::Schedule(schedule::find(tenant, &job).await?.job.short_name().into()))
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
                let schedule = schedule::find(tenant, &named(job)).await?;
                json!({"displayName": schedule.name, "cronExpression": schedule.cron, "active": schedule.active})
            }
            Self::Setting(name) => {
                let setting = configuration::find(tenant, &named(name)).await?;
                json!({"enabled": setting.enabled, "value": setting.value})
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

/// What a command is about.
#[derive(Debug, Default)]
pub struct Target {
    pub subject: Option<Subject>,
    pub id: Option<i64>,
    /// A request is stale once these differ.
    pub original: Value,
    /// Further values for conditions.
    pub figures: Map<String, Value>,
    /// For a command that moves no money: the amount that it names, or what its loan owes.
    pub amount: Value,
}

impl Target {
    pub async fn read(tenant: &Tenant, command: &Command) -> Result<Self> {
        let (field, task) = (|name| command.fields.get(name).filter(|value| !value.is_null()), command.task.as_str());
        let amount = ["amount", "principal"].into_iter().find_map(field).cloned();
        let (subject, is_row) = (Subject::of(tenant, command).await?, task.starts_with("WRITE_"));
        if let Some(loan) = key(command, "loan").filter(|_| command.is_on_a_loan()) {
            return Self::of_loan(tenant, command, &loan).await;
        }
        let register = match task.split_once('_').map_or("", |(_, entity)| entity) {
            "USER" => Some((Register::User, "id")),
            "ROLE" => Some((Register::Role, "id")),
            "CLIENT" => Some((Register::Client, "id")),
            "OFFICE" => Some((Register::Office, "id")),
            "GLACCOUNT" => Some((Register::Account, "id")),
            "DELINQUENCY_RANGE" => Some((Register::Range, "id")),
            "DELINQUENCY_BUCKET" => Some((Register::Bucket, "id")),
            "CODE" => Some((Register::Code, "id")),
            "CODEVALUE" => Some((Register::CodeValue, "id")),
            "DATATABLE" => Some((Register::Datatable, "datatable")),
            _ => None,
        };
        let original = match (&subject, register.and_then(|(register, name)| Some((register, key(command, name)?)))) {
            (Some(subject), _) => subject.read(tenant).await?,
            (_, Some((register, key))) => without_secrets(entry(tenant, register, &key).await?),
            _ if is_row => row(tenant, command).await?,
            _ if task == "UPDATE_BUSINESS_DATE" => json!({"date": tenant.store.business_date().await?}),
            _ if task == "UPDATE_SCHEDULER" => json!({"active": configuration::is_on(tenant, SCHEDULER_ACTIVE).await?}),
            _ => Value::Null,
        };
        let name = subject.as_ref().map(|subject| subject.layout().2.1).filter(|_| original.get("name").is_none());
        let (id, figures) =
            (field("id").or(field("entityId")).and_then(Value::as_i64), name.map(|name| ("name".to_owned(), name)));
        Ok(Self { subject, id, original, figures: figures.into_iter().collect(), amount: amount.into() })
    }

    async fn of_loan(tenant: &Tenant, command: &Command, key: &Key) -> Result<Self> {
        let loans::Found { loan, identity, today, .. } = loans::find(tenant, key).await?;
        let (major, installments) = (|money| json!(loan.currency().major(money)), loan.installments().iter());
        let values = [
            json!(loan.id()),
            json!(identity.external_id),
            json!(identity.borrower),
            json!(loan.state().status.name()),
            json!(loan.product().name),
            json!(loan.currency().code()),
            major(loan.terms().principal),
            major(installments.clone().map(|one| one.paid.total()).sum::<Money>() + loan.record().ledger.overpaid),
            major(installments.map(|one| one.forgiven.total()).sum()),
            json!(loan.record().ledger.charged_off_on.is_some()),
            json!(loan.record().particulars.is_fraud),
            major(loan.state().principal_outstanding),
            major(loan.outstanding().total()),
            json!(loan.past_due_days(today)),
        ];
        let mut named = LOAN_FIELDS.map(str::to_owned).into_iter().zip(values);
        let mut original: Map<_, _> = named.by_ref().take(LASTING_LOAN_FIELDS).collect();
        if command.task == CORRECT {
            original.insert("corrections".into(), json!(tenant.store.corrections(&[loan.id()]).await?));
        }
        let amount = major(loan.outstanding().total());
        Ok(Self { subject: None, id: Some(loan.id().0), original: original.into(), figures: named.collect(), amount })
    }
}

const SUSPEND: &str = "SUSPEND_APPROVALS";
pub(super) const CORRECT: &str = "CORRECT_LOAN";

fn key(command: &Command, field: &str) -> Option<Key> {
    let given = command.fields.get(field)?;
    given.as_i64().map(Key::Id).or_else(|| Some(Key::Name(given.as_str()?.to_owned())))
}

async fn entry(tenant: &Tenant, register: Register, key: &Key) -> Result<Value> {
    Ok(tenant.entry::<Value>(register, key).await?.map(|entry| entry.fields).unwrap_or_default())
}

/// The values of the row that it names or, of several, their ids.
async fn row(tenant: &Tenant, command: &Command) -> Result<Value> {
    let number = |name| command.fields.get(name).and_then(Value::as_i64);
    let table = datatables::find(tenant, &command.task["WRITE_".len()..]).await?.fields;
    let query = RowQuery {
        entities: Some(vec![number("entityId").context("entityId is missing")?]),
        id: number("rowId"),
        ..RowQuery::default()
    };
    let mut rows = tenant.store.data_rows(&table, &query, Page::first(1_000)).await?;
    if table.multi_row && query.id.is_none() {
        return Ok(json!({"rows": Vec::from_iter(rows.iter().map(|row| row.id))}));
    }
    let values = rows.pop().map(|row| {
        table
            .columns
            .iter()
            .map(|column| column.name.clone())
            .zip(row.values.iter().map(|value| json!(value)))
            .collect()
    });
    Ok(values.unwrap_or_default())
}
