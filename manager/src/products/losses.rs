//! A product's options for money that goes back and for a loan's early end, as Apache Fineract spells them.

use dayend_loans::{AccountId, ChargeOffBehaviour, ProductRules, ReasonAccount, TransactionKind};
use dayend_store::{Catalog, Code, CodeValue, Register};
use dayend_tables::quoted;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::accounts::check_is_expense;
use super::allocation::CreditAllocation;
use crate::plumbing::{Refusal, Result, Tenant};

pub const CHARGE_OFF_REASONS: &str = "ChargeOffReasons";
pub const WRITE_OFF_REASONS: &str = "WriteOffReasons";
pub const CHARGE_OFF_MAPPINGS: &str = "chargeOffReasonToExpenseAccountMappings";
pub const WRITE_OFF_MAPPINGS: &str = "writeOffReasonsToExpenseMappings";

#[derive(Debug, Default, Serialize, Deserialize, ToSchema)]
#[serde(default, rename_all = "camelCase")]
pub struct LossOptions {
    pub credit_allocation: Option<Vec<CreditAllocation>>,
    /// Any of MERCHANT_ISSUED_REFUND and PAYOUT_REFUND.
    pub supported_interest_refund_types: Option<Vec<String>>,
    pub charge_off_behaviour: Option<ChargeOffBehaviour>,
    pub charge_off_reason_to_expense_account_mappings: Option<Vec<ChargeOffMapping>>,
    pub write_off_reasons_to_expense_mappings: Option<Vec<WriteOffMapping>>,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct ChargeOffMapping {
    pub charge_off_reason_code_value_id: i64,
    pub expense_account_id: i32,
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
#[serde(rename_all = "camelCase")]
pub struct WriteOffMapping {
    pub write_off_reason_code_value_id: i64,
    pub expense_account_id: i32,
}

impl LossOptions {
    pub async fn add_to(&self, rules: ProductRules, tenant: &Tenant, catalog: &Catalog) -> Result<ProductRules> {
        let kind = |name: &String| {
            let unknown = || {
                Refusal::invalid("supportedInterestRefundTypes", format!("has {}, which is not known", quoted(name)))
            };
            TransactionKind::payable().find(|kind| kind.constant() == name).ok_or_else(unknown)
        };
        let of_charge_offs = self.charge_off_reason_to_expense_account_mappings.iter().flatten();
        let of_charge_offs =
            Vec::from_iter(of_charge_offs.map(|one| (one.charge_off_reason_code_value_id, one.expense_account_id)));
        let of_write_offs = self.write_off_reasons_to_expense_mappings.iter().flatten();
        let of_write_offs =
            Vec::from_iter(of_write_offs.map(|one| (one.write_off_reason_code_value_id, one.expense_account_id)));
        Ok(ProductRules {
            chargeback_order: CreditAllocation::read(self.credit_allocation.as_deref().unwrap_or_default())?,
            refunds_interest_with: self
                .supported_interest_refund_types
                .iter()
                .flatten()
                .map(kind)
                .collect::<Result<_, _>>()?,
            charge_off: self.charge_off_behaviour.unwrap_or_default(),
            charge_off_accounts: accounts(tenant, catalog, (CHARGE_OFF_MAPPINGS, CHARGE_OFF_REASONS), of_charge_offs)
                .await?,
            write_off_accounts: accounts(tenant, catalog, (WRITE_OFF_MAPPINGS, WRITE_OFF_REASONS), of_write_offs)
                .await?,
            ..rules
        })
    }
}

async fn accounts(
    tenant: &Tenant,
    catalog: &Catalog,
    (field, code): (&str, &str),
    given: Vec<(i64, i32)>,
) -> Result<Vec<ReasonAccount>> {
    let mut accounts = Vec::new();
    for (reason, account) in given {
        let unknown =
            || Refusal::invalid(field, format!("names the reason {reason}, which is no value of the code {code}"));
        reason_name(tenant, code, reason).await?.ok_or_else(unknown)?;
        check_is_expense(catalog, field, account)?;
        accounts.push(ReasonAccount { reason, account: AccountId(account) });
    }
    Ok(accounts)
}

/// If it is a value of the code with this name.
pub async fn reason_name(tenant: &Tenant, code: &str, id: i64) -> Result<Option<String>> {
    let code = tenant.store.entry_known_as::<Code>(Register::Code, code).await?;
    let value = tenant.store.entry::<CodeValue>(Register::CodeValue, id).await?.map(|entry| entry.fields);
    Ok(value.filter(|value| code.is_some_and(|code| code.id == value.code_id)).map(|value| value.name))
}

/// A tenant without the code has no reasons. The id is then kept in the audit trail alone.
pub async fn known_reason(tenant: &Tenant, code: &str, id: Option<i64>) -> Result<Option<i64>> {
    let Some(id) = id.filter(|&id| id != 0) else { return Ok(None) };
    if tenant.store.entry_known_as::<Code>(Register::Code, code).await?.is_none() {
        return Ok(None);
    }
    reason_name(tenant, code, id).await?.ok_or_else(|| Refusal::unknown("code value", format!("{id} in {code}")))?;
    Ok(Some(id))
}
