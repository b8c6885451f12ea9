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
        for (field, given, allowed) in [
            ("buyDownFeeCalculationType", &self.buy_down_fee_calculation_type, &["FLAT"][..]),
            ("buyDownFeeStrategy", &self.buy_down_fee_strategy, &["EQUAL_AMORTIZATION"]),
            ("buyDownFeeIncomeType", &self.buy_down_fee_income_type, &["FEE", "INTEREST"]),
        ] {
            match given.as_deref() {
                None => problems.push(Refusal::missing(field)),
                Some(given) if !allowed.contains(&given) => {
                    problems.push(Refusal::invalid(field, format!("must be {}", allowed.join(" or "))))
                }
                Some(_) => {}
            }
        }
        let income = if self.buy_down_fee_income_type.as_deref() == Some("FEE") { Part::Fees } else { Part::Interest };
        Some(BuyDownRules { income, paid_by_merchant: self.merchant_buy_down_fee.unwrap_or(true) })
    }
}
