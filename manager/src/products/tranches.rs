//! A product's options for paying a loan out in parts, as Apache Fineract spells them.

use dayend_loans::{Allowance, ProductRules, TrancheRules};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::plumbing::Refusal;

#[derive(Debug, Clone, Default, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct TrancheOptions {
    pub multi_disburse_loan: Option<bool>,
    pub max_tranche_count: Option<u16>,
    /// Whether each disbursement makes its own tranche. Otherwise an application lists them.
    pub disallow_expected_disbursements: Option<bool>,
    /// The most that the scheduled balance may be with a new tranche.
    pub outstanding_loan_balance: Option<Decimal>,
    pub allow_approved_disbursed_amounts_over_applied: Option<bool>,
    /// percentage or flat.
    pub over_applied_calculation_type: Option<String>,
    pub over_applied_number: Option<u32>,
}

impl TrancheOptions {
    pub fn of(ProductRules { tranches, allowance, .. }: &ProductRules) -> Self {
        let (calculation, number) = allowance
            .map(|allowance| match allowance {
                Allowance::Percent(percent) => ("percentage".into(), percent),
                Allowance::Flat(amount) => ("flat".into(), amount),
            })
            .unzip();
        Self {
            multi_disburse_loan: Some(tranches.is_some()),
            max_tranche_count: tranches.map(|rules| rules.most),
            disallow_expected_disbursements: tranches.map(|rules| !rules.are_planned),
            outstanding_loan_balance: tranches.and_then(|rules| rules.most_outstanding),
            allow_approved_disbursed_amounts_over_applied: Some(allowance.is_some()),
            over_applied_calculation_type: calculation,
            over_applied_number: number,
        }
    }

    pub fn tranches(&self) -> Result<Option<TrancheRules>, Refusal> {
        let are_planned = self.disallow_expected_disbursements != Some(true);
        match self.multi_disburse_loan {
            Some(true) => Ok(Some(TrancheRules {
                most: self.max_tranche_count.ok_or_else(|| Refusal::missing("maxTrancheCount"))?,
                are_planned,
                most_outstanding: self.outstanding_loan_balance.filter(|limit| !limit.is_zero()),
            })),
            _ if are_planned => Ok(None),
            _ => Err(Refusal::invalid("disallowExpectedDisbursements", "needs multiDisburseLoan")),
        }
    }

    pub fn allowance(&self) -> Result<Option<Allowance>, Refusal> {
        const SWITCH: &str = "allowApprovedDisbursedAmountsOverApplied";
        const TYPE: &str = "overAppliedCalculationType";
        let number = self.over_applied_number.filter(|&number| number > 0);
        if self.allow_approved_disbursed_amounts_over_applied != Some(true) {
            return number.map_or(Ok(None), |_| Err(Refusal::invalid("overAppliedNumber", format!("needs {SWITCH}"))));
        }
        let number = number.ok_or_else(|| Refusal::missing("overAppliedNumber"))?;
        match self.over_applied_calculation_type.as_ref().map(|word| word.to_lowercase()).as_deref() {
            Some("percentage") => Ok(Some(Allowance::Percent(number))),
            Some("flat") => Ok(Some(Allowance::Flat(number))),
            Some(_) => Err(Refusal::invalid(TYPE, "must be percentage or flat")),
            None => Err(Refusal::missing(TYPE)),
        }
    }
}
