use dayend_loans::{Loan, LoanId, Tranche};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::loans::service::id_within;
use crate::plumbing::shapes::Day;

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct LoanTranche {
    pub id: i64,
    pub loan_id: LoanId,
    pub expected_disbursement_date: Day,
    pub actual_disbursement_date: Option<Day>,
    pub principal: Decimal,
}

impl LoanTranche {
    pub fn all_of(loan: &Loan) -> Vec<Self> {
        let view = |tranche: &Tranche| Self {
            id: id_within(loan, tranche.number.into()),
            loan_id: loan.id(),
            expected_disbursement_date: tranche.expected_on.into(),
            actual_disbursement_date: tranche.paid.map(|(on, _)| on.into()),
            principal: loan.currency().major(tranche.amount),
        };
        loan.tranches().iter().map(view).collect()
    }
}
