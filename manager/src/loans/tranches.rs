//! A plan of tranches as a request gives it.

use dayend_loans::{BusinessDate, Currency, Loan, PlannedTranche};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::service::id_within;
use crate::plumbing::Refusal;

pub const PLAN: (&str, &str) = ("tranches", "disbursementData");
pub const NAMES: [(&str, &str); 1] = [PLAN];

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct TrancheLine {
    /// Of a tranche that the loan has.
    pub id: Option<i64>,
    pub expected_disbursement_date: BusinessDate,
    pub principal: Decimal,
}

/// An application has no `loan` yet, and so no ids.
pub fn read_plan(
    lines: &[TrancheLine],
    currency: Currency,
    loan: Option<&Loan>,
) -> Result<Vec<PlannedTranche>, Refusal> {
    let read = |line: &TrancheLine| {
        Ok(PlannedTranche {
            number: loan.zip(line.id).map(|(loan, id)| number_of(loan, id)).transpose()?,
            expected_on: line.expected_disbursement_date,
            amount: currency.money("tranches", line.principal).map_err(|error| Refusal::of_loan(&error, &NAMES))?,
        })
    };
    lines.iter().map(read).collect()
}

pub fn number_of(loan: &Loan, id: i64) -> Result<u16, Refusal> {
    let mut numbers = loan.tranches().iter().map(|tranche| tranche.number);
    let unknown = || Refusal::unknown("tranche", format!("{id} on loan {}", loan.id()));
    numbers.find(|&number| id_within(loan, number.into()) == id).ok_or_else(unknown)
}
