//! The chain of business steps, and their settings.

use std::collections::BTreeMap;

use anyhow::{Result, ensure};
use dayend_loans::steps::StepSettings;
use dayend_store::CLOSE_JOB;
use serde::Serialize;

use super::Tenant;

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Steps {
    pub job_name: &'static str,
    pub business_steps: Vec<StepView>,
    /// Those that are not in the chain.
    pub unused_steps: Vec<StepView>,
    pub settings: BTreeMap<&'static str, u32>,
}

#[derive(Debug, Serialize)]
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
    let unused = tenant.steps.steps().filter(|step| !used.contains(&step.name()));
    let unused = unused.map(|step| StepView {
        order: None,
        step_name: step.name().into(),
        step_description: step.description().into(),
    });
    let settings =
        tenant.store.step_settings().await?.by_name().into_iter().map(|(name, value)| (name, *value)).collect();
    Ok(Steps { job_name: CLOSE_JOB, business_steps: in_chain.collect(), unused_steps: unused.collect(), settings })
}

pub async fn set_chain(tenant: &Tenant, names: &[String]) -> Result<Steps> {
    tenant.steps.chain(names)?;
    let mut writer = tenant.store.begin().await?;
    writer.set_chain(CLOSE_JOB, names).await?;
    writer.commit().await?;
    show(tenant).await
}

pub async fn reset_chain(tenant: &Tenant) -> Result<Steps> {
    set_chain(tenant, &dayend_loans::steps::DEFAULT_CHAIN.map(|step| step.name.to_owned())).await
}

pub async fn configure(tenant: &Tenant, name: &str, value: u32) -> Result<Steps> {
    let known = StepSettings::default().by_name().map(|(name, _)| name);
    ensure!(known.contains(&name), "there is no step setting {name:?}; the settings are {}", known.join(", "));
    ensure!(value <= StepSettings::MOST, "{name} must be at most {}", StepSettings::MOST);
    let mut writer = tenant.store.begin().await?;
    writer.configure(name, value.to_string()).await?;
    writer.commit().await?;
    show(tenant).await
}
