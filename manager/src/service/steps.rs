//! The chain of business steps, and their settings.

use std::collections::BTreeMap;

use anyhow::Result;
use anyhow::bail;
use dayend_store::CLOSE_JOB;
use dayend_store::Writer;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::Refusal;
use super::Tenant;

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Steps {
    pub job_name: String,
    pub business_steps: Vec<StepView>,
    /// Those that are not in the chain.
    pub unused_steps: Vec<StepView>,
    pub settings: BTreeMap<String, u32>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct StepView {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub order: Option<usize>,
    pub step_name: String,
    pub step_description: String,
}

pub async fn show(tenant: &Tenant) -> Result<Steps> {
    let chain = tenant.store.chain(CLOSE_JOB).await?;
    let in_chain = (1..).zip(&chain).map(|(order, name)| {
        let description = tenant.steps.find(name).map_or("Not available in this binary", |step| step.description());
        StepView { order: Some(order), step_name: name.clone(), step_description: description.to_owned() }
    });
    let used: Vec<_> = chain.iter().filter_map(|name| Some(tenant.steps.find(name)?.name())).collect();
    let unused = available(tenant).into_iter().filter(|step| !used.contains(&step.step_name.as_str()));
    let settings = tenant
        .store
        .step_settings()
        .await?
        .by_name()
        .into_iter()
        .map(|(name, value)| (name.to_owned(), *value))
        .collect();
    Ok(Steps {
        job_name: CLOSE_JOB.to_owned(),
        business_steps: in_chain.collect(),
        unused_steps: unused.collect(),
        settings,
    })
}

/// Each step comes with its order.
pub async fn set_chain(tenant: &Tenant, mut steps: Vec<(i64, String)>) -> Result<Writer> {
    steps.sort();
    if let Some(pair) = steps.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        bail!(Refusal::invalid("businessSteps", format!("has the order {} twice", pair[0].0)));
    }
    tenant
        .steps
        .chain(&Vec::from_iter(steps.iter().map(|(_, name)| name.clone())))
        .map_err(|error| Refusal::new(400, "validation.msg.businessSteps.invalid", error).about("businessSteps"))?;
    let mut writer = tenant.store.begin().await?;
    writer.set_chain(CLOSE_JOB, &steps).await?;
    Ok(writer)
}

pub fn available(tenant: &Tenant) -> Vec<StepView> {
    let view = |name: &str, description: &str| StepView {
        order: None,
        step_name: name.into(),
        step_description: description.into(),
    };
    tenant.steps.steps().map(|step| view(step.name(), step.description())).collect()
}
