//! A checker's stand-in.

use chrono::{DateTime, Utc};
use dayend_approvals::Delegation;
use dayend_store::{Page, Register, Writer};
use dayend_tables::quoted;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::access::people::people;
use crate::plumbing::register::remove_entry;
use crate::plumbing::{Caller, Refusal, Result, Tenant, ensure};

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct DelegationView {
    pub id: i64,
    pub from: String,
    pub to: String,
    pub starts: DateTime<Utc>,
    pub ends: DateTime<Utc>,
}

pub async fn add(
    tenant: &Tenant,
    caller: &Caller,
    to: &str,
    starts: DateTime<Utc>,
    ends: DateTime<Utc>,
) -> Result<(Writer, i64)> {
    let from =
        caller.user.ok_or_else(|| Refusal::by_rule("not.a.checker", "only a user can delegate; set DAYEND_SERVER"))?;
    let people = people(tenant).await?;
    // Nobody of a branch beside the caller's could decide on any of its requests.
    let is_in_line = |office| {
        tenant.reaches(office) || people.offices.get(&caller.office).is_some_and(|line| line.contains(&office))
    };
    let other =
        people.persons.iter().find(|person| person.name == to && person.id != from && is_in_line(person.office));
    let to = other.ok_or_else(|| Refusal::unknown("other user", quoted(to)))?.id;
    ensure!(starts.max(Utc::now()) < ends, Refusal::invalid("ends", "must lie in the future, and after the start"));
    let mut writer = tenant.store.begin().await?;
    let id = writer.add_entry(Register::Delegation, &Delegation { from, to, starts, ends }).await?;
    Ok((writer, id))
}

/// Those that have not ended.
pub async fn list(tenant: &Tenant) -> Result<Vec<DelegationView>> {
    let (people, all) =
        (people(tenant).await?, tenant.store.entries::<Delegation>(Register::Delegation, Page::ALL).await?);
    let name = |id| Some(people.find(id)?.name.clone());
    let views = all.into_iter().filter(|entry| entry.fields.ends > Utc::now()).filter_map(|entry| {
        let Delegation { from, to, starts, ends } = entry.fields;
        let is_seen = [from, to].iter().any(|&id| people.find(id).is_some_and(|person| tenant.reaches(person.office)));
        is_seen.then_some(DelegationView { id: entry.id, from: name(from)?, to: name(to)?, starts, ends })
    });
    Ok(views.collect())
}

pub async fn end(tenant: &Tenant, caller: &Caller, id: i64) -> Result<(Writer, i64)> {
    let entry = tenant.store.entry::<Delegation>(Register::Delegation, id).await?;
    let is_own = entry.is_some_and(|entry| Some(entry.fields.from) == caller.user);
    ensure!(is_own, Refusal::unknown("delegation", format!("{id} of yours")));
    remove_entry(tenant, Register::Delegation, id).await
}
