//! What would loosen the rules, and so must wait like a change of policy.

use dayend_approvals::Policy;
use serde_json::Value;

use super::command::{CORRECT, Command};
use super::subject::Subject;
use super::target::Target;
use crate::configuration::MAKER_CHECKER;
use crate::plumbing::{Result, Tenant, read_fields};
use crate::policies::guards::Guards;
use crate::policies::tasks::{task_id, tasks};

/// Whatever loosens the rules waits as this task.
pub const LOOSENING: &str = "UPDATE_POLICY";

/// Adding a guard takes effect at once, unless it could outrank or outwait another.
pub async fn are_loosened(guards: &Guards, tenant: &Tenant, command: &Command) -> Result<bool> {
    let (field, is_off) = (|name| command.fields.get(name).unwrap_or(&Value::Null), |value: &Value| *value == false);
    Ok(match command.task.as_str() {
        "DELETE_POLICY" => true,
        "UPDATE_POLICY" => {
            let new: Policy = read_fields(command.fields.clone().into())?;
            new.approves_by_deadline() || guards.policies.iter().any(|old| old.task == new.task || old.name == new.name)
        }
        "UPDATE_PERMISSION" => {
            let by_name = |task: &String| is_off(&field("permissions")[task]);
            let by_id = |task: &String| is_off(field("makerCheckerTask")) && *field("id") == task_id(task);
            tasks(tenant).await?.iter().any(|task| guards.is_switched(task) && (by_name(task) || by_id(task)))
        }
        "UPDATE_CONFIGURATION" => {
            is_off(field("enabled"))
                && Subject::of(tenant, command).await? == Some(Subject::Setting(MAKER_CHECKER.into()))
                && tasks(tenant).await?.iter().any(|task| guards.cover(task))
        }
        // It would come back under its name, or another, without its guard.
        "DEREGISTER_DATATABLE" | "DELETE_DATATABLE" => {
            guards.cover(&format!("WRITE_{}", field("datatable").as_str().unwrap_or_default()))
        }
        // Under another name, it might no longer meet a condition.
        "UPDATE_USER" if guards.is_read("maker") => renames(tenant, command, "username").await?,
        "UPDATE_LOANPRODUCT" if guards.is_read("target.product") => renames(tenant, command, "name").await?,
        CORRECT => guards.is_read("target.borrower") && *field("field") == "borrower",
        _ => false,
    })
}

async fn renames(tenant: &Tenant, command: &Command, field: &str) -> Result<bool> {
    let Some(new) = command.fields.get(field).filter(|name| !name.is_null()) else { return Ok(false) };
    Ok(Target::read(tenant, command).await?.original[field] != *new)
}
