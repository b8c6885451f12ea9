//! Whether a command must wait, and for whom.

use std::collections::{BTreeMap, HashMap};

use anyhow::Result;
use dayend_approvals::{Policy, Rules};
use dayend_fields::FieldValue;
use dayend_store::{Page, Register, ScheduledJob};
use serde_json::{Value, json};

use super::target::CORRECT;
use super::tasks::can_wait;
use super::{Command, Subject, Target, task_id, tasks};
use crate::api::datatables::rows;
use crate::operation::{Context, Method};
use crate::service::configuration::MAKER_CHECKER;
use crate::service::{Key, Tenant, datatables, schedule};

/// Whatever loosens the rules waits as this task.
const LOOSENING: &str = "UPDATE_POLICY";

pub fn switch_key(task: &str) -> String {
    format!("checked:{task}")
}

pub struct Guards {
    configuration: HashMap<String, String>,
    /// None while the main switch is off.
    policies: Vec<Policy>,
}

impl Guards {
    pub async fn read(tenant: &Tenant) -> Result<Self> {
        let mut guards = Self { configuration: tenant.store.configuration().await?, policies: Vec::new() };
        if guards.are_on() {
            guards
                .policies
                .extend(tenant.store.entries(Register::Policy, Page::ALL).await?.into_iter().map(|entry| entry.fields));
        }
        Ok(guards)
    }

    pub fn are_on(&self) -> bool {
        self.is_true(MAKER_CHECKER)
    }

    pub fn is_switched(&self, task: &str) -> bool {
        self.is_true(&switch_key(task))
    }

    /// Whether any command of the task may have to wait.
    pub fn cover(&self, task: &str) -> bool {
        self.are_on() && (self.is_switched(task) || self.policies.iter().any(|policy| policy.task == task))
    }

    fn is_true(&self, name: &str) -> bool {
        self.configuration.get(name).is_some_and(|text| text == "true")
    }

    fn rules(&self, task: &str, applies: impl Fn(&Policy) -> bool) -> Option<Rules> {
        Policy::choose(&self.policies, task, applies)
            .map(Policy::rules)
            .or_else(|| self.is_switched(task).then(|| Rules::one_checker(task)))
    }

    /// Adding a guard takes effect at once, unless it could outrank or outwait another.
    async fn are_loosened(&self, tenant: &Tenant, command: &Command) -> Result<bool> {
        let (field, is_off) =
            (|name| command.fields.get(name).unwrap_or(&Value::Null), |value: &Value| *value == false);
        Ok(match command.task.as_str() {
            "DELETE_POLICY" => true,
            "UPDATE_POLICY" => {
                let new: Policy = crate::api::read(command.fields.clone().into())?;
                new.approves_by_deadline()
                    || self.policies.iter().any(|old| old.task == new.task || old.name == new.name)
            }
            "UPDATE_PERMISSION" => {
                let by_name = |task: &String| is_off(&field("permissions")[task]);
                let by_id = |task: &String| is_off(field("makerCheckerTask")) && *field("id") == task_id(task);
                tasks(tenant).await?.iter().any(|task| self.is_switched(task) && (by_name(task) || by_id(task)))
            }
            "UPDATE_CONFIGURATION" => {
                is_off(field("enabled"))
                    && Subject::of(tenant, command).await? == Some(Subject::Setting(MAKER_CHECKER.into()))
                    && tasks(tenant).await?.iter().any(|task| self.cover(task))
            }
            // It would come back under its name, or another, without its guard.
            "DEREGISTER_DATATABLE" => self.cover(&format!("WRITE_{}", field("datatable").as_str().unwrap_or_default())),
            _ => false,
        })
    }
}

/// Nothing if it may run at once.
pub async fn rules_for(context: &Context<'_>, command: &Command) -> Result<Option<Rules>> {
    let (tenant, task, guards) = (context.tenant, &command.task, Guards::read(context.tenant).await?);
    if !guards.are_on() {
        return Ok(None);
    }
    let mut rules = Vec::new();
    if guards.are_loosened(tenant, command).await? {
        rules.push(guards.rules(LOOSENING, |_| true).unwrap_or_else(|| Rules::one_checker(LOOSENING)));
    }
    if can_wait(task) && guards.cover(task) && (task != LOOSENING || rules.is_empty()) {
        let (target, command) = (Target::read(tenant, command).await?, &as_stored(tenant, command).await?);
        let changes = |field: &str| context.route.method() == Method::DELETE || changes(field, command, &target);
        let value_of = |name: &str| value_of(name, command, &target, &context.caller.name);
        rules.extend(guards.rules(task, |policy| policy.applies(&value_of, &changes)));
    }
    // No condition is tried on what a command does along the way, such as each row of a file, so all count as met.
    rules.extend(implied(tenant, command).await?.iter().filter_map(|task| guards.rules(task, |_| true)));
    Ok(rules.into_iter().reduce(Rules::and))
}

/// The tasks that a command does beside its own.
async fn implied(tenant: &Tenant, command: &Command) -> Result<Vec<String>> {
    const NEW_LOANS: [&str; 3] = ["CREATE_LOAN", "APPROVE_LOAN", "DISBURSE_LOAN"];
    let field = |name| command.fields.get(name).filter(|value| !value.is_null());
    let table = field("extraColumns").and_then(Value::as_str);
    let moves_the_date = match field("job").filter(|_| command.task == "EXECUTEJOB_SCHEDULER") {
        Some(job) => matches!(
            schedule::find(tenant, &crate::api::read::<Key>(job.clone())?).await?.job,
            ScheduledJob::Night | ScheduledJob::AdvanceDate
        ),
        None => field("nights").is_some(),
    };
    let tasks: &[&str] = match command.task.as_str() {
        "IMPORT_LOAN" if table.is_some() => {
            &["CREATE_LOAN", "APPROVE_LOAN", "DISBURSE_LOAN", "CREATE_DATATABLE", "UPDATE_DATATABLE"]
        }
        "IMPORT_LOAN" | "GENERATE_LOAN" => &NEW_LOANS,
        "IMPORT_REPAYMENT" => &["REPAYMENT_LOAN"],
        "EXECUTEJOB_SCHEDULER" if moves_the_date => &["UPDATE_BUSINESS_DATE"],
        "CREATE_ROLE" | "UPDATE_ROLE" if field("permissions").is_some() => &["PERMISSIONS_ROLE"],
        "DELETE_USER" => &["UPDATE_USER"],
        _ => &[],
    };
    let corrected =
        field("field").filter(|_| command.task == CORRECT).and_then(|field| Some(field.as_str()?.split_once('.')?.0));
    Ok(tasks
        .iter()
        .map(|&task| task.to_owned())
        .chain(table.or(corrected).map(|table| format!("WRITE_{table}")))
        .collect())
}

/// A row's values may be spelled in many ways, and a condition must not miss one.
async fn as_stored(tenant: &Tenant, command: &Command) -> Result<Command> {
    let Some(table) = command.task.strip_prefix("WRITE_") else { return Ok(command.clone()) };
    let table = datatables::find(tenant, table).await?.fields;
    let is_key = |(name, _): &(String, Value)| ["datatable", "entityId", "rowId"].contains(&name.as_str());
    let (mut fields, columns): (BTreeMap<_, _>, _) = command.fields.clone().into_iter().partition(is_key);
    fields.extend(
        rows::values(&table, &columns)?
            .into_iter()
            .map(|(index, value)| (table.columns[index].name.clone(), json!(value))),
    );
    Ok(Command { fields: fields.into_iter().collect(), ..command.clone() })
}

/// A list or an object is its JSON text.
fn value_of(name: &str, command: &Command, target: &Target, maker: &str) -> FieldValue {
    let value = match name.split_once('.') {
        Some(("payload", name)) => command.fields.get(name),
        Some(("target", name)) => target.original.get(name).or(target.figures.get(name)),
        _ if name == "maker" => return maker.into(),
        _ => Some(&target.amount),
    };
    value.map(|value| value.clone().try_into().unwrap_or_else(|_| value.to_string().into())).unwrap_or_default()
}

fn changes(field: &str, command: &Command, target: &Target) -> bool {
    // Elsewhere, null leaves a field as it is.
    let can_clear =
        command.task.starts_with("WRITE_") || matches!(target.subject, Some(Subject::HttpStep(_) | Subject::Policy(_)));
    command.fields.get(field).is_some_and(|value| (can_clear || !value.is_null()) && *value != target.original[field])
}
