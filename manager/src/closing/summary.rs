//! What a close has done, or would do.

use std::time::Instant;

use dayend_batch::{ExecutionId, StepTally, Tally};
use dayend_loans::BusinessDate;
use dayend_worker::internal::{LoanDifference, RangeMove, Unclosed};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::unclosed::{SetAsideLoan, Standing};
use crate::reports::trial_balance::TrialBalanceLine;
use crate::runs::{RunDetails, seconds};

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct CloseSummary {
    /// The last day closed.
    pub date: BusinessDate,
    pub nights: u32,
    pub dry_run: bool,
    pub runs: Vec<ExecutionId>,
    /// Summed over the nights.
    pub closed: u64,
    pub set_aside: u64,
    pub behind: u64,
    pub steps: Vec<StepTally>,
    pub first_set_aside: Vec<SetAsideLoan>,
    /// Of an inline close: where each loan stands.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub loans: Vec<Standing>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rehearsal: Option<Rehearsal>,
    /// Of a restarted job of the lender's own. Then `closed` and `setAside` count its rows.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub run: Option<RunDetails>,
    pub seconds: Decimal,
}

impl CloseSummary {
    pub fn new(date: BusinessDate, runs: Vec<ExecutionId>, tally: Tally, started: Instant) -> Self {
        Self {
            date,
            nights: 1,
            dry_run: false,
            runs,
            closed: tally.done,
            set_aside: tally.set_aside,
            behind: tally.behind,
            steps: tally.business_steps,
            first_set_aside: Vec::new(),
            loans: Vec::new(),
            rehearsal: None,
            run: None,
            seconds: seconds(started.elapsed()),
        }
    }
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Rehearsal {
    pub current: Expectation,
    pub proposed: Option<Expectation>,
    /// The number of loans that the two leave differently.
    pub differing: u64,
    pub most_different: Vec<LoanDifference>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct Expectation {
    pub closed: u64,
    pub set_aside: u64,
    pub first_set_aside: Vec<Unclosed>,
    pub steps: Vec<StepTally>,
    /// The steps that are not safe to rehearse.
    pub left_out: Vec<String>,
    pub accounts: Vec<TrialBalanceLine>,
    pub range_moves: Vec<RangeMove>,
}
