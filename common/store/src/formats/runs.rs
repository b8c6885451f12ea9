//! Format 1 of what managers and workers tell each other through the tables of the runs.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Number, Value};

use super::events::LoanStatus;
use super::records::HttpStep;

type Text = Option<String>;

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
enum Scope {
    All,
    UpToDate,
    SetAside,
    Loans(Vec<i64>),
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
struct Settings {
    penalty_wait_period: u32,
    days_before_repayment_is_due: u32,
    days_after_repayment_is_overdue: u32,
    close_repaid_tolerance: u32,
    charge_off_after_days: u32,
}

objects! {
    /// The parameters of a close.
    ClosePlanV1 {
        selection: Selection, chain: Vec<String>, settings: Settings, versions: BTreeMap<String, i64>,
        #[serde(default, skip_serializing_if = "Map::is_empty")] step_settings: Map<String, Value>,
        #[serde(default, skip_serializing_if = "Vec::is_empty")] http_steps: Vec<HttpStep>,
    }
    /// The parameters of a rehearsal.
    RehearsalPlanV1 { current: ClosePlanV1, proposed: Option<ClosePlanV1> }
    /// The parameters of a run that reschedules a product's loans.
    ReschedulingPlanV2 {
        product: i32, from: String,
        #[serde(skip_serializing_if = "Option::is_none")] rate: Option<Value>,
        #[serde(skip_serializing_if = "Option::is_none")] until: Text,
    }
    Selection { through: String, scope: Scope }

    Tally { done: u64, set_aside: u64, behind: u64, business_steps: Vec<StepTally> }
    StepTally { name: String, micros: u64, postings: u64, events: u64, amounts: BTreeMap<String, Number> }
    Abilities { version: String, concurrency: u32, business_steps: Vec<String>, own_steps: Vec<OwnStep> }
    OwnStep { name: String, description: String, settings: Map<String, Value> }

    /// A chunk's note of a rehearsal.
    Findings {
        current: Forecast, proposed: Option<Forecast>, differing: u64,
        #[serde(rename = "most_different")] most_different: Vec<LoanDifference>,
    }
    Forecast {
        tally: Tally, accounts: Vec<((i32, String), [Number; 2])>,
        #[serde(rename = "range_moves")] range_moves: Vec<RangeMove>,
        #[serde(rename = "first_unclosed")] first_unclosed: Vec<Unclosed>,
        #[serde(rename = "left_out")] left_out: Vec<String>,
    }
    RangeMove { from: Text, to: Text, loans: u64, first_loans: Vec<i64> }
    Unclosed { loan_id: i64, date: String, step: String, error: String }
    LoanDifference { loan_id: i64, current: LoanResult, proposed: LoanResult }
    LoanResult {
        status: Option<LoanStatus>, booked: Number, outstanding: Number, range: Text, tags: Vec<String>, error: Text,
    }
}
