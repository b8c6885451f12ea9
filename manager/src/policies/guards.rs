//! The switches and policies in force.

use std::collections::HashMap;

use dayend_approvals::{Policy, Rules};
use dayend_store::{Page, Register};

use crate::configuration::MAKER_CHECKER;
use crate::plumbing::{Result, Tenant};

pub fn switch_key(task: &str) -> String {
    format!("checked:{task}")
}

pub struct Guards {
    configuration: HashMap<String, String>,
    /// None while the main switch is off.
    pub policies: Vec<Policy>,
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

    pub fn has_policies(&self) -> bool {
        !self.policies.is_empty()
    }

    pub fn has_policy_for(&self, task: &str) -> bool {
        self.policies.iter().any(|policy| policy.task == task)
    }

    fn is_true(&self, name: &str) -> bool {
        self.configuration.get(name).is_some_and(|text| text == "true")
    }

    pub fn rules(&self, task: &str, applies: impl Fn(&Policy) -> Option<bool>) -> Option<Rules> {
        Policy::choose(&self.policies, task, applies, self.is_switched(task).then(|| Rules::one_checker(task)))
    }

    pub fn is_read(&self, field: &str) -> bool {
        self.policies.iter().any(|policy| policy.reads().any(|name| name == field))
    }
}
