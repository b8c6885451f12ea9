//! A checker's stand-in.

use anyhow::{Result, ensure};
use chrono::{DateTime, Utc};
use dayend_approvals::Delegation;
use dayend_store::{Page, Register};
use dayend_tables::quoted;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::api::shapes::Done;
use crate::governance;
use crate::operation::{Context, Operation, Outcome, Route};
use crate::service::Refusal;
use crate::service::users::{DECIDE_APPROVAL, READ_APPROVAL};

const ALL: &str = "/api/v1/delegations";

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct DelegationView {
    pub id: i64,
    pub from: String,
    pub to: String,
    pub starts: DateTime<Utc>,
    pub ends: DateTime<Utc>,
}

/// Let another checker decide with your authority for a while.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Delegate {
    pub to: String,
    /// By default now.
    pub starts: Option<DateTime<Utc>>,
    pub ends: DateTime<Utc>,
}

impl Operation for Delegate {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post(ALL, DECIDE_APPROVAL)];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let from = context
            .caller
            .user
            .ok_or_else(|| Refusal::by_rule("not.a.checker", "only a user can delegate; set DAYEND_SERVER"))?;
        let to = governance::people(context.tenant)
            .await?
            .persons
            .iter()
            .find(|person| person.name == self.to && person.id != from)
            .map(|person| person.id);
        let (to, starts) =
            (to.ok_or_else(|| Refusal::unknown("other user", quoted(&self.to)))?, self.starts.unwrap_or_else(Utc::now));
        ensure!(
            starts.max(Utc::now()) < self.ends,
            Refusal::invalid("ends", "must lie in the future, and after the start")
        );
        let mut writer = context.tenant.store.begin().await?;
        Ok(Done::of(writer.add_entry(Register::Delegation, &Delegation { from, to, starts, ends: self.ends }).await?)
            .written(writer))
    }
}

/// List the delegations that have not ended.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListDelegations {}

impl Operation for ListDelegations {
    type Reply = Vec<DelegationView>;
    const ROUTES: &[Route] = &[Route::get(ALL, READ_APPROVAL)];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (people, all) = (
            governance::people(context.tenant).await?,
            context.tenant.store.entries::<Delegation>(Register::Delegation, Page::ALL).await?,
        );
        let views = all.into_iter().filter(|entry| entry.fields.ends > Utc::now()).filter_map(|entry| {
            let (Delegation { from, to, starts, ends }, name) =
                (entry.fields, |id| Some(people.find(id)?.name.clone()));
            Some(DelegationView { id: entry.id, from: name(from)?, to: name(to)?, starts, ends })
        });
        Ok(Vec::from_iter(views).into())
    }
}

/// End a delegation of your own.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct EndDelegation {
    pub id: i64,
}

impl Operation for EndDelegation {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::delete("/api/v1/delegations/{id}", DECIDE_APPROVAL)];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let entry = context.tenant.store.entry::<Delegation>(Register::Delegation, self.id).await?;
        ensure!(
            entry.is_some_and(|entry| Some(entry.fields.from) == context.caller.user),
            Refusal::unknown("delegation", format!("{} of yours", self.id))
        );
        let mut writer = context.tenant.store.begin().await?;
        writer.remove_entry(Register::Delegation, self.id).await?;
        Ok(Done::of(self.id).written(writer))
    }
}
