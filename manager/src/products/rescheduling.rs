//! A new rate or a payment holiday for every running loan of a product.

use std::collections::BTreeMap;

use dayend_batch::{ExecutionId, Tally};
use dayend_loans::{BusinessDate, LoanId, Measure};
use dayend_store::Page;
use dayend_worker::internal::{ReschedulingPlan, interest_added, rehearse_rescheduling};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::form::LoanProduct;
use super::service::find;
use crate::closing;
use crate::plumbing::cli::{self, Exit, Present, amounts, count, row};
use crate::plumbing::{Context, Key, Operation, Outcome, Refusal, Result, Route};

pub const RESCHEDULE: &str = "RESCHEDULE_LOANPRODUCT";
const REFUSALS_NAMED: usize = 10;

/// Give every running loan of a product a new rate, or a payment holiday. Sending it again changes no loan twice.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct RescheduleProduct {
    pub product: Key,
    /// The first day at the new rate, or of the holiday.
    pub from: BusinessDate,
    /// In percent a year.
    pub rate: Option<Decimal>,
    /// The last day of the holiday.
    pub holiday_until: Option<BusinessDate>,
    /// Only tell what it would do.
    #[serde(default)]
    pub dry_run: bool,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Rescheduled {
    /// A rehearsal has none.
    pub run: Option<ExecutionId>,
    pub changed: u64,
    /// They have these terms already, or no installment that is concerned.
    pub unaffected: u64,
    pub refused: u64,
    /// What the schedules charge more, by currency. It is negative where they charge less.
    pub interest_added: BTreeMap<String, Decimal>,
    pub first_refused: Vec<RefusedLoan>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct RefusedLoan {
    pub loan_id: LoanId,
    pub reason: String,
}

impl Operation for RescheduleProduct {
    type Reply = Rescheduled;
    const ROUTES: &[Route] = &[Route::post("/api/v1/products/{product}/reschedule", RESCHEDULE).task()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (Context { host, tenant, progress, .. }, plan) = (context, self.plan(context).await?);
        let mut refusals = Vec::new();
        let (run, tally) = if self.dry_run {
            progress.stage("Rehearsing", None);
            let heard = |tally: &Tally, more: Vec<_>| {
                progress.reached(tally.done + tally.set_aside);
                refusals.extend(more.into_iter().take(REFUSALS_NAMED - refusals.len()));
            };
            (None, rehearse_rescheduling(&tenant.store, &plan, tenant.settings.chunk_size, heard).await?)
        } else {
            let crew = host.night_crew().await?;
            crew.check(tenant).await?;
            let (run, tally) =
                closing::run(tenant, &tenant.jobs.rescheduling, &plan.request()?, crew, *progress).await?;
            let skipped = tenant.store.skipped_rows(run.id, Page::first(REFUSALS_NAMED as u64)).await?;
            refusals.extend(skipped.into_iter().map(|row| (row.key, row.error)));
            (Some(run.id), tally)
        };
        let first_refused = refusals.into_iter().map(|(id, reason)| RefusedLoan { loan_id: LoanId(id), reason });
        let (changed, unaffected, refused) = (tally.written, tally.done.saturating_sub(tally.written), tally.set_aside);
        let (interest_added, first_refused) = (interest_added(&tally), first_refused.collect());
        Ok(Rescheduled { run, changed, unaffected, refused, interest_added, first_refused }.into())
    }

    fn is_dry_run(&self) -> bool {
        self.dry_run
    }
}

impl RescheduleProduct {
    async fn plan(&self, context: &Context<'_>) -> Result<ReschedulingPlan> {
        let measure = match (self.rate, self.holiday_until) {
            (Some(rate), None) => Measure::Rate { from: self.from, rate },
            (None, Some(until)) => Measure::Holiday { from: self.from, until },
            _ => return Err(Refusal::invalid("rate", "or holidayUntil must be given, and not both").into()),
        };
        let catalog = context.tenant.store.catalog().await?;
        let listing = find(&catalog, &self.product)?;
        let limits = LoanProduct::of(listing)?.limits(&catalog)?;
        let checked = measure.validate().and_then(|()| limits.check_values([None, None, self.rate]));
        checked.map_err(|error| Refusal::of_loan(&error, &[("annual_rate", "rate"), ("until", "holidayUntil")]))?;
        Ok(ReschedulingPlan { product: listing.number, measure })
    }
}

impl Present for Rescheduled {
    fn present(&self, page: &mut cli::Page) {
        let (changed, left) = (count(self.changed, "loan"), count(self.unaffected, "loan"));
        page.line(match self.run {
            Some(run) => format!("Run {run} has rescheduled {changed}, and found {left} unaffected."),
            None => format!("Nothing has changed. It would reschedule {changed}, and finds {left} unaffected."),
        });
        if self.changed > 0 {
            page.line(format!("The interest of their schedules changes by {}.", amounts(&self.interest_added)));
        }
        if self.refused > 0 {
            page.heading(format!("{} cannot be rescheduled:", count(self.refused, "loan")));
            page.table([">Loan", "Reason"], self.first_refused.iter().map(|one| row![one.loan_id, one.reason]));
        }
        if let Some(run) = self.run.filter(|_| self.refused > self.first_refused.len() as u64) {
            page.heading(format!("`dayend runs skipped {run}` lists them all."));
        }
    }

    fn exit(&self) -> Exit {
        if self.refused > 0 { Exit::SetAside } else { Exit::Success }
    }
}
