//! What else depends on a datatable.

use dayend_fields::Datatable;
use dayend_store::{Page, Register};
use dayend_worker::internal::{SavedSettings, StoredHttpStep, TAGGING, Tagging};

use crate::plumbing::{Refusal, Result, Tenant, bail, ensure};

/// Refuses a change that leaves only these datatables, if a step or a correction needs more.
pub async fn check_uses(tenant: &Tenant, tables: &[&Datatable]) -> Result<()> {
    let refuse = |step: &str, cause: String| {
        Refusal::by_rule("datatable.in.use", format!("the step {step} could no longer run: {cause}"))
    };
    if let Some(saved) = tenant.store.entry_known_as::<SavedSettings>(Register::StepSettings, TAGGING).await? {
        Tagging::read(&saved.fields.settings, tables).map_err(|cause| refuse(TAGGING, cause))?;
    }
    for field in tenant.store.corrected_fields().await? {
        let stays = |(name, column)| tables.iter().any(|table| table.name == name && table.position(column).is_some());
        ensure!(
            field.split_once('.').is_none_or(stays),
            Refusal::by_rule("field.corrected", format!("{field} has corrections; remove them first"))
        );
    }
    for entry in tenant.store.entries::<StoredHttpStep>(Register::HttpStep, Page::ALL).await? {
        let step = entry.fields.step;
        if let Some(missing) = step.datatables.iter().find(|name| tables.iter().all(|table| table.name != **name)) {
            bail!(refuse(&step.name, format!("it uses the datatable {missing}")));
        }
    }
    Ok(())
}
