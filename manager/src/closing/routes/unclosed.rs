//! The loans that a close has left: behind, or set aside.

use dayend_loans::LoanId;
use dayend_store::Page;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::closing::unclosed::{self, SetAsideLoan};
use crate::configuration::dates;
use crate::plumbing::shapes::{Day, Paging};
use crate::plumbing::{Context, Operation, Outcome, Refusal, Result, Route, ensure};

const MOST_LISTED: u32 = 100_000;

/// The open loans that are furthest behind, at most 1,000.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ReadOldest {}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Oldest {
    pub loan_ids: Vec<LoanId>,
    pub cob_processed_date: Day,
    pub cob_business_date: Day,
}

impl Operation for ReadOldest {
    type Reply = Oldest;
    const ROUTES: &[Route] = &[Route::get("/loans/oldest-cob-closed", "READ_LOAN").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let cob_date = dates::read(context.tenant).await?.cob_date;
        let (day, loan_ids) = unclosed::furthest_behind(context.tenant).await?.unwrap_or((cob_date, Vec::new()));
        Ok(Oldest { loan_ids, cob_processed_date: day.into(), cob_business_date: cob_date.into() }.into())
    }
}

/// List the loans that are set aside. None of them is locked: they take payments.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListLocked {
    /// Counts from 0.
    pub page: Option<u32>,
    pub limit: Option<u32>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct LockedLoans {
    pub page: u32,
    pub limit: u64,
    pub content: Vec<LockedLoan>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct LockedLoan {
    pub loan_id: LoanId,
    pub step: String,
    pub error: String,
    pub lock_placed_on_cob_business_date: Day,
}

impl Operation for ListLocked {
    type Reply = LockedLoans;
    const ROUTES: &[Route] = &[Route::get("/loans/locked", "READ_LOAN").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let (page, limit) =
            (self.page.unwrap_or(0), Paging { offset: None, limit: self.limit.or(Some(50)) }.page()?.limit);
        let loans = unclosed::set_aside(context.tenant, None, Page { offset: u64::from(page) * limit, limit }).await?;
        let content = loans
            .into_iter()
            .map(|SetAsideLoan { cause, .. }| LockedLoan {
                loan_id: cause.loan_id,
                step: cause.step,
                error: cause.error,
                lock_placed_on_cob_business_date: cause.date.into(),
            })
            .collect();
        Ok(LockedLoans { page, limit, content }.into())
    }
}

/// List the loans that are set aside, with step, date and error.
#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct ListSetAside {
    #[serde(default)]
    pub offset: u32,
    pub limit: Option<u32>,
}

impl Operation for ListSetAside {
    type Reply = Vec<SetAsideLoan>;
    const ROUTES: &[Route] = &[Route::get("/api/v1/set-aside", "READ_LOAN").for_branches()];

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let limit = self.limit.unwrap_or(1_000);
        ensure!(
            (1..=MOST_LISTED).contains(&limit),
            Refusal::invalid("limit", format!("must lie between 1 and {MOST_LISTED}"))
        );
        Ok(unclosed::set_aside(context.tenant, None, Page { offset: self.offset.into(), limit: limit.into() })
            .await?
            .into())
    }
}
