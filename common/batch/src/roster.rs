use std::time::Duration;

use async_trait::async_trait;
use chrono::{DateTime, Utc};
use dayend_jobs::Definition;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::{BatchError, Owner};

/// What a worker says about itself.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct Abilities {
    pub version: String,
    pub concurrency: u32,
    pub business_steps: Vec<String>,
    /// Those of them that a manager does not know.
    pub own_steps: Vec<OwnStep>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub own_jobs: Vec<Definition>,
}

impl Abilities {
    /// Each is the name of a business step or of a job.
    pub fn include(&self, needs: &[String]) -> bool {
        needs.iter().all(|need| self.has(need))
    }

    pub(crate) fn has(&self, need: &String) -> bool {
        self.business_steps.contains(need) || self.own_jobs.iter().any(|job| job.name == *need)
    }
}

#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[serde(default)]
pub struct OwnStep {
    pub name: String,
    pub description: String,
    /// With their defaults.
    pub settings: serde_json::Map<String, serde_json::Value>,
}

#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ListedWorker {
    pub name: Owner,
    #[serde(flatten)]
    pub abilities: Abilities,
    pub last_heartbeat: DateTime<Utc>,
    /// By the database's clock, when this was read.
    #[serde(skip)]
    pub lease_holds: bool,
}

impl ListedWorker {
    pub fn is_alive(&self) -> bool {
        self.lease_holds && !self.name.has_ended()
    }
}

/// The processes that serve a tenant, as its database knows them.
#[async_trait]
pub trait Roster: Send + Sync {
    /// Sets up or upgrades the database, unless this process has done so.
    async fn prepare(&self) -> Result<(), BatchError>;

    async fn heartbeat(&self, worker: &Owner, abilities: &Abilities, lease: Duration) -> Result<(), BatchError>;

    async fn sign_off(&self, worker: &Owner) -> Result<(), BatchError>;

    async fn workers(&self) -> Result<Vec<ListedWorker>, BatchError>;

    /// The manager whose leader lease holds.
    async fn leader(&self) -> Result<Option<Owner>, BatchError>;

    /// Takes or renews the leader lease if it has run out, or if `holder` has it.
    async fn lead(&self, manager: &Owner, holder: &Owner, lease: Duration) -> Result<bool, BatchError>;
}
