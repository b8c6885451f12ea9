//! A product's options for buy down fees, as Apache Fineract spells them.

use dayend_loans::{BuyDownRules, Part};
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::options::LoanScheduleType;
use crate::plumbing::Refusal;

#[derive(Debug, Clone, Default, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct BuyDownOptions {
    pub enable_buy_down_fee: bool,
    /// FLAT.
    pub buy_down_fee_calculation_type: Option<String>,
    /// EQUAL_AMORTIZATION.
    pub buy_down_fee_strategy: Option<String>,
    /// FEE or INTEREST.
    pub buy_down_fee_income_type: Option<String>,
    /// True unless given.
    pub merchant_buy_down_fee: Option<bool>,
}

impl BuyDownOptions {
    pub fn of(rules: BuyDownRules) -> Self {
        Self {
            enable_buy_down_fee: true,
            buy_down_fee_calculation_type: Some("FLAT".into()),
            buy_down_fee_strategy: Some("EQUAL_AMORTIZATION".into()),
            buy_down_fee_income_type: Some(if rules.income == Part::Fees { "FEE" } else { "INTEREST" }.into()),
            merchant_buy_down_fee: Some(rules.paid_by_merchant),
        }
    }

    pub fn read(&self, schedule: LoanScheduleType, problems: &mut Vec<Refusal>) -> Option<BuyDownRules> {
        if !self.enable_buy_down_fee {
            return None;
        }
        if schedule != LoanScheduleType::Progressive {
            problems.push(Refusal::invalid("enableBuyDownFee", "needs the loanScheduleType PROGRESSIVE"));
        }
        let fields = [
            ("buyDownFeeCalculationType", &self.buy_down_fee_calculation_type),
            ("buyDownFeeStrategy", &self.buy_down_fee_strategy),
            ("buyDownFeeIncomeType", &self.buy_down_fee_income_type),
        ];
        Some(BuyDownRules {
            income: read_deferral(fields, problems),
            paid_by_merchant: self.merchant_buy_down_fee.unwrap_or(true),
        })
    }
}

/// Checks the calculation, the strategy and the type of some deferred income, and gives the last.
pub fn read_deferral(fields: [(&str, &Option<String>); 3], problems: &mut Vec<Refusal>) -> Part {
    for ((field, given), allowed) in
        fields.into_iter().zip([&["FLAT"][..], &["EQUAL_AMORTIZATION"], &["FEE", "INTEREST"]])
    {
        match given.as_deref() {
            None => problems.push(Refusal::missing(field)),
            Some(given) if !allowed.contains(&given) => {
                problems.push(Refusal::invalid(field, format!("must be {}", allowed.join(" or "))))
            }
            Some(_) => {}
        }
    }
    if fields[2].1.as_deref() == Some("FEE") { Part::Fees } else { Part::Interest }
}
