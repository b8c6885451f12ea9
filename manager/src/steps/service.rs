//! The chain of business steps, and their settings.

use std::collections::BTreeMap;

use dayend_store::{CLOSE_JOB, Register, Writer};
use dayend_tables::quoted;
use dayend_worker::internal::{SavedSettings, TAGGING, Tagging, built_in_name, built_in_steps};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use utoipa::ToSchema;

use super::announced::announced;
use super::over_http;
use crate::datatables;
use crate::plumbing::{Refusal, Result, Tenant, bail, ensure};

const MOST_STEPS: usize = 100;

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Steps {
    pub job_name: String,
    pub business_steps: Vec<StepView>,
    /// Those that are not in the chain.
    pub unused_steps: Vec<StepView>,
    pub settings: BTreeMap<String, u32>,
}

#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct StepView {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub order: Option<usize>,
    pub step_name: String,
    pub step_description: String,
    /// Whether it has settings of its own, beside the configuration.
    pub takes_settings: bool,
}

impl StepView {
    fn new(step_name: String, step_description: String) -> Self {
        let takes_settings = step_name == TAGGING || built_in_name(&step_name).is_none();
        Self { order: None, step_name, step_description, takes_settings }
    }
}

pub async fn show(tenant: &Tenant) -> Result<Steps> {
    let (chain, available) = (tenant.store.chain(CLOSE_JOB).await?, available(tenant).await?);
    let in_chain = (1..).zip(&chain).map(|(order, name)| {
        let step = available.iter().find(|step| step.step_name == first_name(name));
        let description = step.map_or("No worker that has it is listed", |step| &step.step_description);
        StepView { order: Some(order), ..StepView::new(name.clone(), description.to_owned()) }
    });
    let unused = available.iter().filter(|step| chain.iter().all(|name| first_name(name) != step.step_name)).cloned();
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

/// Each step with its order.
pub async fn chain(tenant: &Tenant) -> Result<Vec<(i64, String)>> {
    Ok(tenant.store.ordered_chain(CLOSE_JOB).await?)
}

/// Each step comes with its order.
pub async fn set_chain(tenant: &Tenant, mut steps: Vec<(i64, String)>) -> Result<Writer> {
    steps.sort();
    if let Some(pair) = steps.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        bail!(Refusal::invalid("businessSteps", format!("has the order {} twice", pair[0].0)));
    }
    let catalog = tenant.store.catalog().await?;
    check_chain(tenant, "businessSteps", &Vec::from_iter(steps.iter().map(|(_, name)| name.clone()))).await?;
    let mut writer = tenant.store.begin().await?;
    writer.hold_catalog(&catalog).await?;
    writer.set_chain(CLOSE_JOB, &steps).await?;
    Ok(writer)
}

/// A step of today's chain may stay while no worker has it, since workers may run at night only.
pub async fn check_chain(tenant: &Tenant, field: &str, names: &[String]) -> Result<()> {
    ensure!(
        (1..=MOST_STEPS).contains(&names.len()),
        Refusal::invalid(field, format!("must name 1 to {MOST_STEPS} business steps"))
    );
    let (current, available) = (tenant.store.chain(CLOSE_JOB).await?, available(tenant).await?);
    let available: Vec<_> = available.iter().map(|step| step.step_name.as_str()).collect();
    for (index, name) in names.iter().enumerate() {
        let unknown = || {
            format!("has {}, which is no business step; the available ones are {}", quoted(name), available.join(", "))
        };
        ensure!(available.contains(&first_name(name)) || current.contains(name), Refusal::invalid(field, unknown()));
        ensure!(
            names[..index].iter().all(|earlier| first_name(earlier) != first_name(name)),
            Refusal::invalid(field, format!("has the step {} twice; name it once", first_name(name)))
        );
    }
    Ok(())
}

fn first_name(name: &str) -> &str {
    built_in_name(name).unwrap_or(name)
}

/// The built-in steps, the tenant's steps over HTTP, and those that workers announce.
pub async fn available(tenant: &Tenant) -> Result<Vec<StepView>> {
    let built_in = built_in_steps().map(|(name, description)| (name.to_owned(), description.to_owned()));
    let over_http = over_http::list(tenant).await?.into_iter();
    let over_http =
        over_http.map(|step| (step.name, step.description.unwrap_or_else(|| "Calls an outside service".into())));
    let on_workers = announced(tenant).await?.into_values().map(|step| (step.name, step.description));
    let view = |(name, description)| StepView::new(name, description);
    Ok(built_in.chain(over_http).chain(on_workers).map(view).collect())
}

/// With the defaults of those that are not saved.
pub async fn settings(tenant: &Tenant, step: &str) -> Result<Map<String, Value>> {
    let saved = tenant.store.entry_known_as::<SavedSettings>(Register::StepSettings, step).await?;
    if saved.is_none() {
        check_settings(tenant, step, &Map::new()).await?;
    }
    let mut settings = announced(tenant).await?.remove(step).unwrap_or_default().settings;
    settings.extend(saved.into_iter().flat_map(|saved| saved.fields.settings));
    Ok(settings)
}

pub async fn save_settings(tenant: &Tenant, step: &str, settings: Map<String, Value>) -> Result<(Writer, i64)> {
    let (catalog, old) =
        (tenant.store.catalog().await?, tenant.store.entry_known_as(Register::StepSettings, step).await?);
    check_settings(tenant, step, &settings).await?;
    let mut writer = tenant.store.begin().await?;
    writer.hold_catalog(&catalog).await?;
    let id = writer.put_entry(Register::StepSettings, old, SavedSettings { name: step.to_owned(), settings }).await?;
    Ok((writer, id))
}

pub async fn check_settings(tenant: &Tenant, step: &str, settings: &Map<String, Value>) -> Result<()> {
    let refuse = |cause: String| Refusal::invalid("settings", format!("are refused: {cause}"));
    if step == TAGGING {
        let tables = datatables::all(tenant).await?;
        return Ok(Tagging::read(settings, &Vec::from_iter(&tables)).map(drop).map_err(refuse)?);
    }
    ensure!(
        built_in_name(step).is_none(),
        refuse("this step's are part of the configuration, such as penalty-wait-period".into())
    );
    let is_over_http = over_http::list(tenant).await?.iter().any(|known| known.name == step);
    let own = announced(tenant).await?.remove(step).filter(|_| !is_over_http);
    ensure!(
        is_over_http || own.is_some(),
        Refusal::unknown("business step", format!("{}; if it is a worker's own, start that", quoted(step)))
    );
    for (name, value) in settings {
        let is_same_kind =
            |default: &Value| default.is_null() || std::mem::discriminant(default) == std::mem::discriminant(value);
        match own.as_ref().map(|own| (own.settings.get(name), &own.settings)) {
            Some((None, known)) => {
                bail!(refuse(format!("the step has no {}; it has {:?}", quoted(name), Vec::from_iter(known.keys()))))
            }
            Some((Some(default), _)) if !is_same_kind(default) => {
                bail!(refuse(format!("{name} must be of the same kind as {default}")))
            }
            _ => {
                _ = dayend_fields::FieldValue::try_from(value.clone())
                    .map_err(|rule| refuse(format!("{name} {rule}")))?
            }
        }
    }
    Ok(())
}
