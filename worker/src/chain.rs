//! From the names in a plan to steps that can run.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use dayend_batch::{BatchError, ErrorKind};
use dayend_fields::{Datatable, FieldValue};
use dayend_loans::steps::Step;
use dayend_store::Register;

use crate::BusinessStep;
use crate::built_in::loan_rule;
use crate::http_step::{Service, StoredHttpStep};
use crate::plan::ClosePlan;
use crate::tagging::{TAGGING, Tagging};
use crate::tenancy::Tenancy;

pub(crate) struct Chain {
    pub(crate) links: Vec<Link>,
    /// Those that its steps use.
    pub(crate) datatables: Vec<Arc<Datatable>>,
}

/// A business step under the name that its chain calls it by.
pub(crate) struct Link {
    pub(crate) name: String,
    pub(crate) action: Action,
    pub(crate) settings: BTreeMap<String, FieldValue>,
}

pub(crate) enum Action {
    Rule(Step),
    Own(Arc<dyn BusinessStep>),
    Call(Box<Service>),
    /// A rehearsal must not run it.
    LeftOut,
}

impl Chain {
    pub(crate) async fn new(tenancy: &Tenancy, plan: &ClosePlan, is_rehearsal: bool) -> Result<Self, BatchError> {
        let has_only_rules = plan.chain.iter().all(|name| loan_rule(name).is_some());
        let known = if has_only_rules { Vec::new() } else { tenancy.store.datatables().await? };
        let known: Vec<_> = known.iter().map(|entry| &entry.fields).collect();
        let (mut links, mut datatables) = (Vec::new(), BTreeMap::new());
        for name in &plan.chain {
            let link = Link::new(tenancy, plan, name, &known, is_rehearsal).await;
            let halt = |cause| BatchError::new(ErrorKind::Halting, format!("the step {name} cannot run: {cause}"));
            let link = link.map_err(|error| if error.is_temporary() { error } else { halt(error.to_string()) })?;
            for table in link.datatables() {
                let found = known.iter().find(|known| known.name == table);
                let found = found.ok_or_else(|| halt(format!("there is no datatable {table}")))?;
                datatables.insert(table.to_owned(), Arc::new((*found).clone()));
            }
            links.push(link);
        }
        Ok(Self { links, datatables: datatables.into_values().collect() })
    }

    pub(crate) fn needs_details(&self) -> bool {
        self.links.iter().any(|link| matches!(link.action, Action::Own(_) | Action::Call(_)))
    }

    pub(crate) fn calls_outside(&self) -> bool {
        self.links.iter().any(|link| matches!(link.action, Action::Call(_)))
    }
}

impl Link {
    async fn new(
        tenancy: &Tenancy,
        plan: &ClosePlan,
        name: &str,
        datatables: &[&Datatable],
        is_rehearsal: bool,
    ) -> Result<Self, BatchError> {
        let (saved, mut settings) = (plan.step_settings.get(name).cloned().unwrap_or_default(), BTreeMap::new());
        let action = if let Some(rule) = loan_rule(name) {
            Action::Rule(rule)
        } else if name == TAGGING {
            Action::Own(Arc::new(Tagging::read(&saved, datatables).map_err(BatchError::permanent)?))
        } else if let Some(step) = plan.http_steps.iter().find(|step| step.name == name) {
            if is_rehearsal && !step.safe_to_rehearse {
                Action::LeftOut
            } else {
                let stored = tenancy.store.entry_known_as::<StoredHttpStep>(Register::HttpStep, name).await?;
                let secret = stored.ok_or_else(|| BatchError::permanent("it has been removed"))?.fields.secret;
                let webhook = step.webhook(&secret, &tenancy.allowed_hosts)?;
                Action::Call(Box::new(Service { step: step.clone(), webhook, calls: tenancy.calls_of(step) }))
            }
        } else {
            let step = tenancy.own_steps.iter().find(|step| step.name() == name);
            let step = step
                .ok_or_else(|| BatchError::permanent("only a worker has it; set DAYEND_CHANNEL_URL, and start one"))?;
            settings.extend(step.settings().into_iter().map(|(name, default)| (name.to_owned(), default)));
            if is_rehearsal && !step.is_safe_to_rehearse() { Action::LeftOut } else { Action::Own(step.clone()) }
        };
        settings.extend(saved.into_iter().filter_map(|(name, value)| Some((name, value.try_into().ok()?))));
        Ok(Self { name: name.to_owned(), action, settings })
    }

    fn datatables(&self) -> BTreeSet<&str> {
        match &self.action {
            Action::Own(step) => step.datatables().into_iter().collect(),
            Action::Call(service) => service.step.datatables.iter().map(String::as_str).collect(),
            Action::Rule(_) | Action::LeftOut => BTreeSet::new(),
        }
    }
}
