//! The business steps that a tenant defines by URL.

use base64::prelude::{BASE64_STANDARD, Engine};
use dayend_store::{CLOSE_JOB, Page, Register, Writer};
use dayend_tables::quoted;
use dayend_worker::internal::{HttpStep, SavedSettings, StoredHttpStep, check_step_name};

use super::announced::announced;
use crate::datatables;
use crate::plumbing::{Refusal, Result, Tenant, ensure};

const LEAST_SECRET_CHARS: usize = 16;

pub async fn list(tenant: &Tenant) -> Result<Vec<HttpStep>> {
    let stored = tenant.store.entries::<StoredHttpStep>(Register::HttpStep, Page::ALL).await?;
    Ok(stored.into_iter().map(|stored| stored.fields.step).collect())
}

/// Without a secret, a step keeps the one it has. Returns its id, and the secret that a new one was given.
pub async fn define(tenant: &Tenant, step: HttpStep, secret: Option<String>) -> Result<(Writer, i64, Option<String>)> {
    let catalog = tenant.store.catalog().await?;
    let old = tenant.store.entry_known_as::<StoredHttpStep>(Register::HttpStep, &step.name).await?;
    check(tenant, &step).await?;
    let known = secret.or_else(|| old.as_ref().map(|old| old.fields.secret.clone()));
    let (is_new, secret) = (known.is_none(), known.map_or_else(new_secret, Ok)?);
    ensure!(
        secret.len() >= LEAST_SECRET_CHARS,
        Refusal::invalid("secret", format!("needs at least {LEAST_SECRET_CHARS} characters"))
    );
    step.webhook(&secret, &tenant.settings.allowed_hosts)
        .map_err(|error| Refusal::invalid("url", format!("is refused: {error}")))?;
    let mut writer = tenant.store.begin().await?;
    writer.hold_catalog(&catalog).await?;
    let id = writer.put_entry(Register::HttpStep, old, StoredHttpStep { step, secret: secret.clone() }).await?;
    Ok((writer, id, is_new.then_some(secret)))
}

async fn check(tenant: &Tenant, step: &HttpStep) -> Result<()> {
    check_step_name(&step.name).map_err(|rule| Refusal::invalid("name", rule))?;
    ensure!(
        !announced(tenant).await?.contains_key(&step.name),
        Refusal::invalid("name", "is that of a worker's own step")
    );
    let numbers = [
        ("timeoutSeconds", step.timeout_seconds, 1, 600),
        ("retries", step.retries, 0, 20),
        ("concurrency", step.concurrency, 1, 256),
    ];
    for (field, value, least, most) in numbers {
        ensure!(
            (least..=most).contains(&value),
            Refusal::invalid(field, format!("must lie between {least} and {most}"))
        );
    }
    for name in &step.datatables {
        datatables::find(tenant, name).await?;
    }
    Ok(())
}

fn new_secret() -> Result<String> {
    let mut key = [0; 32];
    getrandom::fill(&mut key).map_err(std::io::Error::other)?;
    Ok(format!("whsec_{}", BASE64_STANDARD.encode(key)))
}

pub async fn remove(tenant: &Tenant, name: &str) -> Result<(Writer, i64)> {
    let (store, catalog) = (&tenant.store, tenant.store.catalog().await?);
    let stored = store.entry_known_as::<StoredHttpStep>(Register::HttpStep, name).await?;
    let id = stored.ok_or_else(|| Refusal::unknown("step", format!("{} over HTTP", quoted(name))))?.id;
    let is_in_chain = store.chain(CLOSE_JOB).await?.iter().any(|step| step == name);
    ensure!(!is_in_chain, Refusal::by_rule("step.in.use", format!("take {name} out of the chain first")));
    let settings = store.entry_known_as::<SavedSettings>(Register::StepSettings, name).await?;
    let mut writer = store.begin().await?;
    writer.hold_catalog(&catalog).await?;
    writer.remove_entry(Register::HttpStep, id).await?;
    if let Some(settings) = settings {
        writer.remove_entry(Register::StepSettings, settings.id).await?;
    }
    Ok((writer, id))
}
