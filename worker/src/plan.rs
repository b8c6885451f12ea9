use std::collections::BTreeMap;

use dayend_batch::{BatchError, Execution, Request};
use dayend_loans::steps::StepSettings;
use dayend_store::{CLOSE_JOB, ClosePlanV1, Page, Register, Scope, Selection, Store, freeze};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::built_in::{built_in_name, loan_rule};
use crate::http_step::{HttpStep, StoredHttpStep};

/// What a run pins at its start. Later changes apply to the next run.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct ClosePlan {
    pub selection: Selection,
    pub chain: Vec<String>,
    /// Of the loan rules.
    pub settings: StepSettings,
    /// Of the other steps, by their names.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub step_settings: BTreeMap<String, Map<String, Value>>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub http_steps: Vec<HttpStep>,
    /// Of the chain and of each of those settings that has ever been changed.
    #[serde(default)]
    pub versions: BTreeMap<String, i64>,
}

/// A tenant's settings for one step.
#[derive(Debug, Serialize, Deserialize)]
pub struct SavedSettings {
    pub name: String,
    pub settings: Map<String, Value>,
}

impl ClosePlan {
    /// Closes through the day before the business date, with today's chain and settings.
    pub async fn current(store: &Store, scope: Scope) -> Result<Self, BatchError> {
        let selection = Selection { through: store.business_date().await? - 1, scope };
        let mut versions = store.latest_versions().await?;
        loop {
            let plan = Self::with_chain(store, selection.clone(), store.chain(CLOSE_JOB).await?).await?;
            // Otherwise it might be labelled with another version than the one that it has read.
            if std::mem::replace(&mut versions, store.latest_versions().await?) == versions {
                return Ok(plan.labelled(versions));
            }
        }
    }

    fn labelled(mut self, mut versions: BTreeMap<String, i64>) -> Self {
        versions.entry("chain".into()).or_insert(1);
        versions.retain(|subject, _| match subject.split_once(':') {
            Some(("step-settings" | "http-step", step)) => self.chain.iter().any(|name| name == step),
            Some(("setting", name)) => self.settings.by_name().iter().any(|(known, _)| *known == name),
            other => other.is_none(),
        });
        Self { versions, ..self }
    }

    /// With today's settings for these steps.
    pub async fn with_chain(store: &Store, selection: Selection, chain: Vec<String>) -> Result<Self, BatchError> {
        let (mut step_settings, mut http_steps) = (BTreeMap::new(), Vec::new());
        if chain.iter().any(|name| loan_rule(name).is_none()) {
            let saved = store.entries::<SavedSettings>(Register::StepSettings, Page::ALL).await?.into_iter();
            step_settings.extend(
                saved.map(|saved| (saved.fields.name, saved.fields.settings)).filter(|(name, _)| chain.contains(name)),
            );
            let defined = store.entries::<StoredHttpStep>(Register::HttpStep, Page::ALL).await?.into_iter();
            http_steps.extend(defined.map(|stored| stored.fields.step).filter(|step| chain.contains(&step.name)));
        }
        Ok(Self {
            selection,
            chain,
            settings: store.step_settings().await?,
            step_settings,
            http_steps,
            versions: BTreeMap::new(),
        })
    }

    /// The one that a run has pinned.
    pub fn of(execution: &Execution) -> Result<Self, BatchError> {
        parameters(execution)
    }

    /// What starts a run of it.
    pub fn request(&self) -> Result<Request, BatchError> {
        request::<ClosePlanV1>(&self.selection, self)
    }

    /// The steps that only a lender's own workers have.
    pub fn own_steps(&self) -> Vec<String> {
        let is_own =
            |name: &&String| built_in_name(name).is_none() && self.http_steps.iter().all(|step| step.name != **name);
        self.chain.iter().filter(is_own).cloned().collect()
    }

    /// Whether it takes nothing but this process and the database.
    pub fn is_self_contained(&self) -> bool {
        self.chain.iter().all(|name| built_in_name(name).is_some())
    }

    /// The steps that a worker must list.
    pub(crate) fn needs(&self) -> Vec<String> {
        self.chain.iter().filter_map(|name| built_in_name(name)).map(str::to_owned).chain(self.own_steps()).collect()
    }
}

pub(crate) fn parameters<T: DeserializeOwned>(execution: &Execution) -> Result<T, BatchError> {
    let unreadable =
        |error| BatchError::permanent(format!("the parameters of run {} are unreadable: {error}", execution.id));
    T::deserialize(&execution.parameters).map_err(unreadable)
}

/// With the parameters in their frozen form `F`.
pub(crate) fn request<F>(selection: &Selection, parameters: &impl Serialize) -> Result<Request, BatchError>
where
    F: Serialize + DeserializeOwned,
{
    Ok(Request { key: selection.through.to_string(), parameters: freeze::<F>(parameters)? })
}
