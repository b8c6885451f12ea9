//! Policies, and the way back in when they have locked everyone out.

use anyhow::{Result, ensure};
use dayend_approvals::Policy;
use dayend_store::{NewEvent, Page, Register, event_names};
use dayend_tables::quoted;
use serde::{Deserialize, Serialize};
use serde_json::json;
use utoipa::ToSchema;

use crate::api::shapes::{Done, check_name};
use crate::governance;
use crate::operation::{Context, Operation, Outcome, Route};
use crate::service::Refusal;
use crate::service::configuration::MAKER_CHECKER;

const ONE: &str = "/api/v1/policies/{name}";
const MOST_POLICIES: u64 = 1_000;

/// List the policies.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListPolicies {}

impl Operation for ListPolicies {
    type Reply = Vec<Policy>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/policies", "READ_POLICY")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let entries = context.tenant.store.entries(Register::Policy, Page::ALL).await?;
        Ok(Vec::from_iter(entries.into_iter().map(|entry| entry.fields)).into())
    }
}

/// Add a policy, or replace the one of this name.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct PutPolicy {
    #[serde(flatten)]
    pub policy: Policy,
}

impl Operation for PutPolicy {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::put(ONE, "UPDATE_POLICY")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (store, policy) = (&context.tenant.store, &self.policy);
        check_name("name", &policy.name)?;
        governance::check_names(context.tenant, policy).await?;
        policy
            .check(&governance::people(context.tenant).await?)
            .map_err(|(field, rule)| Refusal::invalid(field, rule))?;
        let old = store.entry_known_as(Register::Policy, &policy.name).await?;
        let has_room = old.is_some() || store.count_entries(Register::Policy).await? < MOST_POLICIES;
        ensure!(
            has_room,
            Refusal::invalid("name", format!("is one more than the {MOST_POLICIES} policies that there may be"))
        );
        let mut writer = store.begin().await?;
        Ok(Done::of(writer.put_entry(Register::Policy, old, policy.clone()).await?).written(writer))
    }
}

/// Delete a policy. Its versions stay.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct DeletePolicy {
    pub name: String,
}

impl Operation for DeletePolicy {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::delete(ONE, "DELETE_POLICY")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let entry = context.tenant.store.entry_known_as::<Policy>(Register::Policy, &self.name).await?;
        let (id, mut writer) = (
            entry.ok_or_else(|| Refusal::unknown("policy", quoted(&self.name)))?.id,
            context.tenant.store.begin().await?,
        );
        writer.remove_entry(Register::Policy, id).await?;
        Ok(Done::of(id).written(writer))
    }
}

/// Switch maker-checker off without approval. No user may; it takes the database's credentials.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Suspend {
    pub why: String,
}

impl Operation for Suspend {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post("/api/v1/suspension", "SUSPEND_APPROVALS")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let cause = "this works only directly on the database: run `dayend policies suspend` without DAYEND_SERVER";
        ensure!(context.caller.user.is_none(), Refusal::by_rule("not.authorized", cause));
        let (date, data) =
            (context.tenant.store.business_date().await?, json!({"by": context.caller.name, "why": self.why}));
        let mut writer = context.tenant.store.begin().await?;
        writer.configure(MAKER_CHECKER, false.to_string()).await?;
        writer
            .raise(vec![NewEvent {
                name: event_names::APPROVALS_SUSPENDED,
                date,
                loan: None,
                run: None,
                step: None,
                data,
            }])
            .await?;
        Ok(Done::default().written(writer))
    }
}
