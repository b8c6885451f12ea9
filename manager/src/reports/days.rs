//! Which days a report on the journal is about.

use dayend_loans::BusinessDate;
use dayend_store::Span;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::plumbing::Refusal;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema, clap::Args)]
pub struct JournalDays {
    /// What was booked on this business date. That never changes once the date has moved on
    #[arg(long, value_name = "YYYY-MM-DD")]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub booked: Option<BusinessDate>,
    /// The first ledger date
    #[arg(long, value_name = "YYYY-MM-DD")]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from: Option<BusinessDate>,
    /// The last ledger date
    #[arg(long, value_name = "YYYY-MM-DD")]
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to: Option<BusinessDate>,
}

impl JournalDays {
    pub fn are_given(self) -> bool {
        self != Self::default()
    }

    pub fn span(self) -> Result<Span, Refusal> {
        check_order(self.from, self.to).map(|()| Span { booked_on: self.booked, from: self.from, to: self.to })
    }
}

pub fn check_order(from: Option<BusinessDate>, last: Option<BusinessDate>) -> Result<(), Refusal> {
    match from.zip(last) {
        Some((from, last)) if from > last => Err(Refusal::invalid("from", format!("is after the last day, {last}"))),
        _ => Ok(()),
    }
}
