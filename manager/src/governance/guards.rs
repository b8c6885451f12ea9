//! The switches and policies in force, and what would loosen them.

use std::collections::HashMap;

use anyhow::Result;
use dayend_approvals::{Policy, Rules};
use dayend_store::{Page, Register};
use serde_json::Value;

use super::target::CORRECT;
use super::{Command, Subject, Target, task_id, tasks};
use crate::service::Tenant;
use crate::service::configuration::MAKER_CHECKER;

/// Whatever loosens the rules waits as this task.
pub(super) const LOOSENING: &str = "UPDATE_POLICY";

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
        self.are_on() && (self.is_switched(task) || self.has_policy_for(task))
    }

    pub(super) fn has_policies(&self) -> bool {
        !self.policies.is_empty()
    }

    pub(super) fn has_policy_for(&self, task: &str) -> bool {
        self.policies.iter().any(|policy| policy.task == task)
    }

    fn is_true(&self, name: &str) -> bool {
        self.configuration.get(name).is_some_and(|text| text == "true")
    }

    pub(super) fn rules(&self, task: &str, applies: impl Fn(&Policy) -> Option<bool>) -> Option<Rules> {
        Policy::choose(&self.policies, task, applies, self.is_switched(task).then(|| Rules::one_checker(task)))
    }

    fn is_read(&self, field: &str) -> bool {
        self.policies.iter().any(|policy| policy.reads().any(|name| name == field))
    }

    /// Adding a guard takes effect at once, unless it could outrank or outwait another.
    pub(super) async fn are_loosened(&self, tenant: &Tenant, command: &Command) -> Result<bool> {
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
            "DEREGISTER_DATATABLE" | "DELETE_DATATABLE" => {
                self.cover(&format!("WRITE_{}", field("datatable").as_str().unwrap_or_default()))
            }
            // Under another name, it might no longer meet a condition.
            "UPDATE_USER" if self.is_read("maker") => renames(tenant, command, "username").await?,
            "UPDATE_LOANPRODUCT" if self.is_read("target.product") => renames(tenant, command, "name").await?,
            CORRECT => self.is_read("target.borrower") && *field("field") == "borrower",
            _ => false,
        })
    }
}

async fn renames(tenant: &Tenant, command: &Command, field: &str) -> Result<bool> {
    let Some(new) = command.fields.get(field).filter(|name| !name.is_null()) else { return Ok(false) };
    Ok(Target::read(tenant, command).await?.original[field] != *new)
}
