use std::collections::BTreeMap;

use dayend_approvals::Policy;
use dayend_store::{NewEvent, Page, Register, Writer, event_names};
use dayend_tables::quoted;
use serde::{Deserialize, Serialize};
use serde_json::json;
use utoipa::ToSchema;

use super::conditions::check_names;
use super::guards::{Guards, switch_key};
use super::tasks::{task_id, tasks};
use crate::access::people::people;
use crate::configuration::MAKER_CHECKER;
use crate::plumbing::register::remove_entry;
use crate::plumbing::shapes::check_name;
use crate::plumbing::{Caller, Refusal, Result, Tenant, ensure};

const MOST_POLICIES: u64 = 1_000;

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Task {
    pub id: i64,
    pub code: String,
    pub maker_checker_task: bool,
}

pub async fn list(tenant: &Tenant) -> Result<Vec<Policy>> {
    Ok(tenant.store.entries(Register::Policy, Page::ALL).await?.into_iter().map(|entry| entry.fields).collect())
}

pub async fn put(tenant: &Tenant, policy: &Policy) -> Result<(Writer, i64)> {
    check_name("name", &policy.name)?;
    check_names(tenant, policy).await?;
    policy.check(&people(tenant).await?).map_err(|(field, rule)| Refusal::invalid(field, rule))?;
    let old = tenant.store.entry_known_as(Register::Policy, &policy.name).await?;
    let has_room = old.is_some() || tenant.store.count_entries(Register::Policy).await? < MOST_POLICIES;
    ensure!(
        has_room,
        Refusal::invalid("name", format!("is one more than the {MOST_POLICIES} policies that there may be"))
    );
    let mut writer = tenant.store.begin().await?;
    let id = writer.put_entry(Register::Policy, old, policy.clone()).await?;
    Ok((writer, id))
}

pub async fn remove(tenant: &Tenant, name: &str) -> Result<(Writer, i64)> {
    let entry = tenant.store.entry_known_as::<Policy>(Register::Policy, name).await?;
    remove_entry(tenant, Register::Policy, entry.ok_or_else(|| Refusal::unknown("policy", quoted(name)))?.id).await
}

pub async fn suspend(tenant: &Tenant, caller: &Caller, why: &str) -> Result<Writer> {
    let cause = "this works only directly on the database: run `dayend policies suspend` without DAYEND_SERVER";
    ensure!(caller.user.is_none(), Refusal::by_rule("not.authorized", cause));
    let (date, data) = (tenant.store.business_date().await?, json!({"by": caller.name, "why": why}));
    let mut writer = tenant.store.begin().await?;
    writer.configure(MAKER_CHECKER, false.to_string()).await?;
    let name = event_names::APPROVALS_SUSPENDED;
    writer.raise(vec![NewEvent { name, date, loan: None, run: None, step: None, data }]).await?;
    Ok(writer)
}

pub async fn switches(tenant: &Tenant) -> Result<Vec<Task>> {
    let guards = Guards::read(tenant).await?;
    let task = |code: String| Task { id: task_id(&code), maker_checker_task: guards.is_switched(&code), code };
    Ok(tasks(tenant).await?.into_iter().map(task).collect())
}

pub async fn switch(tenant: &Tenant, changes: &BTreeMap<String, bool>) -> Result<Writer> {
    let (known, mut writer) = (tasks(tenant).await?, tenant.store.begin().await?);
    for (task, is_on) in changes {
        ensure!(
            known.contains(task),
            Refusal::invalid("permissions", format!("has {}, which is no task that can wait", quoted(task)))
        );
        writer.configure(&switch_key(task), is_on.to_string()).await?;
    }
    Ok(writer)
}
