//! Requests to reschedule a loan. Only an approval changes it.

use std::collections::HashMap;

use dayend_loans::{BusinessDate, Currency, Loan, LoanError, LoanId, ScheduleType, TermsChange};
use dayend_store::{Page, RescheduleFilter, StoredReschedule, Writer};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::change::Change;
use super::service::{self, Found};
use crate::plumbing::shapes::Done;
use crate::plumbing::{Context, Key, Refusal, RefusalKind, Result, Tenant, ensure};
use crate::products::{limits_of, losses::known_reason};

pub const CREATE: &str = "CREATE_RESCHEDULELOAN";
pub const REASONS: &str = "LoanRescheduleReason";
pub const PENDING: i16 = 100;
pub const APPROVED: i16 = 200;
pub const REJECTED: i16 = 500;
const MOST_COMMENT_CHARS: usize = 500;
const NAMES: [(&str, &str); 9] = [
    ("annual_rate", "newInterestRate"),
    ("due_on", "adjustedDueDate"),
    ("extra_terms", "extraTerms"),
    ("from", "rescheduleFromDate"),
    ("installment", "emi"),
    ("installment_until", "endDate"),
    ("interest_grace", "graceOnInterest"),
    ("principal_grace", "graceOnPrincipal"),
    ("repayments", "extraTerms, with the repayments that there are,"),
];

/// A progressive loan takes one change at a time, and only the first three.
#[derive(Debug, Clone, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Rescheduling {
    /// The due date of the first installment that changes, or the first day at a progressive loan's new rate.
    pub reschedule_from_date: BusinessDate,
    pub submitted_on_date: BusinessDate,
    /// A value of the code LoanRescheduleReason.
    pub reschedule_reason_id: Option<i64>,
    pub reschedule_reason_comment: Option<String>,
    pub adjusted_due_date: Option<BusinessDate>,
    /// In percent a year.
    pub new_interest_rate: Option<Decimal>,
    pub extra_terms: Option<u16>,
    pub grace_on_principal: Option<u16>,
    pub grace_on_interest: Option<u16>,
    /// The amount of each installment through `endDate`.
    pub emi: Option<Decimal>,
    pub end_date: Option<BusinessDate>,
}

#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Request {
    #[serde(flatten)]
    pub asked: Rescheduling,
    pub submitted_by: String,
    pub decided_on: Option<BusinessDate>,
    pub decided_by: Option<String>,
}

impl Rescheduling {
    /// The due date comes last, since the others name their installment by the old one.
    pub fn changes(&self, currency: Currency) -> Result<Vec<TermsChange>, LoanError> {
        let installment = match (self.emi, self.end_date) {
            (Some(amount), Some(until)) => {
                Some(TermsChange::Installment(currency.money("installment", amount)?, until))
            }
            (None, None) => None,
            _ => {
                return Err(LoanError::Invalid {
                    field: "installment",
                    rule: "and endDate must be given together".into(),
                });
            }
        };
        let counted = |count: Option<u16>, change: fn(u16) -> TermsChange| count.filter(|&count| count > 0).map(change);
        let all = [
            self.new_interest_rate.map(TermsChange::Rate),
            counted(self.extra_terms, TermsChange::ExtraTerms),
            counted(self.grace_on_principal, TermsChange::PrincipalGrace),
            counted(self.grace_on_interest, TermsChange::InterestGrace),
            installment,
            self.adjusted_due_date.map(TermsChange::DueDate),
        ];
        Ok(all.into_iter().flatten().collect())
    }

    fn apply(&self, Found { loan, catalog, .. }: &mut Found) -> Result<()> {
        let applied =
            self.changes(loan.currency()).and_then(|changes| loan.reschedule(self.reschedule_from_date, &changes));
        let limits = limits_of(catalog, loan)?;
        let repayments = self.extra_terms.map(|_| Decimal::from(loan.regular().count()));
        let is_progressive = loan.terms().method.schedule == ScheduleType::Progressive;
        let within_limits = || {
            limits
                .check_values([None, repayments, self.new_interest_rate].map(|value| value.filter(|_| is_progressive)))
        };
        Ok(applied.and_then(|()| within_limits()).map_err(|error| {
            let refusal = Refusal::of_loan(&error, &NAMES);
            let is_charged_off = loan.record().ledger.charged_off_on.is_some();
            if is_charged_off { refusal } else { Refusal { kind: RefusalKind::Invalid, ..refusal } }
        })?)
    }
}

fn out_of_order(field: &str, code: &str, earliest: BusinessDate) -> Refusal {
    let refusal =
        Refusal::by_rule(&format!("loan.reschedule.{code}"), format!("{field} must not be before {earliest}"));
    Refusal { kind: RefusalKind::Invalid, ..refusal.about(field) }
}

/// It is tried on the loan, which it changes only if it `is_approved` at once.
pub async fn submit(
    context: &Context<'_>,
    loan: &Key,
    asked: &Rescheduling,
    is_approved: bool,
) -> Result<(Writer, Done)> {
    let mut change = Change::open(context, loan, &NAMES).await?;
    let (id, disbursed_on, on) =
        (change.found.loan.id(), change.found.loan.terms().disbursed_on, asked.submitted_on_date);
    let comment = asked.reschedule_reason_comment.as_deref().unwrap_or_default();
    ensure!(
        comment.chars().count() <= MOST_COMMENT_CHARS,
        Refusal::invalid("rescheduleReasonComment", format!("may have at most {MOST_COMMENT_CHARS} characters"))
    );
    asked.apply(&mut change.found)?;
    ensure!(on >= disbursed_on, out_of_order("submittedOnDate", "before.loan.disbursement.date", disbursed_on));
    let reschedule_reason_id = known_reason(context.tenant, REASONS, asked.reschedule_reason_id).await?;
    let request = Request {
        asked: Rescheduling { reschedule_reason_id, ..asked.clone() },
        submitted_by: context.caller.name.clone(),
        decided_on: is_approved.then_some(on),
        decided_by: is_approved.then(|| context.caller.name.clone()),
    };
    let (mut writer, done) = if is_approved { change.store(0).await? } else { change.show_only(0).await? };
    writer.note_task(CREATE);
    let resource_id = writer.add_reschedule(id, if is_approved { APPROVED } else { PENDING }, &request).await?;
    Ok((writer, Done { resource_id, ..done }))
}

/// `field` is the request's name for the date.
pub async fn decide(
    context: &Context<'_>,
    id: i64,
    status: i16,
    (field, on): (&str, BusinessDate),
) -> Result<(Writer, Done)> {
    let mut request = find(context.tenant, id).await?;
    let decided = Refusal::by_rule(
        "loan.reschedule.request.is.not.in.submitted.and.pending.state",
        "the request is decided already",
    );
    ensure!(request.status == PENDING, Refusal { kind: RefusalKind::Invalid, ..decided });
    let submitted_on = request.details.asked.submitted_on_date;
    ensure!(on >= submitted_on, out_of_order(field, "before.submission.date", submitted_on));
    let (mut writer, done) = if status == APPROVED {
        let mut change = Change::open(context, &Key::Id(request.loan.0), &NAMES).await?;
        request.details.asked.apply(&mut change.found)?;
        change.store(id).await?
    } else {
        (context.tenant.store.begin().await?, Done { loan_id: Some(request.loan), ..Done::of(id) })
    };
    (request.status, request.details.decided_on, request.details.decided_by) =
        (status, Some(on), Some(context.caller.name.clone()));
    writer.update_reschedule(&request, PENDING).await?;
    Ok((writer, done))
}

pub async fn find(tenant: &Tenant, id: i64) -> Result<StoredReschedule<Request>> {
    let found =
        list(tenant, RescheduleFilter { id: Some(id), ..RescheduleFilter::default() }, Page::first(1)).await?.pop();
    Ok(found.ok_or_else(|| Refusal::unknown("reschedule request", id))?)
}

pub async fn list(tenant: &Tenant, filter: RescheduleFilter, page: Page) -> Result<Vec<StoredReschedule<Request>>> {
    Ok(tenant.store.reschedules(filter, page).await?)
}

/// Without their histories.
pub async fn loans_of(tenant: &Tenant, requests: &[StoredReschedule<Request>]) -> Result<HashMap<LoanId, Loan>> {
    let (catalog, ids) = (tenant.store.catalog().await?, Vec::from_iter(requests.iter().map(|one| one.loan)));
    tenant.store.loans(&catalog, &ids).await?.into_iter().map(|read| Ok((read.id, read.loan?))).collect()
}

/// The loan as a request would leave it, if that is still to be decided.
pub async fn outcome(tenant: &Tenant, id: i64) -> Result<Found> {
    let request = find(tenant, id).await?;
    let mut found = service::find(tenant, &Key::Id(request.loan.0)).await?;
    if request.status == PENDING {
        found.loan.at(found.today);
        request.details.asked.apply(&mut found)?;
    }
    Ok(found)
}
