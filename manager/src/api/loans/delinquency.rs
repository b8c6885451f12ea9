//! How late a loan is, and the pauses that do not count.

use anyhow::{Result, bail};
use dayend_loans::TransactionKind::{DownPayment, PaidBeforeImport, Repayment};
use dayend_loans::{BusinessDate, LoanId, Pause, RangeId};
use dayend_store::Catalog;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::{Change, id_within};
use crate::api::shapes::{Day, Done};
use crate::operation::{Context, Operation, Outcome, Route};
use crate::service::loans::{self, Found};
use crate::service::{Key, Refusal};

const ACTIONS: &str = "/loans/{loan|external-id}/delinquency-actions";

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct RangeView {
    pub id: i32,
    pub classification: String,
    pub minimum_age_days: i32,
    pub maximum_age_days: Option<i32>,
}

impl RangeView {
    pub(super) fn of(catalog: &Catalog, id: RangeId) -> Option<Self> {
        let range = catalog.ranges.get(&id)?;
        Some(Self {
            id: id.0,
            classification: range.name.clone(),
            minimum_age_days: range.min_days,
            maximum_age_days: range.max_days,
        })
    }
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Delinquent {
    pub past_due_days: i32,
    pub delinquent_days: i32,
    /// The oldest unpaid due date, and the days of grace.
    pub delinquent_date: Option<Day>,
    pub delinquent_amount: Decimal,
    /// The oldest unpaid due date or, without one, the business date. It is not before the last payment.
    pub next_payment_due_date: Option<Day>,
    pub next_payment_amount: Decimal,
    /// Of any kind, such as a refund or a goodwill credit.
    pub last_payment_date: Option<Day>,
    pub last_payment_amount: Option<Decimal>,
    pub last_repayment_date: Option<Day>,
    pub last_repayment_amount: Option<Decimal>,
    pub delinquency_pause_periods: Vec<PausePeriod>,
    pub installment_level_delinquency: Vec<InstallmentDelinquency>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct InstallmentDelinquency {
    #[serde(flatten)]
    pub range: RangeView,
    pub delinquent_amount: Decimal,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct PausePeriod {
    pub active: bool,
    pub pause_period_start: Day,
    pub pause_period_end: Day,
}

impl Delinquent {
    pub(super) fn of(Found { loan, catalog, today, .. }: &Found) -> Self {
        let (currency, overdue) = (loan.currency(), || loan.overdue_installments(*today));
        let by_range = |&(range, amount): &_| {
            Some(InstallmentDelinquency {
                range: RangeView::of(catalog, range)?,
                delinquent_amount: currency.major(amount),
            })
        };
        let payments = || loan.serviced().iter().filter(|transaction| transaction.kind.is_payment());
        let (payment, repayment) = (
            payments().next_back(),
            payments().rfind(|one| matches!(one.kind, Repayment | DownPayment | PaidBeforeImport)),
        );
        let unpaid = || loan.installments().iter().filter(|installment| !installment.is_paid());
        let next_due = unpaid().next().map_or(*today, |oldest| oldest.due_on);
        let next_due = payment.map_or(next_due, |payment| payment.dated_on.max(next_due));
        let next = unpaid().find(|installment| installment.due_on == next_due).or_else(|| unpaid().next());
        let period = |pause: &Pause| PausePeriod {
            active: pause.holds(*today),
            pause_period_start: pause.starts_on.into(),
            pause_period_end: pause.last_day().into(),
        };
        Self {
            past_due_days: loan.past_due_days(*today),
            delinquent_days: loan.delinquent_days(*today),
            delinquent_date: overdue()
                .next()
                .map(|oldest| (oldest.due_on + i32::from(loan.terms().method.grace_days)).into()),
            delinquent_amount: currency.major(overdue().map(|installment| installment.outstanding().total()).sum()),
            next_payment_due_date: Some(next_due.into()),
            next_payment_amount: currency.major(next.map(|next| next.outstanding().total()).unwrap_or_default()),
            last_payment_date: payment.map(|payment| payment.dated_on.into()),
            last_payment_amount: payment.map(|payment| currency.major(payment.amount())),
            last_repayment_date: repayment.map(|payment| payment.dated_on.into()),
            last_repayment_amount: repayment.map(|payment| currency.major(payment.amount())),
            delinquency_pause_periods: loan.record().particulars.pauses.iter().map(period).collect(),
            installment_level_delinquency: loan
                .record()
                .particulars
                .installment_ranges
                .iter()
                .filter_map(by_range)
                .collect(),
        }
    }
}

/// List the ranges that a loan has been in, newest first.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListTags {
    pub loan: Key,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Tag {
    pub id: i64,
    pub loan_id: LoanId,
    pub delinquency_range: RangeView,
    pub added_on_date: Day,
    pub lifted_on_date: Option<Day>,
}

impl Operation for ListTags {
    type Reply = Vec<Tag>;
    const ROUTES: &[Route] = &[Route::get("/loans/{loan|external-id}/delinquencytags", "READ_DELINQUENCY_TAGS")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let Found { loan, catalog, .. } = loans::find(context.tenant, &self.loan).await?;
        let changes = context.tenant.store.range_changes(loan.id()).await?;
        let tags = changes.iter().enumerate().rev().filter_map(|(index, change)| {
            Some(Tag {
                id: id_within(&loan, index),
                loan_id: loan.id(),
                delinquency_range: RangeView::of(&catalog, change.range?)?,
                added_on_date: change.changed_on.into(),
                lifted_on_date: changes.get(index + 1).map(|next| next.changed_on.into()),
            })
        });
        Ok(Vec::from_iter(tags).into())
    }
}

#[derive(Debug, Clone, Copy, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "UPPERCASE")]
pub enum DelinquencyAction {
    Pause,
    Resume,
}

/// Pause delinquency from one date to another, or end a pause on the business date.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Act {
    pub loan: Key,
    pub action: DelinquencyAction,
    pub start_date: BusinessDate,
    pub end_date: Option<BusinessDate>,
}

impl Operation for Act {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post(ACTIONS, "CREATE_DELINQUENCY_ACTION")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut change =
            Change::open(context, &self.loan, &[("starts_on", "startDate"), ("ends_on", "endDate")]).await?;
        let index = match (self.action, self.end_date) {
            (DelinquencyAction::Pause, Some(end)) => {
                2 * change.apply(|loan| loan.pause_delinquency(self.start_date, end))?
            }
            (DelinquencyAction::Pause, None) => bail!(Refusal::missing("endDate")),
            (DelinquencyAction::Resume, None) => 2 * change.apply(|loan| loan.resume_delinquency(self.start_date))? + 1,
            (DelinquencyAction::Resume, Some(_)) => bail!(Refusal::invalid("endDate", "cannot be given for a resume")),
        };
        change.finish(id_within(&change.found.loan, index)).await
    }
}

/// List a loan's pauses and resumes.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListActions {
    pub loan: Key,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ActionView {
    pub id: i64,
    pub action: DelinquencyAction,
    pub start_date: Day,
    pub end_date: Option<Day>,
}

impl Operation for ListActions {
    type Reply = Vec<ActionView>;
    const ROUTES: &[Route] = &[Route::get(ACTIONS, "READ_LOAN")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (loan, mut actions) = (loans::find(context.tenant, &self.loan).await?.loan, Vec::new());
        for (index, pause) in loan.record().particulars.pauses.iter().enumerate() {
            let id = id_within(&loan, 2 * index);
            actions.push(ActionView {
                id,
                action: DelinquencyAction::Pause,
                start_date: pause.starts_on.into(),
                end_date: Some(pause.ends_on.into()),
            });
            actions.extend(pause.resumed_on.map(|on| ActionView {
                id: id + 1,
                action: DelinquencyAction::Resume,
                start_date: on.into(),
                end_date: None,
            }));
        }
        Ok(actions.into())
    }
}
