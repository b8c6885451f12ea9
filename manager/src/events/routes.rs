//! The outbox, and the switch for each type of event.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::service::{self, Outbox};
use crate::plumbing::shapes::Done;
use crate::plumbing::{Context, Endpoint, Operation, Outcome, Result, Route, sections};

const SWITCHES: &str = "/externalevents/configuration";
const READ: &str = "READ_EXTERNAL_EVENT_CONFIGURATION";

pub fn endpoints() -> Vec<Endpoint> {
    sections! {
        "Events": ListSwitches, SetSwitches, ShowOutbox, SendEvents;
    }
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Switches {
    pub external_event_configuration: Vec<Switch>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Switch {
    #[serde(rename = "type")]
    pub name: String,
    pub enabled: bool,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Sent {
    pub sent: u64,
}

/// List the types of event, and whether each is sent.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListSwitches {}

impl Operation for ListSwitches {
    type Reply = Switches;
    const ROUTES: &[Route] = &[Route::get(SWITCHES, READ)];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let switches =
            service::switches(context.tenant).await?.into_iter().map(|(name, enabled)| Switch { name, enabled });
        Ok(Switches { external_event_configuration: switches.collect() }.into())
    }
}

/// Switch types of event on or off.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct SetSwitches {
    pub external_event_configurations: BTreeMap<String, bool>,
}

impl Operation for SetSwitches {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::put(SWITCHES, "UPDATE_EXTERNAL_EVENT_CONFIGURATION")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(Done::default()
            .changing(self)?
            .written(service::switch(context.tenant, &self.external_event_configurations).await?))
    }
}

/// Where events go, and how many wait.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ShowOutbox {}

impl Operation for ShowOutbox {
    type Reply = Outbox;
    const ROUTES: &[Route] = &[Route::get("/api/v1/events", READ)];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(service::outbox(context.tenant).await?.into())
    }
}

/// Send the events that wait. It answers when none is left.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct SendEvents {}

impl Operation for SendEvents {
    type Reply = Sent;
    const ROUTES: &[Route] = &[Route::post("/api/v1/events/send", "EXECUTEJOB_SCHEDULER").task()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(Sent { sent: service::send(context.host, context.tenant, context.progress).await? }.into())
    }
}
