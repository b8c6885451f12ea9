//! Asking for new dates, terms and rates, and deciding that.

use dayend_loans::{BusinessDate, Loan, LoanId};
use dayend_store::{RescheduleFilter, StoredReschedule};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::loans::reschedules::{self, APPROVED, CREATE, PENDING, REASONS, REJECTED, Request, Rescheduling};
use crate::loans::views::schedule::RepaymentSchedule;
use crate::loans::views::variations::TermVariation;
use crate::plumbing::shapes::{Coded, Day, Done, Named, Paging};
use crate::plumbing::{Context, Explain as _, Key, Operation, Outcome, Result, Route, Tenant};
use crate::products::losses::reason_name;

const ALL: &str = "/rescheduleloans";
const ONE: &str = "/rescheduleloans/{id}";
const APPROVE: &str = "APPROVE_RESCHEDULELOAN";
const READ: &str = "READ_RESCHEDULELOAN";

/// Ask for a loan to be rescheduled. It stays as it is until that is approved.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct RequestRescheduling {
    pub loan_id: LoanId,
    #[serde(flatten)]
    pub asked: Rescheduling,
}

impl Operation for RequestRescheduling {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post(ALL, CREATE)];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (writer, done) = reschedules::submit(context, &Key::Id(self.loan_id.0), &self.asked, false).await?;
        Ok(done.written(writer))
    }
}

/// Reschedule a loan: make the request and approve it in one step. That takes both permissions.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Reschedule {
    pub loan: Key,
    #[serde(flatten)]
    pub asked: Rescheduling,
}

impl Operation for Reschedule {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post("/api/v1/loans/{loan|external-id}/reschedule", APPROVE)];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        context.caller.require(CREATE)?;
        let (writer, done) = reschedules::submit(context, &self.loan, &self.asked, true).await?;
        Ok(done.written(writer))
    }
}

/// Approve a request, which reschedules its loan.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ApproveRescheduling {
    pub id: i64,
    pub approved_on_date: BusinessDate,
}

impl Operation for ApproveRescheduling {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post(ONE, APPROVE).command("approve")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (writer, done) =
            reschedules::decide(context, self.id, APPROVED, ("approvedOnDate", self.approved_on_date)).await?;
        Ok(done.written(writer))
    }
}

/// Reject a request to reschedule.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct RejectRescheduling {
    pub id: i64,
    pub rejected_on_date: BusinessDate,
}

impl Operation for RejectRescheduling {
    type Reply = Done;
    const ROUTES: &[Route] = &[Route::post(ONE, "REJECT_RESCHEDULELOAN").command("reject")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (writer, done) =
            reschedules::decide(context, self.id, REJECTED, ("rejectedOnDate", self.rejected_on_date)).await?;
        Ok(done.written(writer))
    }
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ReschedulingView {
    pub id: i64,
    pub loan_id: LoanId,
    /// 100 pending, 200 approved, 500 rejected.
    pub status_enum: Coded,
    pub reschedule_from_date: Day,
    /// The number of the installment whose period holds that date.
    pub reschedule_from_installment: usize,
    pub reschedule_reason_code_value: Option<Named>,
    pub reschedule_reason_comment: Option<String>,
    pub timeline: ReschedulingTimeline,
    pub loan_term_variations_data: Vec<TermVariation>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ReschedulingTimeline {
    pub submitted_on_date: Day,
    pub submitted_by_username: String,
    pub approved_on_date: Option<Day>,
    pub approved_by_username: Option<String>,
    pub rejected_on_date: Option<Day>,
    pub rejected_by_username: Option<String>,
}

async fn views(tenant: &Tenant, requests: Vec<StoredReschedule<Request>>) -> Result<Vec<ReschedulingView>> {
    let (loans, mut views) = (reschedules::loans_of(tenant, &requests).await?, Vec::new());
    for request in requests {
        let reason = match request.details.asked.reschedule_reason_id {
            Some(id) => reason_name(tenant, REASONS, id).await?.map(|name| Named { id, name }),
            None => None,
        };
        views.push(view(loans.get(&request.loan).context("a request's loan is missing")?, request, reason)?);
    }
    Ok(views)
}

fn view(loan: &Loan, stored: StoredReschedule<Request>, reason: Option<Named>) -> Result<ReschedulingView> {
    let (Request { asked, submitted_by, decided_on, decided_by }, status) = (stored.details, stored.status);
    let decision = |wanted| {
        (decided_on.filter(|_| status == wanted).map(Day::from), decided_by.clone().filter(|_| status == wanted))
    };
    let ((approved_on_date, approved_by_username), (rejected_on_date, rejected_by_username)) =
        (decision(APPROVED), decision(REJECTED));
    let name = match status {
        PENDING => "submitted and pending approval",
        APPROVED => "approved",
        _ => "rejected",
    };
    let (from, currency) = (asked.reschedule_from_date, loan.currency());
    Ok(ReschedulingView {
        id: stored.id,
        loan_id: stored.loan,
        status_enum: Coded::new(status, format!("loanStatusType.{}", name.replace(' ', ".")), name),
        reschedule_from_date: from.into(),
        reschedule_from_installment: loan.index_holding(from) + 1,
        reschedule_reason_code_value: reason,
        loan_term_variations_data: asked
            .changes(currency)?
            .into_iter()
            .map(|change| TermVariation::of(currency, from, change))
            .collect(),
        timeline: ReschedulingTimeline {
            submitted_on_date: asked.submitted_on_date.into(),
            submitted_by_username: submitted_by,
            approved_on_date,
            approved_by_username,
            rejected_on_date,
            rejected_by_username,
        },
        reschedule_reason_comment: asked.reschedule_reason_comment,
    })
}

/// List the requests to reschedule, oldest first.
#[derive(Debug, Default, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ListReschedulings {
    pub loan_id: Option<LoanId>,
    #[serde(flatten)]
    pub paging: Paging,
}

impl Operation for ListReschedulings {
    type Reply = Vec<ReschedulingView>;
    const ROUTES: &[Route] = &[
        Route::get(ALL, READ),
        Route::get(ALL, READ).command("all"),
        Route::get(ALL, READ).command("pending"),
        Route::get(ALL, READ).command("approved"),
        Route::get(ALL, READ).command("rejected"),
    ];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let statuses = [("pending", PENDING), ("approved", APPROVED), ("rejected", REJECTED)];
        let status =
            statuses.into_iter().find(|(name, _)| Some(*name) == context.route.command).map(|(_, status)| status);
        let filter = RescheduleFilter { id: None, loan: self.loan_id, status };
        Ok(views(context.tenant, reschedules::list(context.tenant, filter, self.paging.page()?).await?).await?.into())
    }
}

/// Read a request to reschedule.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ReadRescheduling {
    pub id: i64,
}

impl Operation for ReadRescheduling {
    type Reply = ReschedulingView;
    const ROUTES: &[Route] = &[Route::get(ONE, READ)];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let request = reschedules::find(context.tenant, self.id).await?;
        Ok(views(context.tenant, vec![request]).await?.pop().context("the request is missing")?.into())
    }
}

/// The schedule that approving a request would give.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct PreviewRescheduling {
    pub id: i64,
}

impl Operation for PreviewRescheduling {
    type Reply = RepaymentSchedule;
    const ROUTES: &[Route] = &[Route::get(ONE, READ).command("previewLoanReschedule")];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let found = reschedules::outcome(context.tenant, self.id).await?;
        Ok(RepaymentSchedule::of(&found.loan, found.today)?.into())
    }
}
