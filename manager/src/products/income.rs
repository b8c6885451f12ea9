//! A product's options for accrual activities, capitalized income and classified income, as Apache Fineract spells them.

use dayend_loans::{AccountId, DeferralKind, Part, ProductRules, ReasonAccount};
use dayend_store::Catalog;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::accounts::check_is_income;
use super::buy_down::read_deferral;
use super::losses::reason_name;
use crate::plumbing::{Refusal, RefusalKind, Result, Tenant, bail};

pub const CAPITALIZED_MAPPINGS: &str = "capitalizedIncomeClassificationToIncomeAccountMappings";
const BUY_DOWN_MAPPINGS: &str = "buydownfeeClassificationToIncomeAccountMappings";

#[derive(Debug, Default, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct IncomeOptions {
    pub enable_accrual_activity_posting: Option<bool>,
    pub enable_income_capitalization: Option<bool>,
    /// FLAT.
    pub capitalized_income_calculation_type: Option<String>,
    /// EQUAL_AMORTIZATION.
    pub capitalized_income_strategy: Option<String>,
    /// FEE or INTEREST.
    pub capitalized_income_type: Option<String>,
    pub capitalized_income_classification_to_income_account_mappings: Option<Vec<IncomeMapping>>,
    pub buydownfee_classification_to_income_account_mappings: Option<Vec<IncomeMapping>>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct IncomeMapping {
    pub classification_code_value_id: i64,
    pub income_account_id: i32,
}

/// The code whose values classify it.
pub fn classifications(kind: DeferralKind) -> &'static str {
    match kind {
        DeferralKind::BuyDownFee => "buydown_fee_transaction_classification",
        DeferralKind::CapitalizedIncome => "capitalized_income_transaction_classification",
    }
}

pub async fn check_classification(tenant: &Tenant, kind: DeferralKind, id: Option<i64>) -> Result<Option<i64>> {
    let Some(id) = id.filter(|&id| id != 0) else { return Ok(None) };
    if reason_name(tenant, classifications(kind), id).await?.is_none() {
        let message = format!("the classification {id} is no value of the code {}", classifications(kind));
        let refusal = Refusal::by_rule("code.value.classification.not.exists", message).about("classificationId");
        bail!(Refusal { kind: RefusalKind::Invalid, ..refusal });
    }
    Ok(Some(id))
}

impl IncomeOptions {
    pub fn of(rules: &ProductRules) -> Self {
        let word = |word: &str| rules.capitalizes.map(|_| word.to_owned());
        Self {
            enable_accrual_activity_posting: Some(rules.posts_activity),
            enable_income_capitalization: Some(rules.capitalizes.is_some()),
            capitalized_income_calculation_type: word("FLAT"),
            capitalized_income_strategy: word("EQUAL_AMORTIZATION"),
            capitalized_income_type: word(if rules.capitalizes == Some(Part::Fees) { "FEE" } else { "INTEREST" }),
            ..Self::default()
        }
    }

    /// The kind of income that financed fees are, if the product has them.
    pub fn capitalizes(&self, problems: &mut Vec<Refusal>) -> Option<Part> {
        let fields = [
            ("capitalizedIncomeCalculationType", &self.capitalized_income_calculation_type),
            ("capitalizedIncomeStrategy", &self.capitalized_income_strategy),
            ("capitalizedIncomeType", &self.capitalized_income_type),
        ];
        (self.enable_income_capitalization == Some(true)).then(|| read_deferral(fields, problems))
    }

    pub async fn classified_accounts(&self, tenant: &Tenant, catalog: &Catalog) -> Result<Vec<ReasonAccount>> {
        let mut accounts = Vec::new();
        for (kind, field, given) in [
            (
                DeferralKind::CapitalizedIncome,
                CAPITALIZED_MAPPINGS,
                &self.capitalized_income_classification_to_income_account_mappings,
            ),
            (DeferralKind::BuyDownFee, BUY_DOWN_MAPPINGS, &self.buydownfee_classification_to_income_account_mappings),
        ] {
            for &IncomeMapping { classification_code_value_id: reason, income_account_id } in given.iter().flatten() {
                let unknown = || {
                    Refusal::invalid(
                        field,
                        format!("names {reason}, which is no value of the code {}", classifications(kind)),
                    )
                };
                reason_name(tenant, classifications(kind), reason).await?.ok_or_else(unknown)?;
                check_is_income(catalog, field, income_account_id)?;
                accounts.push(ReasonAccount { reason, account: AccountId(income_account_id) });
            }
        }
        Ok(accounts)
    }
}
