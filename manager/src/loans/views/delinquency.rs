use dayend_loans::TransactionKind::{DownPayment, PaidBeforeImport, Repayment};
use dayend_loans::{LoanId, Money, Pause, RangeId};
use dayend_store::Catalog;
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::configuration::{self, NEXT_PAYMENT_DUE_DATE, NEXT_UNPAID};
use crate::loans::service::{self, Found, id_within};
use crate::plumbing::shapes::Day;
use crate::plumbing::{Key, Result, Tenant};

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct RangeView {
    pub id: i32,
    pub classification: String,
    pub minimum_age_days: i32,
    pub maximum_age_days: Option<i32>,
}

impl RangeView {
    pub fn of(catalog: &Catalog, id: RangeId) -> Option<Self> {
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
    /// What is approved and not paid out, from the first disbursement on.
    pub available_disbursement_amount: Decimal,
    /// What may be lent beside the tranches that are paid out and expected.
    pub available_disbursement_amount_with_over_applied: Decimal,
    pub past_due_date: Option<Day>,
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
    pub fn of(Found { loan, catalog, today, .. }: &Found, looks_ahead: bool) -> Result<Self> {
        let (currency, since) = (loan.currency(), loan.past_due_since(*today));
        let (is_running, has_allowance) =
            (loan.state().status.is_disbursed(), loan.product().rules.allowance.is_some());
        let left = |is_told: bool, most: Money| {
            currency.major(if is_told {
                (most - loan.paid_out() - loan.capitalized_net()).max(Money::ZERO)
            } else {
                Money::ZERO
            })
        };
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
        let coming = unpaid().find(|installment| looks_ahead && installment.due_on >= *today);
        let next_due = coming.or_else(|| unpaid().next()).map_or(*today, |oldest| oldest.due_on);
        let next_due = payment.map_or(next_due, |payment| payment.dated_on.max(next_due));
        let next = unpaid().find(|installment| installment.due_on == next_due).or_else(|| unpaid().next());
        let period = |pause: &Pause| PausePeriod {
            active: pause.holds(*today),
            pause_period_start: pause.starts_on.into(),
            pause_period_end: pause.last_day().into(),
        };
        Ok(Self {
            available_disbursement_amount: left(is_running, loan.approved()),
            available_disbursement_amount_with_over_applied: left(
                is_running || has_allowance,
                loan.most_to_lend()? - loan.expected(),
            ),
            past_due_date: since.map(Day::from),
            past_due_days: loan.past_due_days(*today),
            delinquent_days: loan.delinquent_days(*today),
            delinquent_date: since.map(|since| (since + i32::from(loan.terms().method.grace_days)).into()),
            delinquent_amount: currency.major(loan.delinquent_amount(*today)),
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
        })
    }
}

/// Whether a loan's next payment is the first that is not due yet, and not the oldest unpaid one.
pub async fn looks_ahead(tenant: &Tenant) -> Result<bool> {
    Ok(configuration::choice(tenant, NEXT_PAYMENT_DUE_DATE).await? == NEXT_UNPAID)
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

/// Newest first.
pub async fn tags(tenant: &Tenant, loan: &Key) -> Result<Vec<Tag>> {
    let Found { loan, catalog, .. } = service::find(tenant, loan).await?;
    let changes = tenant.store.range_changes(loan.id()).await?;
    let tags = changes.iter().enumerate().rev().filter_map(|(index, change)| {
        Some(Tag {
            id: id_within(&loan, index),
            loan_id: loan.id(),
            delinquency_range: RangeView::of(&catalog, change.range?)?,
            added_on_date: change.changed_on.into(),
            lifted_on_date: changes.get(index + 1).map(|next| next.changed_on.into()),
        })
    });
    Ok(tags.collect())
}
