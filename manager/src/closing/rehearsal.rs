//! What a close would do, and how another chain or other settings would change that.

use std::collections::BTreeMap;
use std::time::Instant;

use dayend_batch::Tally;
use dayend_loans::steps::StepSettings;
use dayend_store::{Catalog, Scope};
use dayend_tables::quoted;
use dayend_worker::internal::{ClosePlan, Findings, Forecast, RehearsalPlan};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use utoipa::ToSchema;

use super::service::{self};
use super::summary::{CloseSummary, Expectation, Rehearsal};
use crate::plumbing::{Host, Progress, Refusal, Result, Tenant, ensure};
use crate::reports::trial_balance::TrialBalanceLine;
use crate::{accounting, steps};

/// What is to differ from today's. The rest stays.
#[derive(Debug, Default, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct Proposal {
    pub chain: Option<Vec<String>>,
    /// Such as `penalty-wait-period`.
    pub settings: BTreeMap<String, u32>,
    /// All settings of a step, by its name.
    #[schema(value_type = Value)]
    pub step_settings: BTreeMap<String, Map<String, Value>>,
}

/// As if the business date had moved on by `nights`.
pub async fn rehearse(
    host: &Host,
    tenant: &Tenant,
    nights: u32,
    proposal: &Proposal,
    progress: &dyn Progress,
) -> Result<CloseSummary> {
    let (started, mut current) = (Instant::now(), ClosePlan::current(&tenant.store, Scope::All).await?);
    let date = (current.selection.through + nights.cast_signed()).within_range("nights")?;
    current.selection.through = date;
    let plan = RehearsalPlan { proposed: proposal.plan(tenant, &current).await?, current };
    let Findings { current, proposed, differing, most_different } = find(host, tenant, &plan, progress).await?;
    let (tally, catalog) = (proposed.as_ref().unwrap_or(&current).tally.clone(), tenant.store.catalog().await?);
    let (current, proposed) =
        (Expectation::of(current, &catalog), proposed.map(|forecast| Expectation::of(forecast, &catalog)));
    let rehearsal = Some(Rehearsal { current, proposed, differing, most_different });
    Ok(CloseSummary { dry_run: true, rehearsal, ..CloseSummary::new(date, Vec::new(), tally, started) })
}

async fn find(host: &Host, tenant: &Tenant, plan: &RehearsalPlan, progress: &dyn Progress) -> Result<Findings> {
    let (selection, mut findings) = (&plan.current.selection, Findings::default());
    if plan.both().all(|plan| plan.own_steps().is_empty()) {
        progress.stage(&format!("Rehearsing {}", selection.through), Some(tenant.store.count(selection).await?));
        let progressed = |tally: &Tally| progress.reached(tally.done + tally.set_aside);
        let rehearsed =
            dayend_worker::internal::rehearse(&tenant.jobs.tenancy, plan, tenant.settings.chunk_size, progressed);
        return Ok(rehearsed.await?);
    }
    let (run, _) =
        service::run(tenant, &tenant.jobs.rehearsal, &plan.request()?, host.night_crew().await?, progress).await?;
    tenant.store.take_notes(run.id, |found| findings.add(found)).await?;
    Ok(findings)
}

impl Proposal {
    async fn plan(&self, tenant: &Tenant, current: &ClosePlan) -> Result<Option<ClosePlan>> {
        if self.chain.is_none() && self.settings.is_empty() && self.step_settings.is_empty() {
            return Ok(None);
        }
        let chain = self.chain.clone().unwrap_or_else(|| current.chain.clone());
        steps::check_chain(tenant, "chain", &chain).await?;
        let mut plan = ClosePlan::with_chain(&tenant.store, current.selection.clone(), chain).await?;
        for (name, value) in &self.settings {
            let known = StepSettings::default().by_name().map(|(name, _)| name).join(", ");
            let setting = plan.settings.by_name().into_iter().find(|(known, _)| known == name);
            let (_, setting) = setting
                .ok_or_else(|| Refusal::invalid("settings", format!("has {}; there are {known}", quoted(name))))?;
            ensure!(
                *value <= StepSettings::MOST,
                Refusal::invalid(name, format!("may be at most {}", StepSettings::MOST))
            );
            *setting = *value;
        }
        for (step, settings) in &self.step_settings {
            ensure!(
                plan.chain.contains(step),
                Refusal::invalid("stepSettings", format!("has {}, which is not in the chain", quoted(step)))
            );
            steps::check_settings(tenant, step, settings).await?;
            plan.step_settings.insert(step.clone(), settings.clone());
        }
        Ok(Some(plan))
    }
}

impl Expectation {
    fn of(forecast: Forecast, catalog: &Catalog) -> Self {
        let Forecast { tally, accounts, mut range_moves, first_unclosed, left_out } = forecast;
        let line = |((id, currency), [debit, credit]): (_, [_; 2])| {
            let (code, account) = accounting::account(catalog, id);
            TrialBalanceLine { opening: None, code, account, currency, debit, credit, balance: debit - credit }
        };
        let mut accounts: Vec<_> = accounts.into_iter().map(line).collect();
        accounts.sort_by(|one, other| (&one.currency, &one.code).cmp(&(&other.currency, &other.code)));
        range_moves.sort_by_key(|moved| std::cmp::Reverse(moved.loans));
        let Tally { done: closed, set_aside, business_steps: steps, .. } = tally;
        Self { closed, set_aside, first_set_aside: first_unclosed, steps, left_out, accounts, range_moves }
    }
}
